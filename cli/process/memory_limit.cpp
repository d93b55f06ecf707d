#include "nerode/cli/process/memory_limit.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <utility>

namespace nerode::cli {
namespace {

constexpr std::size_t kMebibyte = std::size_t{1} << 20U;

// In bytes; 0 before one is set.
std::size_t& current_limit() {
  static std::size_t bytes = 0;
  return bytes;
}

std::size_t number_in(const std::string& path, const std::string& after = "") {
  std::ifstream file(path);
  for (std::string word; !after.empty() && file >> word && word != after;) continue;
  std::size_t number = 0;
  return file >> number ? number : std::numeric_limits<std::size_t>::max() / 1024;
}

// What the machine has free, or less if this process's control group, or one above it, allows less.
std::size_t free_bytes() {
  const auto installed =
      static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  std::size_t bytes = std::min(installed, 1024 * number_in("/proc/meminfo", "MemAvailable:"));
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool is_unified = line.starts_with("0::");
    if (!is_unified && line.find(":memory:") == std::string::npos) continue;
    for (std::string group = line.substr(std::min(line.find('/'), line.size())) + '/'; !group.empty();
         group.resize(group.rfind('/', group.size() - 2) + 1)) {
      bytes = std::min(bytes, number_in(is_unified ? "/sys/fs/cgroup" + group + "memory.max"
                                                   : "/sys/fs/cgroup/memory" + group + "memory.limit_in_bytes"));
      if (group.size() == 1) break;
    }
  }
  return bytes;
}

}  // namespace

void limit_memory(std::size_t mebibytes, unsigned shares) {
  static const std::size_t kFree = free_bytes();
  static const rlimit kInherited = [] {
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    return limit;
  }();
  const std::size_t wanted =
      mebibytes > 0 ? std::min(mebibytes, std::size_t{1} << 40U) * kMebibyte : kFree / 5 * 4 / shares;
  const rlimit limit{std::min<rlim_t>(wanted, kInherited.rlim_cur), kInherited.rlim_max};
  if (std::exchange(current_limit(), limit.rlim_cur) == limit.rlim_cur) return;
#ifndef NERODE_SANITIZE  // the sanitizers map terabytes that they never touch
  setrlimit(RLIMIT_DATA, &limit);
#endif
}

std::string memory_limit_message() {
  if (current_limit() == 0) return "out of memory";
  return fmt::format("the memory limit of {} MiB was reached (--max-memory)", current_limit() / kMebibyte);
}

double peak_mebibytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;  // NOLINT(cppcoreguidelines-pro-type-union-access)
}

}  // namespace nerode::cli
