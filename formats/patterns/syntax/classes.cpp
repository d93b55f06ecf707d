// Classes in brackets, with their ranges, nesting and operators.
#include <map>

#include "nerode/formats/patterns/syntax/scanner.hpp"
#include "nerode/formats/text/letter_case.hpp"

namespace nerode::formats {
namespace {

constexpr std::size_t kDeepestClass = 100;

// The end of [:name:], [.x.] or [=x=] if one starts at the cursor, just after its opening bracket; else 0.
std::size_t posix_length(const Scanner& in) {
  const bool has_collation = in.is(Syntax::Pcre) || in.is(Syntax::Posix);
  if (!in.has(kPosixClasses) || !in.sees_one_of(has_collation ? ":.=" : ":")) return 0;
  const Symbol sign = in.peek();
  for (std::size_t i = 1; in.peek(i + 1) != kNone; ++i) {
    if (in.is(Syntax::Pcre) && in.peek(i) == '\\' && (in.peek(i + 1) == ']' || in.peek(i + 1) == '\\'))
      ++i;
    else if (in.is(Syntax::Pcre) && ((in.peek(i) == '[' && in.peek(i + 1) == sign) || in.peek(i) == ']'))
      return 0;
    else if (in.peek(i) == sign && in.peek(i + 1) == ']')
      return i + 2;
  }
  return 0;
}

// NOLINTNEXTLINE(misc-no-recursion): through class definitions, which have none of their own
SymbolSet take_posix_class(Scanner& in) {
  const std::size_t start = in.position() - 1;
  if (!in.skip(":")) in.fail(start, "POSIX collating elements are not supported");
  const bool is_negated = !in.is(Syntax::Posix) && in.skip("^");
  const std::string name = in.take_until(':', "the POSIX class");
  std::optional<SymbolSet> set = posix_class(in, name, in.flags);
  if (!set || !in.skip("]") || (in.is(Syntax::Posix) && (name == "ascii" || name == "word")))
    in.fail(start, "the POSIX class " + quote(name) + " is not known");
  if (in.has(kFoldsSets)) set = in.folded(*set);
  return is_negated ? subtract(in.all, *set) : *set;
}

struct Members {
  SymbolSet set = {};
  SymbolSet own = {};  // without those of \w and its like, whose case Ruby ignores within ASCII only
};

// NOLINTBEGIN(misc-no-recursion): kDeepestClass bounds the depth.
class ClassReader {
 public:
  ClassReader(Scanner& in, std::size_t depth) : in_(in), start_(in.position() - 1), depth_(depth) {}

  Members read() {
    if (depth_ > kDeepestClass) in_.fail(start_, "classes are nested deeper than the limit of 100");
    const bool is_picky = in_.is(Syntax::Pcre) || (in_.is(Syntax::Posix) && in_.sees(":"));
    if (is_picky && posix_length(in_) > 0)
      in_.fail(start_, "a POSIX class must stand inside a class, as in [[:alpha:]]");
    if (!in_.is(Syntax::Java)) skip_nothings();
    const bool is_negated = !in_.is_quoting && in_.skip("^");
    Members members = read_operand(true);
    std::string_view last;
    while (!in_.skip("]")) {
      const std::string_view sign = in_.skip_one_of(in_.dialect.operators);
      const bool is_mixed = (!last.empty() && last != sign) || !is_single_;
      Members right = sign == "-[" ? ClassReader(in_, depth_ + 1).read() : read_operand(false);
      if (sign == "-[" && !in_.sees("]")) in_.fail(start_, "a subtraction must end its class");
      if (in_.flags.has('v') && (is_mixed || !is_single_))
        in_.fail(start_, "an operand of && or -- is one character or class, and they do not mix");
      if (in_.flags.has('v') && in_.flags.has('i'))
        in_.refuse_unmodelled(start_, "an operator in a class that ignores case");
      members = {combined(sign, members.set, right.set), combined(sign, members.own, right.own)};
      last = sign;
    }
    if (depth_ == 0 && in_.has(kFoldsClasses) && in_.flags.has('i'))
      members.set = in_.is(Syntax::Ruby) ? folded_as_in_ruby(members, is_negated) : in_.folded(members.set);
    if (is_negated && depth_ > 0 && in_.flags.has('v') && in_.flags.has('i'))
      in_.refuse_unmodelled(start_, "a nested negation that ignores case");
    if (is_negated) return {subtract(in_.all, members.set), subtract(in_.all, members.set)};
    return {intersect(members.set, in_.all), members.own};
  }

 private:
  static SymbolSet combined(std::string_view sign, const SymbolSet& left, const SymbolSet& right) {
    if (sign == "&&") return intersect(left, right);
    return sign == "~~" ? unite(subtract(left, right), subtract(right, left)) : subtract(left, right);
  }

