// Boolean formulas over named variables, as the labels of bit-vector automata.
#pragma once

#include <functional>

#include "nerode/formats/read.hpp"

namespace nerode::formats {

// A formula of atoms with ! & | and parentheses, \true and \false, in postfix order.
class Formula {
 public:
  enum class Kind { Atom, True, False, Not, And, Or };
  struct Item {
    Kind kind;
    std::uint32_t atom = 0;
  };

  // An atom is a run of other characters, a quoted name, or a class in brackets. Throws a FormatError with the cause.
  explicit Formula(std::string_view text);

  [[nodiscard]] const std::vector<Item>& items() const { return items_; }
  [[nodiscard]] const std::vector<std::string>& atoms() const { return atoms_; }

  // The bit vectors that satisfy it, where atom i is bit bits[i] of `width` bits.
  // `ranges_left` counts down the ranges that all labels of a run may have together.
  [[nodiscard]] SymbolSet solutions(const Numbers& bits, std::uint32_t width, std::size_t& ranges_left) const;

 private:
  std::vector<Item> items_;
  std::vector<std::string> atoms_;
};

// Conjunctions of literals, such as "a1 & !a3", that together hold exactly the bit vectors of the set.
std::vector<std::string> cubes_of(const SymbolSet& set, const std::vector<std::string>& variables);

}  // namespace nerode::formats
