#include "nerode/formats/text/utf16.hpp"

#include <algorithm>
#include <map>

namespace nerode::formats {
namespace {

Symbol high_unit(Symbol character) { return 0xD800 + ((character - 0x10000) >> 10U); }
Symbol low_unit(Symbol character) { return 0xDC00 + (character & 0x3FFU); }

}  // namespace

Word as_units(const Word& characters) {
  Word units;
  for (const Symbol character : characters) {
    if (character > 0xFFFF) units.push_back(high_unit(character));
    units.push_back(character > 0xFFFF ? low_unit(character) : character);
  }
  return units;
}

Word as_characters(const Word& units) {
  Word characters;
  for (const Symbol unit : units) {
    if (!characters.empty() && is_surrogate_pair(characters.back(), unit))
      characters.back() = joined_surrogates(characters.back(), unit);
    else
      characters.push_back(unit);
  }
  return characters;
}

std::vector<std::pair<SymbolSet, SymbolSet>> surrogate_pairs_of(const SymbolSet& set) {
  std::map<Symbol, std::vector<Range>> lows;
  for (const auto& [first, last] : ranges_of(intersect(set, astral_characters())))
    for (Symbol at = first; at <= last; at = (at | 0x3FFU) + 1)
      lows[high_unit(at)].emplace_back(low_unit(at), low_unit(std::min(last, at | 0x3FFU)));
  std::map<std::vector<Range>, std::vector<Range>> highs;
  for (const auto& [high, ranges] : lows) highs[ranges].emplace_back(high, high);
  std::vector<std::pair<SymbolSet, SymbolSet>> pairs;
  for (const auto& [low_ranges, high_ranges] : highs) pairs.emplace_back(set_of(high_ranges), set_of(low_ranges));
  return pairs;
}

SymbolSet characters_with_units(const SymbolSet& highs, const SymbolSet& lows) {
  const std::vector<Range> low_ranges = ranges_of(intersect(lows, low_surrogates()));
  std::vector<Range> ranges;
  for_each_symbol(intersect(highs, high_surrogates()), [&](Symbol high) {
    for (const auto& [first, last] : low_ranges)
      ranges.emplace_back(joined_surrogates(high, first), joined_surrogates(high, last));
  });
  return set_of(std::move(ranges));
}

}  // namespace nerode::formats
