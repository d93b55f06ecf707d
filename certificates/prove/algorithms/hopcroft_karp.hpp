// Equivalence of DFAs in almost linear time: merge the starts, then the successors of every merged pair.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

// Classes under which both DFAs have the same quotient.
struct CommonClasses {
  Numbers left;
  Numbers right;
};

// The classes, or a shortest word that tells the DFAs apart.
std::variant<CommonClasses, Numbers> hopcroft_karp(const ProofBuilder& builder, const Nfa& left, const Nfa& right);

}  // namespace nerode::prover
