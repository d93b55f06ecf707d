#include "nerode/formats/text/class_syntax.hpp"

#include <fmt/format.h>

#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/formats/text/unicode.hpp"

namespace nerode::formats {
namespace {

bool skip(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

Symbol take_code(std::string_view& text, std::size_t size, int base) {
  const std::optional<Symbol> code = parse_number(text.substr(0, size), base);
  if (!code || *code > kLastCharacter) throw FormatError("no character has the code " + quote(text.substr(0, size)));
  text.remove_prefix(std::min(size, text.size()));
  return *code;
}

Symbol take_member(std::string_view& text, bool numeric) {
  if (skip(text, "\\min")) return 0;
  if (skip(text, "\\max")) return kLastCharacter;
  if (skip(text, "\\u{")) {
    const Symbol code = take_code(text, text.find('}'), 16);
    if (!skip(text, "}")) throw FormatError("a closing } is missing");
    return code;
  }
  if (numeric) return take_code(text, text.find_first_not_of("0123456789"), 10);
  const bool is_escaped = text.size() > 1 && skip(text, "\\");
  const Symbol character = take_character(text);
  if (character == kNone) throw FormatError("a class is not UTF-8");
  if (is_escaped && (is_letter(character) || is_digit(character)))
    throw FormatError("the escape \\" + utf8(character) + " is not known");
  return character;
}

std::string print_member(Symbol character) {
  if (!is_visible(character)) return fmt::format("\\u{{{:x}}}", character);
  const bool is_special =
      character < 0x80 && std::string_view("[]^-\\\"#").find(static_cast<char>(character)) != std::string_view::npos;
  return (is_special ? "\\" : "") + utf8(character);
}

}  // namespace

SymbolSet parse_class(std::string_view text, bool numeric) {
  if (!skip(text, "[") || !text.ends_with(']')) throw FormatError("a class must stand in brackets");
  text.remove_suffix(1);
  const bool is_negated = skip(text, "^");
  std::vector<Range> ranges;
  while (!text.empty()) {
    if (numeric && (skip(text, ",") || skip(text, " "))) continue;
    const Symbol first = take_member(text, numeric);
    const Symbol last = text.size() > 1 && skip(text, "-") ? take_member(text, numeric) : first;
    if (last < first) throw FormatError("a range ends before it starts");
    ranges.emplace_back(first, last);
  }
  const SymbolSet set = set_of(std::move(ranges));
  return is_negated ? subtract(all_characters(), set) : intersect(set, all_characters());
}

std::string print_class(const SymbolSet& characters) {
  if (characters == all_characters()) return "[\\min-\\max]";
  const bool is_negated = contains(characters, kLastCharacter) && contains(characters, 0xD7FF);
  std::string text = is_negated ? "[^" : "[";
  for (const auto& [first, last] : ranges_of(is_negated ? subtract(all_characters(), characters) : characters)) {
    text += print_member(first);
    if (last > first) text += (last > first + 1 ? "-" : "") + print_member(last);
  }
  return text + ']';
}

std::string in_quotes(std::string_view name) {
  return '"' + replace_all(replace_all(std::string(name), "\\", "\\\\"), "\"", "\\\"") + '"';
}

std::string without_quotes(std::string_view token) {
  if (token.size() < 2 || token.front() != '"') return std::string(token);
  std::string name;
  for (std::size_t i = 1; i + 1 < token.size(); ++i) {
    if (token[i] == '\\' && (token[i + 1] == '"' || token[i + 1] == '\\')) ++i;
    name += token[i];
  }
  return name;
}

}  // namespace nerode::formats
