// What it means to ignore case.
#pragma once

#include <map>

#include "nerode/certificates/model/alphabet.hpp"

namespace nerode::formats {

enum class Folding {
  Ascii,
  Simple,     // Unicode's simple case folding
  Python,     // the same lower case or the same upper case, so also İ and ı for i
  Upper,      // JavaScript without u: the same upper case, if that is one unit and does not lead into ASCII
  Posix,      // the same simple upper case, but for the old Cyrillic forms that grep does not know
  Java,       // the same lower case of the upper case
  JavaRange,  // in a range of Java's: the character, its upper case, or the lower case of that
};

// The set with every character that matches one of its members.
SymbolSet with_other_cases(const SymbolSet& set, Folding folding, int version);

// The characters whose full case folding has several characters, by that folding: ß and ẞ for ss.
const std::map<Word, SymbolSet>& long_foldings();
Word full_folding(Symbol character);

}  // namespace nerode::formats
