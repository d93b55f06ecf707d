// Set operations on symbols.
#pragma once

#include <utility>

#include "nerode/certificates/model/alphabet.hpp"

namespace nerode::formats {

inline constexpr Symbol kLastCharacter = 0x10FFFF;

// From the first symbol to the last, both included.
using Range = std::pair<Symbol, Symbol>;

SymbolSet set_of(std::vector<Range> ranges);
inline SymbolSet set_of(Symbol symbol) { return {{symbol, symbol + 1}}; }
std::vector<Range> ranges_of(const SymbolSet& set);

SymbolSet unite(const SymbolSet& one, const SymbolSet& other);
SymbolSet intersect(const SymbolSet& one, const SymbolSet& other);
SymbolSet subtract(const SymbolSet& one, const SymbolSet& other);
bool contains(const SymbolSet& set, Symbol symbol);
std::size_t size_of(const SymbolSet& set);

// All of Unicode but the surrogates, or with `bytes` 0 to 255.
SymbolSet all_characters(bool bytes = false);
inline bool is_character(Symbol symbol) { return symbol <= kLastCharacter && (symbol < 0xD800 || symbol > 0xDFFF); }

template <class Visit>
void for_each_symbol(const SymbolSet& set, const Visit& visit) {
  for (std::size_t i = 0; i < set.bounds.size(); i += 2)
    for (Symbol symbol = set.bounds[i]; symbol < set.bounds[i + 1]; ++symbol) visit(symbol);
}

// For a character: whether XML 1.0 can hold it.
inline bool fits_xml(Symbol character) {
  return character >= ' ' ? character != 0xFFFE && character != 0xFFFF
                          : character == '\t' || character == '\n' || character == '\r';
}

}  // namespace nerode::formats
