// A hash table of ids whose keys are stored elsewhere: open addressing, 8 bytes a slot.
#pragma once

#include "nerode/certificates/prove/automata/nfa.hpp"

namespace nerode::prover {

inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
  hash = (hash ^ (hash >> 32U)) * 0xD6E8FEB86659FD93ULL;
  return hash ^ (hash >> 32U);
}

class IdTable {
 public:
  // The id of the key with this hash for which `is_key(id)` holds. A new key gets the next id, size() before the call.
  template <class IsKey>
  std::uint32_t find_or_add(std::uint64_t hash, const IsKey& is_key) {
    if (2 * std::size_t{size_} >= slots_.size()) grow();
    const auto tag = static_cast<std::uint32_t>(hash);
    for (std::size_t at = tag;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.id == kNone) return (slot = {tag, size_++}).id;
      if (slot.tag == tag && is_key(slot.id)) return slot.id;
    }
  }
  // kNone for a new key.
  template <class IsKey>
  [[nodiscard]] std::uint32_t find(std::uint64_t hash, const IsKey& is_key) const {
    const auto tag = static_cast<std::uint32_t>(hash);
    for (std::size_t at = tag; size_ > 0; ++at) {
      const Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.id == kNone || (slot.tag == tag && is_key(slot.id))) return slot.id;
    }
    return kNone;
  }
  // Prefetches where a search for the hash begins.
  void fetch(std::uint64_t hash) const {
    if (size_ > 0) prefetch(&slots_[static_cast<std::uint32_t>(hash) & (slots_.size() - 1)]);
  }
  [[nodiscard]] std::uint32_t size() const { return size_; }

 private:
  struct Slot {
    std::uint32_t tag = 0;
    std::uint32_t id = kNone;
  };

  void grow() {
    std::vector<Slot> larger(std::max<std::size_t>(16, 2 * slots_.size()));
    for (const Slot slot : slots_) {
      if (slot.id == kNone) continue;
      std::size_t at = slot.tag;
      while (larger[at & (larger.size() - 1)].id != kNone) ++at;
      larger[at & (larger.size() - 1)] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<Slot> slots_;
  std::uint32_t size_ = 0;
};

// Numbers pairs in the order in which they are first seen.
class PairTable {
 public:
  using Pair = std::pair<std::uint32_t, std::uint32_t>;

  std::uint32_t id_of(Pair pair) {
    const std::uint32_t id = ids_.find_or_add(mix(std::uint64_t{pair.first} << 32U, pair.second),
                                              [&](std::uint32_t known) { return pairs_[known] == pair; });
    if (id == pairs_.size()) pairs_.push_back(pair);
    return id;
  }
  [[nodiscard]] std::uint32_t find(Pair pair) const {
    return ids_.find(mix(std::uint64_t{pair.first} << 32U, pair.second),
                     [&](std::uint32_t known) { return pairs_[known] == pair; });
  }
  Pair operator[](std::uint32_t id) const { return pairs_[id]; }
  [[nodiscard]] std::uint32_t size() const { return ids_.size(); }

 private:
  IdTable ids_;
  std::vector<Pair> pairs_;
};

}  // namespace nerode::prover
