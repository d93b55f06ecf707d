#include <fmt/core.h>

#include <cmath>
#include <map>

#include "nerode/formats/automata/formula.hpp"
#include "nerode/formats/automata/outgoing.hpp"
#include "nerode/formats/dot/drawing.hpp"
#include "nerode/formats/text/class_syntax.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/formats/text/unicode.hpp"

namespace nerode::formats {
namespace {

// In a label Graphviz acts on backslashes and entities, so both are escaped. Its parser takes no string
// above 16 kB, so a long one is joined from pieces.
std::string dot_string(std::string_view text) {
  constexpr std::size_t kLongestPiece = 4000;
  std::string result = "\"";
  std::size_t piece_start = 0;
  while (!text.empty()) {
    const Symbol character = take_character(text);
    if (result.size() - piece_start > kLongestPiece) piece_start = result.append("\" + \"").size();
    if (character == '"' || character == '\\') result += '\\';
    if (character == '&')
      result += "&amp;";
    else
      result += character < ' ' ? fmt::format("&#{};", character) : utf8(character == kNone ? U'\uFFFD' : character);
  }
  return result + '"';
}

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

std::string node_attributes(State state, bool accepts, const Marks& marks) {
  std::string text = accepts ? "shape=doublecircle" : "shape=circle";
  if (!marks.groups.empty() && marks.groups[state] != kNone) {
    constexpr double kGoldenRatio = 0.618034;  // steps of it keep any number of hues far apart
    text += fmt::format(", style=filled, fillcolor=\"{:.3f} 0.35 1\"",
                        std::fmod(0.55 + kGoldenRatio * marks.groups[state], 1.0));
  }
  return std::ranges::count(marks.run, state) > 0 ? text + ", color=crimson, penwidth=2" : text;
}

std::string dot_of(const Outgoing& out, const Marks& marks, bool is_picture) {
  const Automaton& automaton = out.automaton();
  const auto is_id = [](std::string_view name) {
    return name.find_first_of("\\&") == std::string_view::npos && !name.starts_with("__start") &&
           !name.starts_with('%');
  };
  const std::vector<std::string> ids = out.state_names(is_id);
  std::string text = "digraph automaton {\n  rankdir=LR;\n  node [fontname=Helvetica];\n  edge [fontname=Helvetica];\n";
  // A picture of bit vectors shows formulas, which do not read back.
  if (is_picture && !out.alphabet().variables.empty())
    text += "  nerode_formulas=true;\n";
  else
    text += "  nerode_alphabet=" + dot_string(label_text(out.alphabet().symbols, out, false)) + ";\n";
  if (!marks.caption.empty()) text += "  fontname=Helvetica;\n  label=" + dot_string(marks.caption) + ";\n";
  const std::set<State> accepting(automaton.accepting.begin(), automaton.accepting.end());
  for (State state = 0; state < automaton.states; ++state) {
    text += "  " + dot_string(ids[state]) + " [" + node_attributes(state, accepting.contains(state), marks);
    if (!automaton.names.empty() && automaton.names[state] != ids[state])
      text += ", label=" + dot_string(display_text(automaton.names[state]));
    if (automaton.names.empty() && is_picture) text += ", label=" + std::to_string(state);
    text += "];\n";
  }
  for (const State start : automaton.starts)
    text += fmt::format("  __start{0} [shape=point];\n  __start{0} -> {1};\n", start, dot_string(ids[start]));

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
      text +=
          fmt::format("  {} -> {} [label={}{}];\n", dot_string(ids[state]), dot_string(ids[target]), dot_string(label),
                      taken.contains({state, target}) ? ", color=crimson, fontcolor=crimson, penwidth=2" : "");
    }
  }
  return text + "}\n";
}

}  // namespace

std::string write_dot(const Outgoing& out) { return dot_of(out, {}, false); }

std::string draw_dot(const Automaton& automaton, const Alphabet& alphabet, const Marks& marks) {
  const WriteOptions options;
  return dot_of(Outgoing(automaton, alphabet, options, "dot"), marks, true);
}

}  // namespace nerode::formats
