// The names of symbols.
#include "nerode/certificates/model/alphabet.hpp"

#include "nerode/tests/support/catch.hpp"

namespace nerode::test {

TEST_CASE("a character's name is its UTF-8, on both sides of each change of length") {
  const std::vector<std::pair<Symbol, std::string>> names = {
      {0, std::string(1, '\0')}, {0x7F, "\x7F"},     {0x80, "\u0080"},        {0x7FF, "\u07FF"},
      {0x800, "\u0800"},         {0xFFFF, "\uFFFF"}, {0x10000, "\U00010000"}, {0x10FFFF, "\U0010FFFF"}};
  for (const auto& [symbol, name] : names) CHECK(symbol_name({}, symbol) == name);
}

TEST_CASE("other symbols have a name from the alphabet, or a minterm") {
  CHECK(symbol_name({{}, {"if", "else"}, {}}, kFirstName + 1) == "else");
  CHECK(symbol_name({{}, {}, {"x", "y", "z"}}, 0b011) == "x&y&!z");
}

}  // namespace nerode::test
