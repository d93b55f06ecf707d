// The alphabet and its letters: letters.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

// True over any alphabet, and proved without looking at a symbol.
Forgery tautology_over(const Alphabet& alphabet) {
  const Expression epsilon{{}, {{Op::Eps}}};
  return Forgery(Claim::Equiv, {epsilon, epsilon}).over(alphabet, {alphabet.symbols}).conclude();
}

Alphabet bit_vectors(std::size_t bits) {
  Alphabet alphabet{{{0, 2}}, {}, {}};
  while (alphabet.variables.size() < bits) alphabet.variables.push_back(std::to_string(alphabet.variables.size()));
  return alphabet;
}

}  // namespace

TEST_CASE("every symbol has one name, which no other has", "[conditions]") {
  const SymbolSet two = {{0, 2}};
  verifies(tautology_over({{{0, kFirstName + 2}}, {"ab", "é!"}, {}}));
  verifies(tautology_over(bit_vectors(kMostVariables)));
  rejects(tautology_over(bit_vectors(kMostVariables + 1)), "too many variables");
  rejects(tautology_over({two, {"ab"}, {"x"}}), "both names and variables");
  rejects(tautology_over({two, {"ab", "ab"}, {}}), "has a name twice");
  rejects(tautology_over({two, {}, {"x", "x"}}), "has a name twice");
  rejects(tautology_over({two, {}, {""}}), "has an empty name");
  rejects(tautology_over({two, {"a"}, {}}), "not longer than a character");
  rejects(tautology_over({two, {"é"}, {}}), "not longer than a character");
  rejects(tautology_over({{{0, 3}}, {}, {"x"}}), "symbol 2 has no name");
  rejects(tautology_over({{{0, kFirstName + 2}}, {"ab"}, {}}), "symbol 1114113 has no name");
}

TEST_CASE("the word may leave the alphabet, but its symbols have names", "[conditions]") {
  const auto lacks = [](Symbol symbol) {
    const Forgery proof = Forgery(Claim::Accepts, {"0|0|0a0 0b0 0c0"}).denied().load({0}).then(rule::Run{}).conclude();
    return proof.with([&](Certificate& own) { own.statement.word = {symbol}; });
  };
  verifies(lacks('c'));
  rejects(lacks(kFirstName), "symbol 1114112 has no name");
}

TEST_CASE("a set of symbols is a list of ranges in order", "[conditions]") {
  const auto with_set = [](const Numbers& bounds) {
    const Expression symbols{{{bounds}}, {{Op::Symbols}}};
    return Forgery(Claim::Equiv, {symbols, symbols}).conclude();
  };
  verifies(with_set({'a', 'b', 'x', 'z'}));
  rejects(with_set({'a'}), "a range of symbols has no end");
  rejects(with_set({'b', 'a'}), "do not increase");
  rejects(with_set({'a', 'a'}), "do not increase");
  rejects(with_set({'a', 'b', 'b', 'c'}), "do not increase");
  rejects(tautology_over(letters(2)).over({{{'a', 'c', 'b', 'd'}}, {}, {}}, {{{'a', 'c'}}, {{'b', 'd'}}}),
          "do not increase");
  rejects(tautology_over(letters(2)).over(letters(2), {{{'a', 'c', 'x'}}}), "a range of symbols has no end");
}

TEST_CASE("the letters partition the alphabet", "[conditions]") {
  const Forgery lacks_b =
      Forgery(Claim::Accepts, {"0|1|0b1"}).word("b").denied().load({0}).then(rule::Run{}).conclude();
  rejects_lie(lacks_b.over(letters(2), {{{'a', 'b'}}}), "the letters do not partition the alphabet");
  const Forgery has_c = Forgery(Claim::Accepts, {"0|1|0c1"}).word("c").load({0}).then(rule::Run{}).conclude();
  rejects_lie(has_c.over(letters(2), {{{'a', 'c'}}, {{'c', 'd'}}}), "the letters do not partition the alphabet");
  rejects(tautology_over(letters(2)).over(letters(2), {{{'a', 'c'}}, {{'b', 'c'}}}), "do not partition");
}

TEST_CASE("a letter without symbols cannot make a complete DFA look partial", "[conditions]") {
  const Forgery lie = Forgery(Claim::Minimize, {"0|0|0a0"})
                          .over(letters(2), {{{'a', 'b'}}, {{'b', 'c'}}, {}})
                          .result("0|0|0a0 0b1 1a1 1b1")
                          .denied(Flaw::EquivalentStates, {1, 2});
  rejects_lie(lie.load({1}).then(rule::Refutation{{{0, rule::kDead}}}).conclude(), "letter 2 is empty");
}

TEST_CASE("no set tells two symbols of a letter apart", "[conditions]") {
  const auto accepts = [](const char* operand, const char* word) {
    return Forgery(Claim::Accepts, {operand}).word(word).load({0}).then(rule::Run{}).conclude();
  };
  rejects_lie(accepts("0|1|0b1", "a").over(letters(2), {{{'a', 'c'}}}), "a set cuts through a range of letter 0");
  rejects_lie(accepts("0|1|0a1", "b").over(letters(2), {{{'a', 'c'}}}), "a set cuts through a range of letter 0");
  const std::vector<SymbolSet> a_with_c = {{{'a', 'b', 'c', 'd'}}, {{'b', 'c'}}};
  verifies(accepts("0|1|0b1", "b").over(letters(3), a_with_c));
  rejects_lie(accepts("0|1|0a1", "c").over(letters(3), a_with_c), "some ranges of a letter and not others");
}

}  // namespace nerode::test
