// One self-contained HTML page of a run or a whole store.
#pragma once

#include "nerode/db/plans.hpp"
#include "nerode/workflows/observer.hpp"

namespace nerode::workflows {

struct Report {
  std::string html;
  std::size_t rows = 0;
  std::size_t invalid = 0;  // certificates that did not pass the check; the page marks them
  db::Gaps gaps;            // of the run
};

// Every certificate is checked again. An empty `run` stands for the whole store.
Report make_report(Store& store, const std::string& run, double effort, const Observer& observer);

}  // namespace nerode::workflows
