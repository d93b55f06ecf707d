// The text of a verified statement: describe.cpp.
#include <sstream>

#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

void reads(const Forgery& forgery, const std::string& text) { CHECK(summary(forgery.certificate().statement) == text); }

void shows(const Statement& statement, const std::string& text) {
  std::ostringstream out;
  print_statement(out, statement);
  CHECK(out.str() == text);
}

Forgery accepts_over(const Alphabet& alphabet, const Word& word) {
  return Forgery(Claim::Accepts, {"0||"}).over(alphabet, {}).with([&](Certificate& own) { own.statement.word = word; });
}

}  // namespace

TEST_CASE("a summary says the claim, the verdict and the flaw", "[describe]") {
  const Forgery include(Claim::Include, {"0|1|0a1", expression({{Op::Eps}, {Op::Star}, {Op::Star, 1}})});
  const std::string of_both = "include of A (automaton, 2 states) and B (expression, 3 terms): ";
  reads(include, of_both + "every word of A is in B");
  reads(include.denied(Flaw::LeftOnly), of_both + R"(it is false that every word of A is in B; left-only: "")");
  reads(include.denied(Flaw::LeftOnly).word("ab"),
        of_both + R"(it is false that every word of A is in B; left-only: "a b")");
  reads(Forgery(Claim::Minimize, {"0|1|"}).result("0|2|").denied(Flaw::EquivalentStates, {0, 2}),
        "minimize of A (automaton, 2 states) with result R (automaton, 3 states): it is false that R is a minimal DFA "
        "for A; equivalent-states: state 0 state 2");
}

TEST_CASE("a summary gives the findings about a partition", "[describe]") {
  const Forgery classes = Forgery(Claim::Classes, {"0|1|"}).result("0|1|").with([](Certificate& own) {
    own.statement.partition = {{0, 0, 1}, {false, {'a'}, {}, {'b', 'a'}}, {true, {}, {}, {}}, {false, {}, {'b'}, {}}};
  });
  reads(
      classes,
      "classes of A (automaton, 2 states) with result R (automaton, 2 states): the states of R are the Nerode classes "
      R"(of A; the blocks are not a Myhill relation (words "a" and "", suffix "b a"); the blocks are a weak Nerode )"
      R"(relation; the blocks are not the Nerode relation (words "" and "b", suffix ""))");
}

TEST_CASE("no symbol can pose as other text", "[describe]") {
  const std::string start = "accepts of A (automaton, 1 states): A has the word ";
  reads(accepts_over({}, {' ', '"', '\\', '\n', 0, 0x1B, 0x7F, 0x202E, '~'}),
        start + R"("\x20 \x22 \x5c \x0a \x00 \x1b \x7f \xe2\x80\xae ~")");
  reads(accepts_over({{}, {"a b", "\"\nverified"}, {}}, {kFirstName, kFirstName + 1}),
        start + R"("a\x20b \x22\x0averified")");
  reads(accepts_over({{}, {}, {"x", "y"}}, {1, 2}), start + R"("x&!y !x&y")");
}

TEST_CASE("the full statement has every part of an automaton", "[describe]") {
  Automaton named = automaton("0|1|0a1 1_0");
  named.names = {"p", "q\n"};
  named.sets = {{{'a', 'd', kFirstName, kFirstName + 1}}};
  Statement classes = statement(Claim::Classes, {{{'a', 'c', kFirstName, kFirstName + 1}}, {"if x"}, {}}, {named});
  classes.result = Automaton{};
  classes.partition = Partition{{4, 4, 7}, {}, {}, {}};
  shows(classes, R"(alphabet (code points): 97-98 1114112
  symbol 1114112 is if\x20x
A (automaton, 2 states)
  set 0: 97-99 1114112
  state 0 is p
  state 1 is q\x0a
  starts: 0
  accepting: 1
  0 -> 1 on set 0
  1 -> 0 on epsilon
R (automaton, 0 states)
  starts:
  accepting:
blocks, the dead state's last: 4 4 7
)");
}

TEST_CASE("the full statement has every part of an expression", "[describe]") {
  const Expression first{{{}, {{1, 3}}},
                         {{Op::Symbols, 0, 0, 1},
                          {Op::Marker, 0, 0, 2},
                          {Op::Repeat, 1, 0, 2, 5},
                          {Op::Repeat, 0, 0, 3, kNone},
                          {Op::Assert, 3, 2, 1}}};
  shows(statement(Claim::Equiv, {{{0, 4}}, {}, {"x", "y"}}, {first, Expression{{}, {{Op::Void}, {Op::Not}}}}),
        R"(alphabet (bit vectors): 0-3
  bit 0 is x
  bit 1 is y
A (expression, 5 terms)
  set 0:
  set 1: 1-2
  t0 = symbols of set 1
  t1 = marker 2
  t2 = repeat t1 2 to 5
  t3 = repeat t0 3 or more
  t4 = assert t3 t2 1
B (expression, 2 terms)
  t0 = void
  t1 = not t0
)");
}

}  // namespace nerode::test
