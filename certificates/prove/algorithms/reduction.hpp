// Uses of simulation: shrinking an NFA without determinising it, and pruning an antichain search.
#pragma once

#include "nerode/certificates/prove/algorithms/antichain.hpp"

namespace nerode::prover {

// A smaller automaton, and the witnesses that it has the words of the given one and no others.
struct Reduction {
  Nfa nfa;
  rule::Antichain there;
  rule::Antichain back;
};

// Merges states that simulate each other, and drops each move or start whose target a sibling's target simulates.
// The automaton must be ε-free and trimmed, and its simulation affordable.
Reduction reduce_by_simulation(const ProofBuilder& builder, const Nfa& nfa);

// An antichain search in which a set is cut down to one member that simulates the left state, or else to the
// members that no other member simulates. Automata too large for a simulation get the plain search.
AntichainResult search_with_simulation(const ProofBuilder& builder, const Nfa& left, const Nfa& right,
                                       std::uint64_t budget);

}  // namespace nerode::prover
