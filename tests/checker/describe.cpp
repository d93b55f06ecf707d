// The text of a verified statement: describe/.
#include <sstream>

#include "nerode/formats/read.hpp"
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

void reads(const Forgery& forgery, const std::string& text) { CHECK(summary(forgery.certificate().statement) == text); }

void says(const Forgery& forgery, const std::string& text) {
  CHECK_THAT(summary(forgery.certificate().statement), has_text(text));
}

void shows(const Statement& statement, const std::string& text) {
  std::ostringstream out;
  print_statement(out, statement);
  CHECK(out.str() == text);
}

Forgery accepts_over(const Alphabet& alphabet, const Word& word) {
  return Forgery(Claim::Accepts, {"0||"}).over(alphabet, {}).with([&](Certificate& own) { own.statement.word = word; });
}

}  // namespace

TEST_CASE("a summary has the claim, short operands, the alphabet and the verdict", "[describe]") {
  const Forgery include(Claim::Include, {"0|1|0a1", expression({{Op::Symbols}, {Op::Star}})});
  reads(include,
        "include of A (automaton, 2 states: %Initial 0; %Final 1; 0 a 1) and B (expression: a*) over the alphabet "
        "[ab]: every word of A is in B");
  says(Forgery(Claim::Empty, {"0|9|0a1 1a2"}), "empty of A (automaton, 10 states) over");
  says(include.over({}, {}), "%Final 1) and B (expression: ∅*) over the empty alphabet");
  says(include.over({{{0, 0xD800, 0xE000, kFirstName}}, {}, {}}, {}), "over all of Unicode");
  says(include.over({{{0, 4}}, {}, {"x", "!x"}}, {}), R"(over the bit vectors of x "!x":)");
  says(include.over({{{kFirstName, kFirstName + 2}}, {std::string(80, 'a'), "bb"}, {}}, {}),
       "over an alphabet of 2 symbols");
}

TEST_CASE("a summary tells a flaw in the terms of its claim", "[describe]") {
  const auto lacking = [](const Forgery& forgery, Flaw flaw) { return forgery.denied(flaw).word("ab"); };
  const Forgery minimize = Forgery(Claim::Minimize, {"0|1|"}).result("0|2|");
  says(lacking(Forgery(Claim::Equiv, {"0||", "0||"}), Flaw::LeftOnly),
       R"(it is false that A and B have the same words; only A has the word "ab")");
  says(lacking(Forgery(Claim::Equiv, {"0||", "0||"}), Flaw::RightOnly), R"(; only B has the word "ab")");
  says(lacking(Forgery(Claim::Empty, {"0||"}), Flaw::LeftOnly), R"(; A has the word "ab")");
  says(lacking(Forgery(Claim::Universal, {"0||"}), Flaw::LeftOnly), R"(; A lacks the word "ab")");
  says(lacking(minimize, Flaw::LeftOnly), R"(; R lacks the word "ab")");
  says(lacking(minimize, Flaw::RightOnly), R"(; R must not have the word "ab")");
  says(minimize.denied(Flaw::EquivalentStates, {0, 3}),
       "; in R, equivalent-states: 0 (the dead state of its missing moves)");
  says(minimize.denied(Flaw::Nondeterministic), "; in R, nondeterministic: several starts");
}

TEST_CASE("a summary gives the findings about a partition", "[describe]") {
  const Forgery classes = Forgery(Claim::Classes, {"0|1|"}).result("0|1|").with([](Certificate& own) {
    own.statement.partition = {{0, 0, 1}, {false, {'a'}, {}, {'b', 'a'}}, {true, {}, {}, {}}, {false, {}, {'b'}, {}}};
  });
  says(classes,
       R"(; the blocks are not a Myhill relation (words "a" and "", suffix "ba"); the blocks are a weak Nerode )"
       R"(relation; the blocks are not the Nerode relation (words "" and "b", suffix ""))");
}

TEST_CASE("no symbol can pose as other text", "[describe]") {
  says(accepts_over({}, {' ', '"', '\\', '\n', 0, 0x7F, 0xE9, 0x202E, '~'}),
       R"(the word " \x{22}\x{5c}\x{0a}\x{00}\x{7f}\x{e9}\x{202e}~")");
  says(accepts_over({{}, {"a ↦ b", "\"\nverified", "if"}, {}}, {kFirstName, kFirstName + 1, kFirstName + 2, ' '}),
       R"(the word [ "a ↦ b" "\x22\x0averified" if \x{20} ])");
  says(accepts_over({{}, {}, {"!x", "y"}}, {1, 2}), R"(the word [ "!x"&!y !"!x"&y ])");
}

