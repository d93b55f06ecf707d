// The two ways to write a regular language down: an automaton or an expression.
#pragma once

#include <array>
#include <string_view>
#include <variant>

#include "nerode/certificates/model/alphabet.hpp"

namespace nerode {

using State = std::uint32_t;

// The label of a move that reads nothing.
inline constexpr std::uint32_t kEpsilon = kNone;

// A nondeterministic automaton with the states 0 to states - 1. Move i leads from sources[i]
// to targets[i] on any symbol of sets[labels[i]], or on the empty word if labels[i] is kEpsilon.
struct Automaton {
  std::uint32_t states = 0;
  Numbers starts;
  Numbers accepting;
  std::vector<SymbolSet> sets;
  Numbers sources;
  Numbers labels;
  Numbers targets;
  std::vector<std::string> names;  // one for each state, or none if the states go by their numbers
  bool operator==(const Automaton&) const = default;
};

// A term denotes a set of words over the alphabet and the markers. Markers stand where a
// pattern has an assertion, a choice or the edge of a group, and Assert, First and Last take them out again.
enum class Op : std::uint32_t {
  Void,     // no word
  Eps,      // the empty word
  Symbols,  // each symbol of sets[number] that is in the alphabet: the theory's Atom and Dot
  Marker,   // the marker `number`
  Star,     // any number of words of left
  Repeat,   // from `number` to `limit` words of left; a limit of kNone is no limit
  Not,      // the words over the alphabet that are not in left
  Reverse,  // the words of left, backwards
  Union,    // the words in left or right: the theory's Plus
  Concat,   // a word of left, then a word of right
  And,      // the words in both
  Minus,    // the words in left and not in right
  Assert,   // the words of left with the marker `number` erased, except those that turn into a word
            // of right when all other markers and any number of copies of this one are erased
  // From format 2 on.
  First,     // the words of left with the markers `number` and `number` + 1 erased, except each u (`number` + 1) v
             // for which left has a word u `number` w, where v and w have the same symbols
  Last,      // the words of left that have the marker `number`, and no marker `limit` after its last copy, with that
             // copy replaced by a symbol that is a word of right, and all markers erased
  Doubled,   // the words that are in left once each of their symbols that is a word of right is written twice
  IfAny,     // the empty word if left has any word, and otherwise no word
  Embedded,  // the words of the expression's automata[number]
};

constexpr auto names_of(Op /*unused*/) {
  return std::to_array<std::string_view>({"void", "eps", "symbols", "marker", "star", "repeat", "not", "reverse",
                                          "union", "concat", "and", "minus", "assert", "first", "last", "doubled",
                                          "if-any", "embedded"});
}

constexpr bool has_left(Op op) { return op >= Op::Star && op <= Op::IfAny; }
constexpr bool has_right(Op op) { return op >= Op::Union && op <= Op::Doubled && op != Op::First; }
constexpr bool has_marker(Op op) { return op == Op::Marker || (op >= Op::Assert && op <= Op::Last); }
constexpr bool has_number(Op op) {
  return op == Op::Symbols || op == Op::Repeat || op == Op::Embedded || has_marker(op);
}
constexpr bool has_limit(Op op) { return op == Op::Repeat || op == Op::Last; }

// Fields that the operation does not use are 0.
struct Term {
  Op op = Op::Void;
  std::uint32_t left = 0;
  std::uint32_t right = 0;
  std::uint32_t number = 0;
  std::uint32_t limit = 0;
  auto operator<=>(const Term&) const = default;
};

// A shared graph of terms. A term's left and right are indexes of earlier terms; the last term is the root.
struct Expression {
  std::vector<SymbolSet> sets;
  std::vector<Term> terms;
  std::vector<Automaton> automata = {};
  bool operator==(const Expression&) const = default;
};

using Language = std::variant<Automaton, Expression>;

}  // namespace nerode
