// What is refused in a pattern, the other two syntaxes, and patterns in files.
#include "nerode/tests/formats/reading.hpp"

namespace nerode::test {
namespace {

const ReadOptions kExtended = {.syntax = Syntax::Extended, .alphabet = "ab"};
const ReadOptions kTextbook = {.syntax = Syntax::Textbook};

TEST_CASE("a pattern is refused by name and column") {
  // The number is the column here.
  const std::vector<Refusal> refusals = {{R"((a)\1)", 4, "back-reference"},
                                         {R"((a)\g{-1})", 4, "back-reference"},
                                         {R"((?<n>a)\k<n>)", 8, "back-reference"},
                                         {"(?<n>a)(?P=n)", 8, "back-reference"},
                                         {times(10, "()") + "\\10", 21, "back-reference"},
                                         {"a(?R)", 2, "recursion"},
                                         {"(a)(?1)", 4, "recursion"},
                                         {"(a)(?-1)", 4, "recursion"},
                                         {"(?&n)", 1, "recursion"},
                                         {R"(a\g<1>)", 2, "recursion"},
                                         {"(a)?(?(1)b)", 5, "conditional"},
                                         {"éé(?&n)", 3, "no --let", kExtended},
                                         {"(?>a&a)", 5, "no order of choices", kExtended},
                                         {"a(*SKIP)", 2, "backtracking verb"},
                                         {"(*CRLF)a", 1, "option"},
                                         {"(*UCP)a", 1, "(*UCP)"},
                                         {"(?C1)", 1, "callout"},
                                         {"(?*a)", 1, "non-atomic"},
                                         {R"(a\X)", 2, "grapheme"},
                                         {R"(\C)", 1, "single byte"},
                                         {R"((?=a\K))", 5, "not allowed in a lookaround"},
                                         {"a(b", 2, "no closing parenthesis"},
                                         {"a)", 2, "no opening one"},
                                         {"a[b", 2, "no closing ]"},
                                         {"a|*", 3, "nothing to repeat"},
                                         {"a{2,1}", 2, "out of order"},
                                         {"a{65536}", 2, "limit of 65535"},
                                         {"[b-a]", 2, "ends before it starts"},
                                         {R"([\d-z])", 2, "cannot start with a set"},
                                         {"[:alpha:]", 1, "inside a class"},
                                         {"[[:alfa:]]", 2, "'alfa' is not known"},
                                         {R"(a\p{Elvish})", 2, "'Elvish' is not known"},
                                         {R"(\y)", 1, "not known"},
                                         {"\\u0041", 1, "write \\x{...}"},
                                         {R"(\x{d800})", 1, "no character has this code"},
                                         {R"(\x{100})", 1, "above 255", {.bytes = true}},
                                         {"a\\", 2, "ends with a backslash"},
                                         {"(?z)", 1, "flag 'z'"},
                                         {"(?<n>a)(?<n>b)", 8, "two groups have the name 'n'"},
                                         {"(?<1>a)", 1, "not a name"},
                                         {"a~b", 2, "followed by a group", kExtended},
                                         {"a(^b&b)", 5, "whole word", kExtended},
                                         {"~(a$)*", 1, "whole word", kExtended},
                                         {"a+", 3, "operand is missing", kTextbook},
                                         {"a()", 3, "operand is missing", kTextbook},
                                         {"(a", 1, "no closing parenthesis", kTextbook}};
  for (const Refusal& refusal : refusals) {
    const std::string found = outcome({pattern_source(refusal.text)}, refusal.options);
    check_has(found, ": column " + std::to_string(refusal.line) + ": ");
    check_has(found, refusal.cause);
  }
  check_has(outcome({pattern_source("\xE9")}), "--bytes");
}

TEST_CASE("a lookbehind may have any length") {
  check_readings("p.re", {{"[ab]*(?<=^a+)b", "ab aab"}, {"[ab]{3}(?<!a.*)", "bbb"}});
}

TEST_CASE("braces that newer versions of PCRE2 take for a repeat get a note") {
  check_readings("p.re", {{"a|b{,2}", "a", "column 4: these braces are plain text"}, {"a|b{1, 2}", "a", "plain text"}});
}

TEST_CASE("the extended syntax has intersection and complement") {
  check_readings("p.re",
                 {{"a&b", "a&b"},
                  {"~(a)", "~a"},
                  {"a.*&.*b", "ab aab abb", "", kExtended},
                  {"a|b&bb", "a", "", kExtended},
                  {"~(.*a.*)", "ε b bb bbb", "", kExtended},
                  {"a~(a|..+)", "a ab", "", kExtended},
                  {"~(~(ab))*", "ε ab", "", kExtended},
                  {"^a.$&(?!ab).*", "aa", "", kExtended},
                  {R"(\&\~[&])", "&~&", "", {.syntax = Syntax::Extended}},
                  {"a.&.b", "ab aab aba abb bab", "", {.syntax = Syntax::Extended, .search = true, .alphabet = "ab"}}});
}

TEST_CASE("the textbook syntax has + for union") {
  check_readings("p.re", {{"a+bc*", "a b bc bcc", "", kTextbook},
                          {"(a + ε)(b + λ) !", "ε a b ab", "", kTextbook},
                          {"a∅+∅*", "ε", "", kTextbook},
                          {"a**", "ε a aa aaa", "", kTextbook},
                          {"a|b", "a|b", "'|' is a letter", kTextbook},
                          {"a∪b", "a∪b", "'∪' is a letter", kTextbook}});
  CHECK(read_operands({pattern_source("a+c")}, kTextbook).alphabet.symbols == SymbolSet{{'a', 'b', 'c', 'd'}});
}

TEST_CASE("a file holds one pattern") {
  check_readings("p.re", {{"\n\nab\n\n", "ab"},
                          {"ab  \n", "ab", "after the pattern is left out"},
                          {" a", "␣a", "before the pattern is part of it"},
                          {"a\\ \n", "a␣"},
                          {"(?x) a # first\n | b\n", "a b"},
                          {"\xEF\xBB\xBFz\r\n", "z", "", {.bytes = true}},
                          {std::string("\xFF\xFEz\0", 4), "z", "", {.bytes = true}},
                          {"\xE9\n", "é", "", {.bytes = true}}});
  check_refusals("p.re", {{"ab\ncd\n", 1, "column 3: a file holds one pattern"},
                          {" \n", 0, "no pattern"},
                          {"\n(?x)a\n  b\\1()", 3, "column 4: a back-reference"}});
}

}  // namespace
}  // namespace nerode::test
