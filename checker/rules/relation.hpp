// The rule that judges a partition of a DFA's states as a relation on words.
#pragma once

#include "nerode/checker/facts.hpp"

namespace nerode::checker {

// The states that the two words of a finding lead to, and those that its suffix leads to from there.
struct Runs {
  State left, right, left_end, right_end;
};

inline Runs runs_of(const Finding& finding, const Nfa& dfa, const Context& context) {
  require(!finding.holds || finding == Finding{true, {}, {}, {}}, "a finding that holds has no use for words");
  const auto run = [&](State state, const Word& word) {
    for (const Symbol symbol : word) {
      require(context.letters.of(symbol) != kNone, "symbol {} is not in the alphabet", symbol);
      check_named(context.statement.alphabet, symbol, context.meter);
      state = dfa.next(state, context.letters.of(symbol));
    }
    return state;
  };
  const State left = run(dfa.start(), finding.left);
  const State right = run(dfa.start(), finding.right);
  return {left, right, run(left, finding.suffix), run(right, finding.suffix)};
}

// Lemma: if the classes map the start to the start and follow every move, then a word that leads the operand to
// q leads the minimal DFA to the class of q, which is its Nerode class. So a condition that holds for all
// classified states holds for all words. Each "no" is shown by words that break the definition.
inline Fact apply(const rule::Relation& witness, const Context& context) {
  require(context.statement.partition.has_value(), "the statement has no partition");
  const auto& [blocks, myhill, weak, nerode] = *context.statement.partition;
  const Nfa& dfa = context.written_dfa(0).nfa;
  const Nfa& minimal = context.written_dfa(1).nfa;
  const Numbers& classes = witness.classes;
  require(blocks.size() == dfa.size() + 1 && classes.size() == blocks.size(), "a state lacks a block or a class");
  require(classes[dfa.start()] == minimal.start(), "the start is not in the class of the empty word");
  std::map<std::uint32_t, State> first_in_block;
  std::map<std::uint32_t, State> first_in_class;
  for (State state = 0; state <= dfa.size(); ++state) {
    if (classes[state] == kNone) continue;
    context.meter.spend(64 + 16 * std::uint64_t{context.letters.count()});
    const State peer = first_in_block.try_emplace(blocks[state], state).first->second;
    const State twin = first_in_class.try_emplace(classes[state], state).first->second;
    for (Letter letter = 0; letter < context.letters.count(); ++letter) {
      const State next = dfa.next(state, letter);
      require(classes[next] == minimal.next(classes[state], letter), "the class of {} does not follow a move", state);
      require(!myhill.holds || blocks[next] == blocks[dfa.next(peer, letter)], "a move splits the block of {}", state);
    }
    require(!myhill.holds || dfa.accepts(state) == dfa.accepts(peer), "acceptance splits the block of {}", state);
    require(!(weak.holds || nerode.holds) || classes[state] == classes[peer], "the block of {} has two classes", state);
    require(!nerode.holds || blocks[state] == blocks[twin], "the class of {} has two blocks", state);
  }
  const auto related = [&](Runs runs) { return blocks[runs.left] == blocks[runs.right]; };
  const auto told_apart = [&](Runs runs) { return dfa.accepts(runs.left_end) != dfa.accepts(runs.right_end); };
  Runs runs = runs_of(myhill, dfa, context);
  require(myhill.holds || (related(runs) && (told_apart(runs) || blocks[runs.left_end] != blocks[runs.right_end])),
          "the words do not refute a Myhill relation");
  runs = runs_of(weak, dfa, context);
  require(weak.holds || (related(runs) && told_apart(runs)), "the words do not refute a weak Nerode relation");
  runs = runs_of(nerode, dfa, context);
  require(nerode.holds || (related(runs) ? told_apart(runs) : classes[runs.left] == classes[runs.right]),
          "the words do not refute the Nerode relation");
  return {Kind::Judged, context.premise(0).term, context.premise(1).term};
}

}  // namespace nerode::checker
