// Derivatives of terms: Antimirov's partial ones, summed, and Brzozowski's under a complement. The checker works out
// the same terms, so their shapes are fixed.
#pragma once

#include "nerode/certificates/prove/on_demand/term_graph.hpp"

namespace nerode::prover {

class Derivatives {
 public:
  // With `in_pairs`, an intersection's derivative is a sum over pairs, which suits a search. Without, it is one term,
  // which suits a single word.
  Derivatives(TermGraph graph, bool in_pairs) : graph_(std::move(graph)), in_pairs_(in_pairs) {}

  [[nodiscard]] const TermGraph& graph() const { return graph_; }
  // Throws ProofTooLarge if it has very many summands, or is nested deeper than the checker follows.
  ShapeId of(ShapeId id, Letter letter);
  // A letter of kNone is outside the alphabet. The graph must read forwards.
  bool has_word(const ProofBuilder& builder, ShapeId id, const Numbers& word);
  // False unless it plainly has every word.
  bool has_every_word(ShapeId id);
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  Numbers summands(ShapeId root, Letter letter);
  Numbers combined(ShapeId id, Letter letter);
  ShapeId followed(ShapeId first, ShapeId rest);
  ShapeId after_one_round(ShapeId loop);

  TermGraph graph_;
  bool in_pairs_;
  Numbers rows_;                             // by term: where its derivatives start in known_, or kNone
  Numbers known_;                            // kNone until worked out
  std::vector<std::uint8_t> is_everything_;  // by term: 0 until worked out, 1 for no and 2 for yes
  unsigned depth_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace nerode::prover
