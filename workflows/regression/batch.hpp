// Runs a suite as a named run of the store.
#pragma once

#include "nerode/cli/request.hpp"
#include "nerode/db/runs.hpp"

namespace nerode::cli {

struct Totals {
  std::size_t cases = 0;
  std::size_t passed = 0;
  std::size_t failed = 0;  // with the errors
  std::size_t errors = 0;
  std::size_t unknown = 0;
  double seconds = 0;

  void add(const db::Case& outcome);
};

struct BatchOutcome {
  Totals totals;
  std::size_t reused = 0;
  std::size_t replaced = 0;  // cases that the run had already, with another certificate
  bool is_whole = false;     // not interrupted
};

// Outcomes are stored a few times a second, and only then given to `on_stored`. Ctrl-C ends it after storing
// what is finished. Run again, it reuses those certificates, so it resumes.
BatchOutcome run_suite(const std::string& suite_path, const std::string& run, Store& store, const Request& request,
                       const std::function<void(const db::Case&)>& on_stored);

}  // namespace nerode::cli
