#include "nerode/cli/process/memory_limit.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <utility>

#include "nerode/host/resources.hpp"

namespace nerode::cli {
namespace {

constexpr std::size_t kMebibyte = std::size_t{1} << 20U;
// A limit below what the program holds at its start would refuse every question.
constexpr std::size_t kLeastDefault = 32 * kMebibyte;

// In bytes; 0 before one is set.
std::size_t& current_limit() {
  static std::size_t bytes = 0;
  return bytes;
}

}  // namespace

void limit_memory(std::size_t mebibytes, unsigned shares) {
  static const std::size_t kFree = host::free_memory();
  static const rlimit kInherited = [] {
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    return limit;
  }();
  const std::size_t wanted = mebibytes > 0 ? std::min(mebibytes, std::size_t{1} << 40U) * kMebibyte
                                           : std::max(kFree / 5 * 4 / shares, kLeastDefault);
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
