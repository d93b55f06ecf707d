// First, Last and Doubled, and comparing backwards: rules/matches.hpp and rules/decisions.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

// Terms 0 to 3 are a, b and the markers 0 and 1. Term 7 is #0 a | #1 a b, and term 8 is #0 a | #1 a.
Forgery has_word(const Term& root, std::string_view word) {
  std::vector<Term> terms = {{Op::Symbols},      {Op::Symbols, 0, 0, 1}, {Op::Marker},       {Op::Marker, 0, 0, 1},
                             {Op::Concat, 2, 0}, {Op::Concat, 3, 0},     {Op::Concat, 5, 1}, {Op::Union, 4, 6},
                             {Op::Union, 4, 5},  {Op::Concat, 0, 0},     {Op::Star, 0},      root};
  return Forgery(Claim::Accepts, {expression(terms)}).word(word);
}

constexpr std::uint32_t kRoot = 11;

Forgery run_after(const Forgery& claim, std::uint32_t part, const Witness& witness) {
  return claim.step(rule::Unfold{part}).then(witness).then(rule::Run{}).conclude();
}

}  // namespace

TEST_CASE("first needs a DFA for its own left", "[conditions]") {
  const rule::First first{kRoot, {0, 1, 2, 3}};
  verifies(run_after(has_word({Op::First, 7}, "ab"), 7, first));
  verifies(run_after(has_word({Op::First, 8}, "a"), 8, rule::First{kRoot, {0, 1}}));
  rejects_lie(run_after(has_word({Op::First, 8}, "ab"), 7, first), "is not this operation on premise 0");
  rejects_lie(run_after(has_word({Op::Star, 7}, "ab"), 7, first), "is not this operation on premise 0");
  rejects(run_after(has_word({Op::First, 10}, ""), 10, rule::First{kRoot, {0, 1, 1}}),
          "premise 0 is not deterministic");
}

TEST_CASE("last puts a symbol at the last marker that is not cancelled", "[conditions]") {
  verifies(run_after(has_word({Op::Last, 7, 1, 1, kNone}, "bab"), 7, rule::Last{kRoot}));
  verifies(run_after(has_word({Op::Last, 7, 1, 1, 0}, "ba").denied(), 7, rule::Last{kRoot}));
  rejects(run_after(has_word({Op::Last, 7, 9, 1, kNone}, "aab"), 7, rule::Last{kRoot}), "is not a set");
  rejects(run_after(has_word({Op::Last, 10, 1, 1, kNone}, "").denied(), 10, rule::Last{kRoot}),
          "premise 0 has ε-moves");
}

TEST_CASE("doubled takes two moves for one", "[conditions]") {
  verifies(run_after(has_word({Op::Doubled, 9, 0}, "a"), 9, rule::Doubled{kRoot}));
  verifies(run_after(has_word({Op::Doubled, 9, 1}, "aa"), 9, rule::Doubled{kRoot}));
  rejects_lie(run_after(has_word({Op::Doubled, 10, 0}, "a").denied(), 10, rule::Doubled{kRoot}),
              "premise 0 has ε-moves");
}

TEST_CASE("only a comparison of two reversed languages is turned round", "[conditions]") {
  const Forgery reversed =
      Forgery(Claim::Equiv, {"0|1|0a1", "0|1|0a1"}).load({0, 1}).step(rule::Reverse{}, {0}).step(rule::Reverse{}, {1});
  verifies(reversed.step(rule::Identical{}, {2, 3}).then(rule::Unreverse{}).conclude());
  rejects(reversed.then(rule::Unreverse{}).conclude(), "premise 0 is not a comparison");
  const Forgery stars = Forgery(Claim::Equiv, {expression({{Op::Symbols}}), expression({{Op::Symbols}, {Op::Star}})})
                            .terms({{Op::Star, 0}, {Op::Star, 2}});
  const Forgery within = stars.step(rule::Clashes{3, 3, false, {}}).then(rule::Unreverse{});
  rejects(within.conclude(), "a side is not reversed");
}

}  // namespace nerode::test
