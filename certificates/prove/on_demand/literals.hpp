// A literal says of a word that it is in a term, or that it is not. A search visits conjunctions of them.
#pragma once

#include "nerode/certificates/prove/on_demand/term_graph.hpp"

namespace nerode::prover {

using Literal = std::uint32_t;

constexpr Literal literal_of(ShapeId term, bool is_denied) { return 2 * term + (is_denied ? 1 : 0); }
constexpr ShapeId term_of(Literal literal) { return literal / 2; }
constexpr bool is_denial(Literal literal) { return literal % 2 == 1; }
constexpr Literal opposite(Literal literal) { return literal ^ 1U; }

inline bool is_disjunction(const TermGraph& graph, Literal literal) {
  const Op op = graph[term_of(literal)].term.op;
  return is_denial(literal) ? op == Op::And || op == Op::Minus : op == Op::Union;
}

// Of a disjunction or its opposite.
inline std::array<Literal, 2> halves(const TermGraph& graph, Literal literal) {
  const Term& term = graph[term_of(literal)].term;
  return {literal_of(term.left, is_denial(literal)),
          literal_of(term.right, is_denial(literal) != (term.op == Op::Minus))};
}

// Takes conjunctions and complements apart, from left to right as the checker does.
class Conjunction {
 public:
  // False if the literals contradict each other.
  bool assign(const TermGraph& graph, std::span<const Literal> given) {
    ++round_;
    marks_.resize(std::max(marks_.size(), 2 * std::size_t{graph.size()}));
    marks_[literal_of(kNothing, true)] = round_;
    literals.clear();
    for (const Literal whole : given) {
      for (open_.assign(1, whole); !open_.empty();) {
        const Literal literal = open_.back();
        open_.pop_back();
        if (has(opposite(literal))) return false;
        if (std::exchange(marks_[literal], round_) == round_) continue;
        if (const Term& term = graph[term_of(literal)].term; term.op == Op::Not) {
          open_.push_back(literal_of(term.left, !is_denial(literal)));
        } else if (is_disjunction(graph, opposite(literal))) {
          const auto [first, second] = halves(graph, literal);
          open_.insert(open_.end(), {second, first});
        } else {
          literals.push_back(literal);
        }
      }
    }
    return true;
  }

  Numbers literals;

 private:
  [[nodiscard]] bool has(Literal literal) const { return marks_[literal] == round_; }

  std::vector<std::uint64_t> marks_;
  std::uint64_t round_ = 0;
  Numbers open_;
};

}  // namespace nerode::prover
