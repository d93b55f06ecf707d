#include "nerode/formats/patterns/pcre_characters.hpp"

#include "nerode/formats/patterns/meaning/term_builder.hpp"
#include "nerode/formats/text/unicode.hpp"

namespace nerode::formats {
namespace {

SymbolSet take_property(Cursor& cursor, bool& is_negated) {
  const std::size_t start = cursor.position() - 2;
  std::string name;
  if (cursor.skip("{")) {
    if (cursor.skip("^")) is_negated = !is_negated;
    name = cursor.take_until('}', "the property");
  } else if (is_letter(cursor.peek())) {
    name = utf8(cursor.take());
  }
  const SymbolSet* set = property_set(name);
  if (set == nullptr) cursor.fail(start, "the Unicode property " + quote(name) + " is not known");
  return *set;
}

Symbol take_digits(Cursor& cursor, int base, std::size_t most) {
  Symbol code = 0;
  for (; most > 0 && cursor.peek() < 0x80; --most) {
    const std::optional<Symbol> digit = parse_number(utf8(cursor.peek()), base);
    if (!digit) break;
    cursor.take();
    code = code * static_cast<Symbol>(base) + *digit;
  }
  return code;
}

Symbol take_code(Cursor& cursor, std::size_t start) {
  const auto braced = [&](int base) {
    const std::string digits = cursor.take_until('}', "the escape");
    const std::optional<Symbol> code = parse_number(digits, base);
    if (!code) cursor.fail(start, quote(digits) + " is not the code of a character");
    return *code;
  };
  if (cursor.skip("x{") || (!cursor.reads_bytes() && cursor.skip("N{U+"))) return braced(16);
  if (cursor.skip("o{")) return braced(8);
  if (cursor.skip("x")) return take_digits(cursor, 16, 2);
  if (cursor.sees_one_of("01234567")) return take_digits(cursor, 8, 3);
  if (cursor.skip("c")) {
    const Symbol key = cursor.take();
    if (key < ' ' || key > '~') cursor.fail(start, "\\c needs a printable ASCII character");
    return (key >= 'a' && key <= 'z' ? key - 0x20 : key) ^ 0x40U;
  }
  const Symbol character = cursor.take();
  static const std::map<Symbol, Symbol> kControls = {{'a', 7},    {'e', 27},   {'f', '\f'},
                                                     {'n', '\n'}, {'r', '\r'}, {'t', '\t'}};
  if (kControls.contains(character)) return kControls.at(character);
  if (character == kNone) cursor.fail(start, "the pattern ends with a backslash");
  if (character == 'u') cursor.fail(start, "PCRE2 has no escape \\u; write \\x{...}");
  if (is_letter(character)) cursor.fail(start, "the escape \\" + utf8(character) + " is not known here");
  return character;
}

// The end of [:name:], [.x.] or [=x=] if one starts at the cursor, just after its opening bracket; else 0.
std::size_t posix_length(const Cursor& cursor) {
  if (!cursor.sees_one_of(":.=")) return 0;
  const Symbol sign = cursor.peek();
  for (std::size_t i = 1; cursor.peek(i + 1) != kNone; ++i) {
    if (cursor.peek(i) == '\\' && (cursor.peek(i + 1) == ']' || cursor.peek(i + 1) == '\\'))
      ++i;
    else if ((cursor.peek(i) == '[' && cursor.peek(i + 1) == sign) || cursor.peek(i) == ']')
      return 0;
    else if (cursor.peek(i) == sign && cursor.peek(i + 1) == ']')
      return i + 2;
  }
  return 0;
}

SymbolSet take_posix_class(Cursor& cursor, const Flags& flags) {
  static const std::map<std::string, std::vector<Range>> kClasses = {
      {"alpha", {{'A', 'Z'}, {'a', 'z'}}},
      {"lower", {{'a', 'z'}}},
      {"upper", {{'A', 'Z'}}},
      {"alnum", {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}}},
      {"ascii", {{0, 0x7F}}},
      {"blank", {{'\t', '\t'}, {' ', ' '}}},
      {"cntrl", {{0, 0x1F}, {0x7F, 0x7F}}},
      {"digit", {{'0', '9'}}},
      {"graph", {{'!', '~'}}},
      {"print", {{' ', '~'}}},
      {"punct", {{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}},
      {"space", {{'\t', '\r'}, {' ', ' '}}},
      {"word", ranges_of(word_characters())},
      {"xdigit", {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}}};
  const std::size_t start = cursor.position() - 1;
  if (!cursor.skip(":")) cursor.fail(start, "POSIX collating elements are not supported");
  const bool is_negated = cursor.skip("^");
  std::string name = cursor.take_until(':', "the POSIX class");
  if (!kClasses.contains(name) || !cursor.skip("]"))
    cursor.fail(start, "the POSIX class " + quote(name) + " is not known");
  if (flags.ignores_case && (name == "lower" || name == "upper")) name = "alpha";
  const SymbolSet set = set_of(kClasses.at(name));
  return is_negated ? subtract(all_characters(cursor.reads_bytes()), set) : set;
}

class ClassReader {
 public:
  ClassReader(Cursor& cursor, const Flags& flags) : cursor_(cursor), flags_(flags), start_(cursor.position() - 1) {}

