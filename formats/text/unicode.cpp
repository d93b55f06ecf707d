#include "nerode/formats/text/unicode.hpp"

#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/uset.h>

#include <map>
#include <mutex>

#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/text/text.hpp"

namespace nerode::formats {
namespace {

constexpr std::uint8_t kUnicodeVersion = 14;

bool is_newer(UChar32 character) {
  UVersionInfo age;
  u_charAge(character, static_cast<std::uint8_t*>(age));
  return age[0] > kUnicodeVersion;
}

SymbolSet icu_set(UProperty property, std::int32_t value) {
  const icu::LocalUSetPointer set(uset_openEmpty());
  UErrorCode status = U_ZERO_ERROR;
  uset_applyIntPropertyValue(set.getAlias(), property, value, &status);
  if (U_FAILURE(status) != 0) throw std::runtime_error(std::string("ICU failed: ") + u_errorName(status));
  std::vector<Range> ranges;
  for (std::int32_t i = 0; i < uset_getItemCount(set.getAlias()); ++i) {
    UChar32 first = 0;
    UChar32 last = 0;
    if (uset_getItem(set.getAlias(), i, &first, &last, nullptr, 0, &status) == 0) ranges.emplace_back(first, last);
  }
  return set_of(std::move(ranges));
}

const SymbolSet& newer_characters() {
  static const SymbolSet kNewer = [] {
    std::vector<Range> ranges;
    constexpr auto kUnused = static_cast<std::int32_t>(U_GC_CN_MASK | U_GC_CO_MASK);
    for_each_symbol(subtract(all_characters(), icu_set(UCHAR_GENERAL_CATEGORY_MASK, kUnused)), [&](Symbol character) {
      if (is_newer(static_cast<UChar32>(character))) ranges.emplace_back(character, character);
    });
    return set_of(std::move(ranges));
  }();
  return kNewer;
}

// Newer characters count as unassigned: they have the property if unassigned characters do.
SymbolSet known(const SymbolSet& set, bool holds_unassigned = false) {
  return holds_unassigned ? unite(set, newer_characters()) : subtract(set, newer_characters());
}

SymbolSet category(std::uint32_t mask) {
  return known(icu_set(UCHAR_GENERAL_CATEGORY_MASK, static_cast<std::int32_t>(mask)), (mask & U_GC_CN_MASK) != 0);
}

std::optional<SymbolSet> script(const std::string& name, bool with_extensions) {
  const std::int32_t code = u_getPropertyValueEnum(UCHAR_SCRIPT, name.c_str());
  if (code == UCHAR_INVALID_CODE) return std::nullopt;
  SymbolSet set = icu_set(UCHAR_SCRIPT, code);
  if (with_extensions) set = unite(set, icu_set(UCHAR_SCRIPT_EXTENSIONS, code));
  set = known(set, code == USCRIPT_UNKNOWN);
  return set.bounds.empty() ? std::nullopt : std::optional(set);
}

std::optional<SymbolSet> pcre_property(const std::string& name) {
  if (name == "any") return all_characters();
  if (name == "ascii") return set_of({{0, 0x7F}});
  if (name == "l&") return category(U_GC_LC_MASK);
  if (name == "xan") return category(U_GC_L_MASK | U_GC_N_MASK);
  if (name == "xwd") return unite(category(U_GC_L_MASK | U_GC_N_MASK), set_of('_'));
  if (name == "xsp" || name == "xps")
    return unite(category(U_GC_Z_MASK), set_of({{9, 13}, {0x85, 0x85}, {0x180E, 0x180E}}));
  if (name == "xuc") return set_of({{'$', '$'}, {'@', '@'}, {'`', '`'}, {0xA0, kLastCharacter}});
  return std::nullopt;
}

// Old characters that ICU gives a property and PCRE2 does not: Unicode 15 added some, and PCRE2 takes a character
// for mirrored only if another one is its mirror image.
SymbolSet not_in_pcre(UProperty property) {
  if (property == UCHAR_ALPHABETIC) return set_of({{0xC04, 0xC04}, {0xF82, 0xF83}, {0x11080, 0x11081}});
  if (property == UCHAR_CASED || property == UCHAR_LOWERCASE)
    return set_of({{0x10FC, 0x10FC}, {0xA7F2, 0xA7F4}, {0xAB69, 0xAB69}});
  if (property != UCHAR_BIDI_MIRRORED) return {};
  std::vector<Range> ranges;
  for_each_symbol(icu_set(property, 1), [&](Symbol character) {
    const auto code = static_cast<UChar32>(character);
    if (u_charMirror(code) == code) ranges.emplace_back(character, character);
  });
  return set_of(std::move(ranges));
}

// An unassigned character runs left to right, outside the blocks kept for other scripts. Unicode 15 made one of those
// Arabic.
std::optional<SymbolSet> bidi_class(const std::string& name) {
  const std::int32_t direction = u_getPropertyValueEnum(UCHAR_BIDI_CLASS, name.c_str());
  if (name.size() > 3 || direction == UCHAR_INVALID_CODE) return std::nullopt;
  const SymbolSet rightwards =
      subtract(newer_characters(), set_of({{0x590, 0x8FF}, {0xFB1D, 0xFEFF}, {0x10800, 0x10FFF}, {0x1E800, 0x1EFFF}}));
  const SymbolSet leftwards = set_of({{0x10EC0, 0x10EFF}});
  const SymbolSet set = subtract(icu_set(UCHAR_BIDI_CLASS, direction), unite(rightwards, leftwards));
  if (direction == U_LEFT_TO_RIGHT) return unite(set, rightwards);
  return direction == U_RIGHT_TO_LEFT ? unite(set, leftwards) : set;
}

std::optional<SymbolSet> binary_property(const std::string& name) {
  const UProperty property = u_getPropertyEnum(name.c_str());
  const bool pcre_lacks_it = (property >= UCHAR_CASE_SENSITIVE && property <= UCHAR_SEGMENT_STARTER &&
                              property != UCHAR_S_TERM && property != UCHAR_VARIATION_SELECTOR) ||
                             (property >= UCHAR_POSIX_ALNUM && property <= UCHAR_POSIX_XDIGIT) ||
                             property == UCHAR_HYPHEN || property == UCHAR_FULL_COMPOSITION_EXCLUSION ||
                             property == UCHAR_CHANGES_WHEN_NFKC_CASEFOLDED;
  if (property < UCHAR_BINARY_START || property > UCHAR_EXTENDED_PICTOGRAPHIC || pcre_lacks_it) return std::nullopt;
  const SymbolSet set = subtract(icu_set(property, 1), not_in_pcre(property));
  return property == UCHAR_EXTENDED_PICTOGRAPHIC ? set : known(set);  // it was given to unassigned ones in advance
}

// Each character that folds to another, with that one.
std::vector<Range> foldings() {
  constexpr UChar32 kLastCased = 0x1E943;
  std::vector<Range> pairs;
  for (UChar32 character = 0; character <= kLastCased; ++character) {
    const UChar32 folded = u_foldCase(character, U_FOLD_CASE_DEFAULT);
    // Unicode 15.1 gave these three old characters a simple folding.
    const bool is_later = character == 0x1FD3 || character == 0x1FE3 || character == 0xFB05;
    if (folded != character && !is_later && !is_newer(character) && !is_newer(folded))
      pairs.emplace_back(character, folded);
  }
  return pairs;
}

std::optional<SymbolSet> named_property(const std::string& name) {
  if (name.find('\0') != std::string::npos) return std::nullopt;
  if (const std::size_t colon = name.find_first_of(":="); colon != std::string::npos) {
    const std::string kind = name.substr(0, colon);
    const std::string value = name.substr(colon + 1);
    if (kind == "sc" || kind == "script") return script(value, false);
    if (kind == "scx" || kind == "scriptextensions") return script(value, true);
    return kind == "bc" || kind == "bidiclass" ? bidi_class(value) : std::nullopt;
  }
  if (auto set = pcre_property(name)) return set;
  const std::int32_t mask = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, name.c_str());
  if (name.size() <= 2 && mask != UCHAR_INVALID_CODE) return category(static_cast<std::uint32_t>(mask));
  if (auto set = script(name, true)) return set;
  return binary_property(name);
}

// Each ordered pair of characters that fold to the same one, sorted.
const std::vector<Range>& case_pairs() {
  static const std::vector<Range> kPairs = [] {
    std::map<Symbol, Numbers> cases;
    for (const auto& [character, folded] : foldings())
      cases.try_emplace(folded, Numbers{folded}).first->second.push_back(character);
    std::vector<Range> pairs;
    for (const auto& entry : cases)
      for (const Symbol one : entry.second)
        for (const Symbol other : entry.second)
          if (one != other) pairs.emplace_back(one, other);
    std::ranges::sort(pairs);
    return pairs;
  }();
  return kPairs;
}

}  // namespace

