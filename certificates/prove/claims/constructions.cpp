// The constructions that give an automaton, apart from minimisation.
#include "nerode/certificates/prove/algorithms/bisimulation.hpp"
#include "nerode/certificates/prove/algorithms/definitions.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/reduction.hpp"
#include "nerode/certificates/prove/algorithms/simulation.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"
#include "nerode/certificates/prove/claims/compile.hpp"

namespace nerode::prover {
namespace {

Recognizer plain(Draft& draft, TermId term) { return epsilon_free(draft, recognize_small(draft, term)); }

// A trimmed DFA. Subsets of a trimmed automaton are reachable and live, so they need no second trimming.
Recognizer to_dfa(Draft& draft, const Recognizer& nfa) { return determinize(draft, trim(draft, nfa)); }

// The union of DFAs is a DFA: their product, as the subsets of the two side by side.
Recognizer unite(Draft& draft, TermId term, const Recognizer& left, const Recognizer& right) {
  const Term parts = draft.node(term).term;
  const Recognizer sum = epsilon_free(draft, unfold(draft, term, {{parts.left, left}, {parts.right, right}}));
  return is_deterministic(*left) && is_deterministic(*right) ? determinize(draft, sum) : sum;
}

Recognizer build_binary(Draft& draft, TermId wanted) {
  const Recognizer left = plain(draft, draft.operand(0));
  const Recognizer right = plain(draft, draft.operand(1));
  switch (draft.statement().claim) {
    case Claim::Union: return unite(draft, wanted, left, right);
    case Claim::Intersect: return trim(draft, product(draft, left, right));
    case Claim::Difference: return trim(draft, difference(draft, left, right));
    case Claim::Xor: {
      const Recognizer left_only = trim(draft, difference(draft, left, right));
      return unite(draft, wanted, left_only, trim(draft, difference(draft, right, left)));
    }
    default: return epsilon_free(draft, unfold(draft, wanted, {{draft.operand(0), left}, {draft.operand(1), right}}));
  }
}

Recognizer build(Draft& draft) {
  const Claim claim = draft.statement().claim;
  const TermId operand = draft.operand(0);
  if (traits_of(claim).operands == 2) return build_binary(draft, wanted_term(draft));
  if (draft.options().algorithm == Algorithm::Structural) return re_to_dfa(draft, operand);
  switch (claim) {
    case Claim::Compile:
    case Claim::Determinize: return to_dfa(draft, recognize_small(draft, operand));
    case Claim::Complement: return trim(draft, complement(draft, to_dfa(draft, recognize_small(draft, operand))));
    case Claim::Reverse: return reverse(draft, plain(draft, operand));
    case Claim::Star:
    case Claim::Repeat: {
      const Parts parts = {{operand, plain(draft, operand)}};
      return epsilon_free(draft, unfold(draft, wanted_term(draft), parts));
    }
    default: return simplify(draft, recognize(draft, operand));
  }
}

// The states that are kept keep their names.
Certificate keep_states(Draft& draft) {
  const Recognizer nfa = recognize_small(draft, draft.operand(0));
  Numbers classes = draft.statement().claim == Claim::Trim ? trim_classes(*nfa) : connected_classes(*nfa);
  std::vector<std::string> names;
  if (const Automaton* given = draft.node(draft.operand(0)).automaton)
    for (State state = 0; state < given->states; ++state)
      if (classes[state] < rule::kDead)
        names.push_back(given->names.empty() ? "q" + std::to_string(state) : given->names[state]);
  const Recognizer kept = quotient(draft, nfa, std::move(classes));
  return conclude_with(draft, kept, {}, std::move(names));
}

Certificate reduce(Draft& draft, const Recognizer& simple) {
  Reduction reduction = reduce_by_simulation(draft, *simple);
  const Recognizer result = write_result(draft, std::make_shared<const Nfa>(std::move(reduction.nfa)));
  return draft.finish({draft.add_step(std::move(reduction.there), {simple.step, result.step}),
                       draft.add_step(std::move(reduction.back), {result.step, simple.step})});
}

}  // namespace

Recognizer complete_dfa(Draft& draft, const Recognizer& nfa) {
  const Recognizer full = complete(draft, to_dfa(draft, nfa));
  Numbers own(full->size());
  std::iota(own.begin(), own.end(), 0);
  return quotient(draft, full, number_breadth_first(*full, own));
}

Certificate construct(Draft& draft) {
  Claim& claim = draft.statement().claim;
  if (draft.options().complete) {
    if (claim == Claim::Trim) claim = Claim::Connected;  // the dead state stays
    return conclude_with(draft, complete_dfa(draft, build(draft)));
  }
  if (claim == Claim::Trim || claim == Claim::Connected) return keep_states(draft);
  const Recognizer built = build(draft);
  if (claim == Claim::Reduce && Simulation::is_affordable(*built, *built)) return reduce(draft, built);
  return conclude_with(draft, built);
}

}  // namespace nerode::prover
