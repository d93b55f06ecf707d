#include <algorithm>
#include <map>

#include "nerode/certificates/prove/theory.hpp"
#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/samples.hpp"
#include "nerode/workflows/crosscheck/specimens.hpp"

namespace nerode::test {

TEST_CASE("generated inputs have what breaks tools") {
  std::map<std::string, int> seen;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Statement input = workflows::generate_input(Claim::Equiv, workflows::Specimens::Any, false, seed);
    const auto& first = std::get<Automaton>(input.operands.front());
    const auto states_of = [](const Certificate& made) {
      return std::get<Automaton>(made.statement.result.value()).states;
    };
    const State connected = states_of(dfa_connected(input.alphabet, first));
    const State trimmed = states_of(nfa_trim(input.alphabet, first));
    const bool is_deterministic = is_dfa(input.alphabet, first);
    seen["partial DFA"] += int{is_deterministic && first.labels.size() < first.states * first.sets.size()};
    seen["twins"] += int{is_deterministic && states_of(dfa_minimize(input.alphabet, first)) < trimmed};
    seen["unreachable"] += int{connected < first.states};
    seen["dead"] += int{trimmed < connected};
    seen["empty"] += int{trimmed == 0};
    seen["ε"] += int{std::ranges::count(first.labels, kEpsilon) > 0};
    seen["unused symbol"] += int{std::ranges::count(first.labels, 0) == 0};
    seen["unsorted"] += int{!std::ranges::is_sorted(first.sources)};
    ++seen[prove(input).statement.holds ? "equivalent" : "different"];
    REQUIRE(is_dfa(
        input.alphabet,
        std::get<Automaton>(
            workflows::generate_input(Claim::Minimize, workflows::Specimens::Dfas, false, seed).operands.front())));
  }
  for (const auto& entry : seen) {
    CAPTURE(entry.first);
    CHECK(entry.second >= 10);
  }
}

TEST_CASE("shrinking ends at a smallest failing input") {
  const auto fails = [](const Statement& input) {
    return nfa_run(input.alphabet, std::get<Automaton>(input.operands.front()), word_of("ab")).accepted;
  };
  const Automaton large = std::get<Automaton>(dfa_minimize(letters(2), pattern(".*a.{6}|ab")).statement.result.value());
  const Statement small = workflows::shrink(statement(Claim::Minimize, letters(2), {large}), fails);
  CHECK(fails(small));
  CHECK(std::get<Automaton>(small.operands.front()).labels.size() == 2);
}

}  // namespace nerode::test