  // Ruby adds no other case from U+0080 to U+00FF, except to a class of one character.
  [[nodiscard]] SymbolSet folded_as_in_ruby(const Members& members, bool is_negated) const {
    const SymbolSet lost = size_of(members.set) == 1 && !is_negated ? SymbolSet{} : SymbolSet{{0x80, 0x100}};
    return unite(with_other_cases(members.set, Folding::Ascii, in_.dialect.unicode),
                 subtract(in_.folded(members.own), lost));
  }

  // \Q, \E, and spaces where the flags say so.
  void skip_nothings() {
    const auto skip_space = [&] {
      if (in_.has(kSpacesInClasses)) return in_.skip_space();
      return in_.flags.has('X') && !in_.is_quoting && (in_.skip(" ") || in_.skip("\t"));
    };
    while ((!in_.is(Syntax::Go) && in_.skip_quote_mark()) || skip_space()) continue;
  }

  [[nodiscard]] bool sees_operator() const {
    return !in_.is_quoting && std::ranges::any_of(split_words(in_.dialect.operators),
                                                  [&](std::string_view sign) { return in_.sees(sign); });
  }
  [[nodiscard]] bool sees_end() const { return !in_.is_quoting && in_.sees("]"); }

  // The items up to an operator or the closing bracket.
  Members read_operand(bool is_first) {
    singles_.clear();
    ranges_.clear();
    sets_ = {};
    skip_nothings();
    std::size_t count = 0;
    const bool takes_bracket = is_first && !in_.has(kEmptyClasses) && !in_.is(Syntax::Xsd);
    for (; (!sees_end() || (count == 0 && takes_bracket)) && !sees_operator(); ++count)
      read_item(is_first && count == 0);
    if (count == 0 && !(is_first && sees_end() && in_.has(kEmptyClasses)))
      in_.fail(start_, sees_end() && is_first ? "the class is empty" : "an operator in the class lacks an operand");
    is_single_ = count == 1 && ranges_.empty();
    SymbolSet singles = set_of(singles_);
    SymbolSet ranges = set_of(ranges_);
    const SymbolSet astral = intersect(singles, astral_characters());
    if (in_.is(Syntax::Python) && in_.folded(astral) != astral)
      in_.refuse_unmodelled(start_, "a letter beyond U+FFFF in a class that ignores case");
    if (!in_.has(kFoldsClasses)) {
      // Java takes a letter without an upper case of its own as it is.
      singles = unite(singles, in_.folded(in_.is(Syntax::Java) ? subtract(singles, set_of(U'ß')) : singles));
      ranges = in_.folded(ranges, true);
    }
    const SymbolSet literals = unite(singles, ranges);
    return {unite(literals, sets_.set), unite(literals, sets_.own)};
  }

  [[nodiscard]] bool is_about_ascii(const SymbolSet& set) const {
    return set == SymbolSet{{0, 0x80}} || set == subtract(in_.all, {{0, 0x80}});
  }

  void check_bare(Symbol character, std::size_t position) const {
    const std::string_view reserved = in_.flags.has('v') ? "()[]{}/-|" : (in_.is(Syntax::Xsd) ? "[]" : "");
    const bool is_doubled =
        in_.flags.has('v') && in_.peek() == character && has("&!#$%*+,.:;<=>?@^`~", utf8(character));
    if (character < 0x80 && (is_doubled || has(reserved, utf8(character))))
      in_.fail(position, "in a class, " + utf8(character) + " needs a backslash");
  }

  // A character, or nothing if a whole set was added.
  std::optional<Symbol> take_member() {
    if (in_.at_end()) in_.fail(start_, "the class has no closing ]");
    const std::size_t start = in_.position();
    const Symbol character = in_.take();
    if (in_.is_quoting) return character;
    std::optional<Members> members;
    if (character == '[' && posix_length(in_) > 0) {
      members.emplace().set = take_posix_class(in_);
      if (!in_.flags.has('a')) members->own = members->set;
    } else if (character == '[' && in_.is(Syntax::Posix) && in_.sees_one_of(":.=")) {
      in_.fail(start, "the POSIX class is not closed");
    } else if (character == '[' && in_.has(kNestedClasses)) {
      members = ClassReader(in_, depth_ + 1).read();
    } else if (character != '\\' || in_.is(Syntax::Posix)) {
      check_bare(character, start);
      return character;
    } else if (in_.is(Syntax::Java) && in_.sees("v-")) {
      in_.refuse_unmodelled(start, "\\v before a hyphen");
    } else if (const bool is_property = in_.sees_one_of("pP"); const auto set = take_set_escape(in_)) {
      members = {*set, is_property && !is_about_ascii(*set) ? *set : SymbolSet{}};
    } else if (in_.flags.has('v') && in_.sees("q")) {
      in_.refuse_unmodelled(start, "a string in a class");
    } else {
      return take_character_escape(in_, true);
    }
    sets_ = {unite(sets_.set, members->set), unite(sets_.own, members->own)};
    return std::nullopt;
  }

