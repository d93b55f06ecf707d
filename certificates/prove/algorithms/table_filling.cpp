#include "nerode/certificates/prove/algorithms/table_filling.hpp"

#include "nerode/certificates/prove/prove.hpp"

namespace nerode::prover {
namespace {

constexpr State kMostStates = 20'000;

std::size_t cell(std::size_t one, std::size_t other) {
  if (one > other) std::swap(one, other);
  return other * (other - 1) / 2 + one;
}

using Pairs = std::vector<std::pair<State, State>>;

// The pairs that are new in this round: those that move to a pair that was new in the last.
Pairs one_step_dist(const Pairs& last, std::uint32_t round, const Nfa& backwards, rule::Table& table) {
  Pairs found;
  for (const auto& [p, q] : last) {
    for (const Arc into_p : backwards.from(p)) {
      for (const Arc into_q : backwards.from(q, into_p.letter)) {
        const std::size_t at = cell(into_p.to, into_q.to);
        if (table.rounds[at] == round) table.letters[at] = std::min(table.letters[at], into_p.letter);
        if (table.rounds[at] != kNone) continue;
        table.rounds[at] = round;
        table.letters[at] = into_p.letter;
        found.emplace_back(into_p.to, into_q.to);
      }
    }
  }
  return found;
}

}  // namespace

State states_in_table(const Nfa& dfa, Letter letters) {
  return is_complete(dfa, letters) || (dfa.size() == 1 && !dfa.accepts(0)) ? dfa.size() : dfa.size() + 1;
}

rule::Table fill_table(const Nfa& dfa, State states, Letter letters) {
  if (states > kMostStates)
    throw ProofTooLarge("a table of " + std::to_string(states) + " states is too large; the most is " +
                        std::to_string(kMostStates));
  rule::Table table{Numbers(cell(0, states), kNone), Numbers(cell(0, states))};
  if (states < 2) return table;
  const Nfa backwards = collect_arcs(states, [&](const auto& add) {
    for (State state = 0; state < states; ++state)
      for (Letter letter = 0; letter < letters; ++letter) add(dfa.step(state, letter), letter, state);
  });
  Pairs last;
  for (State q = 1; q < states; ++q) {
    for (State p = 0; p < q; ++p) {
      if (dfa.accepts(p) == dfa.accepts(q)) continue;
      table.rounds[cell(p, q)] = 0;
      last.emplace_back(p, q);
    }
  }
  for (std::uint32_t round = 1; !last.empty(); ++round) last = one_step_dist(last, round, backwards, table);
  return table;
}

Numbers classes_by_table(const Nfa& dfa, Letter letters) {
  const rule::Table table = fill_table(dfa, dfa.size() + 1, letters);
  Numbers classes(dfa.size());
  for (State state = 0; state < dfa.size(); ++state) {
    while (classes[state] < state && table.rounds[cell(classes[state], state)] != kNone) ++classes[state];
    if (table.rounds[cell(state, dfa.size())] == kNone) classes[state] = rule::kDead;
  }
  return classes;
}

Numbers distinguishing_word(const Nfa& dfa, const rule::Table& table, State one, State other) {
  Numbers word;
  while (table.rounds[cell(one, other)] != 0) {
    word.push_back(table.letters[cell(one, other)]);
    one = dfa.step(one, word.back());
    other = dfa.step(other, word.back());
  }
  return word;
}

}  // namespace nerode::prover
