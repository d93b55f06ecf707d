#include "nerode/certificates/prove/algorithms/hopcroft.hpp"

namespace nerode::prover {

Splitting::Splitting(const Nfa& dfa, Letter letters)
    : backwards_(reversed(dfa)), blocks_(dfa.size() + 1, true), sources_(letters) {
  for (const State accepting : backwards_.starts) blocks_.mark(accepting);
  blocks_.split([](BlockId /*old*/, BlockId /*part*/) {});
}

void Splitting::fetch(std::span<const BlockId> splitters) {
  constexpr std::size_t kSmall = 16;
  soon_.clear();
  for (const BlockId splitter : splitters)
    if (const auto members = blocks_.members(splitter); members.size() <= kSmall)
      soon_.insert(soon_.end(), members.begin(), members.end());
  std::ranges::for_each(soon_, fetch_arcs(backwards_));
  for (const State member : soon_)
    for (const Arc arc : backwards_.from(member).first(std::min(kSmall, backwards_.from(member).size())))
      blocks_.fetch(arc.to);
}

// Every block but the dead state's waits its turn as a splitter from the moment it is made. A block that was split
// keeps its id and its place, and the new part is the smaller one, so a state takes O(log n) turns.
NerodeClasses hopcroft(const Nfa& dfa, Letter letters) {
  constexpr std::size_t kBatch = 16;
  Splitting splitting(dfa, letters);
  const Refinement& blocks = splitting.blocks();
  NerodeClasses result;
  Numbers waiting(blocks.count() - 1, 1);
  Numbers batch;
  while (!waiting.empty() && blocks.count() <= dfa.size()) {
    batch.clear();
    for (; !waiting.empty() && batch.size() < kBatch; waiting.pop_back()) batch.push_back(waiting.back());
    if (batch.size() > 1) splitting.fetch(batch);
    for (const BlockId splitter : batch) {
      const State member = blocks.members(splitter).front();
      const BlockId before = blocks.count();
      splitting.split_by(splitter, [&](BlockId /*old*/, BlockId part, Letter /*letter*/) { waiting.push_back(part); });
      if (blocks.count() > before) result.splitters.push_back(member);
    }
  }
  result.classes.resize(dfa.size());
  for (State state = 0; state < dfa.size(); ++state)
    result.classes[state] = blocks.block_of(state) == 0 ? rule::kDead : blocks.block_of(state);
  return result;
}

// Two states part at one split. Its letter leads them to two states that parted earlier, and so on down to acceptance.
// NOLINTNEXTLINE(misc-no-recursion): at most once
Numbers distinguishing_word(const Nfa& dfa, Letter letters, const rule::Splitters& witness, State one, State other) {
  Splitting splitting(dfa, letters);
  const Refinement& blocks = splitting.blocks();
  std::vector<Arc> origins(blocks.count(), {kNone, 0});  // for each block: the letter that made it, and from which
  for (const State state : witness.states) {
    // Another prover may split a complete DFA by the block that holds the unstored dead state here.
    if (blocks.block_of(state) == 0)
      return distinguishing_word(dfa, letters, {hopcroft(dfa, letters).splitters}, one, other);
    splitting.split_by(blocks.block_of(state), [&](BlockId old, BlockId /*part*/, Letter letter) {
      origins.push_back({letter, old});
    });
  }
  Numbers word;
  while (dfa.accepts(one) == dfa.accepts(other)) {
    BlockId younger = blocks.block_of(one);
    BlockId older = blocks.block_of(other);
    Letter letter = kNone;
    while (younger != older) {
      if (younger < older) std::swap(younger, older);
      letter = origins[younger].letter;
      younger = origins[younger].to;
    }

    word.push_back(letter);
    one = dfa.step(one, letter);
    other = dfa.step(other, letter);
  }
  return word;
}

}  // namespace nerode::prover
