// The names that each engine has for Unicode's properties.
#include <map>

#include "nerode/formats/patterns/syntax/scanner.hpp"
#include "nerode/formats/text/unicode.hpp"

namespace nerode::formats {
namespace {

using Found = std::optional<SymbolSet>;

// Which spellings of a name count.
enum class Spelling { Loose, AnyCase, Exact, Short, Long };

bool is_spelled(const std::string& name, const PropertyNames& names, Spelling spelling) {
  if (spelling == Spelling::Short || spelling == Spelling::Long)
    return name == names[spelling == Spelling::Long ? 1 : 0];
  return spelling == Spelling::Loose || std::ranges::any_of(names, [&](const std::string& own) {
           return spelling == Spelling::Exact ? own == name : lowercase(own) == lowercase(name);
         });
}

// `prefix` is PCRE2's for the kind of property.
Found unicode_set(const Scanner& in, PropertyKind kind, const std::string& name, Spelling spelling,
                  const std::string& prefix = "") {
  const std::optional<PropertyNames> names = property_names(kind, name);
  if (!names || name.empty() || !is_spelled(name, *names, spelling)) return std::nullopt;
  // PCRE2 has its own idea of what is mirrored.
  if (names->front() == "Bidi_M" && in.dialect.unicode <= kPcreUnicode) return std::nullopt;
  const SymbolSet* set = property_set(prefix + names->front(), in.dialect.unicode);
  return set != nullptr ? Found(*set) : std::nullopt;
}

Found category_set(const Scanner& in, const std::string& name, Spelling spelling) {
  return unicode_set(in, PropertyKind::Category, name, spelling);
}
Found script_set(const Scanner& in, const std::string& name, Spelling spelling, const char* prefix = "sc=") {
  return unicode_set(in, PropertyKind::Script, name, spelling, prefix);
}

std::string loosely(const std::string& name) {
  std::string key = lowercase(name);
  std::erase_if(key, [](char byte) { return byte == ' ' || byte == '-' || byte == '_'; });
  return key;
}

// NOLINTBEGIN(misc-no-recursion): through class definitions, which have none of their own.
// JavaScript has one spelling for each name, and no script without its key. Rust and Ruby take any.
Found standard_property(const Scanner& in, const std::string& name, Spelling spelling) {
  const auto is = [&](const std::string& given, const std::string& own) {
    return spelling == Spelling::Exact ? given == own : loosely(given) == loosely(own);
  };
  if (const std::size_t sign = name.find_first_of(in.is(Syntax::Rust) ? "=:" : "="); sign != std::string::npos) {
    const std::string key = name.substr(0, sign);
    const std::string value = name.substr(sign + 1);
    if (is(key, "gc") || is(key, "General_Category")) return category_set(in, value, spelling);
    if (is(key, "sc") || is(key, "Script")) return script_set(in, value, spelling);
    return is(key, "scx") || is(key, "Script_Extensions") ? script_set(in, value, spelling, "scx=") : std::nullopt;
  }
  if (is(name, "Any")) return in.all;
  if (is(name, "ASCII")) return set_of({{0, 0x7F}});
  if (is(name, "Assigned")) return defined_set(in, R"(\P{Cn})");
  if (Found set = category_set(in, name, spelling)) return set;
  if (Found set = unicode_set(in, PropertyKind::Binary, name, spelling)) return set;
  return spelling == Spelling::Loose ? script_set(in, name, spelling) : std::nullopt;
}

Found go_property(const Scanner& in, const std::string& name) {
  if (name == "Any") return in.all;
  if (name == "C") return defined_set(in, R"([\p{C}&&\P{Cn}])");
  if (name == "Cn" || name == "LC" || name == "Unknown") return std::nullopt;
  const Found set = category_set(in, name, Spelling::Short);
  return set ? set : script_set(in, name, Spelling::Long);
}

Found ruby_property(const Scanner& in, const std::string& name) {
  const std::string key = loosely(name);
  if (Found set = key == "punct" ? std::nullopt : posix_class(in, key, {})) return set;
  if (Found set = has(key, "=") ? std::nullopt : standard_property(in, name, Spelling::Loose)) return set;
  return key.starts_with("in") ? block_set(key.substr(2)) : std::nullopt;
}

// \p{IsAlphabetic} and the like, and with the flag U the names of POSIX.
Found java_binary(const Scanner& in, std::string name) {
  static const std::map<std::string, std::string_view> kSets = {
      {"alphabetic", R"(\p{Alphabetic})"},
      {"alpha", R"(\p{Alphabetic})"},
      {"alnum", R"([\p{Alphabetic}\p{Nd}])"},
      {"assigned", R"(\P{Cn})"},
      {"blank", R"([\t\p{Zs}])"},
      {"cased", R"(\p{Cased})"},
      {"cntrl", R"(\p{Cc})"},
      {"control", R"(\p{Cc})"},
      {"digit", R"(\p{Nd})"},
      {"graph", R"([^\p{Z}\p{Cc}\p{Cs}\p{Cn}])"},
      {"hex_digit", R"([\p{Nd}\p{Hex_Digit}])"},
      {"hexdigit", R"([\p{Nd}\p{Hex_Digit}])"},
      {"ideographic", R"(\p{Ideographic})"},
      {"join_control", R"(\p{Join_Control})"},
      {"letter", R"(\p{L})"},
      {"lower", R"(\p{Lowercase})"},
      {"lowercase", R"(\p{Lowercase})"},
      {"print", R"([^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}])"},
      {"punct", R"(\p{P})"},
      {"punctuation", R"(\p{P})"},
      {"space", R"(\p{White_Space})"},
      {"titlecase", R"(\p{Lt})"},
      {"upper", R"(\p{Uppercase})"},
      {"uppercase", R"(\p{Uppercase})"},
      {"white_space", R"(\p{White_Space})"},
      {"whitespace", R"(\p{White_Space})"},
      {"word", R"([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}])"},
      {"xdigit", R"([\p{Nd}\p{Hex_Digit}])"}};
  name = lowercase(name);
  if (name == "cased" || !kSets.contains(name)) return std::nullopt;
  if (in.flags.has('i') && (name.starts_with("lower") || name.starts_with("upper") || name == "titlecase"))
    name = "cased";
  return defined_set(in, kSets.at(name));
}

bool is_javas_posix_name(const std::string& name) {
  return has(" Alnum Alpha ASCII Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit ", ' ' + name + ' ') &&
         !has(name, " ");
}

// Categories, POSIX's names for ASCII, and the methods of Character.
Found java_general(const Scanner& in, const std::string& name) {
  static const std::map<std::string, std::string> kMethods = {
      {"javaAlphabetic", "alphabetic"}, {"javaDefined", "assigned"},        {"javaDigit", "digit"},
      {"javaISOControl", "control"},    {"javaIdeographic", "ideographic"}, {"javaLetter", "letter"},
      {"javaLowerCase", "lowercase"},   {"javaTitleCase", "titlecase"},     {"javaUpperCase", "uppercase"}};
  static const std::map<std::string, std::string_view> kSets = {
      {"all", R"([\s\S])"},
      {"L1", R"([\0-\xff])"},
      {"LD", R"([\p{L}\p{Nd}])"},
      {"javaLetterOrDigit", R"([\p{L}\p{Nd}])"},
      {"javaSpaceChar", R"(\p{Z})"},
      {"javaWhitespace", R"([\t-\r\x1c-\x1f\p{Z}&&[^\xa0\x{2007}\x{202f}]])"},
      {"javaJavaIdentifierStart", R"([\p{L}\p{Nl}\p{Sc}\p{Pc}])"},
      {"javaJavaIdentifierPart", R"([\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\0-\x08\x0e-\x1b\x7f-\x9f])"},
      {"javaIdentifierIgnorable", R"([\p{Cf}\0-\x08\x0e-\x1b\x7f-\x9f])"}};
  if (kMethods.contains(name)) return java_binary(in, kMethods.at(name));
  if (kSets.contains(name)) return defined_set(in, kSets.at(name));
  if (is_javas_posix_name(name)) return posix_class(in, lowercase(name), in.flags);
  return category_set(in, in.flags.has('i') && (name == "Lu" || name == "Ll" || name == "Lt") ? "LC" : name,
                      Spelling::Short);
}

Found java_property(const Scanner& in, const std::string& name) {
  if (const std::size_t sign = name.find('='); sign != std::string::npos) {
    const std::string key = lowercase(name.substr(0, sign));
    const std::string value = name.substr(sign + 1);
    if (key == "sc" || key == "script") return script_set(in, value, Spelling::AnyCase);
    if (key == "blk" || key == "block") return block_set(value);
    return key == "gc" || key == "general_category" ? java_general(in, value) : std::nullopt;
  }
  if (name.starts_with("In")) return block_set(name.substr(2));
  if (name.starts_with("Is")) {
    if (Found set = java_binary(in, name.substr(2))) return set;
    const Found set = java_general(in, name.substr(2));
    return set ? set : script_set(in, name.substr(2), Spelling::AnyCase);
  }
  return in.flags.has('w') && is_javas_posix_name(name) && name != "ASCII" ? java_binary(in, name)
                                                                           : java_general(in, name);
}

}  // namespace

std::optional<SymbolSet> engine_property(const Scanner& in, const std::string& name) {
  switch (in.dialect.syntax) {
    case Syntax::JavaScript: return standard_property(in, name, Spelling::Exact);
    case Syntax::Java: return java_property(in, name);
    case Syntax::Go: return go_property(in, name);
    case Syntax::Rust: return in.flags.has('w') ? standard_property(in, name, Spelling::Loose) : std::nullopt;
    case Syntax::Ruby: return ruby_property(in, name);
    case Syntax::Xsd:
      return name.starts_with("Is") ? block_set(name.substr(2))
                                    : (name == "LC" ? std::nullopt : category_set(in, name, Spelling::Short));
    default: {
      const SymbolSet* set = property_set(name, in.dialect.unicode);
      return set != nullptr ? Found(*set) : std::nullopt;
    }
  }
}
// NOLINTEND(misc-no-recursion)

}  // namespace nerode::formats
