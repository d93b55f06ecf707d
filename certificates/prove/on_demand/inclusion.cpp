#include "nerode/certificates/prove/on_demand/inclusion.hpp"

namespace nerode::prover {
namespace {

using Status = ClashSearch::Status;

constexpr std::uint64_t kFirstTurn = 2000;

}  // namespace

Inclusion::Inclusion(const ProofBuilder& builder, TermTables& tables, TermId left, TermId right)
    : builder_(builder), tables_(tables), left_(left), right_(right) {
  const TermGraph& graph = tables.forwards.graph();
  start_ = {literal_of(graph.shape_of(left), false), literal_of(graph.shape_of(right), true)};
  searches_.emplace_back(builder, tables.forwards, start_);
  searches_.emplace_back(builder, tables.backwards, start_);
  if (Conjunction all; all.assign(graph, start_)) operands_ = std::move(all.literals);
  failures_.resize(operands_.size());
}

Inclusion::Result Inclusion::advance(std::uint64_t budget) {
  for (auto search = searches_.begin(); search != searches_.end();) {
    const Status status = search->advance(budget);
    if (status == Status::Word) return search->word();
    if (status == Status::NoWord) return search->witness(left_, right_);
    if (status == Status::Abandoned) limit_ = search->limit();
    search = status == Status::Abandoned ? searches_.erase(search) : std::next(search);
  }
  return operands_.size() > 2 && !searches_.empty() ? try_few_operands(budget) : Result{};
}

std::optional<std::string> Inclusion::limit() const { return searches_.empty() ? std::optional(limit_) : std::nullopt; }

// Adds an operand that the word breaks: the one that was broken least often, since that tells most about the few.
// False if the word breaks none.
bool Inclusion::choose_next_operand(const Numbers& word) {
  const std::uint64_t before = tables_.single.work();
  std::size_t chosen = operands_.size();
  for (std::size_t i = 0; i < operands_.size(); ++i) {
    if (tables_.single.has_word(builder_, term_of(operands_[i]), word) != is_denial(operands_[i])) continue;
    ++failures_[i];
    if (chosen == operands_.size() || failures_[i] < failures_[chosen]) chosen = i;
  }
  trial_work_ += operands_.size() + tables_.single.work() - before;
  if (chosen == operands_.size()) return false;
  ++failures_[chosen];
  few_.push_back(operands_[chosen]);
  // Pairs have their turn first, then triples, and so on.
  if (few_.size() > 2 + ++trials_ / (2 * operands_.size())) few_.erase(few_.begin());
  return true;
}

Inclusion::Result Inclusion::try_few_operands(std::uint64_t budget) {
  while (trial_work_ < budget) {
    std::array both = {ClashSearch(builder_, tables_.forwards, few_), ClashSearch(builder_, tables_.backwards, few_)};
    std::optional<Numbers> word;
    for (std::uint64_t turn = kFirstTurn / 4; !word && turn <= std::max(budget / 4, kFirstTurn); turn *= 2) {
      for (ClashSearch& search : both) {
        const Status status = word ? Status::Open : search.advance(turn);
        if (status == Status::NoWord) return search.witness(left_, right_);
        if (status == Status::Word) word = search.word();
      }
    }
    trial_work_ += both[0].work() + both[1].work();
    if (word && !choose_next_operand(*word)) return *word;
    if (!word && !few_.empty()) few_.erase(few_.begin());
  }
  return {};
}

std::optional<Numbers> Inclusion::shorter_word(std::size_t length, std::uint64_t budget) {
  const SearchOptions options{.shorter_than = length};
  std::array both = {ClashSearch(builder_, tables_.forwards, start_, options),
                     ClashSearch(builder_, tables_.backwards, start_, options)};
  for (std::uint64_t turn = kFirstTurn; turn <= budget; turn += turn / 2) {
    std::size_t abandoned = 0;
    for (ClashSearch& search : both) {
      const Status status = search.advance(turn);
      if (status == Status::Word) return search.word();
      if (status == Status::NoWord) return std::nullopt;
      abandoned += status == Status::Abandoned ? 1 : 0;
    }
    if (abandoned == both.size() && builder_.options().shortest) throw ProofTooLarge(both[0].limit());
  }
  return std::nullopt;
}

}  // namespace nerode::prover
