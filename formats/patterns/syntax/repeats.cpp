#include "nerode/formats/patterns/syntax/repeats.hpp"

namespace nerode::formats {
namespace {

// From 10.43 on, PCRE2 also takes {,3} and { 1, 3 } for quantifiers.
void note_newer_quantifier(Scanner& in, std::size_t brace, std::vector<std::string>& notes) {
  bool has_digit = false;
  std::size_t commas = 0;
  for (in.move_to(brace + 1); in.sees_one_of("0123456789, \t"); in.take()) {
    has_digit = has_digit || is_digit(in.peek());
    commas += in.sees(",") ? 1U : 0U;
  }
  if (has_digit && commas <= 1 && in.sees("}") && notes.empty())
    notes.push_back(in.place(brace) + "these braces are plain text, as in " +
                    (in.is(Syntax::Pcre) ? "PCRE2 up to 10.42" : in.engine()) +
                    "; for a repeat write both counts and no spaces, as in {0,3}");
}

std::optional<std::uint32_t> take_count(Scanner& in) {
  const bool has_leading_zero = in.sees("0") && is_digit(in.peek(1));
  return has_leading_zero && in.is(Syntax::Go) ? std::nullopt : in.take_number(10);
}

}  // namespace

std::optional<Counts> take_counts(Scanner& in, std::vector<std::string>& notes) {
  if (in.skip("*")) return {{0, kNone}};
  if (in.skip("+")) return {{1, kNone}};
  if (in.skip("?")) return {{0, 1}};
  const std::size_t start = in.position();
  if (!in.skip("{")) return std::nullopt;
  std::optional<std::uint32_t> least = take_count(in);
  const bool has_comma = in.skip(",");
  const std::optional<std::uint32_t> most = has_comma ? take_count(in) : least;
  if (!least && has_comma && in.has(kOpenLeast) && (most || !in.is(Syntax::Ruby))) least = 0;
  if (!least || !in.skip("}")) {
    if (in.has(kStrictBraces) || (in.is(Syntax::Posix) && in.sees_one_of("},")))
      in.fail(start, "the brace starts no repeat; write \\{ for the letter");
    note_newer_quantifier(in, start, notes);
    in.move_to(start);
    return std::nullopt;
  }
  if (std::max(*least, most.value_or(0)) > in.dialect.largest_count)
    in.fail(start, "the repeat count is above the limit of " + std::to_string(in.dialect.largest_count));
  if (most && *most < *least) in.fail(start, "the repeat counts are out of order");
  return {{*least, most.value_or(kNone)}};
}

}  // namespace nerode::formats
