// The coarsest bisimulation of an NFA: a cheap way to shrink it, and to see that two are the same up to names.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

// Renumbers classes that are below `bound` from 0, in the order of their first members.
Numbers compacted(Numbers classes, std::size_t bound);

// A class for each state, numbered in the order of their first members.
Numbers bisimulation_classes(const Nfa& nfa);

// Without ε-moves, trimmed, and with bisimilar states merged.
Recognizer simplify(ProofBuilder& builder, const Recognizer& nfa);

}  // namespace nerode::prover
