// Runs an SMT solver on many scripts, compares each verdict with the proved one, and shrinks every failure.
#pragma once

#include "nerode/workflows/crosscheck/crosscheck.hpp"

namespace nerode::workflows {

// The tool is z3, cvc5 or a command. Of the options, it uses the files, the count, the seed, the limits and the jobs.
CrosscheckOutcome crosscheck_solver(const ToolOptions& tool, const CrosscheckOptions& options,
                                    const Observer& observer);

}  // namespace nerode::workflows
