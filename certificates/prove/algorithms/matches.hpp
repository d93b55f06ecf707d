// The automata of Op::First, Op::Last and Op::Doubled. Each takes the term, and an automaton for its left.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

Recognizer first_paths(ProofBuilder& builder, TermId term, const Recognizer& dfa);
// These two need an automaton without ε-moves.
Recognizer mark_last(ProofBuilder& builder, TermId term, const Recognizer& nfa);
Recognizer undouble(ProofBuilder& builder, TermId term, const Recognizer& nfa);

}  // namespace nerode::prover
