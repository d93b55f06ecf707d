// Properties and case folding, against libpcre2 over all of Unicode.
#include "nerode/formats/text/unicode.hpp"

#include <unicode/uvernum.h>

#include "nerode/formats/text/class_syntax.hpp"
#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/tests/formats/patterns/pcre_twin.hpp"
#include "nerode/tests/formats/reading.hpp"

namespace nerode::test {
namespace {

SymbolSet set_in(const std::string& pattern) {
  return std::get<Expression>(read_operands({pattern_source(pattern)}).languages.front()).sets.at(0);
}

// Another version of Unicode has more characters, and other properties for a few old ones. These blocks are settled.
SymbolSet comparable_characters() {
  return Pcre::is_reference_version() && U_ICU_VERSION_MAJOR_NUM <= 73
             ? formats::all_characters()
             : formats::set_of({{0, 0x7F}, {0xC0, 0x17F}, {0x391, 0x3A1}, {0x410, 0x44F}});
}

void check_class(const std::string& pattern) {
  using namespace formats;
  INFO(pattern);
  const Pcre pcre(pattern + "+", {.search = true});
  if (!pcre.error().empty() && !Pcre::is_reference_version()) return;
  REQUIRE(pcre.error().empty());
  const SymbolSet theirs = intersect(pcre.characters(), comparable_characters());
  const SymbolSet ours = intersect(set_in(pattern), comparable_characters());
  check_same(print_class(subtract(ours, theirs)).substr(0, 200) + print_class(subtract(theirs, ours)).substr(0, 200),
             "[][]");
}

TEST_CASE("properties hold the characters that they hold in PCRE2") {
  const std::string names =
      "Any L L& Lu Ll Lt Lm Lo M Mn N Nd No P Pd S Sc So Z Zs C Cc Cf Cn Co Xan Xsp Xps Xwd Xuc ^Lu Latin Greek "
      "Cyrillic "
      "Han Arabic Hiragana Common Inherited Unknown sc=Greek sc:Han scx=Deva ASCII Alphabetic White_Space Upper "
      "Emoji ExtPict ID_Start Hex Math Cased Bidi_M bc=L bc=R bc=AL bidiclass:EN";
  for (const std::string_view name : formats::split_words(names)) check_class("\\p{" + std::string(name) + "}");
}

TEST_CASE("escapes and classes hold the characters that they hold in PCRE2") {
  const std::string classes =
      R"(. \N \d \D \s \S \w \W \h \H \v \V [[:^alpha:]] [[:punct:]] [[:print:]] [[:cntrl:]] (?i)\w
      (?i)[a-z] (?i)[^k] (?i)[[:upper:]] (?i)[\x80-\x{24f}] (?i)[\x{370}-\x{52f}] (?i)[\x{1e00}-\x{2cff}]
      (?i)[\x{a640}-\x{abbf}] (?i)[\x{10000}-\x{1ffff}])";
  for (const std::string_view pattern : formats::split_words(classes)) check_class(std::string(pattern));
}

TEST_CASE("each cased character has the other cases that it has in PCRE2") {
  using namespace formats;
  const SymbolSet cased = intersect(set_in("\\p{CWCM}"), comparable_characters());
  CHECK(size_of(cased) > 300);
  // Two characters differ in some bit, so a wrong or missing pair shows in the closure of one of these sets.
  for (unsigned bit = 0; bit < 2 * 17; ++bit) {
    std::string members;
    for_each_symbol(cased,
                    [&](Symbol symbol) { members += (symbol >> (bit / 2) & 1U) == bit % 2 ? utf8(symbol) : ""; });
    if (members.empty()) continue;
    const Pcre pcre("(?i)[" + members + "]", {});
    const SymbolSet ours = set_in("(?i)[" + members + "]");
    std::string differing;
    for_each_symbol(cased, [&](Symbol symbol) {
      if (pcre.matches({symbol}) != contains(ours, symbol)) differing += utf8(symbol);
    });
    check_same(differing, "");
  }
}

TEST_CASE("a property that PCRE2 lacks is refused") {
  for (const std::string_view name : formats::split_words(
           "Letter Uppercase_Letter InGreek IsAlpha alnum xdigit gc=L Jpan Zsym NFD_Inert bc=LeftToRight Hyphen"))
    check_has(outcome({pattern_source("\\p{" + std::string(name) + "}")}), "is not known");
}

}  // namespace
}  // namespace nerode::test
