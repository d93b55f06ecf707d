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

// A pattern with the options that are its own: one syntax, and one item of flags at most.
struct PatternText {
  std::string text;
  Origin origin;
  ReadOptions options;
  std::vector<std::string> notes = {};
};

// The pattern that a file holds.
PatternText pattern_in_file(std::string_view text, const std::string& name, const ReadOptions& options);
Parsed read_pattern(const PatternText& pattern);
// For a Compare other than Words: the texts with their first matches marked, over one alphabet.
Operands read_matches(const std::vector<PatternText>& patterns);
// The name of the symbol for an edge: 2g is the start of group g, and 2g + 1 its end.
std::string edge_name(std::size_t edge);
// JFLAP's dialect takes a space and ∅ for letters.
Parsed read_textbook_pattern(std::string_view text, const Origin& origin, const ReadOptions& options, bool is_jflap);

// Such as "*" or "{2,5}". A `most` of kNone is no limit.
std::string quantifier_text(std::uint32_t least, std::uint32_t most);

// Textbook means JFLAP's dialect here.
std::string write_pattern(const Expression& expression, const Alphabet& alphabet, Syntax syntax,
                          const WriteOptions& options);

}  // namespace nerode::formats
