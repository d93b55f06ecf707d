// How the engines differ: a row for each. One parser, one translation and one printer read these rows.
#pragma once

#include <bitset>

#include "nerode/formats/read.hpp"

namespace nerode::formats {

// What an engine has, or does.
enum Trait : std::uint32_t {
  kLazy = 1U << 0U,              // a*?
  kPossessive = 1U << 1U,        // a*+
  kStackedRepeats = 1U << 2U,    // a** is (a*)*
  kOpenLeast = 1U << 3U,         // a{,3}
  kStrictBraces = 1U << 4U,      // a brace that starts no repeat is an error, not a letter
  kStrictClosers = 1U << 5U,     // so is a lone ] or }
  kRepeatedAnchors = 1U << 6U,   // ^*
  kQuoting = 1U << 7U,           // \Q...\E
  kPosixClasses = 1U << 8U,      // [[:alpha:]]
  kNestedClasses = 1U << 9U,     // [a[bc]]
  kEmptyClasses = 1U << 10U,     // [] and [^]; elsewhere a first ] is a member
  kHyphenAfterSet = 1U << 11U,   // [\w-.] has a hyphen; elsewhere it is an error
  kSpacesInClasses = 1U << 12U,  // the flag x holds in a class too
  kBackspace = 1U << 13U,        // [\b]
  kFoldsSets = 1U << 14U,        // ignoring case widens \p{Lu} and \w, before any negation
  kFoldsClasses = 1U << 15U,     // ignoring case widens a class as a whole, before its own negation
  kUnits = 1U << 16U,            // it reads UTF-16 units, not characters
  kCountsUnits = 1U << 17U,      // its positions count UTF-16 units
  kSharedNames = 1U << 18U,      // two groups may have one name
};

// What becomes of a round of a loop that matches nothing.
enum class EmptyRounds {
  EndUnbounded,  // it is the last round of a loop without a bound
  EndOptional,   // it is the last one, unless it is among the least count
  EndAny,        // it is the last one
  Fail,          // it fails, unless it is among the least count
  Unknown,       // without a bound it depends on how the engine compiles the loop
};

struct Dialect {
  Syntax syntax;
  std::string_view title;
  int unicode;  // its version
  std::uint32_t traits;
  // Pairs of the engine's letter and the flag that it stands for: as an option, within a pattern, and on by default.
  std::string_view given_flags;
  std::string_view inline_flags;
  std::string_view default_flags;
  // These lists have a space after each item.
  std::string_view groups;     // what may follow an opening parenthesis
  std::string_view codes;      // what may follow a backslash to give a character
  std::string_view operators;  // within a class
  std::string_view sets;       // the letters of \d and its like, in lower case
  std::string_view anchors;    // the letters of \A and its like
  std::string_view plain;      // what a backslash leaves as it is, or "punctuation", "ascii punctuation" or "any"
  std::uint32_t largest_count;
  EmptyRounds empty_rounds;

  [[nodiscard]] bool has(Trait trait) const { return (traits & trait) != 0; }
};

// i ignores case, m is for ^ and $ at lines, s lets . match all, x and X skip spaces, n captures by name only, J shares
// names, U turns greed round, u is for Unicode's case, w for its classes, a for ASCII's, d has \n as the only line end,
// v has operators in classes, and y anchors at the start. An underscore does nothing.
class Flags {
 public:
  [[nodiscard]] bool has(char flag) const { return bits_[static_cast<std::size_t>(flag)]; }
  void set(char flag, bool value = true) { bits_[static_cast<std::size_t>(flag)] = value; }
  // By the engine's letter, from one of its lists. False if the list lacks it.
  bool set(std::string_view letters, Symbol letter, bool value);

 private:
  std::bitset<128> bits_;
};

// JavaScript's depends on the flags. Not for the textbook's syntax.
const Dialect& dialect_of(Syntax syntax, const Flags& flags = {});

// What a sign such as \d, $ or [:alpha:] is to this engine, in PCRE2's syntax with Java's nested classes. For \b it may
// be the class of word characters. Empty if it is as in PCRE2.
std::string_view definition_of(std::string_view sign, Syntax syntax, const Flags& flags);

}  // namespace nerode::formats
