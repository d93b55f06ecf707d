// The process's memory. The kernel enforces the limit, so past it allocation fails.
#pragma once

#include <string>

namespace nerode::cli {

// A `mebibytes` of 0 stands for 80% of the free memory, divided among `shares` processes.
void limit_memory(std::size_t mebibytes, unsigned shares = 1);
std::string memory_limit_message();
double peak_mebibytes();

}  // namespace nerode::cli
