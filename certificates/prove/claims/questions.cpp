// equiv, include, empty, universal and accepts.
#include "nerode/certificates/prove/algorithms/definitions.hpp"
#include "nerode/certificates/prove/algorithms/extremes.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/runs.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"
#include "nerode/certificates/prove/claims/compile.hpp"
#include "nerode/certificates/prove/claims/on_demand.hpp"

namespace nerode::prover {
namespace {

TermId all_words(ProofBuilder& builder) {
  Numbers letters(builder.letters().count());
  std::iota(letters.begin(), letters.end(), 0);
  return builder.add_term({Op::Star, builder.add_symbols(std::move(letters))});
}

// The textbook way: the DFA of the (symmetric) difference, its connected part, and whether that accepts anything.
Comparison compare_by_product(ProofBuilder& builder, TermId left_term, const Recognizer& left, TermId right_term,
                              const Recognizer& right) {
  const Recognizer one = determinize(builder, epsilon_free(builder, left));
  const Recognizer other = determinize(builder, epsilon_free(builder, right));
  Recognizer wrong = difference(builder, one, other);
  if (builder.statement().claim == Claim::Equiv) {
    const TermId left_only = builder.add_term({Op::Minus, left_term, right_term});
    const TermId right_only = builder.add_term({Op::Minus, right_term, left_term});
    const Parts parts = {{left_only, wrong}, {right_only, difference(builder, other, one)}};
    const Recognizer either = unfold(builder, builder.add_term({Op::Union, left_only, right_only}), parts);
    wrong = subsets(builder, remove_epsilon(builder, either)).value();
  }
  Comparison result = decide_emptiness(builder, connected_part(builder, wrong));
  if (!result.holds() && !run_word(*one, result.word).accepted) result.flaw = Flaw::RightOnly;
  return result;
}

// Which match a pattern finds depends on the rest of the text, so such a language has a small DFA only backwards.
Comparison compare_backwards(ProofBuilder& builder, const Recognizer& left, const Recognizer& right) {
  const Recognizer one = determinize(builder, reverse(builder, left));
  Comparison comparison = decide_equivalence(builder, one, determinize(builder, reverse(builder, right)));
  std::ranges::reverse(comparison.word);
  for (StepId& step : comparison.steps) step = builder.add_step(rule::Unreverse{}, {step});
  return comparison;
}

bool is_about_matches(const ProofBuilder& builder, TermId root) {
  for (TermId id = 0; id <= root; ++id)
    if (builder.node(id).term.op == Op::First) return true;
  return false;
}

Certificate answer_accepts(ProofBuilder& builder) {
  if (is_better_on_demand(builder, builder.operand(0))) return accepts_on_demand(builder);
  const Recognizer nfa = recognize(builder, builder.operand(0));
  builder.statement().holds = run_word(*nfa, builder.letters().of(builder.statement().word)).accepted;
  return builder.finish({builder.add_step(rule::Run{}, {nfa.step})});
}

}  // namespace

Certificate conclude(ProofBuilder& builder, const Comparison& comparison, const Recognizer& left,
                     const Recognizer& right) {
  Statement& statement = builder.statement();
  if (comparison.holds() && (statement.claim == Claim::Equiv || statement.claim == Claim::Include)) {
    if (has_no_word(*left))
      builder.suspicion() = Suspicion::LeftIsEmpty;
    else if (seems_to_have_every_word(*right, builder.letters().count()))
      builder.suspicion() = Suspicion::RightIsUniversal;
  }
  if (comparison.holds()) return builder.finish(comparison.steps);
  statement.holds = false;
  statement.flaw = comparison.flaw;
  statement.word = builder.letters().spell(comparison.word);
  return builder.finish({builder.add_step(rule::Run{}, {left.step}), builder.add_step(rule::Run{}, {right.step})});
}

Certificate answer_question(ProofBuilder& builder) {
  const Claim claim = builder.statement().claim;
  if (claim == Claim::Accepts) return answer_accepts(builder);
  const TermId left_term = claim == Claim::Universal ? all_words(builder) : builder.operand(0);
  const TermId right_term =
      claim == Claim::Empty ? builder.add_term({Op::Void}) : builder.operand(builder.statement().operands.size() - 1);
  if (builder.options().algorithm == Algorithm::Auto && !is_about_matches(builder, right_term) &&
      (is_better_on_demand(builder, left_term) || is_better_on_demand(builder, right_term)))
    return compare_on_demand(builder, left_term, right_term);
  const Recognizer left = recognize(builder, left_term);
  const Recognizer right = recognize(builder, right_term);
  if (builder.options().algorithm == Algorithm::Product)
    return conclude(builder, compare_by_product(builder, left_term, left, right_term, right), left, right);
  if (claim == Claim::Empty) return conclude(builder, decide_emptiness(builder, left), left, right);
  if (claim == Claim::Equiv && is_about_matches(builder, right_term))
    return conclude(builder, compare_backwards(builder, left, right), left, right);
  if (claim == Claim::Equiv) return conclude(builder, decide_equivalence(builder, left, right), left, right);
  return conclude(builder, decide_inclusion(builder, left, right), left, right);
}

}  // namespace nerode::prover
