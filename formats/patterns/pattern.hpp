// Patterns as text.
#pragma once

#include "nerode/formats/automata/parsed.hpp"
#include "nerode/formats/write.hpp"

namespace nerode::formats {

inline constexpr std::size_t kDeepestNesting = 1000;
inline constexpr std::size_t kLongestPattern = 4'000'000;  // in bytes
inline constexpr std::uint32_t kLargestCount = 65535;

// Where a pattern stands, for messages. Line 0 is a pattern that is not in a file.
struct Origin {
  std::string name;
  std::size_t line;
};

Parsed read_pattern(std::string_view text, const Origin& origin, const ReadOptions& options);
// JFLAP's dialect takes a space and ∅ for letters.
Parsed read_textbook_pattern(std::string_view text, const Origin& origin, const ReadOptions& options, bool is_jflap);

// Such as "*" or "{2,5}". A `most` of kNone is no limit.
std::string quantifier_text(std::uint32_t least, std::uint32_t most);

// Textbook means JFLAP's dialect here.
std::string write_pattern(const Expression& expression, const Alphabet& alphabet, Syntax syntax,
                          const WriteOptions& options);

}  // namespace nerode::formats
