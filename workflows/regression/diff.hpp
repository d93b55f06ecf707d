// What changed between two runs.
#pragma once

#include "nerode/db/plans.hpp"
#include "nerode/workflows/answer/presentation.hpp"

namespace nerode::workflows {

struct DiffOptions {
  double effort = 1;  // as for check()
  ProveOptions proving = {};
};

struct Change {
  std::string name;
  std::string description;
  Json details;
};

struct RunDifference {
  std::vector<Change> changed;         // in verdict, or in the language of the result
  std::vector<std::string> undecided;  // answered in only one of the runs
  std::vector<std::string> added;
  std::vector<std::string> removed;
  std::array<db::Gaps, 2> gaps;    // of each run. A case that an incomplete run lacks is undecided
  std::vector<db::Record> proofs;  // that the languages of two results differ
};

// Every certificate that it rests on is checked again. Results are compared by a certified equivalence.
RunDifference compare_runs(Store& store, const std::string& before, const std::string& after,
                           const DiffOptions& options);

}  // namespace nerode::workflows
