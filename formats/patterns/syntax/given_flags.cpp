#include "nerode/formats/patterns/syntax/given_flags.hpp"

namespace nerode::formats {

std::size_t literal_tail(std::string_view text, Syntax syntax) {
  if ((syntax != Syntax::JavaScript && syntax != Syntax::Ruby) || text.size() < 3 || text[0] != '/') return 0;
  const std::size_t slash = text.find_last_not_of(syntax == Syntax::Ruby ? "imxou" : "dgimsuvy");
  const std::size_t backslashes = slash == 0 ? 0 : slash - 1 - text.find_last_not_of('\\', slash - 1);
  return slash > 1 && text[slash] == '/' && backslashes % 2 == 0 ? text.size() - slash : 0;
}

Flags flags_from(const std::string& letters, const Dialect& dialect, const Origin& origin) {
  Flags flags;
  for (const char flag : dialect.default_flags) flags.set(flag);
  for (const char letter : letters)
    if (!flags.set(dialect.given_flags, static_cast<unsigned char>(letter), true))
      fail_at(origin.name, origin.line, std::string(dialect.title) + " has no flag " + quote(std::string(1, letter)));
  if (dialect.syntax == Syntax::Pcre) flags.set('X', has(letters, "xx"));
  const std::string_view rivals =
      dialect.syntax == Syntax::Python ? "au" : (dialect.syntax == Syntax::JavaScript ? "uv" : "--");
  if (has(letters, rivals.substr(0, 1)) && has(letters, rivals.substr(1)))
    fail_at(origin.name, origin.line, "the flags " + std::string(rivals) + " exclude each other");
  return flags;
}

}  // namespace nerode::formats
