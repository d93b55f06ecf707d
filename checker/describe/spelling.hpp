// Names, symbols, words and sets as text. Whatever a certificate spells is printable ASCII or is escaped, so it cannot
// pose as other output, and the signs ε, ∅ and Σ are never letters.
#pragma once

#include <algorithm>
#include <sstream>

#include "nerode/certificates/model/statement.hpp"

namespace nerode::checker {

inline std::string hex(std::uint32_t number) {
  return (std::ostringstream() << (number < 16 ? "0" : "") << std::hex << number).str();
}

inline bool is_plain(std::uint32_t code, std::string_view special) {
  return code >= ' ' && code < 0x7F && code != '\\' && special.find(static_cast<char>(code)) == std::string_view::npos;
}

// A byte is written \xHH. The arrow between a machine's input and output stands for itself.
inline std::string escaped(std::string_view text, std::string_view special) {
  std::string out;
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, text.starts_with("↦") ? 3 : 1);
    const auto byte = static_cast<unsigned char>(piece.front());
    out += piece.size() > 1 || is_plain(byte, special) ? std::string(piece) : "\\x" + hex(byte);
    text.remove_prefix(piece.size());
  }
  return out;
}

inline std::string name_text(const std::string& name) {
  return !name.empty() && escaped(name, " \"!&#%[;<>") == name ? name : '"' + escaped(name, "\"") + '"';
}

// A character is written \x{HH} by its code, which for an alphabet of bytes is the byte.
inline std::string character_text(Symbol code, std::string_view special) {
  return is_plain(code, special) ? std::string(1, static_cast<char>(code)) : "\\x{" + hex(code) + '}';
}

inline bool is_character(Symbol symbol, const Alphabet& alphabet) {
  return alphabet.variables.empty() && symbol < kFirstName;
}

inline std::string symbol_text(Symbol symbol, const Alphabet& alphabet) {
  if (is_character(symbol, alphabet)) return character_text(symbol, " \"[;");
  std::string text = alphabet.variables.empty() ? name_text(alphabet.names[symbol - kFirstName]) : "";
  for (std::size_t bit = 0; bit < alphabet.variables.size(); ++bit)
    text.append(bit > 0 ? "&" : "").append((symbol >> bit) % 2 == 1 ? "" : "!") += name_text(alphabet.variables[bit]);
  return text;
}

// Characters stand in quotes, and other symbols in a list.
inline std::string word_text(const Word& word, const Alphabet& alphabet) {
  const bool is_text = std::ranges::all_of(word, [&](Symbol symbol) { return is_character(symbol, alphabet); });
  std::string text;
  for (const Symbol symbol : word) text += is_text ? character_text(symbol, "\"") : symbol_text(symbol, alphabet) + ' ';
  return is_text ? '"' + text + '"' : "[ " + text + ']';
}

// The symbols of the alphabet that are in the set, or those that are not.
inline SymbolSet cut(const SymbolSet& set, const Alphabet& alphabet, bool are_in = true) {
  const auto holds = [](const Numbers& bounds, Symbol at) {
    return (std::ranges::upper_bound(bounds, at) - bounds.begin()) % 2 == 1;
  };
  Numbers points;
  std::ranges::set_union(set.bounds, alphabet.symbols.bounds, std::back_inserter(points));
  SymbolSet part;
  for (const Symbol at : points)
    if ((holds(alphabet.symbols.bounds, at) && holds(set.bounds, at) == are_in) != (part.bounds.size() % 2 == 1))
      part.bounds.push_back(at);
  return part;
}

inline std::size_t size_of(const SymbolSet& set) {
  std::size_t size = 0;
  for (std::size_t i = 0; i < set.bounds.size(); i += 2) size += set.bounds[i + 1] - set.bounds[i];
  return size;
}

// The inside of a class. A symbol that is no character stands in < >, and bit vectors are in the order of their
// numbers.
inline std::string members_text(const SymbolSet& set, const Alphabet& alphabet) {
  const auto member = [&](Symbol symbol) {
    return is_character(symbol, alphabet) ? character_text(symbol, "]^-<") : '<' + symbol_text(symbol, alphabet) + '>';
  };
  std::string text;
  for (std::size_t i = 0; i < set.bounds.size(); i += 2) {
    for (Symbol first = set.bounds[i]; first < set.bounds[i + 1]; ++first) {
      const Symbol last = std::min(set.bounds[i + 1], alphabet.variables.empty() ? kFirstName : kNone) - 1;
      text += member(first);
      if (last > first + 1) text += '-' + member(first = last);
    }
  }
  return text;
}

// Σ is any symbol of the alphabet, and [^...] any but those.
inline std::string set_text(const SymbolSet& whole, const Alphabet& alphabet) {
  const SymbolSet set = cut(whole, alphabet);
  const SymbolSet rest = cut(whole, alphabet, false);
  if (set.bounds.empty()) return "∅";
  if (size_of(set) == 1 && is_character(set.bounds.front(), alphabet))
    return character_text(set.bounds.front(), " ^$.|?*+()[]{}<&~;#");
  if (rest.bounds.empty()) return "Σ";
  return size_of(set) > 256 && size_of(rest) < size_of(set) ? "[^" + members_text(rest, alphabet) + ']'
                                                            : '[' + members_text(set, alphabet) + ']';
}

}  // namespace nerode::checker
