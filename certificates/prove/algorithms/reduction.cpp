#include "nerode/certificates/prove/algorithms/reduction.hpp"

#include <optional>

#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/simulation.hpp"

namespace nerode::prover {
namespace {

// Cuts the set down to one member for which `simulates` holds, if there is one.
template <class Simulates>
bool keep_one(Numbers& set, const Simulates& simulates) {
  const auto found = std::ranges::find_if(set, simulates);
  if (found == set.end()) return false;
  set = {*found};
  return true;
}

// Of states that simulate each other, the first is kept.
void keep_greatest(Numbers& set, const Simulation& order) {
  Numbers greatest;
  for (const State state : set) {
    if (std::ranges::any_of(greatest, [&](State kept) { return order.holds(state, kept); })) continue;
    std::erase_if(greatest, [&](State kept) { return order.holds(kept, state); });
    greatest.push_back(state);
  }
  set = std::move(greatest);
}

// A simulation that relates the starts, written as an antichain of single states.
template <class Holds>
rule::Antichain as_antichain(const ProofBuilder& builder, const Nfa& left, const Nfa& right, const Holds& holds) {
  const auto prune = [&](State state, Numbers& set) {
    keep_one(set, [&](State other) { return holds(state, other); });
  };
  return std::get<rule::Antichain>(search_antichain(builder, left, right, {.prune = prune}));
}

}  // namespace

Reduction reduce_by_simulation(const ProofBuilder& builder, const Nfa& nfa) {
  const Simulation order(nfa, nfa);
  Numbers leaders(nfa.size());
  for (State state = 0; state < nfa.size(); ++state)
    while (!order.holds(state, leaders[state]) || !order.holds(leaders[state], state)) ++leaders[state];

  Numbers origins;  // the leader that each new state stands for
  Numbers numbers(nfa.size(), kNone);
  const auto renumber_greatest = [&](Numbers& states) {
    keep_greatest(states, order);
    for (State& state : states) {
      const State leader = leaders[state];
      if (numbers[leader] == kNone) {
        numbers[leader] = size32(origins);
        origins.push_back(leader);
      }
      state = numbers[leader];
    }
  };
  Nfa reduced;
  reduced.starts = nfa.starts;
  renumber_greatest(reduced.starts);
  Numbers targets;
  while (reduced.size() < origins.size()) {
    const State origin = origins[reduced.size()];
    const auto arcs = nfa.from(origin);
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      targets.push_back(arcs[i].to);
      if (i + 1 < arcs.size() && arcs[i + 1].letter == arcs[i].letter) continue;
      renumber_greatest(targets);
      for (const State target : targets) reduced.arcs.push_back({arcs[i].letter, target});
      targets.clear();
    }
    reduced.close_state(nfa.accepts(origin));
  }
  auto there =
      as_antichain(builder, nfa, reduced, [&](State old, State now) { return order.holds(old, origins[now]); });
  auto back = as_antichain(builder, reduced, nfa, [&](State now, State old) { return order.holds(origins[now], old); });
  return {std::move(reduced), std::move(there), std::move(back)};
}

AntichainResult search_with_simulation(const ProofBuilder& builder, const Nfa& left, const Nfa& right,
                                       std::uint64_t budget) {
  if (!Simulation::is_affordable(left, right) || !Simulation::is_affordable(right, right))
    return search_antichain(builder, left, right, {.budget = budget});
  const Simulation across(left, right);
  std::optional<Simulation> within;  // not needed if the right automaton simulates the left one
  const auto prune = [&](State state, Numbers& set) {
    if (keep_one(set, [&](State other) { return across.holds(state, other); })) return;
    if (!within) within.emplace(right, right);
    keep_greatest(set, *within);
  };
  return search_antichain(builder, left, right, {.budget = budget, .prune = prune});
}

}  // namespace nerode::prover
