// The automata that the checker builds from definitions: rules/definitions.hpp.
#include "nerode/tests/checker/forgery.hpp"
#include "nerode/tests/support/naive.hpp"

namespace nerode::test {
namespace {

// For each short word, the checker verifies the twin's verdict on it by these steps and a run, and not the other.
void recognises(const std::vector<Term>& terms, const std::function<Forgery(const Forgery&)>& add_steps) {
  for (const char* word : {"", "a", "b", "aa", "ab", "ba", "bb", "aaa", "aab", "aba", "abb", "aaaa", "abab"}) {
    CAPTURE(word);
    const Forgery yes = add_steps(Forgery(Claim::Accepts, {expression(terms)}).word(word)).then(rule::Run{}).conclude();
    const bool is_member = naive::accepts(letters(2), expression(terms), word_of(word));
    verifies(is_member ? yes : yes.denied());
    rejects_lie(is_member ? yes.denied() : yes, "no run gives this verdict");
  }
}

void unfolds(const std::vector<Term>& terms) {
  const auto root = static_cast<std::uint32_t>(terms.size() - 1);
  recognises(terms, [&](const Forgery& claim) { return claim.step(rule::Unfold{root}); });
  recognises(terms, [&](const Forgery& claim) { return claim.step(rule::Unfold{root}).then(rule::RemoveEpsilon{}); });
}

constexpr Term kA = {Op::Symbols, 0, 0, 0};
constexpr Term kB = {Op::Symbols, 0, 0, 1};

}  // namespace

TEST_CASE("only an automaton is loaded", "[conditions]") {
  const Forgery lie = Forgery(Claim::Equiv, {"0|1|0a1", expression({{Op::Eps}})});
  rejects_lie(lie.load({0, 1}).step(rule::Identical{}, {0, 1}).conclude(), "term 1 is not an automaton");
}

TEST_CASE("a subterm that cannot be wired needs a premise", "[conditions]") {
  const std::string reason = "a subterm cannot be unfolded and has no premise";
  const auto lacks_a = [](const Operand& operand, std::uint32_t root) {
    return Forgery(Claim::Accepts, {operand}).word("a").denied().step(rule::Unfold{root}).then(rule::Run{}).conclude();
  };
  rejects_lie(lacks_a("0|1|0a1", 0), reason);
  for (const Term root :
       {Term{Op::Not, 1}, Term{Op::Reverse, 0}, Term{Op::And, 0, 0}, Term{Op::Minus, 0, 1}, Term{Op::Assert, 0, 1}})
    rejects_lie(lacks_a(expression({kA, kB, root}), 2), reason);
}

TEST_CASE("loops do not leak into the terms beside them", "[conditions]") {
  unfolds({kA, kB, {Op::Star, 0}, {Op::Union, 2, 1}});
  unfolds({kA, kB, {Op::Star, 0}, {Op::Star, 1}, {Op::Concat, 2, 3}});
  unfolds({kA, kB, {Op::Star, 0}, {Op::Concat, 2, 1}, {Op::Star, 3}});
  unfolds({kA, kB, {Op::Star, 1}, {Op::Concat, 0, 2}, {Op::Repeat, 3, 0, 0, 1}});
  unfolds({{Op::Void}, {Op::Eps}, {Op::Marker}, {Op::Star, 0}, {Op::Union, 2, 1}, {Op::Concat, 3, 4}});
}

TEST_CASE("a repeat has from its least count to its limit", "[conditions]") {
  for (const std::uint32_t least : {0U, 1U, 2U})
    for (const std::uint32_t limit : {least, least + 1, kNone}) unfolds({kA, {Op::Repeat, 0, 0, least, limit}});
}

TEST_CASE("a premise stands in for a subterm, and reversing turns its words round", "[conditions]") {
  recognises({kA, kB, {Op::Concat, 1, 0}, {Op::Reverse, 2}, {Op::Star, 3}}, [](const Forgery& claim) {
    return claim.step(rule::Unfold{2}).then(rule::Reverse{}).then(rule::Unfold{4});
  });
}

TEST_CASE("completing keeps the moves on markers, and complementing drops them", "[conditions]") {
  const Expression marker = expression({{Op::Marker}});
  const auto dfa_of_marker = [](const Forgery& claim) { return claim.step(rule::Unfold{0}); };
  const Forgery is_empty = dfa_of_marker(Forgery(Claim::Empty, {marker})).then(rule::Complete{});
  rejects_lie(is_empty.then(rule::Quotient{Numbers(3, rule::kDead)}), "state 1 differs from its class in acceptance");
  rejects_lie(is_empty.then(rule::Quotient{{rule::kDead, rule::kUnreachable, rule::kDead}}), "is called unreachable");

  // All of the complement is reached by a and b, so the state after the marker may be dropped.
  const Forgery complement = dfa_of_marker(Forgery(Claim::Complement, {marker}).result("0|0|0a0 0b0"))
                                 .then(rule::Complete{true})
                                 .then(rule::Quotient{{0, rule::kUnreachable, 0}});
  verifies(complement.load({1}).step(rule::Identical{}, {2, 3}).conclude());
}

}  // namespace nerode::test
