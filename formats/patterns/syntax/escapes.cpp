// What follows a backslash and stands for one character, or for a set of them.
#include "nerode/formats/patterns/syntax/scanner.hpp"
#include "nerode/formats/patterns/syntax/xml_names.hpp"
#include "nerode/formats/text/unicode.hpp"

namespace nerode::formats {
namespace {

SymbolSet listed_codes(std::string_view list) {
  std::vector<Range> ranges;
  for (const std::string_view item : split_words(list))
    ranges.emplace_back(parse_number(split(item, "-").front(), 16).value(),
                        parse_number(split(item, "-").back(), 16).value());
  return set_of(std::move(ranges));
}

// NOLINTNEXTLINE(misc-no-recursion): through class definitions, which have none of their own
SymbolSet take_property(Scanner& in, bool& is_negated) {
  const std::size_t start = in.position() - 2;
  const bool has_caret = in.is(Syntax::Pcre) || in.is(Syntax::Go) || in.is(Syntax::Ruby);
  std::string name;
  if (in.skip("{")) {
    if (has_caret && in.skip("^")) is_negated = !is_negated;
    name = in.take_until('}', "the property");
  } else if (is_letter(in.peek()) && !in.is(Syntax::JavaScript) && !in.is(Syntax::Xsd)) {
    name = utf8(in.take());
  }
  const std::optional<SymbolSet> set = engine_property(in, name);
  if (!set)
    in.fail(start, "the Unicode property " + quote(name) + " is not known" +
                       (in.is(Syntax::Pcre) ? "" : " for " + in.engine()));
  return *set;
}

// \0, and the digits that are no back-reference.
Symbol take_digits(Scanner& in, std::size_t start, bool is_in_class) {
  const Symbol first = in.peek();
  const auto is_octal = [&](std::size_t ahead) { return in.peek(ahead) >= '0' && in.peek(ahead) <= '7'; };
  const std::uint32_t number = in.take_number(10).value_or(0);
  in.move_to(start + 1);
  bool is_reference = first != '0';
  if (in.is(Syntax::Pcre) || in.is(Syntax::Ruby)) {
    is_reference =
        is_reference && !is_in_class && (number < 10 || number <= in.groups || (first > '7' && in.is(Syntax::Pcre)));
  } else if (in.is(Syntax::Python)) {
    is_reference = is_reference && !(is_octal(0) && (is_in_class || (is_octal(1) && is_octal(2))));
  } else if (in.is(Syntax::Go)) {
    is_reference = is_reference && !(is_octal(0) && is_octal(1));
  } else if (in.has(kUnits)) {
    if (std::exchange(is_reference, false) && !is_in_class) in.possible_references.emplace_back(start, number);
  } else if (!is_reference &&
             (in.is(Syntax::JavaScript) ? is_digit(in.peek(1))
                                        : !in.is(Syntax::Posix) && !(in.is(Syntax::Java) && is_octal(1)))) {
    in.fail(start, in.engine() + " has no such octal escape");
  }
  if (is_reference) in.refuse_irregular(start, "a back-reference");
  if (first > '7' || in.is(Syntax::Posix)) return in.take();
  if (in.is(Syntax::Java)) in.take();
  const bool ends_below_256 = in.is(Syntax::Java) || in.is(Syntax::JavaScript);
  const Symbol code = in.take_number(8, ends_below_256 && in.peek() > '3' ? 2 : 3).value_or(0);
  if (in.is(Syntax::Python) && code > 0xFF) in.fail(start, "an octal escape is above \\377");
  if (in.is(Syntax::Ruby) && code > 0x7F) in.refuse_unmodelled(start, "a byte above 127");
  return code;
}

Symbol take_control(Scanner& in, std::size_t start, bool is_in_class) {
  const Symbol key = in.peek();
  if (in.is(Syntax::JavaScript)) {
    if (is_letter(key) || (in.has(kUnits) && is_in_class && (is_digit(key) || key == '_'))) return in.take() % 32;
    if (!in.has(kUnits)) in.fail(start, "\\c needs a letter");
    in.move_to(start + 1);
    return '\\';
  }
  if (key < ' ' || key > '~' || (key == '\\' && !in.is(Syntax::Pcre)))
    in.fail(start, "\\c needs a printable ASCII character");
  in.take();
  if (in.is(Syntax::Ruby)) return key & 0x1FU;
  return (in.is(Syntax::Pcre) && key >= 'a' && key <= 'z' ? key - 0x20 : key) ^ 0x40U;
}

// After \x, \u or \U.
Symbol take_hexadecimal(Scanner& in, std::size_t start, char letter) {
  const std::size_t size = letter == 'x' ? 2 : (letter == 'u' ? 4 : 8);
  const Symbol code = in.take_number(16, size).value_or(0);
  const std::size_t found = in.position() - start - 2;
  if (in.is(Syntax::Ruby) && letter == 'x' && code > 0x7F) in.refuse_unmodelled(start, "a byte above 127");
  const bool may_be_short = in.is(Syntax::Pcre) || (in.is(Syntax::Ruby) && letter == 'x' && found == 1);
  if (found < size && !may_be_short) {
    if (!in.has(kUnits))
      in.fail(start, std::string("\\") + letter + " needs " + std::to_string(size) + " hexadecimal digits");
    in.move_to(start + 2);
    return static_cast<Symbol>(letter);
  }
  const std::size_t end = in.position();
  if (in.has(kCountsUnits) && !in.has(kUnits) && in.skip("\\u")) {
    if (const Symbol low = in.take_number(16, 4).value_or(0); is_surrogate_pair(code, low))
      return joined_surrogates(code, low);
    in.move_to(end);
  }
  return code;
}

Symbol take_braced(Scanner& in, std::size_t start, std::string_view opening) {
  const std::string text = in.take_until('}', "the escape");
  const std::optional<Symbol> code =
      opening == "N{" ? character_called(text, in.dialect.unicode) : parse_number(text, opening == "o{" ? 8 : 16);
  if (!code) in.fail(start, quote(text) + " is not the " + (opening == "N{" ? "name" : "code") + " of a character");
  return *code;
}

bool is_left_plain(const Scanner& in, Symbol character, bool is_in_class) {
  const std::string_view plain = in.dialect.plain;
  if (plain == "any") return true;
  if (plain.ends_with("punctuation")) return !is_letter(character) && (character < 0x80 || plain == "punctuation");
  if (in.is(Syntax::Rust) && in.flags.has('x') && character == ' ') return true;
  const std::string_view in_class = in.flags.has('v') ? "&-!#%,:;<=>@`~" : "-";
  return character < 0x80 && (has(plain, utf8(character)) || (is_in_class && has(in_class, utf8(character))));
}

Symbol take_code(Scanner& in, std::size_t start, bool is_in_class) {
  if (is_digit(in.peek())) return take_digits(in, start, is_in_class);
  if (is_in_class && in.has(kBackspace) && in.skip("b")) return '\b';
  const std::string_view opening = in.reads_bytes() && in.sees("N") ? "" : in.skip_one_of(in.dialect.codes);
  if (has(opening, "{")) return take_braced(in, start, opening);
  if (opening == "c" || opening == "C-") return take_control(in, start, is_in_class);
  if (opening == "x" || opening == "u" || opening == "U") return take_hexadecimal(in, start, opening.front());
  if (!opening.empty()) return static_cast<Symbol>("\a\x1B\f\n\r\t\v"[std::string_view("aefnrtv").find(opening)]);
  const Symbol character = in.take();
  if (character == kNone) in.fail(start, "the pattern ends with a backslash");
  if (character == 'u' && in.is(Syntax::Pcre)) in.fail(start, "PCRE2 has no escape \\u; write \\x{...}");
  if (character == 'k' && in.has(kUnits)) in.possible_references.emplace_back(start, kNone);
  if (in.is(Syntax::Ruby) && (character == 'M' || character == 'C'))
    in.refuse_unmodelled(start, "this escape for a byte");
  if (in.is(Syntax::Posix) && in.flags.has('i') && is_letter(character))
    in.refuse_unmodelled(start, "a stray backslash before a letter, under the flag i,");
  if (!is_left_plain(in, character, is_in_class))
    in.fail(start, "the escape \\" + display_text(utf8(character)) + " is not known " +
                       (in.is(Syntax::Pcre) ? "here" : "to " + in.engine()));
  return character;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): through class definitions, which have none of their own
SymbolSet shorthand_set(const Scanner& in, char letter) {
  const std::string_view own = definition_of(std::string{'\\', letter}, in.dialect.syntax, in.flags);
  if (!own.empty()) return defined_set(in, own);
  switch (letter) {
    case 'd': return set_of({{'0', '9'}});
    case 's': return set_of({{'\t', '\r'}, {' ', ' '}});
    case 'w': return set_of({{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}});
    case 'i': return listed_codes(kXmlNameStarts);
    case 'c': return unite(listed_codes(kXmlNameStarts), listed_codes(kOtherXmlNameCharacters));
    case 'v': return set_of({{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}});
    default: return defined_set(in, R"([\t \xa0\x{1680}\x{180e}\x{2000}-\x{200a}\x{202f}\x{205f}\x{3000}])");
  }
}

// NOLINTNEXTLINE(misc-no-recursion): through class definitions, which have none of their own
std::optional<SymbolSet> take_set_escape(Scanner& in) {
  if (!is_letter(in.peek()) || !has(in.dialect.sets, utf8(in.peek() | 0x20U))) return std::nullopt;
  bool is_negated = in.peek() < 'a';
  const auto letter = static_cast<char>(in.peek() | 0x20U);
  if (letter == 'p' && in.is(Syntax::Ruby) && in.peek(1) != '{') return std::nullopt;
  in.take();
  SymbolSet set = letter == 'p' ? take_property(in, is_negated) : shorthand_set(in, letter);
  if (letter == 'p' && is_negated && in.flags.has('v') && in.flags.has('i'))
    in.refuse_unmodelled(in.position() - 1, "a negated property under the flags i and v");
  if (in.has(kFoldsSets)) set = in.folded(set);
  return is_negated ? subtract(in.all, set) : intersect(set, in.all);
}

Symbol take_character_escape(Scanner& in, bool is_in_class) {
  const std::size_t start = in.position() - 1;
  const Symbol code = take_code(in, start, is_in_class);
  const bool allows_surrogates = !in.is(Syntax::Rust) && !in.is(Syntax::Ruby);
  if (!contains(allows_surrogates ? in.all : all_characters(), code))
    in.fail(start, in.reads_bytes() ? "the code is above 255" : "no character has this code");
  return code;
}

}  // namespace nerode::formats
