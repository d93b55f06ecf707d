// Decides inclusion, equivalence and emptiness, choosing the method by the automata at hand.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

// Either the steps that prove the comparison, or a word that refutes it.
struct Comparison {
  Numbers steps = {};
  Flaw flaw = Flaw::None;
  Numbers word = {};

  [[nodiscard]] bool holds() const { return flaw == Flaw::None; }
};

Comparison decide_emptiness(ProofBuilder& builder, const Recognizer& nfa);
Comparison decide_inclusion(ProofBuilder& builder, const Recognizer& left, const Recognizer& right);
// With a budget of elementary operations, it throws ProofTooLarge once that is spent.
Comparison decide_equivalence(ProofBuilder& builder, const Recognizer& left, const Recognizer& right,
                              std::uint64_t budget = 0);

}  // namespace nerode::prover
