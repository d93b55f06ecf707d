// From an automaton to a term, by the equation R^(X+z)(x,y) = R^X(x,z) R^X(z,z)* R^X(z,y) + R^X(x,y).
// Terms are shared, so there are O(n³) of them however long the text would be.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

struct Derived {
  rule::Derivation witness;
  TermId root = 0;
  double length = 0;  // about the number of characters in the term's text
};

// Adds the terms to the builder. The method sets the order of the states:
// - closure: the last state first, as the theory's recursion unwinds;
// - arden: the same, but the starts last, since theirs are the unknowns to solve for;
// - elimination: always the state whose removal adds the least text.
Derived derive(ProofBuilder& builder, const Nfa& nfa, rule::Method method);

}  // namespace nerode::prover
