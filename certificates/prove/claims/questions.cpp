// equiv, include, empty, universal and accepts.
#include "nerode/certificates/prove/algorithms/definitions.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/runs.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"
#include "nerode/certificates/prove/claims/compile.hpp"

namespace nerode::prover {
namespace {

TermId all_words(Draft& draft) {
  Numbers letters(draft.letters().count());
  std::iota(letters.begin(), letters.end(), 0);
  return draft.add_term({Op::Star, draft.add_symbols(std::move(letters))});
}

// The textbook way: the DFA of the (symmetric) difference, its connected part, and whether that accepts anything.
Comparison compare_by_product(Draft& draft, TermId left_term, const Recognizer& left, TermId right_term,
                              const Recognizer& right) {
  const Recognizer one = determinize(draft, epsilon_free(draft, left));
  const Recognizer other = determinize(draft, epsilon_free(draft, right));
  Recognizer wrong = difference(draft, one, other);
  if (draft.statement().claim == Claim::Equiv) {
    const TermId left_only = draft.add_term({Op::Minus, left_term, right_term});
    const TermId right_only = draft.add_term({Op::Minus, right_term, left_term});
    const Parts parts = {{left_only, wrong}, {right_only, difference(draft, other, one)}};
    const Recognizer either = unfold(draft, draft.add_term({Op::Union, left_only, right_only}), parts);
    wrong = subsets(draft, remove_epsilon(draft, either)).value();
  }
  Comparison result = decide_emptiness(draft, connected_part(draft, wrong));
  if (!result.holds() && !run_word(*one, result.word).accepted) result.flaw = Flaw::RightOnly;
  return result;
}

Certificate answer_accepts(Draft& draft) {
  const Recognizer nfa = recognize(draft, draft.operand(0));
  draft.statement().holds = run_word(*nfa, draft.letters().of(draft.statement().word)).accepted;
  return draft.finish({draft.add_step(rule::Run{}, {nfa.step})});
}

}  // namespace

Certificate conclude(Draft& draft, const Comparison& comparison, const Recognizer& left, const Recognizer& right) {
  if (comparison.holds()) return draft.finish(comparison.steps);
  Statement& statement = draft.statement();
  statement.holds = false;
  statement.flaw = comparison.flaw;
  statement.word = draft.letters().spell(comparison.word);
  return draft.finish({draft.add_step(rule::Run{}, {left.step}), draft.add_step(rule::Run{}, {right.step})});
}

Certificate answer_question(Draft& draft) {
  const Claim claim = draft.statement().claim;
  if (claim == Claim::Accepts) return answer_accepts(draft);
  const TermId left_term = claim == Claim::Universal ? all_words(draft) : draft.operand(0);
  const TermId right_term =
      claim == Claim::Empty ? draft.add_term({Op::Void}) : draft.operand(draft.statement().operands.size() - 1);
  const Recognizer left = recognize(draft, left_term);
  const Recognizer right = recognize(draft, right_term);
  if (draft.options().algorithm == Algorithm::Product)
    return conclude(draft, compare_by_product(draft, left_term, left, right_term, right), left, right);
  if (claim == Claim::Empty) return conclude(draft, decide_emptiness(draft, left), left, right);
  if (claim == Claim::Equiv) return conclude(draft, decide_equivalence(draft, left, right), left, right);
  return conclude(draft, decide_inclusion(draft, left, right), left, right);
}

}  // namespace nerode::prover
