// The flags that come with a pattern: those of --flags, or those at the end of a /.../flags literal.
#pragma once

#include "nerode/formats/patterns/syntax/scanner.hpp"

namespace nerode::formats {

// The length of "/flags" at the end of a literal as JavaScript and Ruby write it, or 0 for any other text.
std::size_t literal_tail(std::string_view text, Syntax syntax);

// The engine's default flags and these letters. Refuses a letter that it lacks, and two that exclude each other.
Flags flags_from(const std::string& letters, const Dialect& dialect, const Origin& origin);

}  // namespace nerode::formats
