// An audit in which the proved checker, a program of its own, has the last word on each certificate.
#pragma once

#include "nerode/db/store.hpp"
#include "nerode/workflows/observer.hpp"

namespace nerode::workflows {

struct ProvedChecker {
  std::string program;
  std::size_t max_memory = 0;  // in MiB for each of its processes; 0 for its default
  double seconds = 0;          // for the whole audit, after which no process of it is left running; 0 for no limit
};

// The program beside this one, or else on PATH. Throws std::runtime_error if there is none.
std::string find_proved_checker();

// A certificate is valid only if it passes Store::audit() and the proved checker verifies it too.
ScanCounts audit_with(const ProvedChecker& checker, Store& store, const ScanOptions& options, const Observer& observer);

}  // namespace nerode::workflows
