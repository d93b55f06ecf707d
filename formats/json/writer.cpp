// The plain JSON form of an automaton, a transition on each line.
#include <nlohmann/json.hpp>

#include "nerode/formats/automata/formula.hpp"
#include "nerode/formats/json/json.hpp"
#include "nerode/formats/text/class_syntax.hpp"

namespace nerode::formats {
namespace {

using Json = nlohmann::json;

std::vector<Json> label_items(const SymbolSet& set, const Outgoing& out) {
  constexpr std::size_t kMostListed = 8;
  std::vector<Json> items;
  if (!out.alphabet().variables.empty()) {
    for (const std::string& cube : cubes_of(set, out.alphabet().variables)) items.emplace_back(cube);
    return items;
  }
  const SetParts parts = parts_of(set, out);
  if (size_of(parts.characters) > kMostListed)
    items.push_back({{"class", print_class(parts.characters)}});
  else
    for_each_symbol(parts.characters, [&](Symbol symbol) { items.emplace_back(out.name(symbol)); });
  items.insert(items.end(), parts.names.begin(), parts.names.end());
  return items;
}

}  // namespace

std::string write_json(const Outgoing& out) {
  const Automaton& automaton = out.automaton();
  const std::vector<std::string> states = out.state_names([](std::string_view) { return true; });
  const auto named = [&](const Numbers& list) {
    Json names = Json::array();
    for (const State state : list) names.push_back(states[state]);
    return names.dump();
  };
  std::string text = out.alphabet().variables.empty()
                         ? "{\"alphabet\": " + Json(label_items(out.alphabet().symbols, out)).dump()
                         : "{\"variables\": " + Json(out.alphabet().variables).dump();
  text += ",\n \"states\": " + Json(states).dump() + ",\n \"initial\": " + named(automaton.starts) +
          ",\n \"final\": " + named(automaton.accepting);
  text += ",\n \"transitions\": [";
  std::vector<std::vector<Json>> labels;
  for (std::uint32_t label = 0; label < automaton.sets.size(); ++label)
    labels.push_back(label_items(out.set(label), out));
  const std::vector<Json> epsilon(1);
  for (std::size_t i = 0; i < automaton.labels.size(); ++i) {
    for (const Json& item : automaton.labels[i] == kEpsilon ? epsilon : labels[automaton.labels[i]]) {
      text += text.back() == '[' ? "\n  " : ",\n  ";
      text += Json::array({states[automaton.sources[i]], item, states[automaton.targets[i]]}).dump();
    }
  }
  return text + "]}\n";
}

}  // namespace nerode::formats
