// The library's functions under the theory's names.
#include "nerode/certificates/prove/theory.hpp"

#include <algorithm>

#include "nerode/certificates/model/archive.hpp"
#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/kept.hpp"
#include "nerode/tests/support/naive.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

bool gives(const Certificate& certificate, const std::string& wanted) {
  return checked(encode(certificate)).outcome == Outcome::Verified &&
         naive::same_words(letters(2), certificate.statement.result.value(), pattern(wanted));
}

bool accepts_from(Automaton automaton, State state, const Word& word) {
  automaton.starts = state < automaton.states ? Numbers{state} : Numbers{};
  return naive::accepts(letters(2), automaton, word);
}

}  // namespace

TEST_CASE("each named construction gives its language") {
  const Alphabet ab = letters(2);
  const Language left = automaton("0 | 1 | 0a0 0b1");
  const Language right = pattern("b|ba");
  for (const auto& same : {nfa_to_dfa(ab, left), dfa_connected(ab, left), nfa_trim(ab, left), nfa_reduce(ab, left),
                           dfa_minimize(ab, left), re_to_dfa(ab, left), dfa_to_regex(ab, left)})
    CHECK(gives(same, "a*b"));
  CHECK(gives(nfa_reverse(ab, left), "ba*"));
  CHECK(gives(nfa_repeat(ab, left), ".*b"));
  CHECK(gives(nfa_star(ab, left), "(.*b)?"));         // not a*, as making the start accept would give
  CHECK(gives(nfa_conc(ab, left, right), "a*bba?"));  // only accepting states take over the second start's moves
  CHECK(gives(dfa_compl(ab, left), "a*|a*b.+"));
  CHECK(gives(dfa_conj(ab, left, right), "b"));
  CHECK(gives(dfa_disj(ab, left, right), "a*b|ba"));
  CHECK(gives(dfa_diff(ab, left, right), "a+b"));
  CHECK(gives(dfa_sym_diff(ab, left, right), "a+b|ba"));
  CHECK(is_dfa(ab, std::get<Automaton>(dfa_disj(ab, left, automaton("0|1|0a1")).statement.result.value())));
}

TEST_CASE("each named question gives its verdict") {
  const Alphabet ab = letters(2);
  CHECK(accepts(ab, pattern("ab*"), word_of("abb")).statement.holds);
  CHECK(lang_empty(ab, pattern("a&b")).statement.holds);
  CHECK(lang_universal(ab, pattern("a*")).statement.word == word_of("b"));
  CHECK(lang_included(ab, pattern("a"), pattern("a*")).statement.holds);
  CHECK(lang_equiv(ab, pattern("a"), pattern("a*")).statement.flaw == Flaw::RightOnly);
}

TEST_CASE("a run follows the automaton's moves, and is accepting if any is") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Automaton nfa = Random(seed).nfa(2);
    for (const Word& word : words_up_to("ab", 3)) {
      CAPTURE(seed, word);
      const WordRun run = nfa_run(letters(2), nfa, word);
      REQUIRE(run.accepted == naive::accepts(letters(2), nfa, word));
      for (std::size_t i = 1; i < run.steps.size(); ++i) {
        Automaton one_step = nfa;
        one_step.accepting = {run.steps[i].second};
        REQUIRE(accepts_from(one_step, run.steps[i - 1].second,
                             run.steps[i].first == kEpsilon ? Word{} : Word{run.steps[i].first}));
      }
      if (run.accepted) REQUIRE(std::ranges::count(nfa.accepting, run.steps.back().second) == 1);
    }
  }
}

TEST_CASE("representatives and distinguishing words are read off either minimality witness") {
  for (const Algorithm algorithm : {Algorithm::Auto, Algorithm::TableFilling}) {
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
      CAPTURE(seed);
      const Certificate certificate = proved(statement(Claim::Minimize, letters(2), {Random(seed).dfa(2, 9)}),
                                             {.algorithm = algorithm, .complete = seed % 2 == 0});
      const auto& minimal = std::get<Automaton>(certificate.statement.result.value());
      for (State one = 0; one < minimal.states; ++one) {
        REQUIRE(nfa_run(letters(2), minimal, representative(certificate, one)).steps.back().second == one);
        for (State other = 0; other < one; ++other) {
          const Word word = distinguishing_word(certificate, one, other);
          REQUIRE(accepts_from(minimal, one, word) != accepts_from(minimal, other, word));
        }
      }
    }
  }
}

TEST_CASE("the four steps of Myhill-Nerode lead from a DFA to its minimal DFA") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Automaton dfa = Random(seed).dfa(2, 8);
    const NerodeRelation nerode = weak_nerode_to_nerode(myhill_to_weak_nerode(dfa_to_myhill(letters(2), dfa)));
    REQUIRE(checked(encode(nerode.classes)).outcome == Outcome::Verified);
    REQUIRE(Language(nerode_to_dfa(nerode)) == dfa_minimize(letters(2), dfa, {.complete = true}).statement.result);
  }
  CHECK_THROWS_AS(dfa_to_myhill(letters(1), automaton("0|1|0a0 0a1")), std::invalid_argument);
}

TEST_CASE("a caller's weak Nerode relation need not be right congruent") {
  // The words with an even number of a. The classes also say whether the length is 2, so "" and "bbb" are
  // related while "bb" and "bbbbb" are not.
  const auto is_even = [](const Word& word) { return std::ranges::count(word, 'a') % 2 == 0; };
  const WeakNerodeRelation relation{
      {letters(2), [&](const Word& word) { return (is_even(word) ? 10U : 20U) + (word.size() == 2 ? 1 : 0); },
       is_even}};
  const NerodeRelation nerode = weak_nerode_to_nerode(relation);
  CHECK(nerode_to_dfa(nerode).states == 2);
  for (const Word& word : words_up_to("ab", 5)) CHECK((nerode.class_of(word) == nerode.class_of({})) == is_even(word));
  const WeakNerodeRelation endless{
      {letters(1), [](const Word& word) { return static_cast<std::uint32_t>(word.size()); }, is_even}};
  CHECK_THROWS_AS(weak_nerode_to_nerode(endless, {.max_states = 50}), ProofTooLarge);
}

}  // namespace nerode::test
