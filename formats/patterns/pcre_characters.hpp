// The parts of PCRE2's syntax that stand for one character: escapes and classes.
#pragma once

#include "nerode/formats/patterns/syntax/cursor.hpp"

namespace nerode::formats {

struct Flags {
  bool ignores_case = false;
  bool multiline = false;
  bool dot_all = false;
  bool extended = false;
  bool extended_more = false;
  bool no_auto_capture = false;
  bool allows_duplicate_names = false;
};

// Each of these starts after a backslash, and takes nothing if the escape is of another kind.
// \d, \p{L} and the like.
std::optional<SymbolSet> take_set_escape(Cursor& cursor);
// \n, \x41, \. and the like. Digits are octal here: the caller rules out a back-reference. Refuses an unknown letter.
Symbol take_character_escape(Cursor& cursor);

// Starts after the opening bracket.
SymbolSet take_class(Cursor& cursor, const Flags& flags);

}  // namespace nerode::formats
