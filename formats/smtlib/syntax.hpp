// The S-expressions and string literals of SMT-LIB 2.6.
#pragma once

#include "nerode/formats/text/text.hpp"

namespace nerode::formats::smt {

// SMT-LIB's characters are the codes below this.
inline constexpr Symbol kCharacters = 0x30000;

struct Item {
  enum Kind : std::uint8_t { List, Name, Keyword, Number, String };
  Kind kind;
  std::uint32_t line;
  std::string_view text;  // as it is written
  Numbers items = {};

  // A name without its bars. Empty for any other kind.
  [[nodiscard]] std::string_view name() const {
    if (kind != Name) return "";
    return text.starts_with('|') ? text.substr(1, text.size() - 2) : text;
  }
};

// The text must outlive it.
class Items {
 public:
  Items(std::string_view text, std::string file);

  const Item& operator[](std::uint32_t id) const { return items_[id]; }
  // The first item is the list of all commands. Each list comes before its items.
  [[nodiscard]] const std::vector<Item>& all() const { return items_; }
  // Fails if the list is too short.
  [[nodiscard]] const Item& at(const Item& list, std::size_t index) const;
  [[noreturn]] void fail(const Item& item, const std::string& cause) const { fail_at(file_, item.line, cause); }

  [[nodiscard]] std::uint64_t numeral(const Item& item) const;
  [[nodiscard]] Word characters(const Item& literal) const;

 private:
  std::size_t length_of_token(std::string_view rest, Item& token) const;

  std::string file_;
  std::vector<Item> items_;
};

// In quotes, in printable ASCII.
std::string string_literal(const Word& word);

}  // namespace nerode::formats::smt
