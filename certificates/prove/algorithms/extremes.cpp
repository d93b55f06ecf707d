#include "nerode/certificates/prove/algorithms/extremes.hpp"

#include <map>
#include <set>

namespace nerode::prover {
namespace {

// The states of the ε-closure that accept or read a letter, in order.
Numbers active_states(const Nfa& nfa, Numbers pending, std::size_t& work) {
  std::set<State> seen(pending.begin(), pending.end());
  std::set<State> active;
  while (!pending.empty()) {
    const State state = pending.back();
    pending.pop_back();
    work += 1 + nfa.from(state).size();
    if (nfa.accepts(state)) active.insert(state);
    for (const auto move : nfa.from(state)) {
      if (move.letter != kEpsilon)
        active.insert(state);
      else if (seen.insert(move.to).second)
        pending.push_back(move.to);
    }
  }
  return {active.begin(), active.end()};
}

}  // namespace

bool has_no_word(const Nfa& nfa) {
  std::vector<bool> is_seen(nfa.size());
  for (Numbers pending = nfa.starts; !pending.empty();) {
    const State state = pending.back();
    pending.pop_back();
    if (nfa.accepts(state)) return false;
    if (is_seen[state]) continue;
    is_seen[state] = true;
    for (const auto move : nfa.from(state)) pending.push_back(move.to);
  }
  return true;
}

// A set that holds an earlier one accepts all that the earlier one does, so it needs no visit.
bool seems_to_have_every_word(const Nfa& nfa, Letter letters) {
  constexpr std::size_t kMostWork = 50'000;
  std::size_t work = 0;
  std::vector<Numbers> sets = {active_states(nfa, nfa.starts, work)};
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (std::ranges::none_of(sets[i], [&](State state) { return nfa.accepts(state); })) return false;
    std::map<Letter, Numbers> targets;
    for (const State state : sets[i])
      for (const auto move : nfa.from(state))
        if (move.letter < letters) targets[move.letter].push_back(move.to);
    if (targets.size() < letters) return false;
    for (auto& entry : targets) {
      Numbers next = active_states(nfa, std::move(entry.second), work);
      work += sets.size();
      if (work > kMostWork) return false;
      if (std::ranges::none_of(sets, [&](const Numbers& earlier) { return std::ranges::includes(next, earlier); }))
        sets.push_back(std::move(next));
    }
  }
  return true;
}

}  // namespace nerode::prover
