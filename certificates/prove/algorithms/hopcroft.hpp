// Hopcroft's partition refinement for partial DFAs, in O(m log n) for the m moves that are present.
#pragma once

#include "nerode/certificates/prove/automata/refinement.hpp"

namespace nerode::prover {

// The blocks of a DFA's states, starting from the accepting states and the others. One more element, the
// DFA's size, stands for the dead state. Its block is block 0, and cannot be a splitter.
class Splitting {
 public:
  Splitting(const Nfa& dfa, Letter letters);

  [[nodiscard]] const Refinement& blocks() const { return blocks_; }

  // Splits all blocks by whether their states move into this one, a letter at a time.
  // Calls on_split(old, new, letter) for each.
  template <class OnSplit>
  void split_by(BlockId splitter, const OnSplit& on_split) {
    const auto gather = [&](State member) {
      for (const Arc arc : backwards_.from(member)) {
        if (sources_[arc.letter].empty()) letters_.push_back(arc.letter);
        sources_[arc.letter].push_back(arc.to);
      }
    };
    in_batches(blocks_.members(splitter), gather, fetch_arcs(backwards_));
    for (const Letter letter : letters_) {
      blocks_.mark(sources_[letter]);
      blocks_.split([&](BlockId old, BlockId part) { on_split(old, part, letter); });
      sources_[letter].clear();
    }
    letters_.clear();
  }

  // Prefetches for several splitters at once, since a small one has too few misses of its own to overlap.
  void fetch(std::span<const BlockId> splitters);

 private:
  Nfa backwards_;
  Refinement blocks_;
  std::vector<Numbers> sources_;
  Numbers letters_;
  Numbers soon_;
};

struct NerodeClasses {
  Numbers classes;    // of each state: a number up to the DFA's size, or kDead
  Numbers splitters;  // a member of each block that split another, in order
};

NerodeClasses hopcroft(const Nfa& dfa, Letter letters);

// A word that tells two states apart, read off a splitters witness.
Numbers distinguishing_word(const Nfa& dfa, Letter letters, const rule::Splitters& witness, State one, State other);

}  // namespace nerode::prover
