// PCRE2's syntax, as far as it describes a regular language by plain matching, and the extended syntax with & and ~.
#include "nerode/formats/patterns/meaning/term_builder.hpp"
#include "nerode/formats/patterns/pcre_characters.hpp"
#include "nerode/formats/patterns/pitfalls.hpp"
#include "nerode/formats/text/unicode.hpp"
#include "nerode/formats/write.hpp"

namespace nerode::formats {
namespace {

constexpr std::size_t kMostClassRanges = 4'000'000;

struct Piece {
  Fragment fragment;
  bool can_repeat = true;
  // An operand of & or ~ has no context, so its assertions are right only if it is matched against the whole word.
  // This is the position of such an operand, if the piece has one.
  std::optional<std::size_t> needs_whole_word = {};
};

struct Lookaround {
  std::string_view opening;
  bool is_behind;
  bool is_negative;
};

constexpr auto kLookarounds = std::to_array<Lookaround>({{"?=", false, false},
                                                         {"?!", false, true},
                                                         {"?<=", true, false},
                                                         {"?<!", true, true},
                                                         {"*pla:", false, false},
                                                         {"*nla:", false, true},
                                                         {"*plb:", true, false},
                                                         {"*nlb:", true, true},
                                                         {"*positive_lookahead:", false, false},
                                                         {"*negative_lookahead:", false, true},
                                                         {"*positive_lookbehind:", true, false},
                                                         {"*negative_lookbehind:", true, true}});

constexpr auto kRefusedGroups =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"?>", "an atomic group"},
                                                                  {"*atomic:", "an atomic group"},
                                                                  {"?(", "a conditional group"},
                                                                  {"?P=", "a back-reference"},
                                                                  {"?R", "recursion"},
                                                                  {"?&", "recursion (a subroutine call)"},
                                                                  {"?P>", "recursion (a subroutine call)"},
                                                                  {"?C", "a callout"},
                                                                  {"?*", "a non-atomic assertion"},
                                                                  {"?<*", "a non-atomic assertion"},
                                                                  {"*UCP)", "the option (*UCP)"}});

// NOLINTBEGIN(misc-no-recursion): kDeepestNesting bounds the depth. What is off the recursive path is not inlined
// into it, so that a level takes little stack, also under the sanitizers.
class PcreParser {
 public:
  PcreParser(std::string_view text, const Origin& origin, const ReadOptions& options)
      : cursor_(text, origin, options.bytes),
        options_(options),
        characters_(all_characters(options.bytes)),
        parsed_{origin.name, Expression{}} {}

  Parsed parse() {
    if (!options_.bytes) cursor_.skip("(*UTF)");
    const Piece whole = alternation();
    if (!cursor_.at_end()) cursor_.fail(cursor_.position(), "the closing parenthesis has no opening one");
    parsed_.language = terms_.finish(options_.search ? terms_.anywhere(as_part(whole), characters_) : whole.fragment);
    parsed_.labels = {{Label::Characters, "", characters_}};
    return std::move(parsed_);
  }

 private:
  [[noreturn, gnu::noinline]] void refuse(std::size_t position, std::string_view what) const {
    cursor_.fail(position, std::string(what) + " is not supported: it is not plain matching of a regular language");
  }

  [[nodiscard]] const Fragment& as_part(const Piece& piece) const {
    if (piece.needs_whole_word)
      cursor_.fail(*piece.needs_whole_word,
                   "an operand of & or ~ may have assertions only where it is matched against the whole word");
    return piece.fragment;
  }

  [[gnu::noinline]] Piece as_whole(Piece piece, std::size_t position) {
    if (!piece.fragment.markers.empty()) piece.needs_whole_word = position;
    piece.fragment = terms_.closed(piece.fragment);
    return piece;
  }

  [[gnu::noinline]] Piece join(Op op, Piece left, const Piece& right) {
    return {terms_.binary(op, std::move(left.fragment), right.fragment), true,
            left.needs_whole_word ? left.needs_whole_word : right.needs_whole_word};
  }

