// Work on all cores.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace nerode::db {

// `jobs` of 0 stands for one for each core.
inline unsigned thread_count(unsigned jobs) {
  return jobs > 0 ? jobs : std::max(1U, std::thread::hardware_concurrency());
}

// Calls work(index) for each index below `count`, on this thread and others, until one call returns false.
template <class Work>
void for_each_index(std::size_t count, unsigned jobs, const Work& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_turns = [&] {
    for (std::size_t index = next++; index < count; index = next++)
      if (!work(index)) next = count;
  };
  std::vector<std::future<void>> others;
  while (others.size() + 1 < std::min<std::size_t>(thread_count(jobs), count)) others.push_back(std::async(take_turns));
  take_turns();
  for (auto& other : others) other.get();
}

}  // namespace nerode::db