  SymbolSet read() {
    if (posix_length(cursor_) > 0) cursor_.fail(start_, "a POSIX class must stand inside a class, as in [[:alpha:]]");
    skip_nothings();
    const bool is_negated = !is_quoting_ && cursor_.skip("^");
    skip_nothings();
    do {
      read_item();
    } while (is_quoting_ || !cursor_.skip("]"));
    SymbolSet set = set_of(std::move(literals_));
    if (flags_.ignores_case) set = with_other_cases(set, cursor_.reads_bytes());
    set = unite(set, sets_);
    const SymbolSet all = all_characters(cursor_.reads_bytes());
    return is_negated ? subtract(all, set) : intersect(set, all);
  }

 private:
  // \Q, \E, and with (?xx) spaces.
  void skip_nothings() {
    while (true) {
      if (cursor_.skip("\\E"))
        is_quoting_ = false;
      else if (!is_quoting_ && cursor_.skip("\\Q"))
        is_quoting_ = true;
      else if (is_quoting_ || !flags_.extended_more || (!cursor_.skip(" ") && !cursor_.skip("\t")))
        return;
    }
  }

  // A character, or nothing if a whole set was added.
  std::optional<Symbol> take_member() {
    if (cursor_.at_end()) cursor_.fail(start_, "the class has no closing ]");
    const Symbol character = cursor_.take();
    if (is_quoting_) return character;
    std::optional<SymbolSet> set;
    if (character == '[' && posix_length(cursor_) > 0) set = take_posix_class(cursor_, flags_);
    if (character == '\\') set = take_set_escape(cursor_);
    if (set) {
      sets_ = unite(sets_, *set);
      return std::nullopt;
    }
    if (character != '\\') return character;
    return cursor_.skip("b") ? '\b' : take_character_escape(cursor_);
  }

  void read_item() {
    const std::size_t start = cursor_.position();
    const std::optional<Symbol> first = take_member();
    if (!first && cursor_.peek() == '-' && cursor_.peek(1) != ']')
      cursor_.fail(start, "a range cannot start with a set; write \\- for a hyphen");
    skip_nothings();
    if (!first) return;
    literals_.emplace_back(*first, *first);
    if (is_quoting_ || !cursor_.skip("-")) return;
    skip_nothings();
    if (!is_quoting_ && cursor_.sees("]")) return literals_.push_back({'-', '-'});
    const std::optional<Symbol> last = take_member();
    if (!last) cursor_.fail(start, "a range cannot end with a set; write \\- for a hyphen");
    if (*last < *first) cursor_.fail(start, "the range ends before it starts");
    literals_.back().second = *last;
    skip_nothings();
  }

  Cursor& cursor_;
  const Flags& flags_;
  std::size_t start_;
  bool is_quoting_ = false;
  std::vector<Range> literals_;  // case is ignored for these only
  SymbolSet sets_;
};

}  // namespace

std::optional<SymbolSet> take_set_escape(Cursor& cursor) {
  if (!cursor.sees_one_of("dDsSwWhHvVpP")) return std::nullopt;
  const Symbol letter = cursor.take();
  bool is_negated = letter < 'a';
  SymbolSet set;
  switch (letter | 0x20U) {
    case 'd': set = set_of({{'0', '9'}}); break;
    case 's': set = set_of({{'\t', '\r'}, {' ', ' '}}); break;
    case 'w': set = word_characters(); break;
    case 'v': set = set_of({{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}); break;
    case 'p': set = take_property(cursor, is_negated); break;
    default:
      set = set_of({{'\t', '\t'},
                    {' ', ' '},
                    {0xA0, 0xA0},
                    {0x1680, 0x1680},
                    {0x180E, 0x180E},
                    {0x2000, 0x200A},
                    {0x202F, 0x202F},
                    {0x205F, 0x205F},
                    {0x3000, 0x3000}});
  }
  const SymbolSet all = all_characters(cursor.reads_bytes());
  return is_negated ? subtract(all, set) : intersect(set, all);
}

Symbol take_character_escape(Cursor& cursor) {
  const std::size_t start = cursor.position() - 1;
  const Symbol code = take_code(cursor, start);
  if (!contains(all_characters(cursor.reads_bytes()), code))
    cursor.fail(start, cursor.reads_bytes() ? "the code is above 255" : "no character has this code");
  return code;
}

SymbolSet take_class(Cursor& cursor, const Flags& flags) { return ClassReader(cursor, flags).read(); }

}  // namespace nerode::formats
