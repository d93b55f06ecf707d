// The prover's automaton over letters: flat arrays, with the moves of each state side by side.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "nerode/certificates/model/certificate.hpp"
#include "nerode/certificates/prove/automata/batches.hpp"

namespace nerode::prover {

struct Arc {
  Letter letter;
  State to;
  auto operator<=>(const Arc&) const = default;
};

template <class T>
void sort_unique(std::vector<T>& items) {
  if (items.size() < 2) return;
  if (!std::ranges::is_sorted(items)) std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

template <class Container>
std::uint32_t size32(const Container& items) {
  return static_cast<std::uint32_t>(items.size());
}

// Starts and each state's arcs are sorted and distinct, so ε-arcs come last.
struct Nfa {
  Numbers starts;
  std::vector<std::uint8_t> accepting;
  Numbers first = {0};
  std::vector<Arc> arcs;

  [[nodiscard]] State size() const { return size32(accepting); }
  [[nodiscard]] std::span<const Arc> from(State state) const {
    return {arcs.data() + first[state], arcs.data() + first[state + 1]};
  }
  [[nodiscard]] std::span<const Arc> from(State state, Letter letter) const {
    return std::ranges::equal_range(from(state), letter, {}, &Arc::letter);
  }
  // For a DFA, where size() stands for the dead state.
  [[nodiscard]] State start() const { return starts.empty() ? size() : starts.front(); }
  [[nodiscard]] bool accepts(State state) const { return state < size() && accepting[state] != 0; }
  [[nodiscard]] State step(State state, Letter letter) const {
    if (state == size()) return state;
    const auto found = from(state, letter);
    return found.empty() ? size() : found.front().to;
  }

  // Makes the arcs added since the last state into the next state's.
  void close_state(bool accepts);
};

// The automaton whose arcs `list(add)` names by calling add(from, letter, to). It is called twice.
template <class List>
Nfa collect_arcs(State states, const List& list);

// Stages for in_batches() over states: their arcs, and then what an array has for the targets of those.
inline auto fetch_arcs(const Nfa& nfa) {
  return [&nfa](State state) { prefetch(nfa.from(state).data()); };
}
template <class T>
auto fetch_at_targets(const Nfa& nfa, const std::vector<T>& array) {
  return [&nfa, &array](State state) {
    for (const Arc arc : nfa.from(state)) prefetch(&array[arc.to]);
  };
}

// The word that led a search to `end`. back(item) gives the letter read last, or ε, and the item before, or kNone.
template <class Back>
Numbers word_to(std::uint32_t end, const Back& back) {
  Numbers word;
  for (Arc arc = back(end); arc.to != kNone; arc = back(arc.to))
    if (arc.letter != kEpsilon) word.push_back(arc.letter);
  std::ranges::reverse(word);
  return word;
}

bool has_epsilon(const Nfa& nfa);
// The first state with an ε-arc or two arcs on one letter, or kNone.
State first_choice(const Nfa& nfa);
bool is_deterministic(const Nfa& nfa);
bool is_complete(const Nfa& dfa, Letter letters);
Numbers accepting_states(const Nfa& nfa);
Nfa reversed(const Nfa& nfa);
// The states of `left`, then those of `right`.
Nfa side_by_side(const Nfa& left, const Nfa& right);

void check_arc_count(std::size_t arcs);
void sort_arcs(Nfa& nfa);

template <class List>
Nfa collect_arcs(State states, const List& list) {
  Nfa nfa;
  nfa.accepting.resize(states);
  nfa.first.assign(std::size_t{states} + 2, 0);
  std::size_t count = 0;
  list([&](State from, Letter /*letter*/, State /*to*/) {
    ++nfa.first[from + 2];
    ++count;
  });
  check_arc_count(count);
  std::partial_sum(nfa.first.begin(), nfa.first.end(), nfa.first.begin());
  nfa.arcs.resize(count);
  list([&](State from, Letter letter, State to) { nfa.arcs[nfa.first[from + 1]++] = {letter, to}; });
  nfa.first.pop_back();
  sort_arcs(nfa);
  return nfa;
}

}  // namespace nerode::prover
