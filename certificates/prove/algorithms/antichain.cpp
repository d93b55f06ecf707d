#include "nerode/certificates/prove/algorithms/antichain.hpp"

#include <queue>

#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/automata/state_sets.hpp"

namespace nerode::prover {
namespace {

using PairId = std::uint32_t;

class Search {
 public:
  Search(const ProofBuilder& builder, const Nfa& left, const Nfa& right, const AntichainOptions& options)
      : builder_(builder), left_(left), right_(right), options_(options), sets_(right), antichains_(left.size()) {
    if (options.shortest) distances_ = representatives(reversed(left)).depths;
  }

  AntichainResult run() {
    const SetId start_set = sets_.intern(right_.starts);
    for (const State start : left_.starts) covers_.push_back(cover(start, start_set, kNone, 0));
    while (!queue_.empty() && bad_ == kNone) {
      const auto [priority, tie, id] = queue_.top();
      queue_.pop();
      if (pairs_[id].replaced_by != kNone) continue;
      if (options_.shortest && priority >= options_.length_limit) return GaveUp{};
      if (options_.shortest && is_bad(pairs_[id])) return word_of(id);
      if (work_ + sets_.work() > options_.budget) return GaveUp{};
      expand(id);
    }
    if (bad_ != kNone) return word_of(bad_);
    return witness();
  }

 private:
  struct Pair {
    State state;
    SetId set;
    PairId parent;
    Letter letter;
    std::uint32_t length;
    PairId replaced_by = kNone;
    std::uint32_t first_cover = 0;
  };
  // What is needed to rule out most subset tests without touching the sets.
  struct Entry {
    std::uint64_t digest;
    std::uint32_t size;
    PairId pair;
  };

  [[nodiscard]] bool is_bad(const Pair& pair) const { return left_.accepts(pair.state) && !sets_.accepts(pair.set); }

  void expand(PairId id) {
    pairs_[id].first_cover = size32(covers_);
    const Pair pair = pairs_[id];
    Letter letter = kNone;
    SetId successor = 0;
    for (const Arc arc : left_.from(pair.state)) {
      if (arc.letter != letter) successor = sets_.successor(pair.set, letter = arc.letter);
      covers_.push_back(cover(arc.to, successor, id, arc.letter));
    }
    check_arc_count(covers_.size());
  }

  Entry entry_of(SetId set) {
    while (summaries_.size() <= set)
      summaries_.push_back({sets_.digest(size32(summaries_)), sets_.size_of(size32(summaries_)), kNone});
    return summaries_[set];
  }

  // Whether `one` makes `other`, of the same state, needless.
  [[nodiscard]] bool subsumes(const Entry& one, const Entry& other) {
    if (one.size > other.size || (one.digest & ~other.digest) != 0) return false;
    work_ += 8;
    const Pair& first = pairs_[one.pair];
    const Pair& second = pairs_[other.pair];
    return (!options_.shortest || first.length <= second.length) && sets_.is_subset(first.set, second.set);
  }

  // A pair that covers (state, set): a known one if possible.
  PairId cover(State state, SetId set, PairId parent, Letter letter) {
    const PairId id = size32(pairs_);
    pairs_.push_back({state, set, parent, letter, parent == kNone ? 0 : pairs_[parent].length + 1});
    Entry entry = entry_of(set);
    entry.pair = id;
    std::vector<Entry>& antichain = antichains_[state];
    work_ += 8 + antichain.size();
    for (const Entry& known : antichain) {
      if (!subsumes(known, entry)) continue;
      pairs_.pop_back();
      return known.pair;
    }
    if (options_.prune) {
      Numbers members = sets_.members(set);
      options_.prune(state, members);
      entry = entry_of(pairs_[id].set = sets_.intern(members));
      entry.pair = id;
    }
    std::erase_if(antichain, [&](const Entry& known) {
      if (subsumes(entry, known)) pairs_[known.pair].replaced_by = id;
      return pairs_[known.pair].replaced_by == id;
    });
    antichain.push_back(entry);
    builder_.admit(pairs_.size());
    if (options_.shortest) {
      // No counterexample through this pair is shorter than its word plus the way to acceptance.
      queue_.emplace(std::uint64_t{pairs_[id].length} + distances_[state], distances_[state], id);
    } else {
      queue_.emplace(entry.size, 0, id);
      if (bad_ == kNone && is_bad(pairs_[id])) bad_ = id;
    }
    return id;
  }

  [[nodiscard]] Numbers word_of(PairId id) const {
    return word_to(id, [&](PairId at) { return Arc{pairs_[at].letter, pairs_[at].parent}; });
  }

  PairId survivor(PairId id) {
    while (pairs_[id].replaced_by != kNone) id = pairs_[id].replaced_by;
    return id;
  }

  // Only the pairs that the starts need, grouped by set.
  rule::Antichain witness() {
    Numbers needed;
    Numbers numbers(pairs_.size(), kNone);
    const auto covers_of = [&](PairId id) {
      return std::span(covers_).subspan(pairs_[id].first_cover, left_.from(pairs_[id].state).size());
    };
    const auto need = [&](std::span<PairId> covers) {
      for (PairId& id : covers) {
        id = survivor(id);
        if (std::exchange(numbers[id], 0) == kNone) needed.push_back(id);
      }
    };
    const std::span start_covers = std::span(covers_).first(left_.starts.size());
    need(start_covers);
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (std::size_t next = 0; next < needed.size(); ++next) need(covers_of(needed[next]));
    std::ranges::stable_sort(needed, {}, [&](PairId id) { return pairs_[id].set; });
    for (std::uint32_t i = 0; i < needed.size(); ++i) numbers[needed[i]] = i;

    rule::Antichain witness;
    for (const PairId id : start_covers) witness.covers.push_back(numbers[id]);
    SetId current = kNone;
    for (const PairId id : needed) {
      if (pairs_[id].set != current) {
        current = pairs_[id].set;
        witness.sizes.push_back(sets_.size_of(current));
        witness.counts.push_back(0);
        sets_.for_each(current, [&](State member) { witness.members.push_back(member); });
      }
      ++witness.counts.back();
      witness.states.push_back(pairs_[id].state);
      for (const PairId next : covers_of(id)) witness.covers.push_back(numbers[next]);
    }
    return witness;
  }

  using Queued = std::tuple<std::uint64_t, std::uint32_t, PairId>;

  const ProofBuilder& builder_;
  const Nfa& left_;
  const Nfa& right_;
  const AntichainOptions& options_;
  StateSets sets_;
  std::vector<Entry> summaries_;                // by set
  std::vector<std::vector<Entry>> antichains_;  // by left state
  std::vector<Pair> pairs_;
  Numbers covers_;  // for each start, then for each move of each expanded pair
  Numbers distances_;
  std::priority_queue<Queued, std::vector<Queued>, std::greater<>> queue_;
  PairId bad_ = kNone;
  std::uint64_t work_ = 0;
};

}  // namespace

AntichainResult search_antichain(const ProofBuilder& builder, const Nfa& left, const Nfa& right,
                                 const AntichainOptions& options) {
  return Search(builder, left, right, options).run();
}

}  // namespace nerode::prover
