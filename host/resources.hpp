// What this process may use of the machine: the least that the machine and its control groups allow.
// Tests give another `root`, under which proc/ and sys/ are then looked for.
#pragma once

#include <string>

namespace nerode::host {

// Those of its CPU affinity, or fewer under a quota. At least 1.
unsigned usable_cores(const std::string& root = "");
// In bytes. A group's cache of files counts as free, since the kernel gives it back.
std::size_t free_memory(const std::string& root = "");

}  // namespace nerode::host
