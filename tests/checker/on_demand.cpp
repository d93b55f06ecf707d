// Derivatives, membership, if-any and clashes: derivatives.hpp and rules/on_demand.hpp.
#include "nerode/certificates/model/archive.hpp"
#include "nerode/tests/checker/forgery.hpp"
#include "nerode/tests/support/naive.hpp"

namespace nerode::test {
namespace {

std::uint32_t root_of(const Expression& expression) { return static_cast<std::uint32_t>(expression.terms.size() - 1); }

Forgery member(const Expression& operand, std::string_view word) {
  return Forgery(Claim::Accepts, {operand}).word(word).step(rule::Membership{root_of(operand)}).conclude();
}

// The hints are a clash for the start; then for each clash its split or 0, and a clash for each half or letter that has
// no contradiction. A new clash is followed by the count of literals that it leaves out, and their places.
Forgery within(const std::string& left, const std::string& right, const Numbers& hints, bool backwards = false) {
  const std::uint32_t first = root_of(pattern(left));
  return Forgery(Claim::Include, {pattern(left), pattern(right)})
      .step(rule::Clashes{first, first + 1 + root_of(pattern(right)), backwards, hints})
      .conclude();
}

Expression with_automaton(std::vector<Term> terms, const char* text) {
  Expression made = expression(std::move(terms));
  made.automata = {automaton(text)};
  return made;
}

}  // namespace

TEST_CASE("derivatives decide whether a word is in a term", "[conditions]") {
  for (const char* text : {"(a|ab)*b{2,3}", "~(a*)b&.*a.*", "(a?){2}b{0}", "a{2,}|()"}) {
    for (const Word& word : words_up_to("ab", 4)) {
      const bool holds = naive::accepts(letters(2), pattern(text), word);
      const Forgery run = member(pattern(text), std::string(word.begin(), word.end()));
      verifies(holds ? run : run.denied());
      rejects_lie(holds ? run.denied() : run, "no run gives this verdict");
    }
  }
  verifies(member(pattern("~(a)"), "c").denied());
  verifies(member(expression({{Op::Symbols}, {Op::Star}, {Op::Minus, 1, 0}}), "aa"));
}

TEST_CASE("a term without derivatives needs a premise over plain letters", "[conditions]") {
  const Forgery claim = Forgery(Claim::Accepts, {with_automaton({{Op::Embedded}, {Op::Not}}, "0|1|0a1")}).word("b");
  verifies(claim.load({0}).then(rule::Membership{1}).conclude());
  verifies(claim.word("a").denied().load({0}).then(rule::Membership{1}).conclude());
  rejects(claim.step(rule::Membership{1}).conclude(), "a subterm has no derivatives and no premise");
  rejects(member(expression({{Op::Marker}, {Op::Star}}), ""), "a subterm has no derivatives and no premise");
  const Forgery silent = Forgery(Claim::Accepts, {"0|1|0_1"}).denied();
  rejects_lie(silent.load({0}).then(rule::Membership{0}).conclude(), "premise 0 has ε-moves or markers");
}

TEST_CASE("an embedded automaton must exist, and equal ones are one term", "[conditions]") {
  const Expression one = with_automaton({{Op::Embedded}}, "0|1|0a1");
  verifies(Forgery(Claim::Equiv, {one, one}).conclude());
  rejects_lie(Forgery(Claim::Equiv, {one, with_automaton({{Op::Embedded}}, "0|1|0b1")}).conclude(),
              "is not shown to be within");
  rejects(Forgery(Claim::Equiv, {one, with_automaton({{Op::Embedded, 0, 0, 1}}, "0|1|0a1")}).conclude(),
          "an expression has no automaton 1");
  Statement classes = statement(Claim::Classes, letters(2), {automaton("0|1|0a1")});
  classes.partition = Partition{{0, 1, 2}, {}, {}, {}};
  rejects(Forgery(proved(classes)).with([&](Certificate& own) { own.statement.operands = {one}; }),
          "a partition needs an automaton");
}

TEST_CASE("if-any needs a word, or a proof that there is none", "[conditions]") {
  const auto claim = [](Op op) {
    return Forgery(Claim::Accepts, {expression({{Op::Symbols}, {op, 0, 0}, {Op::IfAny, 1}})});
  };
  const auto run = [](const Forgery& so_far) { return so_far.then(rule::Run{}).conclude(); };
  verifies(run(claim(Op::And).step(rule::IfAny{2, true, {0}})));
  verifies(run(claim(Op::Minus)
                   .denied()
                   .terms({{Op::Void}})
                   .step(rule::Clashes{1, 3, false, {}})
                   .then(rule::IfAny{2, false, {}})));
  rejects_lie(run(claim(Op::Minus).step(rule::IfAny{2, true, {0}})), "it is not shown whether");
  rejects_lie(run(claim(Op::And).denied().step(rule::IfAny{2, false, {}})), "it is not shown whether");
  rejects_lie(run(Forgery(Claim::Accepts, {expression({{Op::Symbols}, {Op::Concat}})}).step(rule::IfAny{1, true, {0}})),
              "term 1 is not an if-any");
}

TEST_CASE("clashes are closed under derivatives, and none has the empty word", "[conditions]") {
  verifies(within("a&~(a)", "b", {}));
  verifies(within("a", "a|b", {}));
  verifies(within("a", "a*", {0, 0, 0, 1, 0, 0}));
  verifies(within("a*b", "[ab]*", {0, 1, 0, 0, 0, 0}));
  verifies(within("ab", "[ab]*b", {0, 0, 0, 1, 0, 0, 2, 0, 0}, true));
  rejects_lie(within("a", "b", {0, 0, 0, 1, 0, 0}), "the empty word satisfies clash 1");
  rejects_lie(within("a", "b", {0, 0, 0, 0}), "clash 0 does not apply");
  rejects(within("a", "a*", {1}), "clash 1 is used before clash 0");
  rejects(within("a", "a*", {0, 1, 2, 0, 1, 0, 0}), "there is no literal 2 to leave out");
  rejects(within("a", "a|b", {0}), "1 numbers too many");
}

TEST_CASE("a clash is split only at a disjunction, and not into itself", "[conditions]") {
  verifies(within("a|b", "b|a", {0, 0, 1}));
  verifies(within("~(a&b)&a&b", "aa", {0, 0, 1}));
  rejects(within("a|b", "b|a", {0, 0, 4}), "clash 0 has no split");
  rejects_lie(within("a*", "a", {0, 0, 1}), "clash 0 has no split");
  rejects_lie(within("a|b", "a", {0, 0, 1, 0}), "clash 0 does not apply");
}

TEST_CASE("clashes follow the states of automata, from either end", "[conditions]") {
  const Forgery loaded = Forgery(Claim::Include, {"0|1|0a1", "0|1|0a1 0b1"}).load({0, 1});
  for (const bool backwards : {false, true})
    verifies(loaded.step(rule::Clashes{0, 1, backwards, {0, 0, 0, 1, 0, 0}}, {0, 1}).conclude());
  verifies(Forgery(proved(statement(Claim::Empty, letters(2), {pattern("a(.*a&.*b)b")}))));
}

TEST_CASE("deep complements end at a limit", "[conditions]") {
  Expression deep = expression({{Op::Symbols}});
  for (std::uint32_t i = 0; i < 3000; ++i) deep.terms.push_back({Op::Not, i});
  CHECK(check(encode(member(deep, "a").certificate())).outcome == Outcome::LimitReached);
}

}  // namespace nerode::test
