#include "nerode/formats/att/openfst_binary.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstring>
#include <limits>

#include "nerode/formats/text/text.hpp"

namespace nerode::formats {
namespace {

// All numbers are in the machine's byte order.
constexpr std::int32_t kFstMagic = 2125659606;
constexpr std::int32_t kVectorVersion = 2;
constexpr std::uint64_t kExpandedAndMutable = 3;  // OpenFst works out all other properties when it needs them

struct FstArc {
  std::uint32_t input;
  std::uint32_t output;
  float weight;
  std::uint32_t target;
};

struct FstState {
  float final_weight = std::numeric_limits<float>::infinity();
  std::vector<FstArc> arcs;
};

template <class... Values>
void put_raw(std::string& bytes, const Values&... values) {
  (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
}

template <class Value>
Value take_raw(std::string_view& bytes) {
  if (bytes.size() < sizeof(Value)) throw FormatError("the FST ends too early");
  Value value;
  std::memcpy(&value, bytes.data(), sizeof value);
  bytes.remove_prefix(sizeof value);
  return value;
}

// The magic number, the kinds of FST and of arc, the version, and no flags.
std::string fst_heading() {
  std::string bytes;
  put_raw(bytes, kFstMagic);
  for (const std::string_view kind : {"vector", "standard"}) {
    put_raw(bytes, static_cast<std::int32_t>(kind.size()));
    bytes += kind;
  }
  put_raw(bytes, kVectorVersion, std::int32_t{0});
  return bytes;
}

}  // namespace

std::string compile_fst(std::string_view text) {
  std::vector<FstState> states;
  for_each_line(text, [&](std::string_view line, std::size_t /*number*/) {
    Numbers fields;
    for (const std::string_view field : split_words(line)) fields.push_back(parse_number(field).value());
    states.resize(std::max<std::size_t>({states.size(), fields[0] + 1, fields.size() > 1 ? fields[1] + 1 : 0}));
    if (fields.size() == 1)
      states[fields[0]].final_weight = 0;
    else
      states[fields[0]].arcs.push_back({fields.at(2), fields.at(3), 0, fields[1]});
  });
  std::string bytes = fst_heading();
  put_raw(bytes, kExpandedAndMutable, std::int64_t{states.empty() ? -1 : 0}, std::int64_t{std::ssize(states)},
          std::int64_t{0});
  for (const FstState& state : states) {
    put_raw(bytes, state.final_weight, std::int64_t{std::ssize(state.arcs)});
    for (const FstArc& arc : state.arcs) put_raw(bytes, arc);
  }
  return bytes;
}

std::string print_fst(std::string_view bytes) {
  if (!bytes.starts_with(fst_heading())) throw FormatError("it is not a plain vector FST");
  bytes.remove_prefix(fst_heading().size());
  const std::int64_t start = take_raw<std::array<std::int64_t, 4>>(bytes)[1];
  std::string text;
  for (std::int64_t state = 0; !bytes.empty() && start >= 0; ++state) {
    const auto final_weight = take_raw<float>(bytes);
    std::string lines;
    for (auto arcs = take_raw<std::int64_t>(bytes); arcs > 0; --arcs) {
      const auto arc = take_raw<FstArc>(bytes);
      lines += fmt::format("{}\t{}\t{}\t{}{}\n", state, arc.target, arc.input, arc.output,
                           arc.weight == 0 ? "" : fmt::format("\t{}", arc.weight));
    }
    if (!std::isinf(final_weight) || lines.empty())
      lines += fmt::format("{}{}\n", state, std::isinf(final_weight) ? "\tInfinity" : "");
    text.insert(state == start ? 0 : text.size(), lines);
  }
  return text;
}

}  // namespace nerode::formats
