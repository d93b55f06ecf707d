// Interned sets of an automaton's states. A set is a sparse bit set: its nonzero 64-bit words with their
// indexes. So a dense set is tested 64 states at a time, and a small set of a huge automaton stays small.
#pragma once

#include <bit>

#include "nerode/certificates/prove/automata/id_table.hpp"

namespace nerode::prover {

using SetId = std::uint32_t;

class StateSets {
 public:
  explicit StateSets(const Nfa& nfa);

  // The set of these states and all that ε-moves lead to. Sets are numbered as they are first seen.
  SetId intern(std::span<const State> states);
  [[nodiscard]] SetId count() const { return ids_.size(); }

  template <class Visit>
  void for_each(SetId set, const Visit& visit) const {
    for (std::size_t i = first_[set]; i < first_[set + 1]; ++i)
      for (std::uint64_t bits = words_[i]; bits != 0; bits &= bits - 1)
        visit(64 * indexes_[i] + static_cast<State>(std::countr_zero(bits)));
  }
  [[nodiscard]] Numbers members(SetId set) const;
  [[nodiscard]] std::uint32_t size_of(SetId set) const;
  [[nodiscard]] bool accepts(SetId set) const;
  [[nodiscard]] bool is_subset(SetId part, SetId whole) const;
  // A subset's digest has no bit that the whole set's lacks.
  [[nodiscard]] std::uint64_t digest(SetId set) const;

  // Appends, in the order of letters, each letter on which the set has a move, and the set that it leads to.
  void append_successors(SetId set, std::vector<Arc>& arcs);
  // The same for one letter, where the set may be empty. A set's successors are worked out once.
  SetId successor(SetId set, Letter letter);
  // Gives the subset automaton, whose states are the sets, a few more of those that are known.
  void extend(Nfa& dfa);
  // The moves looked at so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Part {
    std::uint32_t index;
    std::uint64_t word;
  };
  struct Staged {
    std::uint64_t hash;
    std::size_t end;  // of its parts
  };

  // Several sets are worked out before any is looked up, so that their waits for the hash table overlap.
  void stage(std::span<const State> states);
  void stage_successors(SetId set, std::vector<Arc>& arcs);
  // Makes the staged sets the targets of as many arcs.
  void settle(std::span<Arc> arcs);
  SetId look_up(std::size_t staged);

  const Nfa& nfa_;
  bool has_epsilon_;
  std::vector<std::uint64_t> accepting_;
  IdTable ids_;
  Numbers first_ = {0};
  Numbers indexes_;
  std::vector<std::uint64_t> words_;

  std::vector<std::uint64_t> scratch_;  // all zero between calls
  Numbers touched_;
  Numbers unclosed_;
  std::vector<Numbers> targets_;  // by letter
  Numbers letters_;
  std::vector<Staged> staged_;
  std::vector<Part> staged_parts_;

  std::vector<std::pair<std::uint32_t, std::uint32_t>> cached_ranges_;
  std::vector<Arc> cached_;
  std::uint64_t work_ = 0;
};

}  // namespace nerode::prover
