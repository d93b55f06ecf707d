// Rewrites a plain regular term the way a person would write it: classes for unions of symbols,
// common ends factored out, and + ? {m,n} for repeats. Whoever uses the result must prove it equal.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

struct Tidied {
  Expression expression;
  double length;  // about the number of characters in its text
};

// Takes time and stack in proportion to the term's text, so that should be short.
Tidied tidy(const ProofBuilder& builder, TermId root);

}  // namespace nerode::prover
