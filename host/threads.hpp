// Work on all cores.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

#include "nerode/host/resources.hpp"

namespace nerode::host {

// `jobs` of 0 stands for one for each usable core.
inline unsigned thread_count(unsigned jobs) { return jobs > 0 ? jobs : usable_cores(); }

// Calls work(index) for each index below `count`, on this thread and others, until one call returns false or throws.
template <class Work>
void for_each_index(std::size_t count, unsigned jobs, const Work& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_turns = [&] {
    try {
      for (std::size_t index = next++; index < count; index = next++)
        if (!work(index)) next = count;
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> others;
  const std::size_t threads = std::min<std::size_t>(thread_count(jobs), count);
  while (others.size() + 1 < threads) others.push_back(std::async(take_turns));
  take_turns();
  for (auto& other : others) other.get();
}

}  // namespace nerode::host
