// Notes on input that is valid, but likely not what its author meant.
#pragma once

#include "nerode/formats/read.hpp"

namespace nerode::formats {

// For an engine's pattern. With `has_literals`, /.../ is read as one.
std::vector<std::string> pattern_pitfalls(std::string_view pattern, bool has_literals);
// `characters` is what --alphabet gave, and `operands` were read over it.
std::vector<std::string> alphabet_pitfalls(std::string_view characters, const Operands& operands);

}  // namespace nerode::formats
