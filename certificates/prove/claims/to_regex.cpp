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

Certificate conclude_as_derived(ProofBuilder& builder, const Recognizer& nfa, Derived derived) {
  builder.set_result(expression_of(builder, derived.root));
  return builder.finish({builder.add_step(std::move(derived.witness), {nfa.step})});
}

// The simplified automaton or, if it is not much larger, its minimal DFA: whichever gives less text.
Recognizer best_for_elimination(ProofBuilder& builder, const Recognizer& nfa) {
  Recognizer simple = simplify(builder, nfa);
  if (is_deterministic(*simple)) return simple;
  const std::optional<Recognizer> dfa =
      subsets(builder, simple, std::min(2 * std::size_t{simple->size()} + 16, builder.options().max_states));
  if (!dfa) return simple;
  const auto length = [&](const Recognizer& candidate) {
    const TermId terms = builder.term_count();
    const Derived derived = derive(builder, *candidate, rule::Method::Elimination);
    const double found = derived.length <= kLongestTidied ? tidy(builder, derived.root).length : derived.length;
    builder.drop_terms(terms);
    return found;
  };
  const Recognizer minimal = minimal_dfa(builder, *dfa).first;
  return length(minimal) < length(simple) ? minimal : simple;
}

Certificate eliminate_states(ProofBuilder& builder) {
  const Recognizer nfa = best_for_elimination(builder, recognize(builder, builder.operand(0)));
  Derived derived = derive(builder, *nfa, rule::Method::Elimination);
  if (derived.length > kLongestTidied) return conclude_as_derived(builder, nfa, std::move(derived));
  builder.set_result(tidy(builder, derived.root).expression);
  Comparison same;
  try {
    same = decide_equivalence(builder, nfa, recognize(builder, builder.result()), kTidyingBudget);
  } catch (const ProofTooLarge&) {
    return conclude_as_derived(builder, nfa, std::move(derived));
  }
  if (!same.holds()) throw std::logic_error("tidying changed the language of an expression");
  same.steps.push_back(builder.add_step(std::move(derived.witness), {nfa.step}));
  return builder.finish(std::move(same.steps));
}

}  // namespace

Certificate derive_expression(ProofBuilder& builder) {
  const Algorithm algorithm = builder.options().algorithm;
  if (algorithm != Algorithm::Closure && algorithm != Algorithm::Arden) return eliminate_states(builder);
  const Recognizer nfa = recognize_small(builder, builder.operand(0));
  return conclude_as_derived(
      builder, nfa,
      derive(builder, *nfa, algorithm == Algorithm::Closure ? rule::Method::Closure : rule::Method::Arden));
}

}  // namespace nerode::prover
