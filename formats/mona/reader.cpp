// Lines "key: values", and then a decision diagram with a node "variable low high" on each line. A node whose variable
// is -1 is the state `low`. Each state's behaviour is the node that picks its next state.
#include <map>
#include <set>

#include "nerode/formats/mona/mona.hpp"

namespace nerode::formats {
namespace {

using Fields = std::vector<std::string_view>;

class MonaReader {
 public:
  explicit MonaReader(const std::string& name) : builder_(name) {}

  void read_line(std::string_view line, std::size_t number) {
    line = trimmed(line);
    const std::size_t colon = line.find(':');
    if (has_ended_) builder_.fail(number, "something follows the line 'end'; keep one automaton in a file");
    if (line == "MONA GTA") builder_.fail(number, "this is a tree automaton of MONA's; only words are read");
    if (line == "end") {
      has_ended_ = true;
    } else if (keys_.contains("bdd")) {
      nodes_.push_back({split_words(line), number});
    } else if (line != "MONA DFA" &&
               (colon == std::string_view::npos ||
                !keys_.try_emplace(line.substr(0, colon), Row{split_words(line.substr(colon + 1)), number}).second)) {
      builder_.fail(number, "a line is a new key, a colon and its values, but this one is " + quote(line));
    }
  }

  Parsed finish() {
    if (!has_ended_) builder_.fail(0, "the last line must be 'end'; is the file cut off?");
    const Row& variables = row("variables", number(row("number of variables", 1), 0, kNone));
    const State states = number(row("states", 1), 0, kNone);
    const Row& kinds = row("final", states);
    const Row& behaviours = row("behaviour", states);
    if (std::set(variables.fields.begin(), variables.fields.end()).size() < variables.fields.size())
      builder_.fail(variables.line, "a variable is named twice");
    if (variables.fields.size() > kMostVariables)
      builder_.fail(variables.line, "there are more than the limit of 30 variables");
    variables_ = variables.fields;
    builder_.label({Label::Formula, "true"});
    for (const std::string_view variable : variables_) {
      if (variable.find_first_of("!&|()\\") != std::string_view::npos || variable == "true" || variable == "false")
        builder_.fail(variables.line, quote(variable) + " is not a variable");
      builder_.label({Label::Formula, std::string(variable), {}, variables.line});
    }
    builder_.automaton().states = states;
    builder_.start(number(row("initial", 1), 0, states));
    for (State state = 0; state < states; ++state) {
      const std::string_view kind = kinds.fields[state];
      if (kind != "1" && kind != "0" && kind != "-1")
        builder_.fail(kinds.line, "a state's kind is 1, 0 or -1, not " + quote(kind));
      if (kind == "1") builder_.accept(state);
      if (kind == "0") builder_.note("MONA's don't-care states do not accept");
      std::map<State, std::string> guards;
      add_paths(number(behaviours, state, nodes_.size()), 0, "true", guards);
      for (auto& [target, guard] : guards)
        builder_.move(state, builder_.label({Label::Formula, std::move(guard), {}, behaviours.line}), target);
    }
    Parsed parsed = builder_.finish();
    parsed.is_bits = true;
    return parsed;
  }

 private:
  struct Row {
    Fields fields;
    std::size_t line;
  };

  [[nodiscard]] const Row& row(std::string_view key, std::size_t size) const {
    if (!keys_.contains(key)) builder_.fail(0, "the key " + quote(key) + " is missing");
    const Row& found = keys_.at(key);
    if (found.fields.size() != size)
      builder_.fail(found.line, "the number of values should be " + std::to_string(size));
    return found;
  }

  [[nodiscard]] std::uint32_t number(const Row& row, std::size_t index, std::size_t bound) const {
    const std::uint32_t value = parse_number(row.fields[index]).value_or(kNone);
    if (value >= bound)
      builder_.fail(row.line, quote(row.fields[index]) + " is not a number below " + std::to_string(bound));
    return value;
  }

  // NOLINTNEXTLINE(misc-no-recursion): one level for each variable
  void add_paths(std::uint32_t index, std::uint32_t least_variable, const std::string& cube,
                 std::map<State, std::string>& guards) {
    constexpr std::size_t kMostText = 200'000'000;
    const Row& node = nodes_[index];
    if (node.fields.size() != 3) builder_.fail(node.line, "a node is three numbers");
    if (node.fields[0] == "-1") {
      text_size_ += cube.size();
      if (text_size_ > kMostText) builder_.fail(0, "the diagram's paths are longer than the limit of 200 MB");
      std::string& guard = guards[number(node, 1, builder_.automaton().states)];
      guard += (guard.empty() ? "" : " | ") + cube;
      return;
    }
    const std::uint32_t variable = number(node, 0, variables_.size());
    if (variable < least_variable) builder_.fail(node.line, "the variables on a path must increase");
    for (const std::size_t branch : {1U, 2U})
      add_paths(number(node, branch, nodes_.size()), variable + 1,
                cube + (branch == 1 ? "&!" : "&") += variables_[variable], guards);
  }

  Builder builder_;
  std::map<std::string_view, Row> keys_;
  std::vector<Row> nodes_;
  Fields variables_;
  std::size_t text_size_ = 0;
  bool has_ended_ = false;
};

}  // namespace

Parsed read_mona(std::string_view text, const std::string& name) {
  MonaReader reader(name);
  for_each_line(text, [&](std::string_view line, std::size_t number) { reader.read_line(line, number); });
  return reader.finish();
}

}  // namespace nerode::formats
