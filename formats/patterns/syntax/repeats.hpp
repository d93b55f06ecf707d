// Quantifiers.
#pragma once

#include "nerode/formats/patterns/syntax/scanner.hpp"

namespace nerode::formats {

struct Counts {
  std::uint32_t least;
  std::uint32_t most;  // kNone for no limit
};

// Takes * + ? or a count in braces. A brace that starts none is left, as a letter, and may add a note.
std::optional<Counts> take_counts(Scanner& in, std::vector<std::string>& notes);

}  // namespace nerode::formats
