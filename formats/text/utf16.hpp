// Characters as UTF-16 units. One beyond U+FFFF is a high surrogate and then a low one.
#pragma once

#include "nerode/formats/text/symbol_sets.hpp"

namespace nerode::formats {

inline SymbolSet high_surrogates() { return {{0xD800, 0xDC00}}; }
inline SymbolSet low_surrogates() { return {{0xDC00, 0xE000}}; }
inline SymbolSet surrogates() { return {{0xD800, 0xE000}}; }
inline SymbolSet astral_characters() { return {{0x10000, kLastCharacter + 1}}; }
inline bool overlap(const SymbolSet& one, const SymbolSet& other) { return !intersect(one, other).bounds.empty(); }

inline bool is_surrogate_pair(Symbol high, Symbol low) { return high >> 10U == 0x36 && low >> 10U == 0x37; }
inline Symbol joined_surrogates(Symbol high, Symbol low) { return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00); }

Word as_units(const Word& characters);
Word as_characters(const Word& units);

// The set's characters beyond U+FFFF, as choices of a high unit and then a low one.
std::vector<std::pair<SymbolSet, SymbolSet>> surrogate_pairs_of(const SymbolSet& set);
// The characters whose high unit is in the first set, and whose low unit is in the second.
SymbolSet characters_with_units(const SymbolSet& highs, const SymbolSet& lows);

}  // namespace nerode::formats
