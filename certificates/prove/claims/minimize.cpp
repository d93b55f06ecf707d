// The minimal DFA. Its states are numbered breadth first, so equal languages give equal automata.
#include "nerode/certificates/prove/algorithms/hopcroft.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/table_filling.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"
#include "nerode/certificates/prove/claims/compile.hpp"

namespace nerode::prover {

std::pair<Recognizer, rule::Splitters> minimal_dfa(ProofBuilder& builder, const Recognizer& nfa) {
  const Recognizer dfa = connected_part(builder, determinize(builder, nfa));
  const Letter letters = builder.letters().count();
  const bool uses_table =
      builder.options().algorithm == Algorithm::TableFilling || builder.statement().claim == Claim::Classes;
  // The chapter's fixed point, unless `classes` would fill a huge table only to get a small one.
  constexpr State kSmall = 2000;
  NerodeClasses found = uses_table && (dfa->size() <= kSmall || builder.statement().claim != Claim::Classes)
                            ? NerodeClasses{classes_by_table(*dfa, letters), {}}
                            : hopcroft(*dfa, letters);
  found.classes = number_breadth_first(*dfa, found.classes);
  // Blocks are unions of classes, so the same splitters do for the quotient.
  for (State& splitter : found.splitters) splitter = found.classes[splitter];
  return {quotient(builder, dfa, std::move(found.classes)), {std::move(found.splitters)}};
}

Certificate minimize(ProofBuilder& builder) {
  auto [minimal, splitters] = minimal_dfa(builder, recognize_small(builder, builder.operand(0)));
  if (builder.options().complete) return conclude_with(builder, complete_dfa(builder, minimal));
  return conclude_with(builder, minimal, std::move(splitters));
}

}  // namespace nerode::prover