  void read_item(bool is_first) {
    const std::size_t start = in_.position();
    const bool has_strict_hyphens = in_.is(Syntax::Posix) || in_.is(Syntax::Xsd);
    const bool is_hyphen = in_.sees("-") && !in_.is_quoting;
    if (has_strict_hyphens && is_hyphen && !is_first && in_.peek(1) != ']')
      in_.fail(start, "a hyphen must come first or last, or make a range");
    const bool is_nested = in_.has(kNestedClasses) && in_.sees("[") && (!in_.is(Syntax::Ruby) || in_.peek(1) != ':');
    // In Rust a leading hyphen or bracket starts no range.
    const bool is_alone = is_first && in_.sees_one_of(in_.is(Syntax::Rust) ? "-]" : (in_.is(Syntax::Xsd) ? "-" : ""));
    const std::optional<Symbol> first = take_member();
    if (first || !in_.is(Syntax::Pcre)) skip_nothings();
    const bool is_plain_hyphen = in_.peek(1) == ']' || sees_operator() || (in_.is(Syntax::Java) && in_.peek(1) == '[');
    if (first) singles_.emplace_back(*first, *first);
    if (!in_.is_quoting && in_.sees("-") && !is_plain_hyphen && !is_alone && !is_nested) read_range(first, start);
    skip_nothings();
  }

  void read_range(std::optional<Symbol> first, std::size_t start) {
    if (!first && !in_.has(kHyphenAfterSet)) in_.fail(start, "a range cannot start with a set; write \\- for a hyphen");
    if (!first && !in_.has(kUnits)) return;
    in_.take();
    skip_nothings();
    if (sees_end() && in_.is(Syntax::Pcre)) return singles_.push_back({'-', '-'});
    if (sees_end() || (in_.sees("-") ? in_.is(Syntax::Xsd) : sees_operator()))
      in_.fail(start, "the range has no end; write \\- for a hyphen");
    const std::optional<Symbol> last = take_member();
    if (!last && !in_.has(kUnits)) in_.fail(start, "a range cannot end with a set; write \\- for a hyphen");
    if (!first || !last)
      return static_cast<void>(singles_.insert(singles_.end(), {{'-', '-'}, {last.value_or('-'), last.value_or('-')}}));
    if (*last < *first) in_.fail(start, "the range ends before it starts");
    if (in_.is(Syntax::Posix) && *last > 0x7F) in_.fail(start, "in the locale C.UTF-8, grep has no range beyond ASCII");
    const bool is_mixed = overlap(set_of({{*first, *last}}), set_of({{'A', 'Z'}, {'a', 'z'}})) &&
                          (!is_letter(*first) || !is_letter(*last) || (*first ^ *last) >= 0x20);
    if (in_.is(Syntax::Posix) && in_.flags.has('i') && is_mixed)
      in_.refuse_unmodelled(start, "under the flag i, a range of letters and other characters");
    singles_.pop_back();
    ranges_.emplace_back(*first, *last);
  }

  Scanner& in_;
  std::size_t start_;
  std::size_t depth_;
  // Of the operand that is being read.
  std::vector<Range> singles_;
  std::vector<Range> ranges_;
  Members sets_;
  bool is_single_ = false;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

// NOLINTBEGIN(misc-no-recursion): a definition is read as PCRE2's, which has none of its own.
std::optional<SymbolSet> posix_class(const Scanner& in, const std::string& name, const Flags& flags) {
  static const std::map<std::string, std::string_view> kClasses = {{"alpha", "[A-Za-z]"},
                                                                   {"lower", "[a-z]"},
                                                                   {"upper", "[A-Z]"},
                                                                   {"alnum", "[0-9A-Za-z]"},
                                                                   {"ascii", R"([\0-\x7f])"},
                                                                   {"blank", R"([\t ])"},
                                                                   {"cntrl", R"([\0-\x1f\x7f])"},
                                                                   {"digit", R"(\d)"},
                                                                   {"graph", "[!-~]"},
                                                                   {"print", "[ -~]"},
                                                                   {"punct", R"([!-/:-@\[-`{-~])"},
                                                                   {"space", R"(\s)"},
                                                                   {"word", R"(\w)"},
                                                                   {"xdigit", "[0-9A-Fa-f]"}};
  if (!kClasses.contains(name)) return std::nullopt;
  const std::string meant =
      flags.has('i') && (name == "lower" || name == "upper") && !in.is(Syntax::Ruby) ? "alpha" : name;
  const std::string_view own = definition_of("[:" + meant + ":]", in.dialect.syntax, flags);
  return defined_set(in, own.empty() ? kClasses.at(meant) : own);
}

SymbolSet take_class(Scanner& in) { return ClassReader(in, 0).read().set; }

SymbolSet defined_set(const Scanner& in, std::string_view pattern) {
  Scanner own = in.for_definition(pattern);
  own.all = {{0, kLastCharacter + 1}};
  return intersect(own.take() == '[' ? take_class(own) : take_set_escape(own).value_or(SymbolSet{}), in.all);
}
// NOLINTEND(misc-no-recursion)

}  // namespace nerode::formats
