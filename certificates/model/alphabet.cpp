#include "nerode/certificates/model/alphabet.hpp"

namespace nerode {

static std::string utf8(Symbol character) {
  if (character < 0x80) return {static_cast<char>(character)};
  const unsigned trailing = 1U + unsigned{character >= 0x800} + unsigned{character >= 0x10000};
  std::string text(1, static_cast<char>((0xFF80U >> trailing) | (character >> (6 * trailing))));
  for (unsigned i = trailing; i-- > 0;) text += static_cast<char>(0x80U | ((character >> (6 * i)) & 0x3FU));
  return text;
}

std::string symbol_name(const Alphabet& alphabet, Symbol symbol) {
  if (alphabet.variables.empty()) return symbol < kFirstName ? utf8(symbol) : alphabet.names.at(symbol - kFirstName);
  std::string minterm;
  for (const std::string& variable : alphabet.variables) {
    if (!minterm.empty()) minterm += '&';
    minterm += symbol % 2 == 1 ? variable : "!" + variable;
    symbol /= 2;
  }
  return minterm;
}

}  // namespace nerode
