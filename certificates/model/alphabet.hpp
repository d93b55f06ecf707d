// Symbols, sets of symbols and the alphabet of a statement.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace nerode {

using Numbers = std::vector<std::uint32_t>;

// Stands where a number is absent.
inline constexpr std::uint32_t kNone = 0xFFFFFFFF;

// A Unicode code point, or kFirstName plus an index into Alphabet::names. In an alphabet
// with variables, a symbol is a bit vector instead: bit i is the value of variable i.
using Symbol = std::uint32_t;
using Word = std::vector<Symbol>;
inline constexpr Symbol kFirstName = 0x110000;
inline constexpr std::size_t kMostVariables = 30;

// The symbols in [bounds[0], bounds[1]), [bounds[2], bounds[3]) and so on. Bounds strictly increase.
struct SymbolSet {
  Numbers bounds;
  bool operator==(const SymbolSet&) const = default;
};

struct Alphabet {
  SymbolSet symbols;                   // every language of the statement is a set of words over these
  std::vector<std::string> names;      // of the symbols that are not a single character
  std::vector<std::string> variables;  // of a bit-vector alphabet
  bool operator==(const Alphabet&) const = default;
};

// The character in UTF-8, the name, or the minterm (such as "a1&!a2") of a symbol.
std::string symbol_name(const Alphabet& alphabet, Symbol symbol);

}  // namespace nerode
