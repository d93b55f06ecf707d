// Terms with one id for each shape, as the checker has them, and what their shapes say about their shortest words.
#pragma once

#include <map>

#include "nerode/certificates/prove/automata/id_table.hpp"
#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

using ShapeId = std::uint32_t;

inline constexpr ShapeId kNothing = 0;
inline constexpr ShapeId kEmptyWord = 1;
// The state `number` of the automaton for the term `left`.
inline constexpr auto kStateOf = static_cast<Op>(kNone);
// Longer than any word that could be found.
inline constexpr std::uint64_t kEndless = std::uint64_t{1} << 30U;

// Whether the term has derivatives by its shape. Any other needs an automaton.
bool is_derivable(const Node& node);

class TermGraph {
 public:
  struct Shape {
    Term term;
    std::uint64_t shortest;  // no word is shorter; 0 exactly if it has the empty word
    std::uint64_t guess;     // at how far it is from a word: unlike `shortest`, it adds up over an intersection
  };
  struct Part {
    Recognizer automaton;  // reversed, in a graph that reads backwards
    Numbers distances;     // to acceptance
  };

  // `recognize` gives an automaton without ε-moves for a term that is not derivable.
  TermGraph(const ProofBuilder& builder, const Numbers& roots, const std::function<Recognizer(TermId)>& recognize);
  // The same ids, for reading words from their ends. This graph must have no derivatives yet.
  [[nodiscard]] TermGraph backwards() const;

  ShapeId make(const Term& term);
  const Shape& operator[](ShapeId id) const { return shapes_[id]; }
  [[nodiscard]] std::uint32_t size() const { return size32(shapes_); }
  [[nodiscard]] ShapeId shape_of(TermId root) const { return roots_.at(root); }
  [[nodiscard]] bool reads_backwards() const { return reads_backwards_; }
  [[nodiscard]] Letter letters() const { return letters_; }
  [[nodiscard]] const Numbers& letters_of(const Term& symbols) const { return sets_[symbols.number]; }
  [[nodiscard]] const Nfa& automaton_of(ShapeId id) const { return *parts_.at(id).automaton; }
  // The steps that made the automata.
  [[nodiscard]] Numbers premises() const;

 private:
  [[nodiscard]] Shape measured(const Term& term, ShapeId id) const;
  void measure_all();

  Letter letters_;
  bool reads_backwards_ = false;
  IdTable ids_;
  std::vector<Shape> shapes_;
  std::vector<Numbers> sets_;
  std::map<ShapeId, Part> parts_;
  std::map<TermId, ShapeId> roots_;
};

}  // namespace nerode::prover
