// What a pattern means, judged by libpcre2 on every short word.
#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/tests/formats/patterns/pcre_twin.hpp"
#include "nerode/tests/formats/reading.hpp"
#include "nerode/tests/support/naive.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

using Texts = std::vector<std::string>;

Texts texts_in(std::string_view list) {
  const std::vector<std::string_view> words = formats::split_words(list);
  return {words.begin(), words.end()};
}

struct Comparison {
  std::size_t compared = 0;  // patterns that both sides took

  void add(const std::string& pattern, const ReadOptions& options, std::size_t length) {
    const std::string fault = fault_of(pattern, options, length);
    if (!fault.empty())
      FAIL_CHECK(display_text(pattern) << (options.search ? " --search" : "") << (options.bytes ? " --bytes: " : ": ")
                                       << fault);
  }

  std::string fault_of(const std::string& pattern, const ReadOptions& options, std::size_t length) {
    const Pcre pcre(pattern, options);
    Operands operands;
    try {
      operands = read_operands({pattern_source(pattern)}, options);
    } catch (const FormatError& fault) {
      const bool is_meant = std::string_view(fault.what()).find("is not supported") != std::string_view::npos;
      return !pcre.error().empty() || is_meant || !Pcre::is_reference_version() ? "" : fault.what();
    }
    if (!Pcre::is_reference_version() && (!pcre.error().empty() || !operands.notes.empty())) return "";
    if (pcre.error().find("lookbehind assertion is not fixed") != std::string::npos) return "";
    if (!pcre.error().empty()) return "PCRE2 says: " + pcre.error();
    ++compared;
    return disagreement(operands, pcre, length);
  }
};

// All patterns of each size, as the count of their atoms and operators.
std::vector<Texts> all_patterns(const Texts& atoms, const Texts& wrappings, std::size_t largest) {
  std::vector<Texts> sized = {{}, atoms};
  while (sized.size() <= largest) {
    Texts next;
    for (const std::string& wrapping : wrappings)
      for (const std::string& part : sized.back()) next.push_back(formats::replace_all(wrapping, "_", part));
    for (std::size_t size = 1; size + 1 < sized.size(); ++size)
      for (const std::string& left : sized[size])
        for (const std::string& right : sized[sized.size() - 1 - size])
          next.insert(next.end(), {left + right, "(" + left + "|" + right + ")"});
    sized.push_back(std::move(next));
  }
  return sized;
}

class PatternMaker {
 public:
  PatternMaker(Random& random, bool bytes) : random_(random), bytes_(bytes) {}

  // NOLINTNEXTLINE(misc-no-recursion): `depth` falls.
  std::string make(std::size_t depth, bool has_fixed_length) {
    static const Texts kAnchors =
        texts_in(R"(^ $ \A \z \Z \b \B \G (?i) (?-i) (?m) (?s) (?x) (?^) (?#a) \E [[:<:]] [[:>:]])");
    static const Texts kGroups = texts_in("( (?: (?i: (?-i: (?m: (?s: (?x: (?xx: (?ims: (?^s: (?n: (?U: (?|");
    static const Texts kCounts = texts_in("* + ? *? +? ?? {2} {0} {1,} {0,2} {1,2}? {2,}");
    std::string text;
    for (std::uint32_t items = 1 + random_.below(3); items > 0; --items) {
      const std::uint32_t kind = random_.below(depth == 0 ? 6 : 11);
      if (kind < 2) {
        text += random_.pick(kAnchors);
        continue;
      }
      if (kind < 6) {
        text += !has_fixed_length && random_.chance(4) ? "\\R" : character();
      } else {
        const bool is_behind = kind == 10;
        if (kind >= 9) text += std::string(is_behind ? "(?<" : "(?") + (random_.chance(50) ? "=" : "!");
        if (kind < 9) text += random_.chance(15) ? "(?<g" + std::to_string(names_++) + ">" : random_.pick(kGroups);
        const bool is_fixed = is_behind || (has_fixed_length && kind < 9);
        text += make(depth - 1, is_fixed);
        if ((is_behind || !is_fixed) && random_.chance(40)) text += '|' + make(depth - 1, is_fixed);
        text += ')';
      }
      if (!has_fixed_length && random_.chance(35)) text += random_.pick(kCounts);
      // PCRE2 10.42 wrongly takes (a|^){0}b for anchored, and no option stops that.
      if (kind >= 6 && text.ends_with("{0}")) text.insert(text.size() - 1, ",1");
    }
    return text;
  }

