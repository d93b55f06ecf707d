// Constructions that need no witness. The checker builds the same automata, so their numbering is fixed.
#pragma once

#include <map>

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

// The automata of subterms that are already built.
using Parts = std::map<TermId, Recognizer>;

Recognizer load(ProofBuilder& builder, TermId automaton);

// An automaton with ε-moves for a term. `parts` must have every subterm that is not a plain regular operation.
Recognizer unfold(ProofBuilder& builder, TermId root, const Parts& parts = {});

// Every state takes over the moves and the acceptance of its ε-closure.
Recognizer remove_epsilon(ProofBuilder& builder, const Recognizer& nfa);

// Both add a last state for the missing moves, also if there are none.
Recognizer complete(ProofBuilder& builder, const Recognizer& dfa);
Recognizer complement(ProofBuilder& builder, const Recognizer& dfa);

Recognizer reverse(ProofBuilder& builder, const Recognizer& nfa);

}  // namespace nerode::prover