  // In (?|...) each branch numbers its groups from the same start.
  Piece alternation(bool resets_groups = false) {
    const std::uint32_t first = groups_;
    std::uint32_t highest = 0;
    Piece whole = intersection();
    while (cursor_.skip("|")) {
      if (resets_groups) highest = std::max(highest, std::exchange(groups_, first));
      whole = join(Op::Union, std::move(whole), intersection());
    }
    groups_ = std::max(groups_, highest);
    return whole;
  }

  Piece intersection() {
    Piece whole = sequence();
    while (options_.syntax == Syntax::Extended && cursor_.skip("&")) {
      const std::size_t position = cursor_.position() - 1;
      Piece left = as_whole(std::move(whole), position);
      whole = join(Op::And, std::move(left), as_whole(sequence(), position));
    }
    return whole;
  }

  // Comments, \Q and \E, and with (?x) white space.
  [[gnu::noinline]] void skip_nothings() {
    while (true) {
      const Symbol next = cursor_.peek();
      const bool is_space = (next >= '\t' && next <= '\r') || next == ' ' || next == 0x85 || next == 0x200E ||
                            next == 0x200F || next == 0x2028 || next == 0x2029;
      if (cursor_.skip("\\E")) {
        is_quoting_ = false;
        continue;
      }
      if (is_quoting_) return;
      if (cursor_.skip("\\Q")) {
        is_quoting_ = true;
      } else if (cursor_.skip("(?#")) {
        cursor_.take_until(')', "the comment");
      } else if (flags_.extended && next == '#') {
        while (!cursor_.at_end() && cursor_.take() != '\n') continue;
      } else if (flags_.extended && is_space) {
        cursor_.take();
      } else {
        return;
      }
    }
  }

  Piece sequence() {
    std::optional<Piece> whole;
    const std::string_view ends = options_.syntax == Syntax::Extended ? "|)&" : "|)";
    for (skip_nothings(); !cursor_.at_end() && (is_quoting_ || !cursor_.sees_one_of(ends)); skip_nothings()) {
      std::optional<Piece> next = atom();
      if (!next) continue;
      if (terms_.range_count() > kMostClassRanges)
        cursor_.fail(cursor_.position() - 1, "the classes have more than the limit of 4 million ranges together");
      add_quantifier(*next);
      if (whole) static_cast<void>(as_part(*whole));
      whole = whole ? Piece{terms_.binary(Op::Concat, std::move(whole->fragment), as_part(*next))} : std::move(*next);
    }
    return whole ? std::move(*whole) : Piece{terms_.leaf(Op::Eps)};
  }

  std::optional<std::uint32_t> take_count() {
    std::optional<std::uint32_t> count;
    while (is_digit(cursor_.peek())) count = std::min(10 * count.value_or(0) + cursor_.take() - '0', kLargestCount + 1);
    return count;
  }

  // From 10.43 on, PCRE2 also takes {,3} and { 1, 3 } for quantifiers.
  void note_newer_quantifier(std::size_t brace) {
    bool has_digit = false;
    std::size_t commas = 0;
    for (cursor_.move_to(brace + 1); cursor_.sees_one_of("0123456789, \t"); cursor_.take()) {
      has_digit = has_digit || is_digit(cursor_.peek());
      commas += cursor_.sees(",") ? 1U : 0U;
    }
    if (has_digit && commas <= 1 && cursor_.sees("}") && parsed_.notes.empty())
      parsed_.notes.push_back(cursor_.place(brace) +
                              "these braces are plain text, as in PCRE2 up to 10.42; for a repeat write both counts "
                              "and no spaces, as in {0,3}");
  }

