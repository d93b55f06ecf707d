#include "nerode/certificates/prove/algorithms/quotient.hpp"

#include <deque>

#include "nerode/certificates/prove/algorithms/definitions.hpp"

namespace nerode::prover {
namespace {

using rule::kDead;
using rule::kUnreachable;

std::vector<bool> reachable(const Nfa& nfa) {
  std::vector<bool> is_reached(nfa.size());
  Numbers queue = nfa.starts;
  for (const State start : nfa.starts) is_reached[start] = true;
  const auto spread = [&](State state) {
    for (const Arc arc : nfa.from(state)) {
      if (is_reached[arc.to]) continue;
      is_reached[arc.to] = true;
      queue.push_back(arc.to);
    }
  };
  queue.reserve(nfa.size());
  in_batches(queue, spread, fetch_arcs(nfa));
  return is_reached;
}

}  // namespace

Nfa quotient_of(const Nfa& nfa, const Numbers& classes) {
  Numbers members;
  for (State state = 0; state < nfa.size(); ++state) {
    if (classes[state] >= kDead) continue;
    if (classes[state] >= members.size()) members.resize(std::size_t{classes[state]} + 1);
    members[classes[state]] = state;
  }
  Nfa result;
  const auto add_class = [&](State member) {
    for (const Arc arc : nfa.from(member))
      if (classes[arc.to] != kDead) result.arcs.push_back({arc.letter, classes[arc.to]});
    result.close_state(nfa.accepts(member));
  };
  in_batches(members, add_class, fetch_arcs(nfa), fetch_at_targets(nfa, classes));
  for (const State start : nfa.starts)
    if (classes[start] != kDead) result.starts.push_back(classes[start]);
  sort_unique(result.starts);
  return result;
}

Recognizer quotient(ProofBuilder& builder, const Recognizer& nfa, Numbers classes) {
  State same = 0;
  while (same < nfa->size() && classes[same] == same) ++same;
  if (same == nfa->size()) return nfa;
  Nfa result = quotient_of(*nfa, classes);
  return builder.derive(std::move(result), rule::Quotient{std::move(classes)}, {nfa.step});
}

Numbers number_breadth_first(const Nfa& nfa, const Numbers& classes) {
  Numbers numbers(std::size_t{nfa.size()} + 1, kUnreachable);
  Numbers members;
  const auto meet = [&](State state) {
    if (classes[state] == kDead || numbers[classes[state]] != kUnreachable) return;
    numbers[classes[state]] = size32(members);
    members.push_back(state);
  };
  for (const State start : nfa.starts) meet(start);
  const auto spread = [&](State member) {
    for (const Arc arc : nfa.from(member)) meet(arc.to);
  };
  const auto fetch_numbers = [&](State member) {
    for (const Arc arc : nfa.from(member)) prefetch(&numbers[std::min(classes[arc.to], nfa.size())]);
  };
  in_batches(members, spread, fetch_arcs(nfa), fetch_numbers);
  Numbers result = classes;
  for (std::uint32_t& own : result)
    if (own < kDead) own = numbers[own];
  return result;
}

Numbers connected_classes(const Nfa& nfa) {
  const std::vector<bool> is_reached = reachable(nfa);
  Numbers classes(nfa.size());
  State count = 0;
  for (State state = 0; state < nfa.size(); ++state) classes[state] = is_reached[state] ? count++ : kUnreachable;
  return classes;
}

Numbers trim_classes(const Nfa& nfa) {
  const std::vector<bool> is_live = reachable(reversed(nfa));
  Numbers classes = connected_classes(nfa);
  State count = 0;
  for (State state = 0; state < nfa.size(); ++state)
    if (classes[state] != kUnreachable) classes[state] = is_live[state] ? count++ : kDead;
  return classes;
}

Recognizer connected_part(ProofBuilder& builder, const Recognizer& nfa) {
  return quotient(builder, nfa, connected_classes(*nfa));
}

Recognizer trim(ProofBuilder& builder, const Recognizer& nfa) { return quotient(builder, nfa, trim_classes(*nfa)); }

Recognizer epsilon_free(ProofBuilder& builder, const Recognizer& nfa) {
  return trim(builder, has_epsilon(*nfa) ? remove_epsilon(builder, nfa) : nfa);
}

rule::Representatives representatives(const Nfa& nfa) {
  rule::Representatives tree{false, Numbers(nfa.size(), kNone), Numbers(nfa.size()), Numbers(nfa.size())};
  Numbers queue = nfa.starts;
  queue.reserve(nfa.size());
  for (const State start : nfa.starts) tree.depths[start] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const State parent = queue[next];
    for (const Arc arc : nfa.from(parent)) {
      if (tree.depths[arc.to] != kNone) continue;
      tree.depths[arc.to] = tree.depths[parent] + 1;
      tree.parents[arc.to] = parent;
      tree.letters[arc.to] = arc.letter;
      queue.push_back(arc.to);
    }
  }
  return tree;
}

Numbers path_in(const rule::Representatives& tree, State state) {
  return word_to(state, [&](State at) {
    return Arc{tree.letters[at], tree.depths[at] == 0 ? kNone : tree.parents[at]};
  });
}

// Breadth first, with the targets of ε-moves put at the front of the queue.
std::optional<Numbers> shortest_word(const Nfa& nfa) {
  struct Visit {
    State state;
    Arc back;
  };
  std::vector<std::optional<Arc>> way_back(nfa.size());
  std::deque<Visit> queue;
  for (const State start : nfa.starts) queue.push_back({start, {kEpsilon, kNone}});
  while (!queue.empty()) {
    const Visit visit = queue.front();
    queue.pop_front();
    if (way_back[visit.state]) continue;
    way_back[visit.state] = visit.back;
    if (nfa.accepts(visit.state)) return word_to(visit.state, [&](State at) { return way_back[at].value(); });
    for (const Arc arc : nfa.from(visit.state)) {
      if (way_back[arc.to]) continue;
      queue.insert(arc.letter == kEpsilon ? queue.begin() : queue.end(), {arc.to, {arc.letter, visit.state}});
    }
  }
  return std::nullopt;
}

}  // namespace nerode::prover
