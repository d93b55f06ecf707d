// What the tests of the program share.
#pragma once

#include <nlohmann/json.hpp>

#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/shell.hpp"

namespace nerode::test {

using Json = nlohmann::json;

// A scratch folder with the automata of examples/ in it.
class Workplace : public Scratch {
 public:
  Workplace() { run(R"(cp "$SOURCE"/examples/*.mata .)"); }

  // The script must end with this status. Returns its standard output, then its standard error.
  std::string said(const std::string& script,
                   int status = 0) const {  // NOLINT(modernize-use-nodiscard): it also asserts
    const Ran ran = run(script);
    INFO(script << '\n' << ran.out << ran.err);
    REQUIRE(ran.status == status);
    return ran.out + ran.err;
  }

  // Runs nerode with --json. Standard output must be one JSON object.
  Json ask(const std::string& arguments, int status = 0) const {  // NOLINT(modernize-use-nodiscard): it also asserts
    return Json::parse(said("nerode " + arguments + " --json 2>/dev/null", status));
  }

  [[nodiscard]] std::string id_of(const std::string& arguments, int status = 0) const {
    return ask(arguments, status)["certificate"];
  }
  [[nodiscard]] std::size_t stored(const std::string& options = "") const {
    return ask("log " + options)["certificates"].size();
  }
};

}  // namespace nerode::test
