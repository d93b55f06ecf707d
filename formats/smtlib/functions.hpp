// The values of a script's terms, and the functions of the theories that are read.
#pragma once

#include <span>

#include "nerode/formats/smtlib/constraints.hpp"

namespace nerode::formats::smt {

enum class Sort { Bool, String, RegLan, Int };
constexpr auto names_of(Sort /*unused*/) {
  return std::to_array<std::string_view>({"Bool", "String", "RegLan", "Int"});
}

struct Value {
  Sort sort = Sort::Bool;
  TermId term = 0;                 // a formula or a regular expression
  std::uint32_t variable = kNone;  // a string is this variable, or else the text
  Word text = {};
  // An integer is factor × the length of the variable + constant.
  std::int64_t factor = 0;
  std::int64_t constant = 0;
};

// Throws a FormatError without a place for a function, or a use of one, that is not read.
Value apply_function(std::string_view name, const std::vector<std::uint64_t>& indexes, std::span<const Value> arguments,
                     Constraints& constraints);
bool is_function(std::string_view name);
// Whether the name is from before SMT-LIB 2.6, when literals had other escapes.
bool is_old_spelling(std::string_view name);

}  // namespace nerode::formats::smt
