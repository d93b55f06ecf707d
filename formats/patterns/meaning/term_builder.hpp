// Builds an expression in which equal terms are shared, and says what each assertion means.
//
// An assertion leaves a marker in the word, and has a term for its violations: the words u·marker·v such that the
// assertion fails between u and v. Op::Assert then drops the marked words with a violation, and erases the marker.
// This translation is the definition of an assertion's meaning, so it is part of what a user trusts.
#pragma once

#include <map>
#include <set>

#include "nerode/certificates/model/language.hpp"
#include "nerode/formats/patterns/tree.hpp"

namespace nerode::formats {

// A term, with the markers in it that no Assert has erased yet.
struct Fragment {
  std::uint32_t term = 0;
  std::set<std::uint32_t> markers = {};
};

// How a class of the pattern meets the symbols of a word.
enum class Encoding {
  Plain,    // a member is a symbol
  Split,    // the symbols are UTF-16 units, and a member beyond U+FFFF takes two
  Doubled,  // the members are UTF-16 units, and a character beyond U+FFFF stands twice in the word, once for each
};

class TermBuilder {
 public:
  explicit TermBuilder(Encoding encoding = Encoding::Plain) : encoding_(encoding) {}

  [[nodiscard]] Encoding encoding() const { return encoding_; }

  Fragment leaf(Op op) { return {make({op})}; }
  Fragment symbols(const SymbolSet& set);
  // One member of a class, in this encoding.
  Fragment member(const SymbolSet& set);
  Fragment unary(Op op, Fragment part);
  Fragment binary(Op op, Fragment left, const Fragment& right);
  Fragment repeat(Fragment part, std::uint32_t least, std::uint32_t most);

  Fragment sequence(std::initializer_list<Fragment> parts);
  Fragment either(Fragment left, const Fragment& right) { return binary(Op::Union, std::move(left), right); }
  // Any other term, whose markers are the caller's affair.
  Fragment term(const Term& term) { return {make(term)}; }
  // A marker that stands for no assertion. Those of several calls in a row have numbers in a row.
  std::uint32_t new_marker();

  // `word` has the word characters, for a boundary.
  Fragment anchor(Anchor anchor, const SymbolSet& word = {});
  Fragment lookaround(const Fragment& body, bool is_behind, bool is_negative);

  // Erases all markers, taking the fragment's words as whole words.
  Fragment closed(const Fragment& fragment);
  // The words over `characters` that the fragment matches a part of.
  Fragment anywhere(const Fragment& fragment, const SymbolSet& characters);
  Expression finish(const Fragment& root);

 private:
  std::uint32_t make(const Term& term);
  Fragment anything() { return unary(Op::Star, symbols({{0, kNone}})); }
  // NOLINTNEXTLINE(misc-no-recursion): see term_builder.cpp
  Fragment any_but(const SymbolSet& set) { return member(subtract({{0, kNone}}, set)); }
  Fragment doubled_member(const SymbolSet& set);
  // The marker of the assertion with this key. `violations_of(marker)` is called the first time.
  template <class Violations>
  Fragment assertion(std::pair<int, std::uint32_t> key, const Violations& violations_of);
  Fragment anchor_violations(Anchor anchor, const SymbolSet& word_characters, const Fragment& here);

  Encoding encoding_;
  Expression expression_;
  std::map<Term, std::uint32_t> terms_;
  std::map<Numbers, std::uint32_t> sets_;
  std::map<std::pair<int, std::uint32_t>, std::uint32_t> markers_;
  std::map<Numbers, std::uint32_t> word_sets_;
  Numbers violations_;  // by marker
};

}  // namespace nerode::formats
