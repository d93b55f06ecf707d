// Outcomes as JUnit XML, which CI servers show.
#pragma once

#include "nerode/workflows/regression/batch.hpp"

namespace nerode::cli {

// A wrong verdict is a failure. Bad input and a limit are errors.
std::string junit_case(const db::Case& outcome, const std::string& run);
std::string junit_document(const std::string& cases, const std::string& run, const Totals& totals);

}  // namespace nerode::cli
