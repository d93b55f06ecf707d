// From an automaton to an expression: rules/derivation.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {

TEST_CASE("a derivation passes through every state once", "[conditions]") {
  // Without state 0, no path is found.
  const auto is_empty = [](const Numbers& order) {
    const Forgery lie = Forgery(Claim::Empty, {"0|0|1a1"}).load({0});
    return lie.then(rule::Derivation{rule::Method::Elimination, order, {}}).conclude();
  };
  for (const Numbers& order : {Numbers{1}, Numbers{1, 1}, Numbers{1, 2}})
    rejects_lie(is_empty(order), "the order does not list every state once");

  const auto is_epsilon = [](const Numbers& order) {
    const Forgery claim = Forgery(Claim::Equiv, {"0|0|1a1", expression({{Op::Eps}})}).load({0});
    return claim.then(rule::Derivation{rule::Method::Elimination, order, {1}}).conclude();
  };
  verifies(is_epsilon({1, 0}));
  rejects(is_epsilon({1, 1, 0}), "the order does not list every state once");
}

TEST_CASE("the entries of a derivation are the ones that the equation gives", "[conditions]") {
  // Term 0 is the automaton, 1 is a, and 2 is a*.
  const auto derived = [](const char* operand, const Numbers& entries) {
    const Forgery claim = Forgery(Claim::Equiv, {operand, expression({{Op::Symbols}, {Op::Star, 0}})}).load({0});
    return claim.then(rule::Derivation{rule::Method::Arden, {0}, entries}).conclude();
  };
  verifies(derived("0|0|0a0", {2}));
  rejects(derived("0|0|0a0", {1}), "wrong entry from 1 to 2 through 0");
  rejects(derived("0|0|0a0", {}), "the witness ends too early");
  rejects(derived("0|0|0a0", {2, 2}), "1 numbers too many");
  rejects_lie(derived("0|0|0b0", {2}), "wrong entry from 1 to 2 through 0");
  rejects_lie(derived("0||0a0", {}), "not shown to be within");
}

TEST_CASE("every method takes ε-moves for the empty word", "[conditions]") {
  // Terms 1 to 3 are a, ε and a + ε.
  const Expression optional_a = expression({{Op::Symbols}, {Op::Eps}, {Op::Union, 0, 1}});
  const Forgery loaded = Forgery(Claim::Equiv, {"0|1|0a1 0_1", optional_a}).load({0});
  verifies(loaded.then(rule::Derivation{rule::Method::Elimination, {0, 1}, {3, 3}}).conclude());
  verifies(loaded.then(rule::Derivation{rule::Method::Arden, {1, 0}, {3, 3}}).conclude());
  verifies(loaded.then(rule::Derivation{rule::Method::Closure, {0, 1}, {2, 3, 3, 2}}).conclude());
}

}  // namespace nerode::test
