// Whether one term is within another, by several searches that take turns: forwards, backwards, and among a few of the
// operands at a time, since those may clash by themselves.
#pragma once

#include <list>

#include "nerode/certificates/prove/on_demand/clash_search.hpp"

namespace nerode::prover {

// The derivatives of the terms of one question. All searches share them.
struct TermTables {
  explicit TermTables(const TermGraph& graph)
      : forwards(graph, true), backwards(graph.backwards(), true), single(graph, false) {}

  Derivatives forwards;
  Derivatives backwards;
  Derivatives single;  // for one word at a time
};

class Inclusion {
 public:
  // Not yet known, the proof that it holds, or a word of the left term only.
  using Result = std::variant<std::monostate, rule::Clashes, Numbers>;

  Inclusion(const ProofBuilder& builder, TermTables& tables, TermId left, TermId right);

  // Goes on until each search has done this much work in all.
  Result advance(std::uint64_t budget);
  // The limit that ended all searches, or nothing while one can go on.
  [[nodiscard]] std::optional<std::string> limit() const;
  // A shortest word of the left term only, if it is below this length and within the budget.
  std::optional<Numbers> shorter_word(std::size_t length, std::uint64_t budget);

 private:
  Result try_few_operands(std::uint64_t budget);
  bool choose_next_operand(const Numbers& word);

  const ProofBuilder& builder_;
  TermTables& tables_;
  TermId left_;
  TermId right_;
  Numbers start_;
  std::list<ClashSearch> searches_;
  std::string limit_;

  Numbers operands_;  // the literals that the start takes apart into
  Numbers failures_;  // for each, how many of the words that were tried broke it
  Numbers few_;       // the operands that are being tried, oldest first
  std::size_t trials_ = 0;
  std::uint64_t trial_work_ = 0;
};

}  // namespace nerode::prover
