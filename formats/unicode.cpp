#include "nerode/formats/unicode.hpp"

#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/uset.h>

#include "nerode/formats/symbol_sets.hpp"
#include "nerode/formats/text.hpp"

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

std::optional<SymbolSet> binary_property(const std::string& name) {
  const UProperty property = u_getPropertyEnum(name.c_str());
  const bool is_icus_own = (property >= UCHAR_CASE_SENSITIVE && property <= UCHAR_SEGMENT_STARTER &&
                            property != UCHAR_S_TERM && property != UCHAR_VARIATION_SELECTOR) ||
                           (property >= UCHAR_POSIX_ALNUM && property <= UCHAR_POSIX_XDIGIT);
  if (property < UCHAR_BINARY_START || property > UCHAR_EXTENDED_PICTOGRAPHIC || is_icus_own) return std::nullopt;
  const SymbolSet set = icu_set(property, 1);
  return property == UCHAR_EXTENDED_PICTOGRAPHIC ? set : known(set);  // it was given to unassigned ones in advance
}

// Each character that folds to another, with that one.
const std::vector<Range>& foldings() {
  static const std::vector<Range> kFoldings = [] {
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
  }();
  return kFoldings;
}

}  // namespace

std::optional<SymbolSet> property_set(std::string_view written) {
  std::string name = lowercase(written);
  std::erase_if(name, [](char byte) { return is_blank(byte) || byte == '-' || byte == '_'; });
  if (name.find('\0') != std::string::npos) return std::nullopt;
  if (const std::size_t colon = name.find_first_of(":="); colon != std::string::npos) {
    const std::string kind = name.substr(0, colon);
    const std::string value = name.substr(colon + 1);
    if (kind == "sc" || kind == "script") return script(value, false);
    if (kind == "scx" || kind == "scriptextensions") return script(value, true);
    const std::int32_t direction = u_getPropertyValueEnum(UCHAR_BIDI_CLASS, value.c_str());
    if ((kind != "bc" && kind != "bidiclass") || direction == UCHAR_INVALID_CODE) return std::nullopt;
    return icu_set(UCHAR_BIDI_CLASS, direction);
  }
  if (auto set = pcre_property(name)) return set;
  const std::int32_t mask = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, name.c_str());
  if (name.size() <= 2 && mask != UCHAR_INVALID_CODE) return category(static_cast<std::uint32_t>(mask));
  if (auto set = script(name, true)) return set;
  return binary_property(name);
}

SymbolSet with_other_cases(const SymbolSet& set, bool only_ascii) {
  SymbolSet closed = set;
  for (const bool towards_folded : {true, false}) {
    std::vector<Range> more;
    for (auto [from, to] : foldings()) {
      if (only_ascii && from > 'Z') break;
      if (!towards_folded) std::swap(from, to);
      if (contains(closed, from)) more.emplace_back(to, to);
    }
    closed = unite(closed, set_of(std::move(more)));
  }
  return closed;
}

bool is_visible(Symbol character) {
  if (character < 0x80) return character > ' ' && character < 0x7F;
  const auto code = static_cast<UChar32>(character);
  return (U_GET_GC_MASK(code) & (U_GC_C_MASK | U_GC_Z_MASK | U_GC_M_MASK)) == 0 &&
         u_hasBinaryProperty(code, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) == 0 && !is_newer(code);
}

}  // namespace nerode::formats