  // The least and the most of a quantifier. A brace that starts none is a letter.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> take_quantifier() {
    if (cursor_.skip("*")) return {{0, kNone}};
    if (cursor_.skip("+")) return {{1, kNone}};
    if (cursor_.skip("?")) return {{0, 1}};
    const std::size_t start = cursor_.position();
    if (!cursor_.skip("{")) return std::nullopt;
    const std::optional<std::uint32_t> least = take_count();
    const std::optional<std::uint32_t> most = cursor_.skip(",") ? take_count() : least;
    if (!cursor_.skip("}") || !least) {
      note_newer_quantifier(start);
      cursor_.move_to(start);
      return std::nullopt;
    }
    if (std::max(*least, most.value_or(0)) > kLargestCount)
      cursor_.fail(start, "the repeat count is above the limit of 65535");
    if (most && *most < *least) cursor_.fail(start, "the repeat counts are out of order");
    return {{*least, most.value_or(kNone)}};
  }

  [[gnu::noinline]] void add_quantifier(Piece& piece) {
    skip_nothings();
    if (is_quoting_ || !piece.can_repeat) return;
    const std::size_t start = cursor_.position();
    const auto counts = take_quantifier();
    if (!counts) return;
    skip_nothings();
    if (!is_quoting_ && cursor_.sees("+")) refuse(start, "a possessive quantifier");
    if (!is_quoting_) cursor_.skip("?");  // laziness changes which match is found, not whether there is one
    piece = {terms_.repeat(as_part(piece), counts->first, counts->second)};
  }

  Piece literal(Symbol character) {
    return {
        terms_.symbols(flags_.ignores_case ? with_other_cases(set_of(character), options_.bytes) : set_of(character))};
  }
  Piece anchor(Anchor kind) { return {terms_.anchor(kind), false}; }
  Piece any_but_newline() { return {terms_.symbols(subtract(characters_, set_of('\n')))}; }

  // Nothing for a group that only sets flags.
  std::optional<Piece> atom() {
    const std::size_t start = cursor_.position();
    if (!is_quoting_ && cursor_.skip("(")) return group(start);
    if (!is_quoting_ && options_.syntax == Syntax::Extended && cursor_.skip("~")) return complement(start);
    return plain_atom(start);
  }

  [[gnu::noinline]] Piece plain_atom(std::size_t start) {
    if (is_quoting_) return literal(cursor_.take());
    if (take_quantifier()) cursor_.fail(start, "the quantifier has nothing to repeat");
    if (cursor_.reads_file() && cursor_.sees("\n"))
      cursor_.fail(start, "a file holds one pattern; join its lines with |, write \\n, or start it with (?x)");
    if (cursor_.skip("\\")) return escape(start);
    if (cursor_.skip(".")) return flags_.dot_all ? Piece{terms_.symbols(characters_)} : any_but_newline();
    if (cursor_.skip("^")) return anchor(flags_.multiline ? Anchor::LineStart : Anchor::Start);
    if (cursor_.skip("$")) return anchor(flags_.multiline ? Anchor::LineEnd : Anchor::EndOrLastNewline);
    if (cursor_.sees("[[:<:]]") || cursor_.sees("[[:>:]]")) return word_edge();
    if (cursor_.skip("[")) return Piece{terms_.symbols(take_class(cursor_, flags_))};
    return literal(cursor_.take());
  }

  [[gnu::noinline]] std::optional<Piece> complement(std::size_t start) {
    std::optional<Piece> part = cursor_.skip("(") ? group(start + 1) : std::nullopt;
    if (!part) cursor_.fail(start, "~ must be followed by a group, as in ~(ab); write \\~ for the letter");
    part = as_whole(std::move(*part), start);
    part->fragment = terms_.unary(Op::Not, part->fragment);
    return part;
  }

  // PCRE2 reads these as \b(?=\w) and \b(?<=\w), so a quantifier takes only the second half.
  Piece word_edge() {
    const bool is_end = !cursor_.skip("[[:<:]]") && cursor_.skip("[[:>:]]");
    Piece side{terms_.lookaround(terms_.symbols(word_characters()), is_end, false)};
    add_quantifier(side);
    return {terms_.binary(Op::Concat, terms_.anchor(Anchor::WordBoundary), side.fragment), false};
  }

  // \R never stops between \r and \n.
  Piece line_break() {
    const Fragment newline = terms_.symbols(set_of('\n'));
    const Fragment end = terms_.binary(Op::Union, newline, terms_.lookaround(newline, false, true));
    const Fragment with_return = terms_.binary(Op::Concat, terms_.symbols(set_of('\r')), end);
    return {
        terms_.binary(Op::Union, with_return,
                      terms_.symbols(intersect(set_of({{'\n', '\f'}, {0x85, 0x85}, {0x2028, 0x2029}}), characters_)))};
  }

  void refuse_back_reference(std::size_t start) {
    if (cursor_.sees("g<") || cursor_.sees("g'")) refuse(start, "recursion (a subroutine call)");
    if (cursor_.sees_one_of("gk89")) refuse(start, "a back-reference");
    if (!cursor_.sees_one_of("1234567")) return;
    const std::uint32_t number = take_count().value_or(0);
    if (number < 10 || number <= groups_) refuse(start, "a back-reference");
    cursor_.move_to(start + 1);
  }

  Piece escape(std::size_t start) {
    constexpr auto kAnchors = std::to_array<std::pair<std::string_view, Anchor>>({{"A", Anchor::Start},
                                                                                  {"G", Anchor::Start},
                                                                                  {"z", Anchor::End},
                                                                                  {"Z", Anchor::EndOrLastNewline},
                                                                                  {"b", Anchor::WordBoundary},
                                                                                  {"B", Anchor::NoWordBoundary}});
    for (const auto& [letter, kind] : kAnchors)
      if (cursor_.skip(letter)) return anchor(kind);
    if (const auto set = take_set_escape(cursor_)) return {terms_.symbols(*set)};
    if (cursor_.skip("R")) return line_break();
    if (cursor_.sees("X")) refuse(start, "\\X, a grapheme cluster,");
    if (cursor_.sees("C") && !options_.bytes) refuse(start, "\\C, a single byte of a character,");
    if (cursor_.skip("C")) return {terms_.symbols(characters_)};
    if (cursor_.sees("K") && lookaround_depth_ > 0) cursor_.fail(start, "\\K is not allowed in a lookaround");
    if (cursor_.skip("K")) return {terms_.leaf(Op::Eps), false};  // it only changes what is reported as the match
    if (!cursor_.sees("N{U+") && cursor_.skip("N")) {
      if (cursor_.sees("{") && !take_quantifier())
        cursor_.fail(start, "PCRE2 has no characters by name; write \\N{U+...}");
      cursor_.move_to(start + 2);
      return any_but_newline();
    }
    refuse_back_reference(start);
    return literal(take_character_escape(cursor_));
  }

  // Parses up to the closing parenthesis. Flags that are set inside end there.
  Piece group_body(std::size_t start, const Flags& outer, bool resets_groups = false) {
    if (++depth_ > kDeepestNesting) cursor_.fail(start, "groups are nested deeper than the limit of 1000");
    Piece body = alternation(resets_groups);
    if (!cursor_.skip(")")) cursor_.fail(start, "the group has no closing parenthesis");
    --depth_;
    flags_ = outer;
    body.can_repeat = true;
    return body;
  }

  [[gnu::noinline]] void take_group_name(std::size_t start, Symbol closer) {
    constexpr std::size_t kLongestName = 32;
    const std::string name = cursor_.take_until(closer, "the group's name");
    const Word characters = characters_of(name).value_or(Word{});
    const auto is_in = [&](std::string_view property, Symbol character) {
      return (character < 0x80 || !options_.bytes) && contains(*property_set(property), character);
    };
    const auto is_allowed = [&](Symbol one) { return one == '_' || is_in("L", one) || is_in("Nd", one); };
    if (name.empty() || name.size() > kLongestName || is_in("Nd", characters.front()) ||
        !std::ranges::all_of(characters, is_allowed))
      cursor_.fail(start, quote(name) + " is not a name for a group");
    const auto [known, is_new_group] = name_of_group_.try_emplace(++groups_, name);
    if (known->second != name) cursor_.fail(start, "the branches of (?|...) give one group two names");
    if (!group_names_.insert(name).second && is_new_group && !flags_.allows_duplicate_names)
      cursor_.fail(start, "two groups have the name " + quote(name) + "; (?J) allows that");
  }

  [[gnu::noinline]] void take_flags(std::size_t start) {
    const bool resets = cursor_.skip("^");
    if (resets) flags_ = {.allows_duplicate_names = flags_.allows_duplicate_names};
    bool has_double_x = false;
    for (bool value = true; !cursor_.sees_one_of(":)");) {
      const Symbol letter = cursor_.take();
      if (letter == '-' && value && !resets) {
        value = false;
      } else if (letter == 'x') {
        has_double_x = cursor_.skip("x") || has_double_x;
        flags_.extended = value;
        flags_.extended_more = value && has_double_x;
      } else if (letter == 'J') {
        flags_.allows_duplicate_names = value;
      } else if (letter == 'i' || letter == 'm') {
        (letter == 'i' ? flags_.ignores_case : flags_.multiline) = value;
      } else if (letter == 's' || letter == 'n') {
        (letter == 's' ? flags_.dot_all : flags_.no_auto_capture) = value;
      } else if (letter != 'U') {
        cursor_.fail(start, letter == kNone ? "the group has no closing parenthesis"
                                            : "the flag " + quote(utf8(letter)) + " is not known");
      }
    }
  }

  std::optional<Piece> group(std::size_t start) {
    const Flags outer = flags_;
    for (const Lookaround& kind : kLookarounds) {
      if (!cursor_.skip(kind.opening)) continue;
      ++lookaround_depth_;
      const Piece body = group_body(start, outer);
      --lookaround_depth_;
      return Piece{terms_.lookaround(as_part(body), kind.is_behind, kind.is_negative)};
    }
    for (const auto& [opening, what] : kRefusedGroups)
      if (cursor_.sees(opening)) refuse(start, what);
    if (cursor_.skip("*F)") || cursor_.skip("*FAIL)")) return Piece{terms_.leaf(Op::Void), false};
    if (cursor_.sees("*") && (is_letter(cursor_.peek(1)) || cursor_.peek(1) == ':'))
      refuse(start, "a backtracking verb or option (*...)");
    if (!cursor_.skip("?")) {
      groups_ += flags_.no_auto_capture ? 0 : 1;
    } else if (is_digit(cursor_.peek(cursor_.sees_one_of("+-") ? 1 : 0))) {
      refuse(start, "recursion (a subroutine call)");
    } else if (cursor_.skip("<") || cursor_.skip("P<")) {
      take_group_name(start, '>');
    } else if (cursor_.skip("'")) {
      take_group_name(start, '\'');
    } else if (cursor_.skip("|")) {
      return group_body(start, outer, true);
    } else {
      take_flags(start);
      if (cursor_.take() == ')') return std::nullopt;
    }
    return group_body(start, outer);
  }

  Cursor cursor_;
  const ReadOptions& options_;
  SymbolSet characters_;
  Parsed parsed_;
  TermBuilder terms_;
  Flags flags_;
  bool is_quoting_ = false;
  std::size_t depth_ = 0;
  std::size_t lookaround_depth_ = 0;
  std::uint32_t groups_ = 0;
  std::set<std::string> group_names_;
  std::map<std::uint32_t, std::string> name_of_group_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Parsed read_pattern(std::string_view text, const Origin& origin, const ReadOptions& options) {
  if (options.syntax == Syntax::Textbook) return read_textbook_pattern(text, origin, options, false);
  Parsed parsed = PcreParser(text, origin, options).parse();
  for (const std::string& note : pattern_pitfalls(text))
    parsed.notes.push_back(display_text(origin.name) + ": " + note);
  return parsed;
}

}  // namespace nerode::formats
