#include "nerode/formats/patterns/syntax/groups.hpp"

#include "nerode/formats/text/unicode.hpp"

namespace nerode::formats {
namespace {

constexpr auto kIrregularGroups =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"?(", "a conditional group"},
                                                                  {"?P=", "a back-reference"},
                                                                  {"?R", "recursion"},
                                                                  {"?&", "recursion (a subroutine call)"},
                                                                  {"?P>", "recursion (a subroutine call)"},
                                                                  {"?C", "a callout"},
                                                                  {"?*", "a non-atomic assertion"},
                                                                  {"?<*", "a non-atomic assertion"},
                                                                  {"?~", "an absence group"}});

constexpr auto kVerbs =
    std::to_array<std::pair<std::string_view, Opening>>({{"pla:", {Opening::Look, false, false}},
                                                         {"nla:", {Opening::Look, false, true}},
                                                         {"plb:", {Opening::Look, true, false}},
                                                         {"nlb:", {Opening::Look, true, true}},
                                                         {"positive_lookahead:", {Opening::Look, false, false}},
                                                         {"negative_lookahead:", {Opening::Look, false, true}},
                                                         {"positive_lookbehind:", {Opening::Look, true, false}},
                                                         {"negative_lookbehind:", {Opening::Look, true, true}},
                                                         {"atomic:", {Opening::Atomic}},
                                                         {"F)", {Opening::Fail}},
                                                         {"FAIL)", {Opening::Fail}}});

bool is_group_name(const Scanner& in, const std::string& name) {
  constexpr std::size_t kLongestInPcre = 32;
  const Word characters = characters_of(name).value_or(Word{});
  const bool is_ascii_only = in.reads_bytes() || in.is(Syntax::Java) || in.is(Syntax::Go) || in.is(Syntax::Rust);
  const std::string_view signs = in.is(Syntax::Java) ? "" : (in.is(Syntax::JavaScript) ? "_$" : "_");
  const auto is_allowed = [&](Symbol one, bool is_first) {
    if (one < 0x80)
      return is_letter(one) || has(signs, utf8(one)) || (is_digit(one) && (!is_first || in.is(Syntax::Go)));
    return !is_ascii_only && (contains(*property_set("L"), one) || (!is_first && contains(*property_set("Nd"), one)));
  };
  return !characters.empty() && is_allowed(characters.front(), true) &&
         (!in.is(Syntax::Pcre) || name.size() <= kLongestInPcre) &&
         std::ranges::all_of(characters, [&](Symbol one) { return is_allowed(one, false); });
}

}  // namespace

void GroupReader::take_name(std::size_t start, Symbol closer) {
  const std::string name = in_.take_until(closer, "the group's name");
  if (!is_group_name(in_, name)) in_.fail(start, quote(name) + " is not a name for a group");
  const auto [known, is_new_group] = name_of_group_.try_emplace(++in_.groups, name);
  if (known->second != name) in_.fail(start, "the branches of (?|...) give one group two names");
  if (!names_.insert(name).second && is_new_group && !in_.flags.has('J') && !in_.has(kSharedNames))
    in_.fail(start, "two groups have the name " + quote(name) + (in_.is(Syntax::Pcre) ? "; (?J) allows that" : ""));
}

void GroupReader::take_flags(std::size_t start) {
  Flags& flags = in_.flags;
  const bool resets = in_.is(Syntax::Pcre) && in_.skip("^");
  for (const char flag : std::string_view(resets ? "imnsxX" : "")) flags.set(flag, false);
  const bool is_lenient = in_.is(Syntax::Pcre) || in_.is(Syntax::Java);
  const Flags before = flags;
  std::set<Symbol> seen;
  bool value = true;
  bool has_double_x = false;
  Symbol letter = '-';
  while (!in_.sees_one_of(":)")) {
    letter = in_.take();
    if (letter == kNone) in_.fail(start, "the group has no closing parenthesis");
    if (letter == '-' && value && !resets) {
      value = false;
      continue;
    }
    // In Python and Ruby these choose among the kinds of classes, and cannot be turned off.
    const bool is_choice =
        (letter == 'a' || letter == 'u' || letter == 'd') && (in_.is(Syntax::Python) || in_.is(Syntax::Ruby));
    if (is_choice) flags.set("-a-u-w", '-', false);
    if (!flags.set(in_.dialect.inline_flags, letter, value) || (is_choice && !value))
      in_.fail(start, "the flag " + quote(utf8(letter)) + " is not known" +
                          (in_.is(Syntax::Pcre) ? "" : " here to " + in_.engine()));
    const bool is_new = seen.insert(is_choice ? 'a' : letter).second;
    if (!is_new && (in_.is(Syntax::Rust) || (in_.is(Syntax::Python) && (!value || is_choice))))
      in_.fail(start, "the flags contradict or repeat each other");
    if (letter == 'x' && in_.is(Syntax::Pcre)) {
      has_double_x = in_.skip("x") || has_double_x;
      flags.set('X', value && has_double_x);
    }
  }
  if (letter == '-' && !is_lenient && !in_.is(value ? Syntax::Go : Syntax::Ruby)) in_.fail(start, "a flag is missing");
  if (in_.is(Syntax::Python) && in_.sees(")") && (before.has('a') ? flags.has('u') : before.has('u') && flags.has('a')))
    in_.fail(start, "the flags a and u exclude each other");
  if (in_.is(Syntax::Python) && !value && in_.sees(")"))
    in_.fail(start, "Python turns a flag off only for a group, as in (?-i:...)");
}

std::optional<Opening> GroupReader::take_verb(std::size_t start) {
  for (const auto& [text, opening] : kVerbs)
    if (in_.skip(text)) return opening;
  if (in_.sees("UCP)")) in_.refuse_irregular(start, "the option (*UCP)");
  if (is_letter(in_.peek()) || in_.sees(":")) in_.refuse_irregular(start, "a backtracking verb or option (*...)");
  in_.move_to(start + 1);
  return std::nullopt;
}

Opening GroupReader::take_opening(std::size_t start) {
  const bool has_kinds = !in_.dialect.groups.empty();
  for (const auto& [text, what] : kIrregularGroups)
    if (has_kinds && in_.sees(text)) in_.refuse_irregular(start, what);
  const std::string_view text = in_.skip_one_of(in_.dialect.groups);
  if (text == "*")
    if (const std::optional<Opening> verb = take_verb(start)) return *verb;
  if (text == "?:") return {Opening::Plain};
  if (text == "?>" || text == "?|") return {text == "?>" ? Opening::Atomic : Opening::BranchReset};
  if (text.ends_with('=') || text.ends_with('!')) return {Opening::Look, text.size() == 3, text.ends_with('!')};
  if (text.ends_with('<') || text.ends_with('\'')) {
    take_name(start, text.ends_with('<') ? '>' : '\'');
    return {Opening::Capture};
  }
  if (!has_kinds || !in_.skip("?")) {
    in_.groups += in_.flags.has('n') ? 0U : 1U;
    return {in_.flags.has('n') ? Opening::Plain : Opening::Capture};
  }
  if (is_digit(in_.peek(in_.sees_one_of("+-") ? 1 : 0))) in_.refuse_irregular(start, "recursion (a subroutine call)");
  if (in_.dialect.inline_flags.empty() || (in_.sees_one_of("=!<>|'#P") && !in_.is(Syntax::Pcre)))
    in_.fail(start, in_.engine() + " has no such kind of group");
  take_flags(start);
  return {in_.take() == ')' ? Opening::OnlyFlags : Opening::Plain};
}

}  // namespace nerode::formats
