#include "nerode/formats/smtlib/syntax.hpp"

#include <fmt/format.h>

#include <charconv>

namespace nerode::formats::smt {
namespace {

constexpr std::size_t kLongestScript = 200'000'000;

// The character of \ud₃d₂d₁d₀ or \u{d…} at the start of the text, and the escape's length. Any other backslash is
// plain.
std::optional<std::pair<Symbol, std::size_t>> unicode_escape(std::string_view text) {
  if (!text.starts_with("\\u")) return std::nullopt;
  const bool has_braces = text.substr(2).starts_with('{');
  const std::size_t count = has_braces ? text.substr(3, 6).find('}') : 4;
  if (count == 0 || count > 5 || text.size() < 2 + count) return std::nullopt;
  const std::optional<Symbol> code = parse_number(text.substr(has_braces ? 3 : 2, count), 16);
  if (!code || *code >= kCharacters) return std::nullopt;
  return std::pair(*code, count + (has_braces ? 4 : 2));
}

}  // namespace

Items::Items(std::string_view text, std::string file) : file_(std::move(file)), items_{{Item::List, 1, text}} {
  if (text.size() > kLongestScript) fail_at(file_, 0, "the script is longer than the limit of 200 MB");
  Numbers open = {0};
  std::uint32_t line = 1;
  for (std::string_view rest = text; !rest.empty();) {
    std::size_t length = rest.front() == ';' ? std::min(rest.find('\n'), rest.size()) : 1;
    if (rest.front() == ')') {
      if (open.size() == 1) fail_at(file_, line, "the closing parenthesis has no opening one");
      std::string_view& own = items_[open.back()].text;
      own = {own.data(), rest.data() + 1};
      open.pop_back();
    } else if (rest.front() != ';' && !is_blank(rest.front())) {
      Item token{Item::List, line, rest};
      if (rest.front() != '(') token.text = rest.substr(0, length = length_of_token(rest, token));
      items_[open.back()].items.push_back(static_cast<std::uint32_t>(items_.size()));
      if (token.kind == Item::List) open.push_back(static_cast<std::uint32_t>(items_.size()));
      items_.push_back(std::move(token));
    }
    line += static_cast<std::uint32_t>(std::ranges::count(rest.substr(0, length), '\n'));
    rest.remove_prefix(length);
  }
  if (open.size() > 1) fail(items_[open[1]], "the opening parenthesis has no closing one");
}

std::size_t Items::length_of_token(std::string_view rest, Item& token) const {
  const char first = rest.front();
  if (first == '"' || first == '|') {
    token.kind = first == '"' ? Item::String : Item::Name;
    std::size_t end = rest.find(first, 1);
    while (first == '"' && end != std::string_view::npos && rest.substr(end + 1).starts_with('"'))
      end = rest.find('"', end + 2);
    if (end == std::string_view::npos) fail(token, std::string("a closing ") + first + " is missing");
    return end + 1;
  }
  const bool is_number = is_digit(static_cast<unsigned char>(first)) || first == '#';
  token.kind = is_number ? Item::Number : (first == ':' ? Item::Keyword : Item::Name);
  return std::min(rest.find_first_of(" \t\r\n();\"|"), rest.size());
}

const Item& Items::at(const Item& list, std::size_t index) const {
  if (list.kind != Item::List) fail(list, "a list in parentheses is expected in place of " + quote(list.text));
  if (index >= list.items.size()) fail(list, quote(list.text) + " lacks an argument");
  return items_[list.items[index]];
}

std::uint64_t Items::numeral(const Item& item) const {
  constexpr std::uint64_t kLargest = 1'000'000'000'000'000'000;
  std::uint64_t value = 0;
  const auto [end, fault] = std::from_chars(item.text.data(), item.text.data() + item.text.size(), value);
  if (item.kind != Item::Number || end != item.text.data() + item.text.size())
    fail(item, quote(item.text) + " is not a numeral");
  if (fault != std::errc{} || value > kLargest) fail(item, "the numeral is above the limit of 10^18");
  return value;
}

Word Items::characters(const Item& literal) const {
  Word word;
  for (std::string_view rest = literal.text.substr(1, literal.text.size() - 2); !rest.empty();) {
    const auto byte = static_cast<unsigned char>(rest.front());
    if (byte >= 0x80) fail(literal, "solvers differ on characters beyond ASCII in a literal; write them as \\u{...}");
    const auto [character, length] =
        unicode_escape(rest).value_or(std::pair<Symbol, std::size_t>(byte, byte == '"' ? 2 : 1));
    word.push_back(character);
    rest.remove_prefix(length);
  }
  return word;
}

std::string string_literal(const Word& word) {
  std::string text = "\"";
  for (const Symbol character : word) {
    if (character < ' ' || character > '~' || character == '\\')
      text += fmt::format("\\u{{{:x}}}", character);
    else
      text.append(character == '"' ? 2 : 1, static_cast<char>(character));
  }
  return text + '"';
}

}  // namespace nerode::formats::smt
