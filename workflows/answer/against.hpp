// Whether a verified statement is about what a user gave.
#pragma once

#include "nerode/cli/request.hpp"

namespace nerode::cli {

// Whether it is an answer to what `asked` asks.
bool answers(const Statement& statement, const Statement& asked);
// Why it is not about these operands, or nothing if it is. One source more stands for the result.
std::optional<std::string> mismatch_of(const Statement& statement, std::vector<Source> sources, const Request& request);

}  // namespace nerode::cli
