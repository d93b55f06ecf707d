#include "nerode/formats/json/automatarium.hpp"

#include <nlohmann/json.hpp>

namespace nerode::formats {
namespace {

SymbolSet listed_characters(std::string_view text) {
  constexpr std::string_view kOrder = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  std::vector<Range> ranges;
  while (!text.empty()) {
    const bool is_range = text.size() >= 5 && text[0] == '[' && text[2] == '-' && text[4] == ']' &&
                          has(kOrder, text.substr(1, 1)) && has(kOrder, text.substr(3, 1));
    if (is_range) {
      if (kOrder.find(text[1]) > kOrder.find(text[3])) throw FormatError("a range ends before it starts");
      for (std::size_t at = kOrder.find(text[1]); at <= kOrder.find(text[3]); ++at)
        ranges.emplace_back(kOrder[at], kOrder[at]);
      text.remove_prefix(5);
    } else if (const Symbol character = take_character(text); character > 0xFFFF) {
      throw FormatError("Automatarium reads a character beyond U+FFFF as two halves");
    } else if (character > ' ') {
      ranges.emplace_back(character, character);
    }
  }
  return set_of(std::move(ranges));
}

}  // namespace

Label automatarium_label(const nlohmann::json& read) {
  if (!read.is_string() && !read.is_null()) throw FormatError("'read' must be a string");
  const std::string whole = read.is_null() ? "" : read.get<std::string>();
  std::string_view text = trimmed(whole);
  if (text.empty()) return {Label::Epsilon};
  if (text == "!" || !has(text, "!")) return {Label::Characters, "", listed_characters(text)};
  const bool is_group = text.starts_with("!(") && text.ends_with(')');
  const bool is_single = text.starts_with('!') &&
                         (single_character(text.substr(1)) || (text.size() == 6 && text[1] == '[' && text[5] == ']'));
  if (!is_group && !is_single)
    throw FormatError("the label " + quote(text) + " has a !, but is not like !a, ![a-z] or !(a&b)");
  const std::string excluded =
      is_group ? replace_all(std::string(text.substr(2, text.size() - 3)), "&", "") : std::string(text.substr(1));
  return {Label::Characters, "", subtract(all_characters(), listed_characters(excluded))};
}

const nlohmann::json& automatarium_field(const nlohmann::json& item, const char* key) {
  if (!item.is_object() || !item.contains(key)) throw FormatError("the key " + quote(key) + " is missing");
  return item[key];
}

}  // namespace nerode::formats
