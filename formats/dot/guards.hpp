// Labels that are conditions on Boolean variables. Each function gives text that Formula reads, or throws a
// FormatError.
#pragma once

#include <string>
#include <string_view>

namespace nerode::formats {

// Whether the label is a formula with an "and" or a "not", in any of the usual spellings.
bool looks_like_guard(std::string_view label);
std::string plain_guard(std::string_view label);
// MONA writes a row for each track and a column for each choice, with X for either bit.
std::string guard_of_columns(std::string_view label);

}  // namespace nerode::formats