const SymbolSet* property_set(std::string_view name) {
  std::string key = lowercase(name);
  std::erase_if(key, [](char byte) { return is_blank(byte) || byte == '-' || byte == '_'; });
  static std::mutex mutex;
  static std::map<std::string, SymbolSet> sets;
  const std::lock_guard lock(mutex);
  if (!sets.contains(key)) {
    std::optional<SymbolSet> set = named_property(key);
    if (!set) return nullptr;
    sets.emplace(key, std::move(*set));
  }
  return &sets.at(key);
}

SymbolSet with_other_cases(const SymbolSet& set, bool only_ascii) {
  const std::vector<Range>& pairs = case_pairs();
  std::vector<Range> more;
  for (const auto& [first, last] : ranges_of(set))
    for (auto pair = std::ranges::lower_bound(pairs, Range{first, 0}); pair != pairs.end() && pair->first <= last;
         ++pair)
      if (!only_ascii || std::max(pair->first, pair->second) < 0x80) more.emplace_back(pair->second, pair->second);
  return unite(set, set_of(std::move(more)));
}

bool is_visible(Symbol character) {
  if (character < 0x80) return character > ' ' && character < 0x7F;
  const auto code = static_cast<UChar32>(character);
  return (U_GET_GC_MASK(code) & (U_GC_C_MASK | U_GC_Z_MASK | U_GC_M_MASK)) == 0 &&
         u_hasBinaryProperty(code, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) == 0 && !is_newer(code);
}

}  // namespace nerode::formats
