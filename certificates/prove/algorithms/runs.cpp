#include "nerode/certificates/prove/algorithms/runs.hpp"

#include <utility>

namespace nerode::prover {

Run run_word(const Nfa& nfa, const Numbers& word, bool wants_path) {
  struct Visit {
    Arc arc;
    std::size_t parent;
  };
  constexpr std::size_t kNoParent = -1ULL;
  std::vector<Visit> visits;  // the states after each prefix, one prefix after another
  std::vector<std::size_t> seen_at(nfa.size(), kNoParent);
  std::size_t position = 0;
  const auto visit = [&](Arc arc, std::size_t parent) {
    if (std::exchange(seen_at[arc.to], position) != position) visits.push_back({arc, parent});
  };
  for (const State start : nfa.starts) visit({kEpsilon, start}, kNoParent);
  std::size_t begin = 0;
  bool is_stuck = false;
  while (!is_stuck) {
    for (std::size_t i = begin; i < visits.size(); ++i)
      for (const Arc arc : nfa.from(visits[i].arc.to, kEpsilon)) visit(arc, i);
    if (position == word.size()) break;
    const Letter letter = word[position++];
    const std::size_t end = visits.size();
    for (std::size_t i = begin; i < end && letter != kNone; ++i)
      for (const Arc arc : nfa.from(visits[i].arc.to, letter)) visit(arc, i);
    is_stuck = visits.size() == end;
    if (!is_stuck && wants_path) begin = end;
    if (!is_stuck && !wants_path) visits.erase(visits.begin(), visits.begin() + static_cast<std::ptrdiff_t>(end));
  }
  Run run;
  std::size_t last = begin;
  for (std::size_t i = begin; i < visits.size() && !is_stuck && !run.accepted; ++i) {
    run.accepted = nfa.accepts(visits[i].arc.to);
    if (run.accepted) last = i;
  }
  for (; wants_path && last < visits.size(); last = visits[last].parent) run.path.push_back(visits[last].arc);
  std::ranges::reverse(run.path);
  return run;
}

}  // namespace nerode::prover
