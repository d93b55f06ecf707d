// What all constructions share: the language they must give, and the proof that a result has its properties.
#include "nerode/certificates/prove/algorithms/hopcroft.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/table_filling.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"

namespace nerode::prover {

TermId wanted_term(ProofBuilder& builder) {
  const TermId first = builder.operand(0);
  const TermId second = builder.operand(builder.statement().operands.size() - 1);
  switch (builder.statement().claim) {
    case Claim::Complement: return builder.add_term({Op::Not, first});
    case Claim::Reverse: return builder.add_term({Op::Reverse, first});
    case Claim::Star: return builder.add_term({Op::Star, first});
    case Claim::Repeat: return builder.add_term({Op::Repeat, first, 0, 1, kNone});
    case Claim::Union: return builder.add_term({Op::Union, first, second});
    case Claim::Intersect: return builder.add_term({Op::And, first, second});
    case Claim::Difference: return builder.add_term({Op::Minus, first, second});
    case Claim::Concat: return builder.add_term({Op::Concat, first, second});
    case Claim::Xor:
      return builder.add_term(
          {Op::Union, builder.add_term({Op::Minus, first, second}), builder.add_term({Op::Minus, second, first})});
    default: return first;
  }
}

Recognizer write_result(ProofBuilder& builder, std::shared_ptr<const Nfa> nfa, std::vector<std::string> names) {
  Automaton automaton = to_symbols(*nfa, builder.letters());
  automaton.names = std::move(names);
  builder.set_result(std::move(automaton));
  return {std::move(nfa), builder.add_step(rule::Load{builder.result()}, {})};
}

Numbers prove_properties(ProofBuilder& builder, const Recognizer& result, std::optional<rule::Splitters> splitters) {
  const Claim claim = builder.statement().claim;
  const Letter letters = builder.letters().count();
  Numbers steps = {result.step};
  const auto add = [&](Witness witness) { steps.push_back(builder.add_step(std::move(witness), {result.step})); };
  if (asks_for(claim, kReachable)) add(representatives(*result));
  if (asks_for(claim, kLive)) {
    rule::Representatives tree = representatives(reversed(*result));
    tree.backwards = true;
    add(std::move(tree));
  }
  if (claim == Claim::Classes || builder.options().algorithm == Algorithm::TableFilling)
    add(fill_table(*result, states_in_table(*result, letters), letters));
  else if (asks_for(claim, kDistinct))
    add(splitters ? std::move(*splitters) : rule::Splitters{hopcroft(*result, letters).splitters});
  return steps;
}

Certificate conclude_with(ProofBuilder& builder, const Recognizer& built, std::optional<rule::Splitters> splitters,
                          std::vector<std::string> names) {
  const Recognizer result = write_result(builder, built.nfa, std::move(names));
  const StepId same = builder.add_step(rule::Identical{}, {built.step, result.step});
  Numbers steps = prove_properties(builder, result, std::move(splitters));
  steps.push_back(same);
  return builder.finish(std::move(steps));
}

}  // namespace nerode::prover
