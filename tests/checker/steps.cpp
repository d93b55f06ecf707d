// The order of steps, the kinds of premises and the length of witnesses: check.cpp, facts.hpp and require.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {

TEST_CASE("a proof ends in its conclusion", "[conditions]") {
  const Forgery lie = Forgery(Claim::Accepts, {"0|1|0a1"}).word("b");
  rejects_lie(lie, "statement: the last step does not conclude");
  rejects_lie(lie.load({0}).then(rule::Run{}), "step 1 (run): the last step does not conclude");
  const Forgery proof = lie.word("a").load({0}).then(rule::Run{}).conclude();
  verifies(proof);
  rejects(proof.load({0}), "step 3 (load): the last step does not conclude");
}

TEST_CASE("premises are earlier steps, and as many as the rule needs", "[conditions]") {
  const Forgery loaded = Forgery(Claim::Accepts, {"0|1|0a1"}).word("b").load({0});
  rejects_lie(loaded.step(rule::Run{}, {1}).conclude(), "step 1 (run): premise 1 is not an earlier step");
  rejects_lie(loaded.step(rule::Run{}, {kNone}).conclude(), "premise 4294967295 is not an earlier step");
  rejects_lie(loaded.step(rule::Run{}).conclude(), "the rule needs more than 0 premises");
  rejects_lie(loaded.then(rule::Identical{}).conclude(), "the rule needs more than 1 premises");
}

TEST_CASE("a fact without an automaton cannot pose as an automaton without words", "[conditions]") {
  const Forgery lie = Forgery(Claim::Accepts, {"0|1|0a1"}).word("a").denied();
  rejects_lie(lie.load({0}).then(rule::Run{}).then(rule::Run{}).conclude(), "premise 0 is not an automaton");
}

TEST_CASE("rules that pair moves refuse ε-moves", "[conditions]") {
  const char* const silent = "0|2|0_1 1a2";
  const auto no_common_word = [](const char* left, const char* right) {
    const Forgery loaded = Forgery(Claim::Intersect, {left, right}).result("0||").load({0, 1, 2});
    return loaded.step(rule::Product{{0}}, {0, 1}).step(rule::Identical{}, {2, 3}).conclude();
  };
  verifies(no_common_word("0|1|0b1", "0|1|0a1"));
  rejects_lie(no_common_word(silent, "0|1|0a1"), "premise 0 has ε-moves");
  rejects_lie(no_common_word("0|1|0a1", silent), "premise 1 has ε-moves");
  const Forgery loaded = Forgery(Claim::Include, {silent, "0||"}).load({0, 1});
  rejects_lie(loaded.step(rule::Antichain{}, {0, 1}).conclude(), "(antichain): premise 0 has ε-moves");
  rejects_lie(loaded.step(rule::Difference{}, {0, 1}).conclude(), "(difference): premise 0 has ε-moves");
}

TEST_CASE("only a DFA is complemented by swapping acceptance", "[conditions]") {
  const auto complement_has_a = [](const char* operand) {
    const Forgery claim = Forgery(Claim::Complement, {operand}).result("||").denied(Flaw::LeftOnly).word("a");
    return claim.load({0}).then(rule::Complete{true}).then(rule::Run{}).load({1}).then(rule::Run{}).conclude();
  };
  verifies(complement_has_a("0|2|0a1 0b2"));
  for (const char* nfa : {"0|2|0a1 0a2", "0 1|2|1a2", "0|2|0_1 1a2"})
    rejects_lie(complement_has_a(nfa), "premise 0 is not deterministic");
}

TEST_CASE("the states of the result are judged as written, not in another automaton for its words", "[conditions]") {
  const Forgery trimmed = Forgery(Claim::Minimize, {"0|0|"})
                              .result("0|0 1|")
                              .load({1, 0})
                              .step(rule::Quotient{{0, rule::kUnreachable}}, {0})
                              .step(rule::Identical{}, {1, 2});
  const Forgery reached = trimmed.step(rule::Representatives{false, {0}, {0}, {0}}, {2});
  rejects_lie(reached.step(rule::Splitters{}, {2}).conclude(), "premise 0 is not an automaton of the statement");
  rejects_lie(trimmed.step(rule::Splitters{}, {2}), "(splitters): premise 0 is not an automaton of the statement");
  rejects_lie(trimmed.step(rule::Table{{0}, {0}}, {2}), "(table): premise 0 is not an automaton of the statement");
}

TEST_CASE("a witness has just the numbers that its rule reads", "[conditions]") {
  const auto subsets = [](const Numbers& targets) {
    const Forgery loaded = Forgery(Claim::Accepts, {"0|1|0a1"}).word("a").load({0});
    return loaded.then(rule::Subsets{targets}).then(rule::Run{}).conclude();
  };
  verifies(subsets({0, 1}));
  rejects(subsets({0}), "the witness ends too early");
  rejects(subsets({0, 1, 0, 0}), "the witness has 2 numbers too many");
}

}  // namespace nerode::test
