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

Recognizer plain(ProofBuilder& builder, TermId term) { return epsilon_free(builder, recognize_small(builder, term)); }

// A trimmed DFA. Subsets of a trimmed automaton are reachable and live, so they need no second trimming.
Recognizer to_dfa(ProofBuilder& builder, const Recognizer& nfa) { return determinize(builder, trim(builder, nfa)); }

// The union of DFAs is a DFA: their product, as the subsets of the two side by side.
Recognizer unite(ProofBuilder& builder, TermId term, const Recognizer& left, const Recognizer& right) {
  const Term parts = builder.node(term).term;
  const Recognizer sum = epsilon_free(builder, unfold(builder, term, {{parts.left, left}, {parts.right, right}}));
  return is_deterministic(*left) && is_deterministic(*right) ? determinize(builder, sum) : sum;
}

Recognizer build_binary(ProofBuilder& builder, TermId wanted) {
  const Recognizer left = plain(builder, builder.operand(0));
  const Recognizer right = plain(builder, builder.operand(1));
  switch (builder.statement().claim) {
    case Claim::Union: return unite(builder, wanted, left, right);
    case Claim::Intersect: return trim(builder, product(builder, left, right));
    case Claim::Difference: return trim(builder, difference(builder, left, right));
    case Claim::Xor: {
      const Recognizer left_only = trim(builder, difference(builder, left, right));
      return unite(builder, wanted, left_only, trim(builder, difference(builder, right, left)));
    }
    default:
      return epsilon_free(builder, unfold(builder, wanted, {{builder.operand(0), left}, {builder.operand(1), right}}));
  }
}

Recognizer build(ProofBuilder& builder) {
  const Claim claim = builder.statement().claim;
  const TermId operand = builder.operand(0);
  if (traits_of(claim).operands == 2) return build_binary(builder, wanted_term(builder));
  if (builder.options().algorithm == Algorithm::Structural) return re_to_dfa(builder, operand);
  switch (claim) {
    case Claim::Compile:
    case Claim::Determinize: return to_dfa(builder, recognize_small(builder, operand));
    case Claim::Complement:
      return trim(builder, complement(builder, to_dfa(builder, recognize_small(builder, operand))));
    case Claim::Reverse: return reverse(builder, plain(builder, operand));
    case Claim::Star:
    case Claim::Repeat: {
      const Parts parts = {{operand, plain(builder, operand)}};
      return epsilon_free(builder, unfold(builder, wanted_term(builder), parts));
    }
    default: return simplify(builder, recognize(builder, operand));
  }
}

// The states that are kept keep their names.
Certificate keep_states(ProofBuilder& builder) {
  const Recognizer nfa = recognize_small(builder, builder.operand(0));
  Numbers classes = builder.statement().claim == Claim::Trim ? trim_classes(*nfa) : connected_classes(*nfa);
  std::vector<std::string> names;
  if (const Automaton* given = builder.node(builder.operand(0)).automaton)
    for (State state = 0; state < given->states; ++state)
      if (classes[state] < rule::kDead)
        names.push_back(given->names.empty() ? "q" + std::to_string(state) : given->names[state]);
  const Recognizer kept = quotient(builder, nfa, std::move(classes));
  return conclude_with(builder, kept, {}, std::move(names));
}

Certificate reduce(ProofBuilder& builder, const Recognizer& simple) {
  Reduction reduction = reduce_by_simulation(builder, *simple);
  const Recognizer result = write_result(builder, std::make_shared<const Nfa>(std::move(reduction.nfa)));
  return builder.finish({builder.add_step(std::move(reduction.there), {simple.step, result.step}),
                         builder.add_step(std::move(reduction.back), {result.step, simple.step})});
}

}  // namespace

Recognizer complete_dfa(ProofBuilder& builder, const Recognizer& nfa) {
  const Recognizer full = complete(builder, to_dfa(builder, nfa));
  Numbers own(full->size());
  std::iota(own.begin(), own.end(), 0);
  return quotient(builder, full, number_breadth_first(*full, own));
}

Certificate construct(ProofBuilder& builder) {
  Claim& claim = builder.statement().claim;
  if (builder.options().complete) {
    if (claim == Claim::Trim) claim = Claim::Connected;  // the dead state stays
    return conclude_with(builder, complete_dfa(builder, build(builder)));
  }
  if (claim == Claim::Trim || claim == Claim::Connected) return keep_states(builder);
  const Recognizer built = build(builder);
  if (claim == Claim::Reduce && Simulation::is_affordable(*built, *built)) return reduce(builder, built);
  return conclude_with(builder, built);
}

}  // namespace nerode::prover
