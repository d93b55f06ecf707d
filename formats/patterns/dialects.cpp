#include "nerode/formats/patterns/dialects.hpp"

#include "nerode/formats/patterns/pattern.hpp"

namespace nerode::formats {
namespace {

using enum Syntax;

// For the engines that take more.
constexpr std::uint32_t kBillion = 1'000'000'000;
constexpr std::string_view kScriptFlags = "d_g_iimmssuuvvvuyy";
constexpr std::string_view kScriptGroups = "?: ?= ?! ?<= ?<! ?< ";
constexpr std::uint32_t kScriptTraits = kLazy | kEmptyClasses | kBackspace | kFoldsClasses | kCountsUnits;
constexpr std::uint32_t kStrictScript = kScriptTraits | kStrictBraces | kStrictClosers;

// clang-format off
constexpr auto kDialects = std::to_array<Dialect>({
    {Pcre, "PCRE2", 14, kLazy | kPossessive | kQuoting | kPosixClasses | kBackspace,
     "iimmssxxnnJJUU", "iimmssxxnnJJUU", "", "?: ?= ?! ?<= ?<! ?> ?P< ?< ?' ?| ?# * ",
     "a e f n r t c x{ x o{ N{U+ ", "", "dswhvp", "AZzbBGKRN", "punctuation", kLargestCount, EmptyRounds::EndUnbounded},
    {Python, "Python 3.11", 14, kLazy | kPossessive | kOpenLeast | kBackspace,
     "aaiimmssxxuu", "aaiimmssxxuu", "", "?: ?= ?! ?<= ?<! ?> ?P< ?# ",
     "a f n r t v x u U N{ ", "", "dsw", "AZbB", "punctuation", kBillion, EmptyRounds::EndOptional},
    {JavaScript, "JavaScript", 15, kScriptTraits | kHyphenAfterSet | kUnits,
     kScriptFlags, "", "", kScriptGroups,
     "f n r t v c x u ", "", "dsw", "bB", "any", kBillion, EmptyRounds::Fail},
    {Java, "Java 17", 13, kLazy | kPossessive | kStrictBraces | kRepeatedAnchors | kQuoting | kNestedClasses |
                          kHyphenAfterSet | kSpacesInClasses | kCountsUnits,
     "iiddmmssuuxxUwUu", "iiddmmssuuxxUwUu", "", "?: ?= ?! ?<= ?<! ?> ?< ",
     "a e f n r t c x{ x u N{ ", "&& ", "dswhvp", "AZzbBGR", "punctuation", kBillion, EmptyRounds::EndAny},
    {Go, "Go 1.19", 13, kLazy | kRepeatedAnchors | kQuoting | kPosixClasses | kHyphenAfterSet | kFoldsSets | kSharedNames,
     "iimmssUU", "iimmssUU", "", "?: ?P< ",
     "a f n r t v x{ x ", "", "dswp", "AzbB", "ascii punctuation", 1000, EmptyRounds::Unknown},
    {Rust, "Rust's regex 1.7", 14, kLazy | kStackedRepeats | kStrictBraces | kRepeatedAnchors | kPosixClasses |
                                   kNestedClasses | kSpacesInClasses | kFoldsSets,
     "iimmssUUuwxx", "iimmssUUuwxx", "w", "?: ?P< ",
     "a f n r t v x{ x u{ u U{ U ", "&& -- ~~ ", "dswp", "AzbB", R"(\.+*?()|[]{}^$#&-~)", kLargestCount,
     EmptyRounds::Unknown},
    {Ruby, "Ruby 3.1", 13, kLazy | kPossessive | kStackedRepeats | kOpenLeast | kRepeatedAnchors | kPosixClasses |
                           kNestedClasses | kBackspace | kFoldsClasses | kSharedNames,
     "iimsxxo_u_", "iimsxxaauwd_", "m", "?: ?= ?! ?<= ?<! ?> ?< ?' ?# ",
     "a e f n r t v c C- x u{ u ", "&& ", "dswhp", "AZzbBGKR", "any", 100'000, EmptyRounds::EndUnbounded},
    {Posix, "grep -E", 14, kStackedRepeats | kOpenLeast | kPosixClasses | kFoldsClasses,
     "ii", "", "s", "", "", "", "sw", "bB<>`'", "any", 32767, EmptyRounds::Unknown},
    {Xsd, "XML Schema", 14, kStrictBraces | kStrictClosers,
     "", "", "", "", "n r t ", "-[ ", "dswicp", "", R"(\|.?*+(){}-[]^)", kBillion, EmptyRounds::Unknown},
});

constexpr Dialect kScriptWithU = {JavaScript, "JavaScript", 15, kStrictScript,
    kScriptFlags, "", "", kScriptGroups,
    "f n r t v c x u{ u ", "", "dswp", "bB", R"(^$\.*+?()[]{}|/)", kBillion, EmptyRounds::Fail};
constexpr Dialect kScriptWithV = {JavaScript, "JavaScript", 15, kStrictScript | kNestedClasses,
    kScriptFlags, "", "", kScriptGroups,
    "f n r t v c x u{ u ", "&& -- ", "dswp", "bB", R"(^$\.*+?()[]{}|/)", kBillion, EmptyRounds::Fail};

constexpr Dialect kExtendedPcre = [] {
  Dialect dialect = kDialects.front();
  dialect.largest_count = kBillion;
  return dialect;
}();

struct Definition {
  Syntax syntax;
  std::string_view flags;  // all must be on; after a minus, off
  std::string_view sign;
  std::string_view pattern;
};

// The first row that fits counts.
constexpr auto kDefinitions = std::to_array<Definition>({
    {Python, "-a", "\\d", R"(\p{Nd})"},
    {Python, "-a", "\\s", R"([\t-\r\x1c-\x1f\x85\p{Z}])"},
    {Python, "-a", "\\w", R"([\p{L}\p{N}_])"},
    {Python, "m", "^", R"((?<![^\n]))"},
    {Python, "", "\\Z", R"(\z)"},

    {JavaScript, "", "\\s", R"([\t-\r\p{Z}\x{feff}])"},
    {JavaScript, "iu", "\\w", R"([\w\x{17f}\x{212a}])"},
    {JavaScript, "-s", ".", R"([^\n\r\x{2028}\x{2029}])"},
    {JavaScript, "m", "^", R"((?<![^\n\r\x{2028}\x{2029}]))"},
    {JavaScript, "m", "$", R"((?![^\n\r\x{2028}\x{2029}]))"},
    {JavaScript, "", "$", R"(\z)"},

    {Java, "w", "\\d", R"(\p{Nd})"},
    {Java, "w", "\\s", R"(\p{White_Space})"},
    {Java, "w", "\\w", R"([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}])"},
    // A mark after a letter or digit is part of the word, if a walk back over single UTF-16 units finds that letter.
    {Java, "-w", "\\b", R"((?=(?<=[\p{L}\p{Nd}_])(?<![\p{L}\p{Nd}&&[^\x{10000}-\x{10ffff}]])(?![\p{L}\p{Nd}_])|)"
                        R"((?<=[\p{L}\p{Nd}&&[^\x{10000}-\x{10ffff}]][\p{Mn}&&[^\x{10000}-\x{10ffff}]]*))"
                        R"((?![\p{L}\p{Nd}_\p{Mn}])|)"
                        R"((?<![\p{L}\p{Nd}_]|[\p{L}\p{Nd}&&[^\x{10000}-\x{10ffff}]][\p{Mn}&&[^\x{10000}-\x{10ffff}]]*))"
                        R"([\p{L}\p{Nd}_]))"},
    {Java, "-sd", ".", R"([^\n\r\x85\x{2028}\x{2029}])"},
    {Java, "md", "^", R"((?<![^\n])(?!\z))"},
    {Java, "m", "^", R"((?<![^\n\r\x85\x{2028}\x{2029}])(?!\z|(?<=\r)\n))"},
    {Java, "m-d", "$", R"((?![^\n\r\x85\x{2028}\x{2029}]|(?<=\r)\n))"},
    {Java, "-d", "$", R"((?=(?:\r\n|(?<!\r)\n|[\r\x85\x{2028}\x{2029}])?\z))"},
    {Java, "-d", "\\Z", R"((?=(?:\r\n|(?<!\r)\n|[\r\x85\x{2028}\x{2029}])?\z))"},
    {Java, "", "\\R", R"(\r\n|\v)"},

    {Go, "", "\\s", R"([\t\n\f\r ])"},
    {Go, "m", "^", R"((?<![^\n]))"},
    {Go, "-m", "$", R"(\z)"},

    {Rust, "w", "\\d", R"(\p{Nd})"},
    {Rust, "w", "\\s", R"(\p{White_Space})"},
    {Rust, "w", "\\w", R"([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}])"},
    {Rust, "m", "^", R"((?<![^\n]))"},
    {Rust, "-m", "$", R"(\z)"},

    {Ruby, "w", "\\d", R"(\p{Nd})"},
    {Ruby, "w", "\\s", R"(\p{White_Space})"},
    {Ruby, "w", "\\w", R"([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\xb2\xb3\xb9\xbc-\xbe])"},
    {Ruby, "-a", "\\b", R"([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\xb2\xb3\xb9\xbc-\xbe])"},
    {Ruby, "", "\\h", R"([0-9A-Fa-f])"},
    {Ruby, "-a", "[:alnum:]", R"([\p{Alphabetic}\p{Nd}])"},
    {Ruby, "-a", "[:alpha:]", R"(\p{Alphabetic})"},
    {Ruby, "-a", "[:blank:]", R"([\t\p{Zs}])"},
    {Ruby, "-a", "[:cntrl:]", R"(\p{Cc})"},
    {Ruby, "-a", "[:digit:]", R"(\p{Nd})"},
    {Ruby, "-a", "[:graph:]", R"([^\p{White_Space}\p{Cc}\p{Cn}\p{Cs}])"},
    {Ruby, "-a", "[:lower:]", R"(\p{Lowercase})"},
    {Ruby, "-a", "[:print:]", R"([^\p{Cc}\p{Cn}\p{Cs}\x{2028}\x{2029}])"},
    {Ruby, "-a", "[:punct:]", R"([\p{P}[:punct:]])"},
    {Ruby, "-a", "[:space:]", R"(\p{White_Space})"},
    {Ruby, "-a", "[:upper:]", R"(\p{Uppercase})"},
    {Ruby, "-a", "[:word:]", R"([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}])"},

    {Posix, "", "\\s", R"([\t-\r \x{1680}\x{2000}-\x{2006}\x{2008}-\x{200a}\x{2028}\x{2029}\x{205f}\x{3000}])"},
    {Posix, "", "\\w", R"([\p{Alphabetic}\p{Nd}_])"},
    {Posix, "", "$", R"(\z)"},
    {Posix, "", "\\`", R"(\A)"},
    {Posix, "", "\\'", R"(\z)"},
    {Posix, "", "\\<", R"((?<![\p{Alphabetic}\p{Nd}_])(?=[\p{Alphabetic}\p{Nd}_]))"},
    {Posix, "", "\\>", R"((?<=[\p{Alphabetic}\p{Nd}_])(?![\p{Alphabetic}\p{Nd}_]))"},
    {Posix, "", "[:alnum:]", R"([\p{Alphabetic}\p{Nd}])"},
    {Posix, "", "[:alpha:]", R"([\p{Alphabetic}\p{Nd}&&[^0-9]])"},
    {Posix, "", "[:blank:]", R"([\t \x{1680}\x{2000}-\x{2006}\x{2008}-\x{200a}\x{205f}\x{3000}])"},
    {Posix, "", "[:cntrl:]", R"([\p{Cc}\x{2028}\x{2029}])"},
    {Posix, "", "[:graph:]", R"([\xa0\x{2007}\x{202f}[^\p{Cc}\p{Cn}\p{Z}]])"},
    {Posix, "", "[:lower:]", R"([\p{Lowercase}\x{1c5}\x{1c8}\x{1cb}\x{1f2}])"},
    {Posix, "", "[:print:]", R"([^\p{Cc}\p{Cn}\x{2028}\x{2029}])"},
    {Posix, "", "[:punct:]", R"([\xa0\x{2007}\x{202f}[^\p{Cc}\p{Cn}\p{Z}\p{Alphabetic}\p{Nd}]])"},
    {Posix, "", "[:space:]", R"([\t-\r \x{1680}\x{2000}-\x{2006}\x{2008}-\x{200a}\x{2028}\x{2029}\x{205f}\x{3000}])"},
    {Posix, "", "[:upper:]", R"([\p{Uppercase}\p{Lt}])"},

    {Xsd, "", ".", R"([^\n\r])"},
    {Xsd, "", "^", R"(\^)"},
    {Xsd, "", "$", R"(\$)"},
    {Xsd, "", "\\d", R"(\p{Nd})"},
    {Xsd, "", "\\s", R"([\t\n\r ])"},
    {Xsd, "", "\\w", R"([^\p{P}\p{Z}\p{C}])"},
});
// clang-format on

bool fits(std::string_view wanted, const Flags& flags) {
  const std::size_t minus = wanted.find('-');
  for (std::size_t i = 0; i < wanted.size(); ++i)
    if (i != minus && flags.has(wanted[i]) != (i < minus)) return false;
  return true;
}

}  // namespace

bool Flags::set(std::string_view letters, Symbol letter, bool value) {
  bool is_known = false;
  for (std::size_t i = 0; i < letters.size(); i += 2) {
    if (static_cast<Symbol>(letters[i]) != letter) continue;
    set(letters[i + 1], value);
    is_known = true;
  }
  return is_known;
}

const Dialect& dialect_of(Syntax syntax, const Flags& flags) {
  if (syntax == JavaScript && flags.has('u')) return flags.has('v') ? kScriptWithV : kScriptWithU;
  const auto* const found = std::ranges::find(kDialects, syntax, &Dialect::syntax);
  return found == kDialects.end() ? kExtendedPcre : *found;
}

std::string_view definition_of(std::string_view sign, Syntax syntax, const Flags& flags) {
  for (const Definition& row : kDefinitions)
    if (row.syntax == syntax && row.sign == sign && fits(row.flags, flags)) return row.pattern;
  return "";
}

}  // namespace nerode::formats
