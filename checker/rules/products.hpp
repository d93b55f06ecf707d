// Rules whose result has, for each state, a state of a left automaton and a set of states of a right one.
// The checker works out each successor. The witness says which state that is, so nothing is looked up.
#pragma once

#include "nerode/checker/facts.hpp"

namespace nerode::checker {

class Pairs {
 public:
  Pairs(const Numbers& targets, Meter& meter) : targets_(targets), meter_(meter) {}

  // The state that stands for (left, set): the next new one, or one that stands for it already.
  State reach(State left, const StateSet& set) {
    const State target = targets_.next();
    require(target <= count(), "state {} is used before state {}", target, count());
    if (target == count()) {
      meter_.hold(12 + sizeof(State) * set.members().size());
      lefts_.push_back(left);
      members_.insert(members_.end(), set.members().begin(), set.members().end());
      first_.push_back(members_.size());
      return target;
    }
    const auto known = this->set(target);
    require(lefts_[target] == left, "state {} stands for another state of the left automaton", target);
    require(known.size() == set.members().size() && set.contains_all(known), "state {} stands for another set", target);
    return target;
  }

  [[nodiscard]] State count() const { return static_cast<State>(lefts_.size()); }
  [[nodiscard]] State left(State state) const { return lefts_[state]; }
  // Valid until the next call of reach().
  [[nodiscard]] std::span<const State> set(State state) const {
    return {members_.data() + first_[state], members_.data() + first_[state + 1]};
  }
  void finish() const { targets_.finish(); }

 private:
  Hints targets_;
  Meter& meter_;
  Numbers lefts_;
  Numbers members_;
  std::vector<std::size_t> first_ = {0};
};

inline Nfa subset_automaton(const Nfa& nfa, Pairs& pairs, const Context& context) {
  StateSet set(nfa, context.meter);
  Successors successors(nfa, context.letters_and_markers(), context.meter);
  const auto reach = [&](const Numbers& states) {
    set.assign_closure(states);
    return pairs.reach(0, set);
  };
  Nfa result;
  if (!nfa.starts().empty()) result.set_starts({reach(nfa.starts())});
  std::vector<Move> moves;
  for (State state = 0; state < pairs.count(); ++state) {
    successors.gather(pairs.set(state));
    moves.clear();
    for (const Letter letter : successors.letters()) moves.push_back({letter, reach(successors.on(letter))});
    result.add_state(nfa.accepts_any(pairs.set(state)), moves, context.meter);
  }
  pairs.finish();
  return result;
}

// Lemma (subset construction): a word leads the result to the set of all states that it can lead the
// premise to. A set accepts if a member does. Moves to the empty set are left out.
inline Fact apply(const rule::Subsets& witness, const Context& context) {
  const Fact& premise = context.automaton(0);
  Pairs pairs(witness.targets, context.meter);
  return {Kind::Recognises, premise.term, 0, subset_automaton(premise.nfa, pairs, context)};
}

// Lemma: the runs of the product are the pairs of runs on one word, so it accepts the words that both accept.
inline Fact apply(const rule::Product& witness, const Context& context) {
  const Nfa& left = context.epsilon_free(0).nfa;
  const Nfa& right = context.epsilon_free(1).nfa;
  Pairs pairs(witness.targets, context.meter);
  StateSet single(right, context.meter);
  const auto reach = [&](State left_state, State right_state) {
    single.assign_closure({&right_state, 1});
    return pairs.reach(left_state, single);
  };
  Numbers starts;
  for (const State left_start : left.starts())
    for (const State right_start : right.starts()) starts.push_back(reach(left_start, right_start));
  Nfa result;
  std::vector<Move> moves;
  for (State state = 0; state < pairs.count(); ++state) {
    const State left_state = pairs.left(state);
    const State right_state = pairs.set(state).front();
    context.meter.spend(4 * left.moves(left_state).size());
    moves.clear();
    for (const Move one : left.moves(left_state))
      for (const Move other : right.moves(right_state, one.letter))
        moves.push_back({one.letter, reach(one.target, other.target)});
    result.add_state(left.accepts(left_state) && right.accepts(right_state), moves, context.meter);
  }
  pairs.finish();
  result.set_starts(std::move(starts));
  const TermId term = context.terms.make({Op::And, context.premise(0).term, context.premise(1).term});
  return {Kind::Recognises, term, 0, std::move(result)};
}

// Lemma: beside each run of the left automaton, the set holds all states that the word leads the right one to.
// So the result accepts the words of the left that the right does not. With a marker, the right automaton skips
// all other markers and may skip that one, which the result erases: that is the definition of Op::Assert.
inline Fact apply(const rule::Difference& witness, const Context& context) {
  const Nfa& left = context.epsilon_free(0).nfa;
  const Nfa& right = context.automaton(1).nfa;
  const bool asserts = witness.marker != kNone;
  Pairs pairs(witness.targets, context.meter);
  StateSet set(right, context.meter);
  Successors successors(right, context.letters_and_markers(), context.meter);
  set.assign_closure(right.starts());
  Numbers starts;
  for (const State start : left.starts()) starts.push_back(pairs.reach(start, set));
  Nfa result;
  std::vector<Move> moves;
  for (State state = 0; state < pairs.count(); ++state) {
    successors.gather(pairs.set(state));
    moves.clear();
    for (const Move move : left.moves(pairs.left(state))) {
      const bool is_skipped = asserts && move.letter >= context.letters.count();
      const bool is_erased = is_skipped && move.letter - context.letters.count() == witness.marker;
      set.assign_closure(is_skipped ? pairs.set(state) : successors.on(move.letter));
      if (is_erased) set.insert_closure(successors.on(move.letter));
      moves.push_back({is_erased ? kEpsilon : move.letter, pairs.reach(move.target, set)});
    }
    result.add_state(left.accepts(pairs.left(state)) && !right.accepts_any(pairs.set(state)), moves, context.meter);
  }
  pairs.finish();
  result.set_starts(std::move(starts));
  const Term term{asserts ? Op::Assert : Op::Minus, context.premise(0).term, context.premise(1).term,
                  asserts ? witness.marker : 0};
  return {Kind::Recognises, context.terms.make(term), 0, std::move(result)};
}

}  // namespace nerode::checker
