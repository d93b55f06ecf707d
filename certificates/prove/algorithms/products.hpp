// Constructions whose states are sets or pairs. Only the reachable ones are built, breadth first.
#pragma once

#include <optional>

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

// The subset construction, without the empty set. Gives up beyond `most_states`.
std::optional<Recognizer> subsets(ProofBuilder& builder, const Recognizer& nfa, std::size_t most_states = kNone);
// A DFA is returned as it is. Any other automaton is trimmed first, so that the result has no dead state.
Recognizer determinize(ProofBuilder& builder, const Recognizer& nfa);

// The intersection of two ε-free automata.
Recognizer product(ProofBuilder& builder, const Recognizer& left, const Recognizer& right);

// The words of the ε-free `left` that are not in `right`, which is determinised only as far as `left` leads it.
// With a marker, Op::Assert instead.
Recognizer difference(ProofBuilder& builder, const Recognizer& left, const Recognizer& right,
                      std::uint32_t marker = kNone);

}  // namespace nerode::prover
