// The naive twin: what a statement means, decided the slow and obvious way. Every language becomes a complete
// DFA by the subset construction. It shares no code with the prover or the checker.
#pragma once

#include <stdexcept>

#include "nerode/certificates/model/statement.hpp"

namespace nerode::test::naive {

// An automaton grew past what the twin takes on.
struct TooLarge : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Whether all that a well-formed statement says is true: its verdict, its flaw and its findings.
bool is_true(const Statement& statement);

// The length of a shortest word that refutes the comparison which a question or a construction makes, if any does.
std::optional<std::size_t> shortest_counterexample(const Statement& statement);

bool accepts(const Alphabet& alphabet, const Language& language, const Word& word);
bool same_words(const Alphabet& alphabet, const Language& one, const Language& other);

}  // namespace nerode::test::naive
