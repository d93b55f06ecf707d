// Starts and accepting states that the user names, for a file that marks none.
#pragma once

#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

// A file that has marks of one kind keeps those.
void add_given_marks(Parsed& operand, const ReadOptions& options);

}  // namespace nerode::formats
