// Whether a verified statement is about what a user gave.
#pragma once

#include "nerode/formats/read.hpp"

namespace nerode::workflows {

// Whether it is an answer to what `asked` asks.
bool answers(const Statement& statement, const Statement& asked);
// Why it is not about these operands, or nothing if it is. One source more stands for the result.
// An automaton must have the same states by name, and the same moves in any order.
std::optional<std::string> mismatch_of(const Statement& statement, std::vector<Source> sources,
                                       const ReadOptions& reading);
std::optional<std::string> partition_mismatch_of(const Statement& statement, Source source, const ReadOptions& reading);

}  // namespace nerode::workflows
