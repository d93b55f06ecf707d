// Unicode's properties and case folding, from ICU, cut back to Unicode 14 as PCRE2 10.42 knows it.
// The cut is exact up to Unicode 15.0. A later ICU shows through where Unicode changed a property of an old character.
#pragma once

#include <string_view>

#include "nerode/certificates/model/alphabet.hpp"

namespace nerode::formats {

// The characters of \p{name}, or null if PCRE2 has no such property. They are kept until the program ends.
const SymbolSet* property_set(std::string_view name);

// The set with every character that simple case folding makes equal to a member.
SymbolSet with_other_cases(const SymbolSet& set, bool only_ascii);

// Whether a character leaves a mark of its own in print. The space does not.
bool is_visible(Symbol character);

}  // namespace nerode::formats
