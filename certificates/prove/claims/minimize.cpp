// The minimal DFA. Its states are numbered breadth first, so equal languages give equal automata.
#include "nerode/certificates/prove/algorithms/hopcroft.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/table_filling.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"
#include "nerode/certificates/prove/claims/compile.hpp"

namespace nerode::prover {

std::pair<Recognizer, rule::Splitters> minimal_dfa(Draft& draft, const Recognizer& nfa) {
  const Recognizer dfa = connected_part(draft, determinize(draft, nfa));
  const Letter letters = draft.letters().count();
  const bool uses_table =
      draft.options().algorithm == Algorithm::TableFilling || draft.statement().claim == Claim::Classes;
  // The chapter's fixed point, unless `classes` would fill a huge table only to get a small one.
  constexpr State kSmall = 2000;
  NerodeClasses found = uses_table && (dfa->size() <= kSmall || draft.statement().claim != Claim::Classes)
                            ? NerodeClasses{classes_by_table(*dfa, letters), {}}
                            : hopcroft(*dfa, letters);
  found.classes = number_breadth_first(*dfa, found.classes);
  // Blocks are unions of classes, so the same splitters do for the quotient.
  for (State& splitter : found.splitters) splitter = found.classes[splitter];
  return {quotient(draft, dfa, std::move(found.classes)), {std::move(found.splitters)}};
}

Certificate minimize(Draft& draft) {
  auto [minimal, splitters] = minimal_dfa(draft, recognize_small(draft, draft.operand(0)));
  if (draft.options().complete) return conclude_with(draft, complete_dfa(draft, minimal));
  return conclude_with(draft, minimal, std::move(splitters));
}

}  // namespace nerode::prover
