// The form of automata and expressions: terms.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

// The proof never loads the operand, so only the check of its form stands between it and --show.
Forgery with_unread_operand(const std::function<void(Automaton&)>& change) {
  Automaton operand = automaton("0|1|0a1");
  change(operand);
  const Forgery claim = Forgery(Claim::Determinize, {operand}).result("0 1||").denied(Flaw::Nondeterministic);
  return claim.load({1}).then(rule::Refutation{}).conclude();
}

Forgery equal_to_itself(const std::vector<Term>& terms) {
  return Forgery(Claim::Equiv, {expression(terms), expression(terms)}).conclude();
}

}  // namespace

TEST_CASE("an automaton is well formed even if no step loads it", "[conditions]") {
  verifies(with_unread_operand([](Automaton& own) { own.names = {"p", "q"}; }));
  rejects(with_unread_operand([](Automaton& own) { own.names = {"p"}; }), "not every state has one name");
  rejects(with_unread_operand([](Automaton& own) { own.labels.clear(); }), "a move is incomplete");
  rejects(with_unread_operand([](Automaton& own) { own.targets.clear(); }), "a move is incomplete");
  rejects(with_unread_operand([](Automaton& own) { own.starts = {2}; }), "an automaton has no state 2");
  rejects(with_unread_operand([](Automaton& own) { own.accepting = {2}; }), "an automaton has no state 2");
  rejects(with_unread_operand([](Automaton& own) { own.sources = {2}; }), "an automaton has no state 2");
  rejects(with_unread_operand([](Automaton& own) { own.targets = {2}; }), "an automaton has no state 2");
  rejects(with_unread_operand([](Automaton& own) { own.labels = {1}; }), "an automaton has no set 1");
  rejects(with_unread_operand([](Automaton& own) { own.sets = {{{'a'}}}; }), "a range of symbols has no end");
  rejects(with_unread_operand([](Automaton& own) { own.sets = {{{'a', 0}}}; }), "do not increase");
}

TEST_CASE("an expression is well formed", "[conditions]") {
  verifies(equal_to_itself({{Op::Symbols, 0, 0, 1}, {Op::Repeat, 0, 0, 2, 2}, {Op::Assert, 1, 0, 2}}));
  rejects(Forgery(Claim::Equiv, {"0|1|0a1", expression({})}).conclude(), "an expression has no terms");
  for (const Term term : {Term{Op::Eps, 1}, Term{Op::Star, 0, 1}, Term{Op::Union, 0, 0, 1}, Term{Op::Star, 0, 0, 0, 1}})
    rejects(equal_to_itself({{Op::Eps}, {Op::Void}, term}), "a field that its operation does not use");
  rejects(equal_to_itself({{Op::Eps}, {Op::Repeat, 0, 0, 2, 1}}), "least count is above its limit");
  rejects(equal_to_itself({{Op::Symbols, 0, 0, 2}}), "an expression has no set 2");
  rejects(equal_to_itself({{Op::Marker, 0, 0, 1}}), "more markers than terms");
  rejects(equal_to_itself({{Op::Eps}, {Op::Assert, 0, 0, kNone}}), "more markers than terms");
}

TEST_CASE("a term is defined before it is used, so there are no cycles", "[conditions]") {
  rejects(equal_to_itself({{Op::Star, 0}}), "term 0 is used before it is defined");
  rejects(equal_to_itself({{Op::Eps}, {Op::Union, 0, 2}, {Op::Star, 1}}), "term 2 is used before it is defined");
  const Forgery claim = Forgery(Claim::Star, {"0|0|"}).result("0|0|");
  rejects(claim.terms({{Op::Star, 2}}), "term 2 is used before it is defined");
  rejects(claim.load({2}), "term 2 is used before it is defined");
  // The index does not wrap round to the first operand.
  rejects(Forgery(Claim::Equiv, {"0|0|", expression({{Op::Star, kNone}})}), "term 4294967296 is used before");
}

TEST_CASE("only terms of the same shape are the same term", "[conditions]") {
  const auto same = [](const Term& one, const Term& other) {
    const Term a = {Op::Symbols};
    const Term b = {Op::Symbols, 0, 0, 1};
    return Forgery(Claim::Equiv, {expression({a, b, one}), expression({a, b, other})}).conclude();
  };
  verifies(same({Op::Concat, 0, 1}, {Op::Concat, 0, 1}));
  rejects_lie(same({Op::Concat, 0, 1}, {Op::Union, 0, 1}), "not shown to be within");
  rejects_lie(same({Op::Concat, 0, 1}, {Op::Concat, 1, 1}), "not shown to be within");
  rejects_lie(same({Op::Concat, 0, 1}, {Op::Concat, 0, 0}), "not shown to be within");
  rejects_lie(same({Op::Repeat, 0, 0, 1, 2}, {Op::Repeat, 0, 0, 2, 2}), "not shown to be within");
  rejects_lie(same({Op::Repeat, 0, 0, 1, 2}, {Op::Repeat, 0, 0, 1, 1}), "not shown to be within");
  rejects_lie(Forgery(Claim::Equiv, {"0|1|0a1", "0|1|0b1"}).conclude(), "not shown to be within");
  // Set 0 of one expression is not set 0 of another.
  const Expression b{{{{'b', 'c'}}}, {{Op::Symbols}}};
  rejects_lie(Forgery(Claim::Equiv, {expression({{Op::Symbols}}), b}).conclude(), "not shown to be within");
}

}  // namespace nerode::test
