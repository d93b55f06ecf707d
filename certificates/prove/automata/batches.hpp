// Loops over states that lie all over memory. Such a loop waits for one cache miss after another. Taken in batches,
// with each batch's data fetched first, the misses overlap.
#pragma once

#include <algorithm>
#include <cstddef>

namespace nerode::prover {

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");  // GCC drops calls of a function that only prefetches
}

// Visits each of the items, which may grow in number meanwhile. Each of the stages, which must only prefetch, goes over
// a batch before that batch is visited.
template <class Items, class Visit, class... Stage>
void in_batches(const Items& items, const Visit& visit, const Stage&... stages) {
  constexpr std::size_t kBatch = 64;
  for (std::size_t next = 0; next < items.size();) {
    const std::size_t end = std::min(items.size(), next + kBatch);
    const auto run = [&](const auto& stage) {
      for (std::size_t index = next; index < end; ++index) stage(items[index]);
    };
    if (end - next > 1) (run(stages), ...);
    for (; next < end; ++next) visit(items[next]);
  }
}

}  // namespace nerode::prover
