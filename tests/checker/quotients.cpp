// Quotients, representatives and refutations: rules/quotients.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

using rule::kDead;
using rule::kUnreachable;

Forgery reduces(const char* operand, const Numbers& classes, const char* result) {
  const Forgery loaded = Forgery(Claim::Reduce, {operand}).result(result).load({1, 0});
  return loaded.then(rule::Quotient{classes}).step(rule::Identical{}, {0, 2}).conclude();
}

// An automaton without states has the derivation without steps, which gives the term Void.
Forgery has_no_word(const char* operand, const Numbers& classes) {
  return Forgery(Claim::Empty, {operand}).load({0}).then(rule::Quotient{classes}).then(rule::Derivation{}).conclude();
}

Forgery kept_by(Claim claim, const char* both) {
  return Forgery(claim, {both}).result(both).load({1, 0}).step(rule::Identical{}, {0, 1});
}

Forgery connected(const char* both, const Numbers& depths, const Numbers& parents, const Numbers& letters) {
  return kept_by(Claim::Connected, both).step(rule::Representatives{false, depths, parents, letters}, {0}).conclude();
}

Forgery flawed(const char* both, Flaw flaw, const Numbers& states, const Numbers& classes) {
  const Forgery claim = kept_by(flaw == Flaw::Dead ? Claim::Trim : Claim::Minimize, both).denied(flaw, states);
  return claim.step(rule::Refutation{{classes}}, {0}).conclude();
}

}  // namespace

TEST_CASE("a quotient gives each state a class, and skips no number", "[conditions]") {
  verifies(reduces("0|1 2|0a1 0b2", {0, 1, 1}, "0|1|0a1 0b1"));
  rejects(reduces("0|0|", {0, 0}, "0|0|"), "the witness has 2 entries for 1 states");
  rejects(reduces("0|0|", {}, "0|0|"), "the witness has 0 entries for 1 states");
  rejects(reduces("0|0|", {1}, "0|0|"), "class 1 is not below the number of states");
  rejects_lie(has_no_word("0|0|1a1", {1, kUnreachable}), "class 0 has no member");
}

TEST_CASE("the members of a class agree", "[conditions]") {
  rejects_lie(reduces("0|1|0a1 0b2", {0, 1, 1}, "0||0a1 0b1"), "state 1 differs from its class in acceptance");
  rejects_lie(reduces("0|1 2|0a1 0b2 1a1", {0, 1, 1}, "0|1|0a1 0b1"), "state 1 differs from its class in its moves");
  rejects_lie(reduces("0|2|0a1 1a2", {0, 0, 1}, "0|1|0a1"), "state 0 differs from its class in its moves");
}

TEST_CASE("a quotient drops only states that are unreachable or dead", "[conditions]") {
  verifies(has_no_word("0|2|0a1 1_0 2a0", {kDead, kDead, kUnreachable}));
  rejects_lie(has_no_word("0|0|", {kDead}), "state 0 differs from its class in acceptance");
  rejects_lie(has_no_word("0|0|", {kUnreachable}), "start state 0 is called unreachable");
  rejects_lie(reduces("0|1|0_1", {kDead, 0}, "|0|"), "state 0 differs from its class in its moves");
  const std::string reached = "a move from state 0 reaches a state that is called unreachable";
  rejects_lie(has_no_word("0|1|0a1", {kDead, kUnreachable}), reached);
  rejects_lie(flawed("0|1|0a1", Flaw::Unreachable, {1}, {0, kUnreachable}), reached);
}

TEST_CASE("representatives form a tree of moves below the starts", "[conditions]") {
  verifies(connected("0|1|0a1", {0, 1}, {0, 0}, {0, 0}));
  rejects(connected("0|1|0a1", {0, 1, 0}, {0, 0}, {0, 0}), "the witness has 3 entries for 2 states");
  rejects(connected("0|1|0a1", {0, 1}, {0}, {0, 0}), "the witness has 1 entries for 2 states");
  rejects(connected("0|1|0a1", {0, 1}, {0, 0}, {}), "the witness has 0 entries for 2 states");
  rejects_lie(connected("0|1|", {0, 0}, {0, 0}, {0, 0}), "state 1 should have depth 0 exactly if it is a start");
  rejects(connected("0 1|1|0a1", {0, 1}, {0, 0}, {0, 0}), "state 1 should have depth 0 exactly if it is a start");
  rejects_lie(connected("0|1|", {0, 1}, {0, 0}, {0, 0}), "no such move leads to state 1 from its parent");
  rejects(connected("0|1|0a1", {0, 1}, {0, 0}, {0, 1}), "no such move leads to state 1 from its parent");
  rejects(connected("0|1|0a1", {0, 1}, {0, kNone}, {0, 0}), "no such move leads to state 1 from its parent");
  rejects_lie(connected("0|1|1a1", {0, 1}, {0, 1}, {0, 0}), "state 1 is not deeper than its parent");
  rejects_lie(connected("0|1|1a2 2a1", {0, kNone, kNone}, {0, 2, 1}, {0, 0, 0}), "state 1 is not deeper than");
}

