// Mealy and Moore machines, in DOT that both LearnLib and AALpy load.
#include <fmt/format.h>

#include <map>

#include "nerode/formats/automata/machine.hpp"
#include "nerode/formats/dot/statements.hpp"

namespace nerode::formats {
namespace {

// AALpy takes a state's first label and splits it at "|". LearnLib, like Graphviz, takes the last, and splits at "/".
std::string state_labels(const std::string& name, const std::string* output, bool is_picture) {
  const std::string shown = dot_escaped(name, "/|>");
  if (output == nullptr) return "label=" + dot_quoted(shown);
  const std::string last = "label=" + dot_quoted(shown + " / " + dot_escaped(*output));
  return is_picture ? last : "label=" + dot_quoted(shown + '|' + dot_escaped(*output)) + ", " + last;
}

}  // namespace

std::string machine_dot(const Outgoing& out, Machine kind, const Marks& marks, bool is_picture) {
  const bool is_moore = kind == Machine::Moore;
  const std::vector<std::string> ids = dot_ids(out, is_picture);
  const auto outputs = is_moore ? state_outputs(out.automaton(), out.alphabet()) : std::vector<std::string>{};
  std::string text = dot_heading(fmt::format("  nerode_machine={};\n", is_moore ? "moore" : "mealy"), marks);
  for (State state = 0; state < out.automaton().states; ++state)
    text += fmt::format(
        "  {} [shape=ellipse{}, {}];\n", ids[state], dot_colours(state, marks),
        state_labels(dot_state_name(out, state, is_picture), is_moore ? &outputs[state] : nullptr, is_picture));
  text += dot_starts(out, ids);

  std::set<std::tuple<State, Symbol, State>> taken;
  for (std::size_t i = 0; i < marks.word.size(); ++i) taken.emplace(marks.run[i], marks.word[i], marks.run[i + 1]);
  const auto add_edge = [&](State source, State target, bool is_taken, const std::string& label) {
    text += fmt::format("  {} -> {} [label={}{}{}];\n", ids[source], ids[target], dot_quoted(label),
                        is_taken ? kMarkedEdge : "", is_taken && source == target ? ", tailport=s, headport=s" : "");
  };
  std::map<std::tuple<State, State, bool>, std::string>
      joined;  // a picture has a line for each move between two states
  out.for_each_step([&](State source, Symbol symbol, State target) {
    const Exchange exchange = exchange_of(out.alphabet(), symbol);
    if (exchange.input.empty()) return;
    const std::string label =
        is_moore ? dot_escaped(exchange.input)
                 : dot_escaped(exchange.input, "/") + (is_picture ? " / " : "/") + dot_escaped(exchange.output);
    if (!is_picture) return add_edge(source, target, false, label);
    std::string& lines = joined[{source, target, taken.contains({source, symbol, target})}];
    lines += (lines.empty() ? "" : "\\n") + label;
  });
  for (const auto& [edge, label] : joined) add_edge(std::get<0>(edge), std::get<1>(edge), std::get<2>(edge), label);
  return text + "}\n";
}

}  // namespace nerode::formats
