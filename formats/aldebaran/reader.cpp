// "des (START, MOVES, STATES)", and then "(SOURCE, LABEL, TARGET)" on each line. Its words are its traces.
#include "nerode/formats/aldebaran/aldebaran.hpp"

namespace nerode::formats {
namespace {

// The middle part may have commas of its own.
std::optional<std::array<std::string_view, 3>> triple_in(std::string_view text) {
  text = trimmed(text);
  const std::size_t first = text.find(',');
  const std::size_t last = text.rfind(',');
  if (!text.starts_with('(') || !text.ends_with(')') || first == last) return std::nullopt;
  return {{trimmed(text.substr(1, first - 1)), trimmed(text.substr(first + 1, last - first - 1)),
           trimmed(text.substr(last + 1, text.size() - last - 2))}};
}

}  // namespace

Parsed read_aldebaran(std::string_view text, const std::string& name) {
  Builder builder(name);
  std::optional<std::uint32_t> moves;
  std::optional<std::uint32_t> states;
  for_each_line(text, [&](std::string_view line, std::size_t number) {
    const auto state = [&](std::string_view field) {
      if (has(field, "/"))
        builder.fail(number, "a distribution of probabilities stands for a state; such systems are not read");
      const std::uint32_t index = parse_number(field).value_or(kNone);
      if (index >= *states)
        builder.fail(number, quote(field) + " is not a state's number below " + std::to_string(*states));
      return builder.state(std::to_string(index));
    };
    line = trimmed(line);
    if (!moves) {
      const auto header = line.starts_with("des") ? triple_in(line.substr(3)) : std::nullopt;
      moves = header ? parse_number((*header)[1]) : std::nullopt;
      states = header ? parse_number((*header)[2]) : std::nullopt;
      if (!header || !moves || !states)
        builder.fail(number, "the first line must be des (START, MOVES, STATES), not " + quote(line));
      return builder.start(state((*header)[0]));
    }
    const auto move = triple_in(line);
    if (!move) builder.fail(number, "a move is (SOURCE, LABEL, TARGET), but the line is " + quote(line));
    std::string_view label = (*move)[1];
    if (label.size() > 1 && label.starts_with('"') && label.ends_with('"')) label = label.substr(1, label.size() - 2);
    const State from = state((*move)[0]);
    const State to = state((*move)[2]);
    builder.move(from, label == "i" || label == "tau" ? kEpsilon : builder.symbol(label, number), to);
  });
  if (!moves) builder.fail(0, "the file is empty");
  const std::size_t found = builder.automaton().sources.size();
  const std::string counts =
      "the first line counts " + std::to_string(*moves) + " moves, but there are " + std::to_string(found);
  if (found < *moves) builder.fail(0, counts + "; is the file cut off?");
  if (found > *moves) builder.note(counts);
  for (State state = 0; state < builder.state_count(); ++state) builder.accept(state);
  builder.set_reading("traces, without i and tau; equal traces do not mean bisimilar");
  return builder.finish();
}

}  // namespace nerode::formats