TEST_CASE("representatives are shortest", "[conditions]") {
  rejects(connected("0|2|0a1 1a2 0b2", {0, 1, 2}, {0, 0, 1}, {0, 0, 0}), "state 2 has a shorter representative");
}

TEST_CASE("backwards, representatives lead to acceptance", "[conditions]") {
  const auto trim = [](const char* both, const rule::Representatives& backwards) {
    const Forgery reached = kept_by(Claim::Trim, both).step(rule::Representatives{false, {0, 1}, {0, 0}, {0, 0}}, {0});
    return reached.step(backwards, {0}).conclude();
  };
  verifies(trim("0|1|0a1", {true, {1, 0}, {1, 0}, {0, 0}}));
  rejects_lie(trim("0|0|0a1", {true, {0, 1}, {0, 0}, {0, 0}}), "no such move leads to state 1 from its parent");
}

TEST_CASE("a refutation is about a state that the statement names and the result has", "[conditions]") {
  rejects(kept_by(Claim::Reduce, "0|0|").step(rule::Refutation{{{0}}}, {0}).conclude(), "names no flaw of a state");
  rejects_lie(flawed("0|0|", Flaw::Unreachable, {1}, {0}), "the result has no such state");
}

TEST_CASE("a refutation shows a choice of moves", "[conditions]") {
  verifies(flawed("0 1|0|", Flaw::Nondeterministic, {}, {}));
  verifies(flawed("0|1|0a0 0a1", Flaw::Nondeterministic, {0}, {}));
  verifies(flawed("0|1|0_1", Flaw::Nondeterministic, {0}, {}));
  rejects_lie(flawed("0 0|0|", Flaw::Nondeterministic, {}, {}), "there is no choice of moves there");
  rejects_lie(flawed("0|1|0a1 0a1 0c0 0c1", Flaw::Nondeterministic, {0}, {}), "there is no choice of moves there");
}

TEST_CASE("a refutation drops the state that it calls unreachable or dead", "[conditions]") {
  verifies(flawed("0|0 1|", Flaw::Unreachable, {1}, {0, kUnreachable}));
  verifies(flawed("0|0|0a1", Flaw::Dead, {1}, {0, kDead}));
  rejects_lie(flawed("0|0|0a1", Flaw::Unreachable, {1}, {0, kDead}), "the state is not dropped");
  rejects_lie(flawed("0|0 1|", Flaw::Dead, {1}, {0, kUnreachable}), "the state is not dropped");
  rejects_lie(flawed("0|1|0a1", Flaw::Dead, {1}, {0, kDead}), "state 1 differs from its class in acceptance");
}

TEST_CASE("a refutation puts two states into one class", "[conditions]") {
  const Flaw twins = Flaw::EquivalentStates;
  verifies(flawed("0|0 1|0a1 1a0", twins, {0, 1}, {0, 0}));
  verifies(flawed("0|0|0a1", twins, {1, 2}, {0, kDead}));
  rejects_lie(flawed("0|1|0a1", twins, {0, 0}, {0, 1}), "these are not two states in order");
  rejects_lie(flawed("0|0|0a0 0b1 1a1 1b1", twins, {1, 2}, {0, kDead}), "these are not two states in order");
  rejects_lie(flawed("0|1|0a1", twins, {0, 1}, {0, 1}), "the states do not share a class");
  rejects_lie(flawed("0|1|2a2", twins, {1, 2}, {0, kUnreachable, kUnreachable}), "the states do not share a class");
  rejects(flawed("0 1|0 1|", twins, {0, 1}, {0, 0}), "premise 0 is not deterministic");
}

}  // namespace nerode::test
