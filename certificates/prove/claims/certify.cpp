// Judges a result that another tool made: proves it right, or proves what is wrong with it.
#include "nerode/certificates/prove/algorithms/hopcroft.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/table_filling.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"
#include "nerode/certificates/prove/claims/compile.hpp"

namespace nerode::prover {
namespace {

struct Defect {
  Flaw flaw;
  Numbers states;
  Numbers classes = {};
};

std::optional<Defect> dropped_state(Flaw flaw, Numbers classes, std::uint32_t mark) {
  const auto found = std::ranges::find(classes, mark);
  if (found == classes.end()) return std::nullopt;
  return Defect{flaw, {static_cast<State>(found - classes.begin())}, std::move(classes)};
}

// For a connected DFA.
std::optional<Defect> equivalent_states(const Nfa& dfa, Letter letters) {
  const Numbers classes = number_breadth_first(dfa, hopcroft(dfa, letters).classes);
  Numbers first(std::size_t{dfa.size()} + 1, kNone);
  for (State state = 0; state < states_in_table(dfa, letters); ++state) {
    State& twin = first[state == dfa.size() || classes[state] == rule::kDead ? dfa.size() : classes[state]];
    if (twin != kNone) return Defect{Flaw::EquivalentStates, {twin, state}, classes};
    twin = state;
  }
  return std::nullopt;
}

std::optional<Defect> find_defect(Claim claim, const Nfa& nfa, Letter letters) {
  if (asks_for(claim, kDeterministic) && !is_deterministic(nfa))
    return Defect{Flaw::Nondeterministic, nfa.starts.size() > 1 ? Numbers{} : Numbers{first_choice(nfa)}};
  std::optional<Defect> defect;
  if (asks_for(claim, kReachable))
    defect = dropped_state(Flaw::Unreachable, connected_classes(nfa), rule::kUnreachable);
  if (!defect && asks_for(claim, kLive)) defect = dropped_state(Flaw::Dead, trim_classes(nfa), rule::kDead);
  if (!defect && asks_for(claim, kDistinct)) defect = equivalent_states(nfa, letters);
  return defect;
}

}  // namespace

Certificate judge_result(ProofBuilder& builder) {
  Statement& statement = builder.statement();
  const Recognizer wanted = recognize(builder, wanted_term(builder));
  const Recognizer result = recognize(builder, builder.result());
  const Comparison comparison = decide_equivalence(builder, wanted, result);
  if (!comparison.holds()) return conclude(builder, comparison, wanted, result);
  if (auto defect = find_defect(statement.claim, *result, builder.letters().count())) {
    statement.holds = false;
    statement.flaw = defect->flaw;
    statement.states = std::move(defect->states);
    return builder.finish({builder.add_step(rule::Refutation{{std::move(defect->classes)}}, {result.step})});
  }
  Numbers steps = prove_properties(builder, result);
  steps.insert(steps.end(), comparison.steps.begin(), comparison.steps.end());
  return builder.finish(std::move(steps));
}

}  // namespace nerode::prover
