// Unicode's properties and case folding, from ICU, cut back to Unicode 14 as PCRE2 10.42 knows it.
// So a pattern's meaning, and its certificate, do not change with the machine's version of ICU.
#pragma once

#include <optional>
#include <string_view>

#include "nerode/certificates/model/alphabet.hpp"

namespace nerode::formats {

// The characters of \p{name}, or nothing if PCRE2 has no such property.
std::optional<SymbolSet> property_set(std::string_view name);

// The set with every character that simple case folding makes equal to a member.
SymbolSet with_other_cases(const SymbolSet& set, bool only_ascii);

// Whether a character leaves a mark of its own in print. The space does not.
bool is_visible(Symbol character);

}  // namespace nerode::formats
