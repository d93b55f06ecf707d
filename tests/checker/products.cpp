// Subsets, products and differences: rules/products.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

Forgery run_by_subsets(const char* operand, const char* word, const Numbers& targets) {
  const Forgery loaded = Forgery(Claim::Accepts, {operand}).word(word).load({0});
  return loaded.then(rule::Subsets{targets}).then(rule::Run{}).conclude();
}

// Claims that the rule makes the result, state for state.
Forgery makes(Claim claim, const std::vector<Operand>& operands, const Witness& witness, const char* result) {
  const Forgery loaded = Forgery(claim, operands).result(result).load({0, 1, 2});
  return loaded.step(witness, {0, 1}).step(rule::Identical{}, {2, 3}).conclude();
}

}  // namespace

TEST_CASE("new states are numbered in order", "[conditions]") {
  verifies(run_by_subsets("0|1|0a1", "a", {0, 1}));
  rejects(run_by_subsets("0|1|0a1", "a", {0, 2}), "state 2 is used before state 1");
  rejects(run_by_subsets("0|1|0a1", "a", {kNone}), "state 4294967295 is used before state 0");
}

TEST_CASE("a state that is used again stands for the same set", "[conditions]") {
  verifies(run_by_subsets("0|0|0a0", "a", {0, 0}));
  verifies(run_by_subsets("0|0|0a0", "a", {0, 1, 0}));
  rejects_lie(run_by_subsets("0|0|0a1", "a", {0, 0}), "state 0 stands for another set");
  rejects_lie(run_by_subsets("0|1|0a0 0a1", "a", {0, 0}).denied(), "state 0 stands for another set");
  rejects_lie(run_by_subsets("0 1|1|0a0", "a", {0, 0}), "state 0 stands for another set");
  rejects_lie(run_by_subsets("0|1|0a2 2a2 2_0 0b1", "b", {0, 1, 0, 1, 0}).denied(), "state 0 stands for another set");
}

TEST_CASE("a state of a product stands for one pair", "[conditions]") {
  const char* const once = "0|0|0a1";
  const char* const loop = "0|0|0a0";
  verifies(makes(Claim::Intersect, {once, loop}, rule::Product{{0, 1}}, once));
  rejects_lie(makes(Claim::Intersect, {once, loop}, rule::Product{{0, 0}}, loop),
              "another state of the left automaton");
  rejects_lie(makes(Claim::Intersect, {loop, once}, rule::Product{{0, 0}}, loop), "state 0 stands for another set");
  rejects(makes(Claim::Intersect, {once, loop}, rule::Product{{0, 1, 0}}, once), "1 numbers too many");
}

TEST_CASE("a difference keeps the words that the right automaton cannot follow", "[conditions]") {
  const std::vector<Operand> operands = {"0|0|0a0", "0|0|"};
  verifies(makes(Claim::Difference, operands, rule::Difference{{0, 1, 1}}, "0|1|0a1 1a1"));
  rejects_lie(makes(Claim::Difference, operands, rule::Difference{{0, 0}}, "0||0a0"), "state 0 stands for another set");
  rejects(makes(Claim::Difference, operands, rule::Difference{{0, 1, 1, 1}}, "0|1|0a1 1a1"), "1 numbers too many");
}

TEST_CASE("a difference with a marker proves an assertion about that marker only", "[conditions]") {
  // The word of marker 0 is erased to ε by an assertion that forbids nothing. No other leaves a word without markers.
  const auto has_epsilon = [](const Term& root, std::uint32_t marker) {
    const Forgery claim = Forgery(Claim::Accepts, {expression({{Op::Marker}, {Op::Void}, root})});
    const Forgery sides = claim.step(rule::Unfold{0}).step(rule::Unfold{1});
    return sides.step(rule::Difference{{0, 1}, marker}, {0, 1}).then(rule::Run{}).conclude();
  };
  verifies(has_epsilon({Op::Assert, 0, 1, 0}, 0));
  verifies(has_epsilon({Op::Assert, 0, 1, 1}, 1).denied());
  verifies(has_epsilon({Op::Minus, 0, 1}, kNone).denied());
  rejects_lie(has_epsilon({Op::Assert, 0, 1, 1}, 0), "no run gives this verdict");
  rejects_lie(has_epsilon({Op::Minus, 0, 1}, 0), "no run gives this verdict");
  rejects_lie(has_epsilon({Op::Assert, 0, 1, 0}, kNone).denied(), "no run gives this verdict");
}

TEST_CASE("a set's moves come in the order of their letters, not of its members", "[conditions]") {
  const Forgery proof(proved(statement(Claim::Determinize, letters(2), {automaton("0 1|2 3|0b2 1a3")})));
  verifies(proof);
}

}  // namespace nerode::test
