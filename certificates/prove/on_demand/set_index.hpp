// Sets of numbers in a tree of their members, greatest first, for finding one that is within a given set.
#pragma once

#include "nerode/certificates/prove/automata/id_table.hpp"

namespace nerode::prover {

// A set is given as its members in increasing order.
class SetIndex {
 public:
  // It replaces the value of an equal set.
  void add(std::span<const std::uint32_t> set, std::uint32_t value) {
    std::uint32_t at = 0;
    for (std::size_t i = set.size(); i-- > 0;) {
      const std::uint32_t child = 1 + edges_.id_of({at, set[i]});
      if (child == branches_.size()) {
        branches_.push_back({.next_sibling = std::exchange(branches_[at].first_child, child)});
        ++branches_[at].children;
      }
      at = child;
    }
    branches_[at].value = value;
  }

  // The value of a subset for which `fits(value)` holds, or kNone. It adds its steps to `work`.
  template <class Fits>
  std::uint32_t find_subset(std::span<const std::uint32_t> set, const Fits& fits, std::uint64_t& work) {
    for (open_.assign(1, {0, size32(set)}); !open_.empty();) {
      const auto [at, count] = open_.back();
      open_.pop_back();
      const Branch& branch = branches_[at];
      if (branch.value != kNone && fits(branch.value)) return branch.value;
      const auto rest = set.first(count);
      work += 1 + std::min(branch.children, count);
      if (branch.children > count) {
        for (std::uint32_t i = 0; i < count; ++i)
          if (const std::uint32_t edge = edges_.find({at, rest[i]}); edge != kNone) open_.emplace_back(edge + 1, i);
        continue;
      }
      for (std::uint32_t child = branch.first_child; child != kNone; child = branches_[child].next_sibling)
        if (const auto found = std::ranges::equal_range(rest, edges_[child - 1].second); !found.empty())
          open_.emplace_back(child, found.data() - rest.data());
    }
    return kNone;
  }

 private:
  struct Branch {
    std::uint32_t value = kNone;
    std::uint32_t first_child = kNone;
    std::uint32_t next_sibling = kNone;
    std::uint32_t children = 0;
  };

  std::vector<Branch> branches_ = {{}};
  PairTable edges_;  // edge i leads from a branch, by a member, to the branch i + 1
  std::vector<std::pair<std::uint32_t, std::uint32_t>> open_;
};

}  // namespace nerode::prover
