// Rules about which states matter: dropping and merging states, and showing that none can be dropped.
#pragma once

#include "nerode/checker/rules/minimality.hpp"

namespace nerode::checker {

inline void check_one_per_state(const Numbers& list, const Nfa& nfa) {
  require(list.size() == nfa.size(), "the witness has {} entries for {} states", list.size(), nfa.size());
}

// The moves of a state, leading to classes, without those to dead states.
inline void moves_to_classes(const Nfa& nfa, State state, const Numbers& classes, std::vector<Move>& moves) {
  moves.clear();
  for (const Move move : nfa.moves(state)) {
    const std::uint32_t target = classes[move.target];
    require(target != rule::kUnreachable, "a move from state {} reaches a state that is called unreachable", state);
    if (target != rule::kDead) moves.push_back({move.letter, target});
  }
  if (!std::ranges::is_sorted(moves)) std::ranges::sort(moves);
  moves.erase(std::unique(moves.begin(), moves.end()), moves.end());
}

// Lemma: no run enters the unreachable states, and no run accepts after entering the dead ones. The classes
// of the others are a bisimulation (for a DFA, a Myhill relation): members agree on acceptance and on
// the classes that their moves lead to. So each of them accepts the same words as its class.
// This one rule proves trimming, emptiness (no state is left) and, with Identical, equivalence.
inline Fact apply(const rule::Quotient& witness, const Context& context) {
  const Fact& premise = context.automaton(0);
  const Nfa& nfa = premise.nfa;
  const Numbers& classes = witness.classes;
  check_one_per_state(classes, nfa);
  Numbers member(nfa.size(), kNone);
  for (State state = 0; state < nfa.size(); ++state) {
    if (classes[state] >= rule::kDead) continue;
    require(classes[state] < nfa.size(), "class {} is not below the number of states", classes[state]);
    member[classes[state]] = state;
  }
  Nfa result;
  std::vector<Move> moves;
  while (result.size() < nfa.size() && member[result.size()] != kNone) {
    moves_to_classes(nfa, member[result.size()], classes, moves);
    result.add_state(nfa.accepts(member[result.size()]), moves, context.meter);
  }
  for (State state = 0; state < nfa.size(); ++state) {
    look_ahead(state, nfa.size(), [&](std::size_t soon) { return result.moves(classes[soon]).data(); });
    const std::uint32_t own = classes[state];
    require(own < result.size() || own >= rule::kDead, "class {} has no member", result.size());
    if (own == rule::kUnreachable || (own != rule::kDead && member[own] == state)) continue;
    moves_to_classes(nfa, state, classes, moves);  // `result` takes kDead for a state without moves that rejects
    require(nfa.accepts(state) == result.accepts(own), "state {} differs from its class in acceptance", state);
    require(std::ranges::equal(moves, result.moves(own)), "state {} differs from its class in its moves", state);
  }
  Numbers starts;
  for (const State start : nfa.starts()) {
    require(classes[start] != rule::kUnreachable, "start state {} is called unreachable", start);
    if (classes[start] != rule::kDead) starts.push_back(classes[start]);
  }
  result.set_starts(std::move(starts));
  return {Kind::Recognises, premise.term, 0, std::move(result)};
}

// Lemma: if depth 0 holds exactly the starts and every other state has a move from a parent one less deep,
// the path to a state spells a word that leads there. If no move gains more than 1 in depth, no path is shorter.
// In the reversed automaton, the same shows that every state can reach acceptance.
inline Fact apply(const rule::Representatives& witness, const Context& context) {
  const Fact& premise = context.written(0);
  const Nfa reversed = witness.backwards ? premise.nfa.reversed(context.meter) : Nfa();
  const Nfa& nfa = witness.backwards ? reversed : premise.nfa;
  for (const Numbers* list : {&witness.depths, &witness.parents, &witness.letters}) check_one_per_state(*list, nfa);
  for (State state = 0; state < nfa.size(); ++state) {
    const std::uint64_t depth = witness.depths[state];
    require((depth == 0) == std::ranges::binary_search(nfa.starts(), state),
            "state {} should have depth 0 exactly if it is a start", state);
    for (const Move move : nfa.moves(state))
      require(witness.depths[move.target] <= depth + 1, "state {} has a shorter representative", move.target);
    if (depth == 0) continue;
    const State parent = witness.parents[state];
    require(std::ranges::binary_search(nfa.moves(parent), Move{witness.letters[state], state}),
            "no such move leads to state {} from its parent", state);
    require(witness.depths[parent] < depth, "state {} is not deeper than its parent", state);
  }
  return {witness.backwards ? Kind::Live : Kind::Reachable, premise.term};
}

// Lemma: a choice of moves is seen in the automaton. A state is unreachable or dead if a quotient can drop it as
// such. Two states accept the same words if a quotient gives them one class, or calls both dead.
inline Fact apply(const rule::Refutation& witness, const Context& context) {
  const Nfa& nfa = context.written(0).nfa;
  const Flaw flaw = context.statement.flaw;
  const Numbers& states = context.statement.states;
  require(flaw >= Flaw::Nondeterministic, "the statement names no flaw of a state");
  require(states.empty() || states[0] < nfa.size(), "the result has no such state");
  if (flaw != Flaw::Nondeterministic) apply(witness.quotient, context);
  const Numbers& classes = witness.quotient.classes;
  if (flaw == Flaw::Nondeterministic) {
    require(states.empty() ? nfa.starts().size() > 1 : nfa.has_choice(states[0]), "there is no choice of moves there");
  } else if (flaw == Flaw::EquivalentStates) {
    const State count = states_to_tell_apart(context.dfa(0).nfa, context);
    require(states[0] < states[1] && states[1] < count, "these are not two states in order");
    const std::uint32_t other = states[1] < nfa.size() ? classes[states[1]] : rule::kDead;
    require(classes[states[0]] == other && other != rule::kUnreachable, "the states do not share a class");
  } else {
    require(classes[states[0]] == (flaw == Flaw::Dead ? rule::kDead : rule::kUnreachable), "the state is not dropped");
  }
  return {Kind::Flawed, context.premise(0).term};
}

}  // namespace nerode::checker