 private:
  std::string character() {
    static const Texts kCommon =
        texts_in(R"(a a a k K . . \n \r \w \W \s \S \d \D \h \H \v \V \N \x61 \x{4b} \141 \o{12}
        \012 \cJ \Q.\E \Qa\E \- \xe9 \x85 [ak] [^a] [^k\n] [a-z] [J-L] [\w-] [^\W\d] [\s\d] [[:alpha:]] [[:^upper:]]
        [^[:lower:]] [[:space:][:punct:]] [\Qa-\E] [\xc0-\xe9] \p{L} \PL [\p{Nd}a] [^\p{L}])");
    static const Texts kWide = texts_in(R"(é É \x{212a} \N{U+e9} [^é] [à-ÿ] [\x{2000}-\x{2200}] \x{2028})");
    if (random_.chance(4)) return random_.chance(50) ? "\\ " : "[a ]";
    return random_.pick(!bytes_ && random_.chance(15) ? kWide : kCommon);
  }

  Random& random_;
  bool bytes_;
  std::size_t names_ = 0;
};

ReadOptions random_mode(Random& random, std::string letters, const Texts& more) {
  ReadOptions options;
  options.search = random.chance(50);
  options.bytes = random.chance(30);
  for (int i = 0; i < 2; ++i) {
    const std::string& letter = random.pick(more);
    letters += options.bytes ? std::string(1, static_cast<char>(formats::single_character(letter).value())) : letter;
  }
  options.alphabet = letters;
  return options;
}

TEST_CASE("every small plain pattern means what it means to PCRE2") {
  Comparison comparison;
  for (const Texts& patterns :
       all_patterns({"a", "b", ".", "()"}, texts_in("(_)* (_)+ (_)? (_){2}"), rounds(1) > 1 ? 6 : 5))
    for (const std::string& pattern : patterns) comparison.add(pattern, {.alphabet = "ab"}, 5);
  CHECK(comparison.compared >= 5364);
}

TEST_CASE("every small pattern with assertions means what it means to PCRE2") {
  Comparison comparison;
  const Texts atoms = texts_in(R"(a \n ^ $ \b (?m:^) (?m:$))");
  for (const Texts& patterns : all_patterns(atoms, texts_in("(_)* (?=_) (?!_) (?<=_) (?<!_)"), rounds(1) > 1 ? 5 : 4))
    for (const std::string& pattern : patterns)
      for (const bool search : {false, true}) comparison.add(pattern, {.search = search, .alphabet = "a\n-"}, 3);
  CHECK(comparison.compared >= 4000);
}

TEST_CASE("generated patterns mean what they mean to PCRE2") {
  const Texts more = {"k", "K", "A", " ", "\r", "1", "_", "-", ".", "é", "É", "\u212A", "\u0085", "\u00A0", "\u2028"};
  Comparison comparison;
  Random random(1);
  for (std::size_t round = 0; round < rounds(1500); ++round) {
    const ReadOptions options = random_mode(random, "a\n", more);
    comparison.add(PatternMaker(random, options.bytes).make(random.below(3), false), options, 3);
  }
  CHECK(comparison.compared >= rounds(1350));
}

