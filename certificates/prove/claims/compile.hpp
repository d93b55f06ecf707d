// From a term to an automaton.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

// An automaton for the term, perhaps with ε-moves. An automaton of the statement is taken state for state.
// Only what stands under Not is determinised.
Recognizer recognize(ProofBuilder& builder, TermId root);

// The same, ready to be determinised: a pattern's automaton is simplified first.
Recognizer recognize_small(ProofBuilder& builder, TermId root);

// The theory's re_to_dfa: a DFA for each subterm from the DFAs of its parts, with no minimisation on the way.
Recognizer re_to_dfa(ProofBuilder& builder, TermId root);

}  // namespace nerode::prover
