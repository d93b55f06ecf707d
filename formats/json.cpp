// A plain JSON form of an automaton:
//   {"alphabet": ["a", {"class": "[0-9]"}], "states": ["p", "q"], "initial": ["p"], "final": ["q"],
//    "transitions": [["p", "a", "q"], ["q", null, "p"]]}
#include <nlohmann/json.hpp>

#include "nerode/formats/class_syntax.hpp"
#include "nerode/formats/formula.hpp"
#include "nerode/formats/parsed.hpp"
#include "nerode/formats/writing.hpp"

namespace nerode::formats {
namespace {

using Json = nlohmann::json;

class JsonReader {
 public:
  explicit JsonReader(const std::string& name) : builder_(name) {}

  Parsed read(std::string_view text) {
    try {
      root_ = Json::parse(text);
    } catch (const Json::parse_error& fault) {
      builder_.fail(line_at(text, fault.byte - 1), "this is not JSON: " + display_text(fault.what()));
    } catch (const Json::exception& fault) {
      builder_.fail(0, "this is not JSON: " + display_text(fault.what()));
    }
    if (!root_.is_object()) builder_.fail(1, "an automaton is a JSON object");
    if (root_.contains("proof"))
      builder_.fail(0, "this is a certificate, not an automaton; `verify` and `import` take it");
    constexpr auto kKeys = std::to_array<std::string_view>(
        {"alphabet", "variables", "states", "initial", "final", "transitions", "comment"});
    for (const auto& entry : root_.items())
      if (std::ranges::count(kKeys, entry.key()) == 0)
        builder_.fail(0, "the key " + quote(entry.key()) + " is not known");
    is_bits_ = root_.contains("variables");
    if (is_bits_) builder_.label({Label::Formula, "\\true"});
    for_each("variables", false, [&](const Json& item) { label(item); });
    for_each("alphabet", false, [&](const Json& item) { label(item); });
    for_each("states", false, [&](const Json& item) { builder_.state(name_of(item)); });
    declared_states_ = root_.contains("states") ? builder_.state_count() : kNone;
    for_each("initial", true, [&](const Json& item) { builder_.start(state(item)); });
    for_each("final", true, [&](const Json& item) { builder_.accept(state(item)); });
    for_each("transitions", true, [&](const Json& item) {
      if (!item.is_array() || item.size() != 3) throw FormatError("a transition is [source, symbol, target]");
      const State source = state(item[0]);
      const std::uint32_t symbols = label(item[1]);
      builder_.move(source, symbols, state(item[2]));
    });
    Parsed parsed = builder_.finish();
    parsed.is_bits = is_bits_;
    return parsed;
  }

 private:
  template <class Visit>
  void for_each(const std::string& key, bool is_needed, const Visit& visit) {
    if (!root_.contains(key) && !is_needed) return;
    if (!root_.contains(key) || !root_[key].is_array()) builder_.fail(0, "the key " + quote(key) + " must hold a list");
    std::size_t index = 0;
    try {
      for (; index < root_[key].size(); ++index) visit(root_[key][index]);
    } catch (const FormatError& fault) {
      builder_.fail(0, "at " + key + '[' + std::to_string(index) + "]: " + fault.what());
    }
  }

  static std::string name_of(const Json& item) {
    if (item.is_number_integer()) return item.dump();
    if (!item.is_string()) throw FormatError("a name is a string or a whole number");
    return item.get<std::string>();
  }

  State state(const Json& item) {
    const State found = builder_.state(name_of(item));
    if (found >= declared_states_) throw FormatError("the state " + quote(name_of(item)) + " is not among the states");
    return found;
  }

  std::uint32_t label(const Json& item) {
    if (item.is_null()) return kEpsilon;
    if (item.is_object() && item.size() == 1 && item.contains("class") && !is_bits_)
      return builder_.label({Label::Characters, "", parse_class(name_of(item["class"]))});
    if (name_of(item).empty()) throw FormatError("a symbol has an empty name; null stands for ε");
    return builder_.label({is_bits_ ? Label::Formula : Label::Name, name_of(item)});
  }

  Builder builder_;
  Json root_;
  bool is_bits_ = false;
  State declared_states_ = kNone;
};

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

Parsed read_json(std::string_view text, const std::string& name) { return JsonReader(name).read(text); }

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
