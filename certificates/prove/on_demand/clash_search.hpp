// Looks for a word that satisfies some literals. It visits conjunctions of literals: it splits one at a disjunction, or
// takes its derivative by each letter. A conjunction is skipped if one with fewer literals was visited. If none is
// left, those that were visited are clashes, and prove that there is no word.
//
// It takes in turn the conjunction that seems nearest to a word, and the smallest one. The first finds long words
// without visiting all short ones, and the second keeps a proof small.
#pragma once

#include <queue>

#include "nerode/certificates/prove/on_demand/derivatives.hpp"
#include "nerode/certificates/prove/on_demand/literals.hpp"
#include "nerode/certificates/prove/on_demand/set_index.hpp"

namespace nerode::prover {

struct SearchOptions {
  // A conjunction with more disjunctions than this keeps them whole, like the states of a subset construction.
  std::size_t most_disjunctions = 4;
  // Look only for a shortest word, and only below this length. Such a search gives no proof.
  std::optional<std::size_t> shorter_than = {};
};

class ClashSearch {
 public:
  enum class Status { Open, Word, NoWord, Abandoned };

  ClashSearch(const ProofBuilder& builder, Derivatives& derivatives, Numbers literals,
              const SearchOptions& options = {});

  // Goes on until its work in all reaches the budget. At a limit of the prover it is abandoned.
  Status advance(std::uint64_t budget);
  [[nodiscard]] std::uint64_t work() const { return work_; }
  // Why it was abandoned.
  [[nodiscard]] const std::string& limit() const { return limit_; }

  // In reading order, whichever way the search went.
  [[nodiscard]] Numbers word() const;
  // The proof that `left` is within `right`. The search's literals must be among those that this takes apart into.
  [[nodiscard]] rule::Clashes witness(TermId left, TermId right) const;

 private:
  using NodeId = std::uint32_t;
  struct Visit {
    std::uint32_t first_literal;
    std::uint32_t size;
    Arc back;  // the letter, or ε after a split, and the visit before
    std::uint32_t length;
    NodeId cover = kNone;  // itself, or the visit that makes it needless; kNone while it waits
    Literal split = kNone;
    std::uint32_t first_child = 0;  // there is a child for each half or letter, which is kNone after a contradiction
  };
  using Ranked = std::pair<std::uint64_t, NodeId>;
  using Queue = std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>>;

  [[nodiscard]] std::span<const Literal> literals_of(NodeId id) const {
    return std::span(literals_).subspan(visits_[id].first_literal, visits_[id].size);
  }
  NodeId reach(const Numbers& literals, Arc back, std::uint32_t length);
  void enqueue(NodeId id);
  NodeId take_next();
  void expand(NodeId id);
  [[nodiscard]] Literal choose_split(const Numbers& literals) const;

  const ProofBuilder& builder_;
  Derivatives& derivatives_;
  const TermGraph& graph_;
  SearchOptions options_;
  Conjunction conjunction_;
  std::vector<Visit> visits_;
  Numbers literals_;
  Numbers children_;
  IdTable known_;
  SetIndex expanded_;
  std::array<Queue, 2> queues_;  // by nearness to a word, and by size
  std::size_t turn_ = 0;
  Numbers start_;
  NodeId goal_ = kNone;
  Status status_ = Status::Open;
  std::string limit_;
  std::uint64_t work_ = 0;
  std::uint64_t least_length_ = 0;  // of a word that satisfies the start
};

}  // namespace nerode::prover
