#include "nerode/host/resources.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <thread>
#include <vector>

namespace nerode::host {
namespace {

struct Group {
  std::string folder;
  bool is_unified;  // version 2
};

// This process's groups for a controller, and all above them.
std::vector<Group> groups_of(const std::string& root, const std::string& controller) {
  std::vector<Group> groups;
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string number, controllers, path;
       std::getline(file, number, ':') && std::getline(file, controllers, ':') && std::getline(file, path);) {
    const bool is_unified = controllers.empty();
    if (!is_unified && (',' + controllers + ',').find(',' + controller + ',') == std::string::npos) continue;
    const std::string mount = root + "/sys/fs/cgroup" + (is_unified ? "" : '/' + controller);
    for (; path.size() > 1 && path.front() == '/'; path.resize(path.rfind('/')))
      groups.push_back({mount + path + '/', is_unified});
    groups.push_back({mount + '/', is_unified});
  }
  return groups;
}

// The number after the word `key`, or after `skipped` words. Nothing for "max" and -1, which stand for no limit.
std::optional<std::size_t> number_in(const std::string& path, const std::string& key = "", int skipped = 0) {
  std::ifstream file(path);
  std::string word;
  while (!key.empty() && file >> word && word != key) continue;
  while (skipped-- > 0) file >> word;
  long long number = 0;
  return file >> number && number >= 0 ? std::optional(static_cast<std::size_t>(number)) : std::nullopt;
}

}  // namespace

unsigned usable_cores(const std::string& root) {
  cpu_set_t allowed;
  std::size_t cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                          ? static_cast<std::size_t>(CPU_COUNT(&allowed))
                          : std::thread::hardware_concurrency();
  for (const auto& [folder, is_unified] : groups_of(root, "cpu")) {
    const auto quota = number_in(folder + (is_unified ? "cpu.max" : "cpu.cfs_quota_us"));
    const auto period = is_unified ? number_in(folder + "cpu.max", "", 1) : number_in(folder + "cpu.cfs_period_us");
    if (quota && period > 0U) cores = std::min(cores, (*quota + *period - 1) / *period);
  }
  return static_cast<unsigned>(std::max<std::size_t>(cores, 1));
}

std::size_t free_memory(const std::string& root) {
  const auto available = number_in(root + "/proc/meminfo", "MemAvailable:");
  std::size_t bytes =
      available ? 1024 * *available : static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  for (const auto& [folder, is_unified] : groups_of(root, "memory")) {
    const auto limit = number_in(folder + (is_unified ? "memory.max" : "memory.limit_in_bytes"));
    if (!limit || *limit > std::size_t{1} << 60U) continue;  // version 1 writes a huge number for none
    std::size_t used = number_in(folder + (is_unified ? "memory.current" : "memory.usage_in_bytes")).value_or(0);
    for (const std::string cache : {"inactive_file", "active_file"})
      used -= std::min(used, number_in(folder + "memory.stat", is_unified ? cache : "total_" + cache).value_or(0));
    bytes = std::min(bytes, *limit - std::min(*limit, used));
  }
  return bytes;
}

}  // namespace nerode::host
