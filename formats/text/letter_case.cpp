#include "nerode/formats/text/letter_case.hpp"

#include <unicode/uchar.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/text/unicode.hpp"

namespace nerode::formats {
namespace {

constexpr Symbol kLastCased = 0x1E943;

Symbol upper_case(Symbol character) { return static_cast<Symbol>(u_toupper(static_cast<UChar32>(character))); }
Symbol lower_case(Symbol character) { return static_cast<Symbol>(u_tolower(static_cast<UChar32>(character))); }

Symbol script_upper_case(Symbol character) {
  if (character > 0xFFFF) return character;
  const auto unit = static_cast<UChar>(character);
  std::array<UChar, 4> upper{};
  UErrorCode status = U_ZERO_ERROR;
  const bool is_single = u_strToUpper(upper.data(), upper.size(), &unit, 1, "", &status) == 1;
  return is_single && (character < 0x80 || upper[0] >= 0x80) ? upper[0] : character;
}

// Characters match each other if they have one key.
Symbol case_key(Symbol character, Folding folding) {
  // Unicode 15.1 gave these three old characters a simple folding, and Python has had it for longer.
  static const std::map<Symbol, Symbol> kLater = {{0x1FD3, 0x390}, {0x1FE3, 0x3B0}, {0xFB05, 0xFB06}};
  if (folding == Folding::Upper) return script_upper_case(character);
  if (folding == Folding::Posix) return character >= 0x1C80 && character <= 0x1C88 ? character : upper_case(character);
  if (folding == Folding::Java || folding == Folding::JavaRange) return lower_case(upper_case(character));
  if (folding == Folding::Python && (character == U'İ' || character == U'ı')) return 'i';
  if (kLater.contains(character)) return folding == Folding::Python ? kLater.at(character) : character;
  return static_cast<Symbol>(u_foldCase(static_cast<UChar32>(character), U_FOLD_CASE_DEFAULT));
}

// Each character of a pattern with each other one that it matches, sorted.
std::vector<Range> find_case_pairs(Folding folding, int version) {
  std::map<Symbol, Numbers> cases;
  for (Symbol character = 0; character <= (folding == Folding::Ascii ? 0x7F : kLastCased); ++character) {
    if (u_hasBinaryProperty(static_cast<UChar32>(character), UCHAR_CHANGES_WHEN_CASEMAPPED) == 0) continue;
    const Symbol key = case_key(character, folding);
    if (!is_newer(character, version) && !is_newer(key, version)) cases[key].push_back(character);
  }
  std::vector<Range> pairs;
  for (const auto& [key, members] : cases)
    for (const Symbol one : members)
      for (const Symbol other : members)
        if (one != other && (folding != Folding::JavaRange || one == key || one == upper_case(other)))
          pairs.emplace_back(one, other);
  std::ranges::sort(pairs);
  return pairs;
}

const std::vector<Range>& case_pairs(Folding folding, int version) {
  static std::mutex mutex;
  static std::map<std::pair<Folding, int>, std::vector<Range>> tables;
  const std::lock_guard lock(mutex);
  if (!tables.contains({folding, version}))
    tables.emplace(std::pair(folding, version), find_case_pairs(folding, version));
  return tables.at({folding, version});
}

}  // namespace

SymbolSet with_other_cases(const SymbolSet& set, Folding folding, int version) {
  const std::vector<Range>& pairs = case_pairs(folding, version);
  std::vector<Range> more;
  for (const auto& [first, last] : ranges_of(set))
    for (auto pair = std::ranges::lower_bound(pairs, Range{first, 0}); pair != pairs.end() && pair->first <= last;
         ++pair)
      more.emplace_back(pair->second, pair->second);
  return unite(set, set_of(std::move(more)));
}

Word full_folding(Symbol character) {
  if (character > 0xFFFF) return {case_key(character, Folding::Simple)};
  const auto unit = static_cast<UChar>(character);
  std::array<UChar, 4> folded{};
  UErrorCode status = U_ZERO_ERROR;
  const std::int32_t size = u_strFoldCase(folded.data(), folded.size(), &unit, 1, U_FOLD_CASE_DEFAULT, &status);
  return {folded.begin(), folded.begin() + size};
}

const std::map<Word, SymbolSet>& long_foldings() {
  static const std::map<Word, SymbolSet> kFoldings = [] {
    std::map<Word, SymbolSet> foldings;
    for (Symbol character = 0; character <= 0xFFFF; ++character)
      if (const Word folded = full_folding(character); folded.size() > 1)
        foldings[folded] = unite(foldings[folded], set_of(character));
    return foldings;
  }();
  return kFoldings;
}

}  // namespace nerode::formats