TEST_CASE("an automaton is shown in its own names, as sorted lines within the alphabet", "[describe]") {
  Automaton named = automaton("0|1|1_0 0a1 0b0");
  named.names = {"q", "p\n"};
  named.sets = {{{'a', 'd', kFirstName, kFirstName + 1}}, {{0x100, 0x300}}};
  Statement classes =
      statement(Claim::Classes, {{{'a', 'c', 0x100, 0x1000, kFirstName, kFirstName + 1}}, {"if x"}, {}}, {named});
  named = automaton("0|1|");
  named.names = {"p", "p"};
  classes.result = named;
  classes.partition = Partition{{4, 7, 4}, {}, {}, {}};
  shows(classes, R"(# Σ is the alphabet [ab\x{100}-\x{fff}<"if x">]
# A (automaton, 2 states)
%Initial q
%Final "p\x0a"
"p\x0a" ε q
q "if x" "p\x0a"
q [\x{100}-\x{2ff}] q
q a "p\x0a"
q b "p\x0a"
# R (automaton, 2 states, some of one name, so each has its number after #)
%Initial p#0
%Final p#1
# The blocks of A's states, with ∅ for the dead state of its missing moves
q ∅
"p\x0a"
)");
}

TEST_CASE("an expression is shown as a pattern", "[describe]") {
  const auto text = [](const std::string& pattern, const ReadOptions& options = {.syntax = Syntax::Extended}) {
    const Operands read = read_operands({pattern_source(pattern)}, options);
    std::ostringstream out;
    print_statement(out, statement(Claim::Empty, read.alphabet, read.languages));
    return out.str().substr(out.str().find(")\n") + 2);
  };
  CHECK(text("(a|b*)+c?(de){2,}f{3}g{1,2}&~(\\.|())") == "(a|b*)+c?(de){2,}f{3}g{1,2}&~(\\x{2e}|ε)\n");
  CHECK(text("[^a][a-z]z", {.alphabet = "abcd"}) == "[b-d]Σ∅\n");
  CHECK(text("(one|two|three)-(one|two|three)") == "<1>-<1>\n<1> = one|two|three\n");
  CHECK(text("^a(?=b)") ==
        "<#0>a<#1>\n  where <#0> is never as in Σ*Σ<#0>Σ*\n  where <#1> is never as in Σ*<#1>Σ* except Σ*<#1>bΣ*\n");
  CHECK(text("(?!$).") == R"(<#1>[^\x{0a}]
  where <#1> is never as in <1>
<1> = Σ*<#1><#0>Σ*
  where <#0> is never as in Σ*<#0>[^\x{0a}]Σ*|Σ*<#0>\x{0a}ΣΣ*
)");
  // Written out, this has 2⁴⁰ letters.
  Expression doubled = expression({{Op::Symbols}, {Op::Reverse}});
  for (std::uint32_t i = 1; i <= 40; ++i) doubled.terms.push_back({Op::Concat, i, i});
  std::ostringstream out;
  print_statement(out, Forgery(Claim::Empty, {doubled}).certificate().statement);
  CHECK(out.str().size() < 1000);
  CHECK_THAT(out.str(), has_text("<reverse>(a)"));
  says(Forgery(Claim::Empty, {doubled}), ", with parts that --show defines)");
}

TEST_CASE("a marker that no assertion erases is pointed out", "[describe]") {
  for (const std::uint32_t marker : {0U, 70U}) {
    std::vector<Term> terms(80, {Op::Marker, 0, 0, marker});
    says(Forgery(Claim::Empty, {expression(terms)}), "with a free marker");
    terms.push_back({Op::Assert, 0, 1, marker});
    says(Forgery(Claim::Empty, {expression(terms)}), "A (expression: <#");
  }
}

TEST_CASE("the terms of matches and of embedded automata are shown", "[describe]") {
  Expression terms = expression(
      {{Op::Embedded}, {Op::Symbols}, {Op::First}, {Op::Last, 2, 1, 2, 3}, {Op::Doubled, 3, 1}, {Op::IfAny, 4}});
  terms.automata = {automaton("0|1|0a1")};
  shows(Forgery(Claim::Empty, {terms}).certificate().statement, R"(# Σ is the alphabet [ab]
# A (expression)
<ε if any>((<prefer #0 to #1>(<automaton 0>) with its last <#2> before no <#3> as a) when doubling a)
<automaton 0> =
  %Initial 0
  %Final 1
  0 a 1
)");
}

}  // namespace nerode::test
