// What the parts of the parser share: the place in the text, the engine, and the flags that hold there.
#pragma once

#include "nerode/formats/patterns/dialects.hpp"
#include "nerode/formats/patterns/syntax/cursor.hpp"

namespace nerode::formats {

struct Scanner : Cursor {
  Scanner(Cursor cursor, const Dialect& own, Flags given, SymbolSet characters)
      : Cursor(std::move(cursor)), dialect(own), flags(given), all(std::move(characters)) {}

  Dialect dialect;
  Flags flags;
  SymbolSet all;  // what a negated class is taken from
  bool is_quoting = false;
  std::uint32_t groups = 0;  // so far
  // JavaScript's \k and \12 are back-references if the whole pattern has names, or that many groups.
  std::vector<std::pair<std::size_t, std::uint32_t>> possible_references = {};

  [[nodiscard]] bool is(Syntax syntax) const { return dialect.syntax == syntax; }
  [[nodiscard]] bool has(Trait trait) const { return dialect.has(trait); }
  [[nodiscard]] std::string engine() const { return std::string(dialect.title); }
  // Skips the first item of one of the dialect's lists that stands here, and returns it.
  std::string_view skip_one_of(std::string_view list);
  // Up to `most` digits. Nothing if there is none; at most kNone - 1.
  std::optional<std::uint32_t> take_number(int base, std::size_t most = kNone);
  // With the flag x: white space, or a comment to the end of the line.
  bool skip_space();
  // \Q and \E.
  bool skip_quote_mark();

  // A scanner for a row of definition_of(), or other text of Nerode's own.
  [[nodiscard]] Scanner for_definition(std::string_view pattern) const;
  // The set with what matches it under the flags. A range and a single character differ in Java.
  [[nodiscard]] SymbolSet folded(const SymbolSet& set, bool is_range = false) const;

  [[noreturn, gnu::noinline]] void refuse_irregular(std::size_t position, std::string_view what) const;
  // For what the engine reads in a way of its own that is not modelled.
  [[noreturn, gnu::noinline]] void refuse_unmodelled(std::size_t position, std::string_view what) const;
};

// escapes.cpp. Both start after a backslash.
// \d, \p{L} and the like. It takes nothing if the escape is of another kind.
std::optional<SymbolSet> take_set_escape(Scanner& in);
// \n, \x41, \. and the like. Refuses a back-reference and an unknown letter.
Symbol take_character_escape(Scanner& in, bool is_in_class);
// The set of \d, \w or the like, by its letter in lower case.
SymbolSet shorthand_set(const Scanner& in, char letter);

// properties.cpp. The set of \p{name}, as this engine names it.
std::optional<SymbolSet> engine_property(const Scanner& in, const std::string& name);

// classes.cpp. Starts after the opening bracket.
SymbolSet take_class(Scanner& in);
// A class, or an escape for a set, in the syntax of definition_of().
SymbolSet defined_set(const Scanner& in, std::string_view pattern);
// Nothing for a name that is none of POSIX's.
std::optional<SymbolSet> posix_class(const Scanner& in, const std::string& name, const Flags& flags);

}  // namespace nerode::formats
