// Builds an expression in which equal terms are shared, and says what each assertion means.
//
// An assertion leaves a marker in the word, and has a term for its violations: the words u·marker·v such that the
// assertion fails between u and v. Op::Assert then drops the marked words with a violation, and erases the marker.
// This translation is the definition of an assertion's meaning, so it is part of what a user trusts.
#pragma once

#include <map>
#include <set>

#include "nerode/certificates/model/language.hpp"
#include "nerode/formats/text/symbol_sets.hpp"

namespace nerode::formats {

// A term, with the markers in it that no Assert has erased yet.
struct Fragment {
  std::uint32_t term = 0;
  std::set<std::uint32_t> markers = {};
};

enum class Anchor { Start, End, EndOrLastNewline, LineStart, LineEnd, WordBoundary, NoWordBoundary };

SymbolSet word_characters();

class TermBuilder {
 public:
  Fragment leaf(Op op) { return {make({op})}; }
  Fragment symbols(const SymbolSet& set);
  Fragment unary(Op op, Fragment part);
  Fragment binary(Op op, Fragment left, const Fragment& right);
  Fragment repeat(Fragment part, std::uint32_t least, std::uint32_t most);

  Fragment anchor(Anchor anchor);
  Fragment lookaround(const Fragment& body, bool is_behind, bool is_negative);

  // Erases all markers, taking the fragment's words as whole words.
  Fragment closed(const Fragment& fragment);
  // The words over `characters` that the fragment matches a part of.
  Fragment anywhere(const Fragment& fragment, const SymbolSet& characters);
  Expression finish(const Fragment& root);

  // Of all different sets together.
  [[nodiscard]] std::size_t range_count() const { return range_count_; }

 private:
  std::uint32_t make(const Term& term);
  Fragment sequence(std::initializer_list<Fragment> parts);
  Fragment anything() { return unary(Op::Star, any_but({})); }
  Fragment any_but(const SymbolSet& set) { return symbols(subtract({{0, kNone}}, set)); }
  // The marker of the assertion with this key. `violations_of(marker)` is called the first time.
  template <class Violations>
  Fragment assertion(std::pair<int, std::uint32_t> key, const Violations& violations_of);
  Fragment anchor_violations(Anchor anchor, const Fragment& here);

  Expression expression_;
  std::map<Term, std::uint32_t> terms_;
  std::map<Numbers, std::uint32_t> sets_;
  std::map<std::pair<int, std::uint32_t>, std::uint32_t> markers_;
  std::size_t range_count_ = 0;
  Numbers violations_;  // by marker
};

}  // namespace nerode::formats
