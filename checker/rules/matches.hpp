// Rules for the terms that say which match a pattern finds: First, Last and Doubled.
#pragma once

#include "nerode/checker/rules/products.hpp"

namespace nerode::checker {

// The numbered term, which must apply this operation to the term of premise 0.
inline Term applied_term(Op op, std::uint32_t number, const Context& context) {
  const Term term = context.terms[context.terms.numbered(number)];
  require(term.op == op && term.left == context.premise(0).term, "term {} is not this operation on premise 0", number);
  require(op == Op::First || context.terms[term.right].op == Op::Symbols, "the right of term {} is not a set", number);
  return term;
}

// Lemma: read the symbols of a word backwards from the accepting states, with markers for free. That leads to the set S
// of the states from which some word with those symbols is accepted. A state (S, p) has p in S, and accepts the words
// of p whose symbols lead to S. In a DFA all words with the prefix u pass through one p. So u (m + 1) v has a rival u m
// w exactly if p's move on m stays in S, and there the move on m + 1 is left out.
inline Fact apply(const rule::First& witness, const Context& context) {
  const Nfa& dfa = context.dfa(0).nfa;
  const Letter letters = context.letters.count();
  const Letter preferred = letters + applied_term(Op::First, witness.term, context).number;
  Pairs pairs(witness.targets, context.meter);
  const Nfa backwards = subset_automaton(dfa.reversed(context.meter, letters), pairs, context);
  std::vector<std::pair<State, State>> states;  // sorted, so that (S, p) can be found
  for (State set = 0; set < pairs.count(); ++set) {
    context.meter.hold(32 * pairs.set(set).size());
    for (const State member : pairs.set(set)) states.emplace_back(set, member);
  }
  std::ranges::sort(states);
  const auto size = static_cast<State>(std::min<std::size_t>(states.size(), kNone));
  if (size > kNone / 2) throw Exhausted("an automaton has too many states");
  const auto number_of = [&](State set, State member) {
    context.meter.spend(16);
    const auto found = std::ranges::equal_range(states, std::pair(set, member));
    return found.empty() ? kNone : static_cast<State>(found.begin() - states.begin());
  };
  Numbers starts;
  Numbers accepting;
  for (State state = 0; state < states.size(); ++state) {
    if (states[state].second == dfa.start()) starts.push_back(state);
    if (states[state].first == backwards.start() && dfa.accepts(states[state].second)) accepting.push_back(state);
  }
  const Nfa forwards = backwards.reversed(context.meter);
  Nfa result = Nfa::from_moves(size, starts, accepting, context.meter, [&](const auto& add) {
    for (State state = 0; state < states.size(); ++state) {
      const State set = states[state].first;
      const bool has_rival = number_of(set, dfa.next(states[state].second, preferred)) != kNone;
      for (const Move move : dfa.moves(states[state].second)) {
        const auto add_within = [&](State next_set, Letter letter) {
          if (const State target = number_of(next_set, move.target); target != kNone) add(state, letter, target);
        };
        context.meter.spend(8);
        for (const Move onwards : forwards.moves(set, move.letter)) add_within(onwards.target, move.letter);
        if (move.letter >= letters && (!has_rival || move.letter != preferred + 1))
          add_within(set, move.letter == preferred || move.letter == preferred + 1 ? kEpsilon : move.letter);
      }
    }
  });
  return {Kind::Recognises, context.terms.numbered(witness.term), 0, std::move(result)};
}

// Lemma: take two copies of the automaton, in which markers read ε. A run starts in the first, passes to the second by
// a move on the marker, which now reads the symbol, and accepts there. The second copy has no move on that marker or
// on the one that cancels it, so the run passed at the last one.
inline Fact apply(const rule::Last& witness, const Context& context) {
  const Nfa& nfa = context.epsilon_free(0).nfa;
  const Term term = applied_term(Op::Last, witness.term, context);
  const Letter letters = context.letters.count();
  const State size = nfa.size();
  const std::span symbols(context.terms.letters_of(context.terms[term.right]));
  Numbers accepting = nfa.accepting();
  for (State& state : accepting) state += size;
  Nfa result = Nfa::from_moves(2 * size, nfa.starts(), accepting, context.meter, [&](const auto& add) {
    for (State state = 0; state < size; ++state) {
      for (const Move move : nfa.moves(state)) {
        const bool is_marker = move.letter >= letters;
        const bool is_own = is_marker && move.letter - letters == term.number;
        add(state, is_marker ? kEpsilon : move.letter, move.target);
        if (!is_own && (!is_marker || move.letter - letters != term.limit))
          add(size + state, is_marker ? kEpsilon : move.letter, size + move.target);
        for (const Letter letter : symbols.first(is_own ? symbols.size() : 0)) add(state, letter, size + move.target);
      }
    }
  });
  return {Kind::Recognises, context.terms.numbered(witness.term), 0, std::move(result)};
}

// Lemma: one move on a letter of the set stands for two in a row on it, and all other moves stay.
inline Fact apply(const rule::Doubled& witness, const Context& context) {
  const Nfa& nfa = context.epsilon_free(0).nfa;
  const Numbers& set = context.terms.letters_of(context.terms[applied_term(Op::Doubled, witness.term, context).right]);
  const auto is_doubled = [&](Move move) { return std::ranges::binary_search(set, move.letter); };
  Nfa result = Nfa::from_moves(nfa.size(), nfa.starts(), nfa.accepting(), context.meter, [&](const auto& add) {
    for (State state = 0; state < nfa.size(); ++state)
      for (const Move& move : nfa.moves(state))
        for (const Move last : is_doubled(move) ? nfa.moves(move.target, move.letter) : std::span(&move, 1))
          add(state, move.letter, last.target);
  });
  return {Kind::Recognises, context.terms.numbered(witness.term), 0, std::move(result)};
}

}  // namespace nerode::checker
