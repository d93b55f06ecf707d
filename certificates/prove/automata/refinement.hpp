// A partition of states that is refined by marking some and splitting them off, in time
// proportional to the marked ones (Valmari and Lehtinen's refinable partition).
#pragma once

#include <utility>

#include "nerode/certificates/prove/automata/nfa.hpp"

namespace nerode::prover {

using BlockId = std::uint32_t;

class Refinement {
 public:
  // One block. With `pins_last`, the last state must never be marked, and its block keeps the id 0.
  explicit Refinement(State states, bool pins_last = false)
      : elements_(states), entries_(states), blocks_{{0, 0, states}}, has_pinned_(pins_last) {
    blocks_.reserve(states);
    for (State state = 0; state < states; ++state) entries_[state] = {0, elements_[state] = state};
  }

  [[nodiscard]] BlockId count() const { return size32(blocks_); }
  [[nodiscard]] BlockId block_of(State state) const { return entries_[state].block; }
  [[nodiscard]] std::span<const State> members(BlockId block) const {
    return {elements_.data() + blocks_[block].begin, elements_.data() + blocks_[block].end};
  }

  // A state may be marked once between splits.
  void mark(State state) {
    Entry& entry = entries_[state];
    Block& block = blocks_[entry.block];
    if (block.end - block.begin == 1) return;
    if (block.unmarked == block.begin) touched_.push_back(entry.block);
    const State other = elements_[block.unmarked];
    elements_[entries_[other].index = entry.index] = other;
    elements_[entry.index = block.unmarked++] = state;
  }

  // The same for many states.
  void mark(std::span<const State> states) {
    in_batches(
        states, [&](State state) { mark(state); }, [&](State state) { fetch(state); });
  }

  // Prefetches what marking the state needs.
  void fetch(State state) const {
    prefetch(&blocks_[entries_[state].block]);
    prefetch(&elements_[entries_[state].index]);
  }

  // Splits every block with both marked and unmarked states. The smaller part gets a new id, unless it is pinned.
  // Calls on_split(old, new) for each.
  template <class OnSplit>
  void split(const OnSplit& on_split) {
    for (const BlockId id : touched_) {
      Block& block = blocks_[id];
      const std::uint32_t middle = std::exchange(block.unmarked, block.begin);
      if (middle == block.end) continue;
      Block part{};
      if (middle - block.begin <= block.end - middle || (has_pinned_ && id == 0)) {
        part = {block.begin, block.begin, middle};
        block.begin = block.unmarked = middle;
      } else {
        part = {middle, middle, std::exchange(block.end, middle)};
      }
      for (std::uint32_t i = part.begin; i < part.end; ++i) entries_[elements_[i]].block = count();
      blocks_.push_back(part);
      on_split(id, count() - 1);
    }
    touched_.clear();
  }

 private:
  struct Entry {
    BlockId block;
    std::uint32_t index;
  };
  struct Block {
    std::uint32_t begin;
    std::uint32_t unmarked;  // the marked members stand before this index
    std::uint32_t end;
  };

  Numbers elements_;
  std::vector<Entry> entries_;
  std::vector<Block> blocks_;
  Numbers touched_;
  bool has_pinned_;
};

}  // namespace nerode::prover
