// Regular expressions and formulas of a script as terms, and the language of a formula's solutions.
//
// A solution is one word: the value of the only string variable, or with several, each value followed by a separator.
// This translation defines what a verdict is about, so it is part of what a user trusts.
#pragma once

#include <map>

#include "nerode/formats/smtlib/syntax.hpp"
#include "nerode/formats/text/symbol_sets.hpp"

namespace nerode::formats::smt {

using TermId = std::uint32_t;

inline constexpr Symbol kSeparator = kFirstName;
inline constexpr std::string_view kSeparatorName = "end of string";

struct Solutions {
  Expression language;
  Numbers variables;  // whose values a word lists, in this order
};

class Constraints {
 public:
  // Regular expressions.
  TermId nothing() { return make({Op::Void}); }
  TermId epsilon() { return make({Op::Eps}); }
  TermId symbols(const SymbolSet& set);
  TermId any_character() { return symbols({{0, kCharacters}}); }
  TermId any_string() { return make({Op::Star, any_character()}); }
  TermId word(const Word& word);
  TermId repeat(TermId part, std::uint32_t least, std::uint32_t most);
  TermId complement(TermId part) { return make({Op::Minus, any_string(), part}); }
  // Of Union, Concat or And, as a balanced tree. This serves formulas too.
  TermId joined(Op op, Numbers parts);
  TermId make(const Term& term);

  // Formulas. Each is a term whose words are the solutions, once solutions() has put in its atoms.
  TermId truth(bool value) { return value ? make({Op::Not, nothing()}) : nothing(); }
  TermId negation(TermId formula) { return make({Op::Not, formula}); }
  TermId choice(TermId condition, TermId then, TermId otherwise);
  TermId is_in(std::uint32_t variable, TermId expression) { return make({kAtom, expression, 0, variable}); }
  TermId has_word(TermId expression) { return make({Op::Concat, make({Op::IfAny, expression}), truth(true)}); }

  Solutions solutions(TermId formula);
  [[nodiscard]] std::size_t size() const { return terms_.size(); }

 private:
  // The variable `number` is in the expression `left`.
  static constexpr auto kAtom = static_cast<Op>(kNone);

  [[nodiscard]] Numbers parts_of(TermId root) const;
  TermId at_place(TermId expression, std::uint32_t place);

  std::vector<Term> terms_;
  std::map<Term, TermId> ids_;
  std::vector<SymbolSet> sets_;
  std::map<Numbers, std::uint32_t> set_ids_;
};

}  // namespace nerode::formats::smt