TEST_CASE("soups of syntax are refused or read as PCRE2 does") {
  const std::vector<Texts> soups = {
      texts_in(
          R"(( ( ) ) (? (?: (?i) (?x) (?# (?< (?P< (?' (?| (?= (?<! > ' | * + ? { } {1 , 2} 0 a a n x i J - ^ $ # \ \Q \E . :)"),
      texts_in(
          R"([ [ [^ ] ] ] - - ^ a a z 1 \ \d \w \b \Q \E \] [: :] [:alpha:] [:^digit:] [. .] = : (?i) (?xx) \p{L} \x2d \1 \8 é)"),
      texts_in(
          R"(\ \ \ \ \ a b c e g h k l o p u x z A B C G K L N P Q E R U Z 0 1 1 4 7 8 { } } {1} {U+ ^ [ ] + ? _ é)"),
      texts_in(
          R"x((?<a>a) (?<b>a) (?'a') (?P<é>) (?<1>) (?|(?<a>) (?| (?J) (?-J) (?^) (?n) ()()()()() | ) \10 \11 (?xxx) [a\x20] (*F) (*pla: (*UTF))x")};
  const Texts more = {" ",  "\n", "-", "1", "2", "]", "[",  "{",  "}", ",",
                      "\\", "^",  ":", "A", "z", "é", "\b", "\t", "\1"};
  Comparison comparison;
  Random random(2);
  for (std::size_t round = 0; round < rounds(6000); ++round) {
    const Texts& soup = random.pick(soups);
    std::string pattern;
    for (std::uint32_t items = 1 + random.below(8); items > 0; --items)
      pattern += random.chance(5) ? (random.chance(80) ? " " : "\n") : random.pick(soup);
    // The pattern's own characters are the likeliest to tell two readings apart.
    std::string letters = "a";
    for (int i = 0; i < 2; ++i) letters += static_cast<char>(random.pick(pattern) & 0x7F);
    comparison.add(pattern, random_mode(random, letters, more), 2 + random.below(2));
  }
  CHECK(comparison.compared >= rounds(1000));
}

TEST_CASE("corners of the syntax are read as PCRE2 does") {
  Comparison comparison;
  const Texts corners = {"(?xxx)[a ]",
                         "(?xxix)[a ]",
                         "(?xx)(?x)[a ]",
                         "(?<a>)(?<a>a)",
                         "(?J)(?<a>)(?^)(?<a>a)",
                         "(?|(?<a>a)|(?<a>1))",
                         "(?|(?<a>a)|(?<b>1))",
                         "(?|()()()()()|()()()()())\\10",
                         "(?<€>a)",
                         "(?<" + times(33, "n") + ">a)",
                         "a+ ?",
                         "(?x)a+ ?",
                         "a{1, 1}",
                         "a{,1}",
                         "[]a]",
                         "[^]a]"};
  for (const std::string& pattern : corners) comparison.add(pattern, {.alphabet = "a1 \b]"}, 3);
  CHECK(comparison.compared >= 10);
}

void check_printed(const Expression& expression, const Alphabet& alphabet, const Alphabet& tried, bool bytes) {
  const std::string text = write_language(expression, alphabet, Format::Pattern, {.bytes = bytes}).text;
  INFO(text);
  const Operands again = read_operands({{"printed.re", text}}, {.bytes = bytes});
  const Pcre pcre(text.substr(0, text.size() - 1), {.bytes = bytes});
  REQUIRE(pcre.error().empty());
  check_same(disagreement({tried, {expression}, {}}, pcre, 3), "");
  CHECK((again.notes.empty() && naive::same_words(alphabet, expression, again.languages.front())));
}

TEST_CASE("a printed pattern means the same to Nerode and to PCRE2") {
  Word awkward = {0x85,   0xA0,   0xAD,   0xE9,   0xFF,   0x100,   0x301,
                  0x2028, 0xD7FF, 0xE000, 0xFEFF, 0xFFFF, 0x1F600, 0x10FFFF};
  for (Symbol character = 0; character < 0x80; ++character) awkward.push_back(character);
  Word special = word_of("\\^$.|?*+()[]{}-:=,#&~ \n12Q");
  Random random(3);
  for (std::size_t round = 0; round < rounds(4) * awkward.size(); ++round) {
    const Word letters = {awkward[round % awkward.size()], random.pick(special), random.pick(special)};
    const bool bytes = letters.front() < 0x100 && random.chance(30);
    Alphabet alphabet;
    for (const Symbol letter : letters) alphabet.symbols = formats::unite(alphabet.symbols, formats::set_of(letter));
    Expression expression = random.expression(3, 6);
    for (Term& term : expression.terms) {
      if (term.op == Op::Not || term.op == Op::Reverse) term.op = Op::Star;
      if (term.op == Op::And || term.op == Op::Minus) term.op = Op::Concat;
    }
    for (SymbolSet& set : expression.sets) {
      set = formats::unite(formats::set_of(letters.front()), formats::set_of(random.pick(letters)));
      if (random.chance(40)) set = formats::subtract(formats::all_characters(bytes), set);
    }
    // Over all characters, the letters also stand in negated classes.
    check_printed(expression, random.chance(50) ? alphabet : Alphabet{formats::all_characters(bytes), {}, {}}, alphabet,
                  bytes);
  }
}

}  // namespace
}  // namespace nerode::test
