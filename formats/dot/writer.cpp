#include <fmt/format.h>

#include <map>

#include "nerode/formats/automata/formula.hpp"
#include "nerode/formats/automata/machine.hpp"
#include "nerode/formats/dot/dot.hpp"
#include "nerode/formats/dot/statements.hpp"
#include "nerode/formats/text/class_syntax.hpp"
#include "nerode/formats/text/unicode.hpp"

namespace nerode::formats {
namespace {

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "" : separator).append(item);
  return text;
}

std::string label_text(const SymbolSet& set, const Outgoing& out, bool is_picture) {
  if (is_picture && !out.alphabet().variables.empty()) return joined(cubes_of(set, out.alphabet().variables), " | ");
  const SetParts parts = parts_of(set, out);
  std::vector<std::string> items;
  const auto is_plain = [](Symbol symbol) {
    return is_visible(symbol) && symbol != U'ε' && symbol != ',' && symbol != '[' && symbol != '"';
  };
  bool are_listed = size_of(parts.characters) <= 2;
  if (are_listed)
    for_each_symbol(parts.characters, [&](Symbol symbol) { are_listed = are_listed && is_plain(symbol); });
  if (are_listed)
    for_each_symbol(parts.characters, [&](Symbol symbol) { items.push_back(out.name(symbol)); });
  else
    items.push_back(print_class(parts.characters));
  for (const std::string& name : parts.names)
    items.push_back(name.find_first_of(",[\" \t\n\r") == std::string::npos ? name : in_quotes(name));
  return joined(items, ", ");
}

// LearnLib and AALpy take an edge for one symbol. That needs few symbols, and none that is called ε.
bool can_write_single_symbols(const Outgoing& out) {
  constexpr std::size_t kMostSymbols = 256;
  const SymbolSet& symbols = out.alphabet().symbols;
  return size_of(symbols) <= std::max(kMostSymbols, out.alphabet().names.size()) && !contains(symbols, U'ε') &&
         !contains(symbols, 0);
}

std::string single_edges(const Outgoing& out, const std::vector<std::string>& ids) {
  std::string text;
  out.for_each_step([&](State source, Symbol symbol, State target) {
    text += fmt::format("  {} -> {} [label={}];\n", ids[source], ids[target],
                        dot_string(symbol == kEpsilon ? "ε" : out.name(symbol)));
  });
  return text;
}

std::string joined_edges(const Outgoing& out, const std::vector<std::string>& ids, const Marks& marks,
                         bool is_picture) {
  const Automaton& automaton = out.automaton();
  std::string text;
  std::set<std::pair<State, State>> taken;
  for (std::size_t i = 1; i < marks.run.size(); ++i) taken.emplace(marks.run[i - 1], marks.run[i]);
  for (State state = 0; state < automaton.states; ++state) {
    std::map<State, std::pair<std::vector<Range>, bool>> edges;  // by target: the symbols, and whether ε leads there
    for (const std::uint32_t move : out.moves(state)) {
      auto& [symbols, has_epsilon] = edges[automaton.targets[move]];
      if (automaton.labels[move] == kEpsilon)
        has_epsilon = true;
      else
        for (const Range& range : ranges_of(out.set(automaton.labels[move]))) symbols.push_back(range);
    }
    for (const auto& [target, edge] : edges) {
      std::string label = label_text(set_of(edge.first), out, is_picture);
      if (edge.second) label += label.empty() ? "ε" : ", ε";
      if (label.empty()) continue;
      text += fmt::format("  {} -> {} [label={}{}];\n", ids[state], ids[target], dot_string(label),
                          taken.contains({state, target}) ? kMarkedEdge : "");
    }
  }
  return text;
}

std::string dot_of(const Outgoing& out, const Marks& marks, bool is_picture) {
  const Automaton& automaton = out.automaton();
  if (const Machine kind = machine_of(automaton, out.alphabet()); kind != Machine::None)
    return machine_dot(out, kind, marks, is_picture);
  const std::vector<std::string> ids = dot_ids(out, is_picture);
  const bool is_single = !is_picture && can_write_single_symbols(out);
  // A picture of bit vectors shows formulas, which do not read back.
  std::string attributes = "  nerode_formulas=true;\n";
  if (!is_picture || out.alphabet().variables.empty()) {
    // AALpy takes a line with "label" for a state, and one with "->" for an edge.
    const std::string alphabet = dot_escaped(label_text(out.alphabet().symbols, out, false), ">");
    attributes = "  nerode_alphabet=" + dot_quoted(replace_all(alphabet, "label", "&#108;abel")) + ";\n";
  }
  std::string text = dot_heading(is_single ? attributes + "  nerode_edges=single;\n" : attributes, marks);
  const std::set<State> accepting(automaton.accepting.begin(), automaton.accepting.end());
  for (State state = 0; state < automaton.states; ++state)
    text +=
        fmt::format("  {} [shape={}{}, label={}];\n", ids[state], accepting.contains(state) ? "doublecircle" : "circle",
                    dot_colours(state, marks), dot_quoted(dot_escaped(dot_state_name(out, state, is_picture), ">")));
  return text + dot_starts(out, ids) +
         (is_single ? single_edges(out, ids) : joined_edges(out, ids, marks, is_picture)) + "}\n";
}

}  // namespace

std::string write_dot(const Outgoing& out) { return dot_of(out, {}, false); }

std::string draw_dot(const Automaton& automaton, const Alphabet& alphabet, const Marks& marks) {
  const WriteOptions options;
  return dot_of(Outgoing(automaton, alphabet, options, "dot"), marks, true);
}

}  // namespace nerode::formats
