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

  // What all labels of a run may cost together. A formula over low bits alone has very many ranges.
  struct Budget {
    std::size_t ranges = 64'000'000;
    std::size_t steps = 1'000'000'000;
  };
  // Takes the cost of solutions() from the budget without storing a range. Throws a FormatError if it runs out.
  void charge(const Numbers& bits, std::uint32_t width, Budget& budget) const;
  // The bit vectors that satisfy it, where atom i is bit bits[i] of `width` bits.
  [[nodiscard]] SymbolSet solutions(const Numbers& bits, std::uint32_t width) const;

 private:
  std::vector<Item> items_;
  std::vector<std::string> atoms_;
};

// Conjunctions of literals, such as "a1 & !a3", that together hold exactly the bit vectors of the set.
std::vector<std::string> cubes_of(const SymbolSet& set, const std::vector<std::string>& variables);

}  // namespace nerode::formats
