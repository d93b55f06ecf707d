// What all constructions share: the language they must give, and the proof that a result has its properties.
#include "nerode/certificates/prove/algorithms/hopcroft.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/table_filling.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"

namespace nerode::prover {

TermId wanted_term(Draft& draft) {
  const TermId first = draft.operand(0);
  const TermId second = draft.operand(draft.statement().operands.size() - 1);
  switch (draft.statement().claim) {
    case Claim::Complement: return draft.add_term({Op::Not, first});
    case Claim::Reverse: return draft.add_term({Op::Reverse, first});
    case Claim::Star: return draft.add_term({Op::Star, first});
    case Claim::Repeat: return draft.add_term({Op::Repeat, first, 0, 1, kNone});
    case Claim::Union: return draft.add_term({Op::Union, first, second});
    case Claim::Intersect: return draft.add_term({Op::And, first, second});
    case Claim::Difference: return draft.add_term({Op::Minus, first, second});
    case Claim::Concat: return draft.add_term({Op::Concat, first, second});
    case Claim::Xor:
      return draft.add_term(
          {Op::Union, draft.add_term({Op::Minus, first, second}), draft.add_term({Op::Minus, second, first})});
    default: return first;
  }
}

Recognizer write_result(Draft& draft, std::shared_ptr<const Nfa> nfa, std::vector<std::string> names) {
  Automaton automaton = to_symbols(*nfa, draft.letters());
  automaton.names = std::move(names);
  draft.set_result(std::move(automaton));
  return {std::move(nfa), draft.add_step(rule::Load{draft.result()}, {})};
}

Numbers prove_properties(Draft& draft, const Recognizer& result, std::optional<rule::Splitters> splitters) {
  const Claim claim = draft.statement().claim;
  const Letter letters = draft.letters().count();
  Numbers steps = {result.step};
  const auto add = [&](Witness witness) { steps.push_back(draft.add_step(std::move(witness), {result.step})); };
  if (asks_for(claim, kReachable)) add(representatives(*result));
  if (asks_for(claim, kLive)) {
    rule::Representatives tree = representatives(reversed(*result));
    tree.backwards = true;
    add(std::move(tree));
  }
  if (claim == Claim::Classes || draft.options().algorithm == Algorithm::TableFilling)
    add(fill_table(*result, states_in_table(*result, letters), letters));
  else if (asks_for(claim, kDistinct))
    add(splitters ? std::move(*splitters) : rule::Splitters{hopcroft(*result, letters).splitters});
  return steps;
}

Certificate conclude_with(Draft& draft, const Recognizer& built, std::optional<rule::Splitters> splitters,
                          std::vector<std::string> names) {
  const Recognizer result = write_result(draft, built.nfa, std::move(names));
  const StepId same = draft.add_step(rule::Identical{}, {built.step, result.step});
  Numbers steps = prove_properties(draft, result, std::move(splitters));
  steps.push_back(same);
  return draft.finish(std::move(steps));
}

}  // namespace nerode::prover
