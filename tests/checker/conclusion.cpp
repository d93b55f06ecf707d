// The form of a statement and the facts that prove it: rules/conclusion.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

// The result is the operand, and is shown to have its words. Step 0 loads the result.
Forgery unchanged(Claim claim, const char* both) {
  return Forgery(claim, {both}).result(both).load({1, 0}).step(rule::Identical{}, {0, 1});
}

// Both operands are run on the word a.
Forgery run_on_a(const Forgery& claim) {
  return claim.word("a").load({0}).then(rule::Run{}).load({1}).then(rule::Run{}).conclude();
}

Forgery one_class() {
  return unchanged(Claim::Classes, "0|0|0a0 0b0").step(rule::Representatives{false, {0}, {0}, {0}}, {0});
}

// The findings are false of any automaton: the words of one that does not hold are all the same.
void add_false_partition(Certificate& certificate) { certificate.statement.partition = Partition{{0, 1}, {}, {}, {}}; }

}  // namespace

TEST_CASE("a statement has the operands and the result of its claim", "[conditions]") {
  const Expression epsilon = expression({{Op::Eps}});
  rejects(Forgery(Claim::Equiv, {epsilon}).conclude(), "another number of operands");
  rejects(Forgery(Claim::Equiv, {epsilon, "0||", epsilon}).conclude(), "another number of operands");
  rejects(Forgery(Claim::Reduce, {epsilon}).conclude(), "exactly the constructions have a result");
  rejects(Forgery(Claim::Equiv, {epsilon, epsilon}).result("0||").conclude(), "exactly the constructions have");
  verifies(Forgery(Claim::ToRegex, {epsilon}).result(epsilon).conclude());
  rejects(Forgery(Claim::Reduce, {epsilon}).result(epsilon).conclude(), "the result is of the wrong kind");
  rejects(unchanged(Claim::ToRegex, "0|0|").conclude(), "the result is of the wrong kind");
}

TEST_CASE("a statement has no parts that go unchecked", "[conditions]") {
  const Forgery proof = unchanged(Claim::Reduce, "0|0|").conclude();
  verifies(proof);
  rejects(proof.word("a"), "a word has no use");
  rejects(proof.with([](Certificate& own) { own.statement.states = {0}; }), "the flaw should name 0 states");
  rejects_lie(proof.with(add_false_partition), "a partition has no use");
  const Forgery refuted = run_on_a(Forgery(Claim::Classes, {"0|0|0a0"}).result("0|0|").denied(Flaw::LeftOnly));
  verifies(refuted);
  rejects(refuted.with(add_false_partition), "a partition has no use");
}

TEST_CASE("a flaw names as many states as it speaks of", "[conditions]") {
  const auto refute = [](Flaw flaw, const Numbers& states) {
    const Forgery claim = Forgery(Claim::Minimize, {"||"}).result("0||0a0 0a1 2a2").denied(flaw, states);
    return claim.load({1}).then(rule::Refutation{{{0, 1, rule::kUnreachable}}}).conclude();
  };
  verifies(refute(Flaw::Nondeterministic, {0}));
  verifies(refute(Flaw::Unreachable, {2}));
  rejects(refute(Flaw::Nondeterministic, {0, 1}), "the flaw should name 1 states");
  rejects(refute(Flaw::Unreachable, {2, 0}), "the flaw should name 1 states");
  rejects(refute(Flaw::Unreachable, {}), "the flaw should name 1 states");
  rejects(refute(Flaw::EquivalentStates, {0}), "the flaw should name 2 states");
}

TEST_CASE("a flaw refutes only the claims that it contradicts", "[conditions]") {
  const std::string misfit = "the flaw does not fit the claim and the verdict";
  const Forgery differ = run_on_a(Forgery(Claim::Equiv, {"0|1|0a1", "0||"}).denied(Flaw::LeftOnly));
  verifies(differ);
  rejects_lie(differ.with([](Certificate& own) { own.statement.holds = true; }), misfit);
  rejects_lie(run_on_a(Forgery(Claim::Include, {"0||", "0|1|0a1"}).denied(Flaw::RightOnly)), misfit);
  rejects_lie(unchanged(Claim::Reduce, "0|0|").denied().conclude(), misfit);
  rejects(Forgery(Claim::Accepts, {"0||"}).denied(Flaw::LeftOnly).load({0}).then(rule::Run{}).conclude(), misfit);

  const auto refute = [](Claim claim, const char* both, Flaw flaw, const Numbers& states, const Numbers& classes) {
    return unchanged(claim, both).denied(flaw, states).step(rule::Refutation{{classes}}, {0}).conclude();
  };
  rejects_lie(refute(Claim::Trim, "0 1|0 1|", Flaw::Nondeterministic, {}, {}), misfit);
  rejects_lie(refute(Claim::Determinize, "0|0 1|", Flaw::Unreachable, {1}, {0, rule::kUnreachable}), misfit);
  rejects_lie(refute(Claim::Connected, "0|0|0a1", Flaw::Dead, {1}, {0, rule::kDead}), misfit);
  rejects_lie(refute(Claim::Trim, "0|0 1|0a1 1a0", Flaw::EquivalentStates, {0, 1}, {0, 0}), misfit);
}

