#include "nerode/formats/patterns/syntax/scanner.hpp"

#include "nerode/formats/text/letter_case.hpp"

namespace nerode::formats {
namespace {

bool is_skipped_space(Symbol next, Syntax syntax) {
  const bool is_ascii = (next >= '\t' && next <= '\r') || next == ' ';
  if (syntax == Syntax::Ruby) return is_ascii && next != '\v';
  if (syntax == Syntax::Pcre)
    return is_ascii || next == 0x85 || next == 0x200E || next == 0x200F || next == 0x2028 || next == 0x2029;
  constexpr std::u32string_view kWide = U"\u0085\u00A0\u1680\u2028\u2029\u202F\u205F\u3000";
  return is_ascii || (syntax == Syntax::Rust &&
                      ((next >= 0x2000 && next <= 0x200A) || kWide.find(next) != std::u32string_view::npos));
}

Folding folding_of(const Scanner& in, bool is_range) {
  switch (in.dialect.syntax) {
    case Syntax::Python: return in.flags.has('a') ? Folding::Ascii : Folding::Python;
    case Syntax::JavaScript: return in.has(kUnits) ? Folding::Upper : Folding::Simple;
    case Syntax::Java: return in.flags.has('u') ? (is_range ? Folding::JavaRange : Folding::Java) : Folding::Ascii;
    case Syntax::Rust: return in.flags.has('w') ? Folding::Simple : Folding::Ascii;
    case Syntax::Posix: return Folding::Posix;
    default: return in.reads_bytes() ? Folding::Ascii : Folding::Simple;
  }
}

}  // namespace

std::string_view Scanner::skip_one_of(std::string_view list) {
  for (std::size_t end = list.find(' '); end != std::string_view::npos;
       list.remove_prefix(end + 1), end = list.find(' '))
    if (skip(list.substr(0, end))) return list.substr(0, end);
  return "";
}

std::optional<std::uint32_t> Scanner::take_number(int base, std::size_t most) {
  std::optional<std::uint32_t> number;
  for (; most > 0 && peek() < 0x80; --most) {
    const std::optional<std::uint32_t> digit = parse_number(utf8(peek()), base);
    if (!digit) break;
    take();
    number =
        std::min<std::uint64_t>(std::uint64_t{number.value_or(0)} * static_cast<unsigned>(base) + *digit, kNone - 1);
  }
  return number;
}

bool Scanner::skip_space() {
  if (!flags.has('x') || is_quoting) return false;
  if (is_skipped_space(peek(), dialect.syntax)) return take() != kNone;
  if (!skip("#")) return false;
  const std::u32string_view ends = is(Syntax::Java) && !flags.has('d') ? U"\n\r\u0085\u2028\u2029" : U"\n";
  while (!at_end() && ends.find(peek()) == std::u32string_view::npos) take();
  return true;
}

bool Scanner::skip_quote_mark() {
  if (!has(kQuoting)) return false;
  const bool is_mark = is_quoting ? skip("\\E") : skip("\\Q");
  is_quoting = is_quoting != is_mark;
  return is_mark || (is(Syntax::Pcre) && skip("\\E"));
}

Scanner Scanner::for_definition(std::string_view pattern) const {
  Dialect own = dialect_of(Syntax::Pcre);
  own.unicode = dialect.unicode;
  own.traits |= kNestedClasses;
  own.operators = "&& ";
  return {Cursor(pattern, {"a definition", 0}, false), own, {}, all};
}

SymbolSet Scanner::folded(const SymbolSet& set, bool is_range) const {
  return flags.has('i') ? with_other_cases(set, folding_of(*this, is_range), dialect.unicode) : set;
}

void Scanner::refuse_irregular(std::size_t position, std::string_view what) const {
  fail(position, std::string(what) + " is not supported: it is not plain matching of a regular language");
}

void Scanner::refuse_unmodelled(std::size_t position, std::string_view what) const {
  fail(position,
       std::string(what) + " is not supported: Nerode has no exact model of what " + engine() + " does with it");
}

}  // namespace nerode::formats
