// Runs, identical automata and antichains: rules/decisions.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

// The fields of a witness are: sizes, members, counts, states and covers.
Forgery included(const char* left, const char* right, const rule::Antichain& witness) {
  return Forgery(Claim::Include, {left, right}).load({0, 1}).step(witness, {0, 1}).conclude();
}

}  // namespace

TEST_CASE("a run follows ε-moves before and after each symbol", "[conditions]") {
  const Forgery run = Forgery(Claim::Accepts, {"0|4|0_1 1_0 1a2 2_3 3_4"}).load({0}).then(rule::Run{}).conclude();
  verifies(run.word("a"));
  verifies(run.word("aa").denied());
  rejects_lie(run.word("a").denied(), "no run gives this verdict");
}

TEST_CASE("identical automata agree in starts, acceptance and moves", "[conditions]") {
  const auto same_as = [](const char* other) {
    return Forgery(Claim::Equiv, {"0|1|0a1", other}).load({0, 1}).step(rule::Identical{}, {0, 1}).conclude();
  };
  verifies(same_as("0 0|1|0a1 0a1 0c1"));
  for (const char* other : {"1|1|0a1", "0|0|0a1", "0|1|0b1", "0|1|0a0", "0|1|1a1"})
    rejects_lie(same_as(other), "the automata differ");
}

TEST_CASE("an antichain is a list of pairs of a state and a set", "[conditions]") {
  const auto listed = [](const rule::Antichain& witness) { return included("0|0|", "0|0|", witness); };
  verifies(listed({{1}, {0}, {1}, {0}, {0}}));
  rejects(listed({{1}, {0}, {2}, {0, 1}, {0}}), "the left automaton has no state 1");
  rejects(listed({{1, 1}, {0, 1}, {1, 0}, {0}, {0}}), "the right automaton has no state 1");
  rejects(listed({{1}, {0}, {1, 0}, {0}, {0}}), "not every set has a count of pairs");
  rejects(listed({{1}, {0}, {1}, {0}, {1}}), "1 is not a pair of state 0");
  rejects(listed({{2}, {0}, {1}, {0}, {0}}), "the witness ends too early");
  rejects(listed({{1}, {0}, {kNone}, {0}, {0}}), "the witness ends too early");
  rejects(listed({{1}, {0, 0}, {1}, {0}, {0}}), "1 numbers too many");
  rejects(listed({{1}, {0}, {1}, {0, 0}, {0}}), "1 numbers too many");
  rejects(listed({{1}, {0}, {1}, {0}, {0, 0}}), "1 numbers too many");
}

TEST_CASE("an antichain covers the starts and every move, and has no bad pair", "[conditions]") {
  const rule::Antichain in_step = {{1, 1}, {0, 1}, {1, 1}, {0, 1}, {0, 1}};
  verifies(included("0|1|0a1", "0|1|0a1", in_step));
  verifies(included("0|1|0a1", "0|1|0_2 2a3 3_1", in_step));
  rejects_lie(included("0|1|0a1", "1|1|0a1", in_step), "start state 0 is not covered");
  rejects_lie(included("0|1|0a1", "0|0|0a1", in_step), "pair 1 accepts on the left only");
  rejects_lie(included("0|1|0a1", "0|1|0b1", in_step), "set 1 is not in the image of set 0 on letter 0");
  rejects_lie(included("0|1|0a1", "0||0a0", {{1}, {0}, {1}, {0}, {0, 0}}), "0 is not a pair of state 1");
}

}  // namespace nerode::test
