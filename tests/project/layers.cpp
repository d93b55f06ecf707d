// Which folder may include which. The checker's independence from the prover rests on this.
#include <map>
#include <set>

#include "nerode/formats/text/text.hpp"
#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/shell.hpp"

namespace nerode::test {
namespace {

// The headers that a folder's sources include, without quotes or brackets.
std::set<std::string> includes_of(const std::string& folder) {
  std::set<std::string> headers;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(NERODE_SOURCE_DIR "/" + folder)) {
    if (!entry.path().extension().string().ends_with("pp")) continue;
    formats::for_each_line(read_file(entry.path()), [&](std::string_view line, std::size_t /*number*/) {
      if (line.starts_with("#include")) headers.emplace(formats::split(line, "\"<>").at(1));
    });
  }
  return headers;
}

}  // namespace

TEST_CASE("each library includes only the model, and the store also the checker") {
  const std::map<std::string, std::string> also_allowed = {{"certificates/model", ""},
                                                           {"certificates/prove", ""},
                                                           {"certificates/json", ""},
                                                           {"checker", ""},
                                                           {"formats", ""},
                                                           {"db", "nerode/checker/check.hpp"}};
  for (const auto& [folder, allowed] : also_allowed) {
    for (const std::string& header : includes_of(folder)) {
      INFO(folder << " includes " << header);
      CHECK(header.find("..") == std::string::npos);
      CHECK((!header.starts_with("nerode/") || header.starts_with("nerode/" + folder + '/') ||
             header.starts_with("nerode/certificates/model/") || header == allowed));
    }
  }
}

TEST_CASE("the trusted code needs only Boost.Serialization and the standard library") {
  for (const std::string folder : {"checker", "certificates/model"}) {
    for (const std::string& header : includes_of(folder)) {
      INFO(folder << " includes " << header);
      CHECK((header.starts_with("nerode/") || header.starts_with("boost/archive/") ||
             header.starts_with("boost/serialization/") || header.find('.') == std::string::npos));
    }
  }
}

TEST_CASE("the trusted code has at most 2000 lines") {
  const Ran ran = Scratch().run(
      R"(cd "$SOURCE"; find checker certificates/model -name '*pp' -exec cat {} + | grep -cvE '^\s*(//.*)?$')");
  CHECK(std::stoi(ran.out) <= 2000);
}

}  // namespace nerode::test
