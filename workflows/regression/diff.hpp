// What changed between two runs.
#pragma once

#include "nerode/cli/console.hpp"
#include "nerode/workflows/answer/checked.hpp"

namespace nerode::cli {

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
  std::vector<db::Record> proofs;  // that the languages of two results differ
};

// Every certificate that it rests on is checked again. Results are compared by a certified equivalence.
RunDifference compare_runs(Store& store, const std::string& before, const std::string& after, const Request& request);

}  // namespace nerode::cli
