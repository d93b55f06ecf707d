// Runs another tool on many inputs, judges each answer, and shrinks every failure.
#pragma once

#include "nerode/workflows/answer/checked.hpp"
#include "nerode/workflows/crosscheck/tools.hpp"

namespace nerode::cli {

struct ToolFailure {
  enum Kind { Refuted, Crashed, TimedOut } kind = Refuted;
  std::string reason;
  std::vector<Source> inputs;
  std::optional<Source> result = {};  // the tool's, if it is refuted
  Statement question = {};
  // The refutation. For a tool that gave no answer, Nerode's own answer, which keeps the input in the store.
  db::Record record = {};
  std::size_t count = 1;  // of the cases that shrank to this one
};

struct CrosscheckOutcome {
  std::size_t cases = 0;
  std::array<std::size_t, 3> counts = {};  // of cases, by ToolFailure::Kind
  std::size_t unknown = 0;                 // Nerode itself reached a limit
  std::vector<ToolFailure> failures;       // distinct, smallest first
};

// On the request's files if it has any, else on generated inputs.
CrosscheckOutcome crosscheck(const Tool& tool, Claim claim, const Request& request);

// Writes each failure's files, and a suite.jsonl whose cases expect what Nerode proved.
void write_failure_suite(const CrosscheckOutcome& outcome, const Tool& tool, const std::string& folder);

}  // namespace nerode::cli