TEST_CASE("a verdict about a word needs the runs", "[conditions]") {
  const Forgery run = Forgery(Claim::Accepts, {"0|1|0a1"}).load({0}).then(rule::Run{}).conclude();
  rejects_lie(run.word("b"), "no run gives this verdict");
  rejects_lie(run.word("a").denied(), "no run gives this verdict");
  for (const Flaw flaw : {Flaw::LeftOnly, Flaw::RightOnly}) {
    rejects_lie(run_on_a(Forgery(Claim::Equiv, {"0||", "0||"}).denied(flaw)), "no run shows the word in its language");
    rejects_lie(run_on_a(Forgery(Claim::Equiv, {"0|0|0a0", "0|0|0a0"}).denied(flaw)), "the word outside the other");
  }
  rejects_lie(run_on_a(Forgery(Claim::Equiv, {"0|0|0a0", "0||"}).denied(Flaw::RightOnly)), "in its language");
}

TEST_CASE("a flaw of the operand is not one of the result", "[conditions]") {
  const Forgery lie = Forgery(Claim::Determinize, {"0 1|0|"}).result("0|0|").denied(Flaw::Nondeterministic);
  rejects_lie(lie.load({0}).then(rule::Refutation{}).conclude(), "the result's flaw is not shown");
}

TEST_CASE("equality needs both inclusions", "[conditions]") {
  const auto empty_within = [](Claim claim, const std::vector<Operand>& operands, const Numbers& premises) {
    return Forgery(claim, operands).load({0, 1}).step(rule::Antichain{}, premises).conclude();
  };
  verifies(empty_within(Claim::Include, {"||", "0|0|"}, {0, 1}));
  rejects_lie(empty_within(Claim::Include, {"0|0|", "||"}, {1, 0}), "the left language is not shown");
  rejects_lie(empty_within(Claim::Equiv, {"0|0|", "||"}, {1, 0}), "the left language is not shown");
  rejects_lie(empty_within(Claim::Equiv, {"||", "0|0|"}, {0, 1}), "the right language is not shown");
}

TEST_CASE("universal speaks of every symbol of the alphabet", "[conditions]") {
  const Forgery a_star = Forgery(Claim::Universal, {expression({{Op::Symbols}, {Op::Star}})}).conclude();
  verifies(a_star.over(letters(1), {letters(1).symbols}));
  rejects_lie(a_star, "the left language is not shown");
}

TEST_CASE("a proof of one claim proves no other", "[conditions]") {
  for (std::size_t i = 0; i < kClaims.size(); ++i) {
    const auto claim = static_cast<Claim>(i);
    if (claim < Claim::Complement || claim == Claim::ToRegex || claim == Claim::Classes) continue;
    std::vector<Language> operands = {automaton("0|2 3|0a1 1b2 0a3"), automaton("0|1|0a1 0b1")};
    operands.resize(traits_of(claim).operands);
    const Forgery proof(proved(statement(claim, letters(2), operands)));
    for (const Claim other : {Claim::Reduce, Claim::Complement, Claim::Reverse, Claim::Star, Claim::Repeat,
                              Claim::Union, Claim::Intersect, Claim::Difference, Claim::Xor, Claim::Concat})
      if (other != claim && traits_of(other).operands == operands.size())
        rejects_lie(proof.with([&](Certificate& own) { own.statement.claim = other; }), "not shown to be within");
  }
}

TEST_CASE("each property of a result needs its own proof", "[conditions]") {
  const Forgery operand_is_dfa = Forgery(Claim::Determinize, {"0|1|0a1"}).result("0|1 2|0a1 0a2").load({0, 1});
  rejects_lie(operand_is_dfa.then(rule::Quotient{{0, 1, 1}}).step(rule::Identical{}, {0, 2}).conclude(),
              "premise 0 is not the result");
  rejects_lie(unchanged(Claim::Determinize, "0 1|0|").conclude(), "premise 0 is not deterministic");
  rejects_lie(unchanged(Claim::Connected, "0|0 1|").conclude(), "no proof of reachability");
  const rule::Representatives along_a = {false, {0, 1}, {0, 0}, {0, 0}};
  rejects_lie(unchanged(Claim::Trim, "0|0|0a1").step(along_a, {0}).conclude(), "no proof of liveness");
  rejects_lie(unchanged(Claim::Minimize, "0|0 1|0a1 1a0").step(along_a, {0}).conclude(), "no proof of minimality");
}

TEST_CASE("classes need a table, a class for every word, and a judgement of the partition", "[conditions]") {
  verifies(one_class().step(rule::Table{}, {0}).conclude());
  rejects(one_class().step(rule::Splitters{}, {0}).conclude(), "the classes have no table");
  rejects_lie(one_class().step(rule::Table{}, {0}).conclude().with(add_false_partition), "the partition is not judged");
  const Forgery partial = unchanged(Claim::Classes, "0|0|0a0").step(rule::Representatives{false, {0}, {0}, {0}}, {0});
  rejects_lie(partial.step(rule::Table{{0}, {0}}, {0}).conclude(), "some words have no class");
}

}  // namespace nerode::test
