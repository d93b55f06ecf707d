// An expression for an automaton, with its derivation.
#include "nerode/certificates/prove/algorithms/bisimulation.hpp"
#include "nerode/certificates/prove/algorithms/derivation.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/tidy.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"
#include "nerode/certificates/prove/claims/compile.hpp"

namespace nerode::prover {
namespace {

// Longer texts are not for reading, and are left as derived.
constexpr double kLongestTidied = 10'000;
constexpr std::uint64_t kTidyingBudget = 200'000'000;

Certificate conclude_as_derived(Draft& draft, const Recognizer& nfa, Derived derived) {
  draft.set_result(expression_of(draft, derived.root));
  return draft.finish({draft.add_step(std::move(derived.witness), {nfa.step})});
}

// The simplified automaton or, if it is not much larger, its minimal DFA: whichever gives less text.
Recognizer best_for_elimination(Draft& draft, const Recognizer& nfa) {
  Recognizer simple = simplify(draft, nfa);
  if (is_deterministic(*simple)) return simple;
  const std::optional<Recognizer> dfa =
      subsets(draft, simple, std::min(2 * std::size_t{simple->size()} + 16, draft.options().max_states));
  if (!dfa) return simple;
  const auto length = [&](const Recognizer& candidate) {
    const TermId terms = draft.term_count();
    const Derived derived = derive(draft, *candidate, rule::Method::Elimination);
    const double found = derived.length <= kLongestTidied ? tidy(draft, derived.root).length : derived.length;
    draft.drop_terms(terms);
    return found;
  };
  const Recognizer minimal = minimal_dfa(draft, *dfa).first;
  return length(minimal) < length(simple) ? minimal : simple;
}

Certificate eliminate_states(Draft& draft) {
  const Recognizer nfa = best_for_elimination(draft, recognize(draft, draft.operand(0)));
  Derived derived = derive(draft, *nfa, rule::Method::Elimination);
  if (derived.length > kLongestTidied) return conclude_as_derived(draft, nfa, std::move(derived));
  draft.set_result(tidy(draft, derived.root).expression);
  Comparison same;
  try {
    same = decide_equivalence(draft, nfa, recognize(draft, draft.result()), kTidyingBudget);
  } catch (const ProofTooLarge&) {
    return conclude_as_derived(draft, nfa, std::move(derived));
  }
  if (!same.holds()) throw std::logic_error("tidying changed the language of an expression");
  same.steps.push_back(draft.add_step(std::move(derived.witness), {nfa.step}));
  return draft.finish(std::move(same.steps));
}

}  // namespace

Certificate derive_expression(Draft& draft) {
  const Algorithm algorithm = draft.options().algorithm;
  if (algorithm != Algorithm::Closure && algorithm != Algorithm::Arden) return eliminate_states(draft);
  const Recognizer nfa = recognize_small(draft, draft.operand(0));
  return conclude_as_derived(
      draft, nfa, derive(draft, *nfa, algorithm == Algorithm::Closure ? rule::Method::Closure : rule::Method::Arden));
}

}  // namespace nerode::prover
