// Rules that decide something: membership, equality and inclusion.
#pragma once

#include "nerode/checker/facts.hpp"

namespace nerode::checker {

// Lemma: a word is accepted exactly if the set of states that it leads to has an accepting one.
inline Fact apply(const rule::Run& /*witness*/, const Context& context) {
  const Fact& premise = context.automaton(0);
  StateSet current(premise.nfa, context.meter);
  current.assign_closure(premise.nfa.starts());
  Numbers next;
  for (const Symbol symbol : context.statement.word) {
    const Letter letter = context.letters.of(symbol);
    if (letter == kNone) return {Kind::NotMember, premise.term};
    context.meter.spend(8 + 4 * current.members().size());
    next.clear();
    for (const State state : current.members())
      for (const Move move : premise.nfa.moves(state, letter)) next.push_back(move.target);
    current.assign_closure(next);
  }
  return {premise.nfa.accepts_any(current.members()) ? Kind::Member : Kind::NotMember, premise.term};
}

// Lemma: an automaton has one language.
inline Fact apply(const rule::Identical& /*witness*/, const Context& context) {
  require(context.automaton(0).nfa == context.automaton(1).nfa, "the automata differ");
  return {Kind::Equal, context.premise(0).term, context.premise(1).term};
}

// Lemma: two languages are equal, or one is within the other, exactly if that holds of their words backwards.
// The empty language is its own reverse.
inline Fact apply(const rule::Unreverse& /*witness*/, const Context& context) {
  const Fact& premise = context.premise(0);
  require(premise.kind == Kind::Equal || premise.kind == Kind::Included, "premise 0 is not a comparison");
  const auto forwards = [&](TermId id) {
    require(context.terms[id].op == Op::Reverse || context.terms[id].op == Op::Void, "a side is not reversed");
    return context.terms[id].op == Op::Void ? id : context.terms[id].left;
  };
  return {premise.kind, forwards(premise.term), forwards(premise.other)};
}

// Lemma: say that (p, S) covers (p, T) if S is a subset of T. Let every pair (p, S) have an accepting state
// in S if p accepts, and for each move p -a-> q let some pair cover (q, the successors of S on a). By induction
// on words, S accepts all that p does. If the starts are covered too, the left language is in the right one.
// The successors of S are those of its ε-closure. A simulation is the case in which every set has one member.
inline Fact apply(const rule::Antichain& witness, const Context& context) {
  const Nfa& left = context.epsilon_free(0).nfa;
  const Nfa& right = context.automaton(1).nfa;
  for (const State state : witness.states) require(state < left.size(), "the left automaton has no state {}", state);
  for (const State state : witness.members) require(state < right.size(), "the right automaton has no state {}", state);
  require(witness.sizes.size() == witness.counts.size(), "not every set has a count of pairs");
  std::vector<std::span<const State>> sets;
  Numbers set_of_pair;
  Hints members(witness.members);
  Hints states(witness.states);
  for (std::uint32_t i = 0; i < witness.sizes.size(); ++i) {
    sets.push_back(members.take(witness.sizes[i]));
    set_of_pair.insert(set_of_pair.end(), states.take(witness.counts[i]).size(), i);
  }
  members.finish();
  states.finish();

  Hints covers(witness.covers);
  const auto covering_set = [&](State state) {
    const std::uint32_t pair = covers.next();
    require(pair < set_of_pair.size() && witness.states[pair] == state, "{} is not a pair of state {}", pair, state);
    return set_of_pair[pair];
  };
  StateSet image(right, context.meter);
  image.assign_closure(right.starts());
  for (const State start : left.starts())
    require(image.contains_all(sets[covering_set(start)]), "start state {} is not covered", start);

  Successors successors(right, context.letters_and_markers(), context.meter);
  std::vector<std::pair<Letter, std::uint32_t>> demands;  // these sets must lie in the successors on these letters
  std::size_t pair = 0;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    const bool set_accepts = right.accepts_any(sets[i]);
    demands.clear();
    for (; pair < set_of_pair.size() && set_of_pair[pair] == i; ++pair) {
      require(set_accepts || !left.accepts(witness.states[pair]), "pair {} accepts on the left only", pair);
      for (const Move move : left.moves(witness.states[pair]))
        demands.emplace_back(move.letter, covering_set(move.target));
    }
    std::ranges::sort(demands);
    demands.erase(std::unique(demands.begin(), demands.end()), demands.end());
    image.assign_closure(sets[i]);  // each member once, however often the witness lists it
    successors.gather(image.members());
    Letter current = kNone;
    for (const auto& [letter, set] : demands) {
      if (letter != std::exchange(current, letter)) image.assign_closure(successors.on(letter));
      require(image.contains_all(sets[set]), "set {} is not in the image of set {} on letter {}", set, i, letter);
    }
  }
  covers.finish();
  return {Kind::Included, context.premise(0).term, context.premise(1).term};
}

}  // namespace nerode::checker
