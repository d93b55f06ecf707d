#include "nerode/certificates/prove/algorithms/products.hpp"

#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/automata/state_sets.hpp"

namespace nerode::prover {
namespace {

// An automaton whose states are pairs, with the list of targets that is its witness.
struct PairAutomaton {
  const ProofBuilder& builder;
  PairTable pairs = {};
  Nfa nfa = {};
  Numbers targets = {};

  State reach(std::uint32_t left, std::uint32_t right) {
    const State before = pairs.size();
    targets.push_back(pairs.id_of({left, right}));
    if (targets.back() == before) builder.admit(pairs.size());
    return targets.back();
  }
};

}  // namespace

std::optional<Recognizer> subsets(ProofBuilder& builder, const Recognizer& nfa, std::size_t most_states) {
  StateSets sets(*nfa);
  Nfa dfa;
  if (!nfa->starts.empty()) dfa.starts = {sets.intern(nfa->starts)};
  for (SetId set = 0; set < sets.count(); ++set) {
    if (sets.count() > most_states) return std::nullopt;
    builder.admit(std::size_t{set} + 1);
    if (set == dfa.size()) sets.extend(dfa);
  }
  Numbers targets = dfa.starts;
  targets.reserve(dfa.arcs.size() + 1);
  for (const Arc arc : dfa.arcs) targets.push_back(arc.to);
  return builder.derive(std::move(dfa), rule::Subsets{std::move(targets)}, {nfa.step});
}

Recognizer determinize(ProofBuilder& builder, const Recognizer& nfa) {
  return is_deterministic(*nfa) ? nfa : subsets(builder, trim(builder, nfa)).value();
}

Recognizer product(ProofBuilder& builder, const Recognizer& left, const Recognizer& right) {
  PairAutomaton result{builder};
  for (const State one : left->starts)
    for (const State other : right->starts) result.nfa.starts.push_back(result.reach(one, other));
  for (State state = 0; state < result.pairs.size(); ++state) {
    const auto [one, other] = result.pairs[state];
    for (const Arc arc : left->from(one))
      for (const Arc beside : right->from(other, arc.letter))
        result.nfa.arcs.push_back({arc.letter, result.reach(arc.to, beside.to)});
    result.nfa.close_state(left->accepts(one) && right->accepts(other));
  }
  return builder.derive(std::move(result.nfa), rule::Product{std::move(result.targets)}, {left.step, right.step});
}

Recognizer difference(ProofBuilder& builder, const Recognizer& left, const Recognizer& right, std::uint32_t marker) {
  const Letter letters = builder.letters().count();
  StateSets sets(*right);
  PairAutomaton result{builder};
  const SetId start_set = sets.intern(right->starts);
  for (const State start : left->starts) result.nfa.starts.push_back(result.reach(start, start_set));
  for (State state = 0; state < result.pairs.size(); ++state) {
    const auto [own, set] = result.pairs[state];
    for (const Arc arc : left->from(own)) {
      if (marker == kNone || arc.letter < letters) {
        result.nfa.arcs.push_back({arc.letter, result.reach(arc.to, sets.successor(set, arc.letter))});
      } else if (arc.letter != letters + marker) {
        result.nfa.arcs.push_back({arc.letter, result.reach(arc.to, set)});
      } else {
        Numbers both = sets.members(sets.successor(set, arc.letter));
        sets.for_each(set, [&](State member) { both.push_back(member); });
        result.nfa.arcs.push_back({kEpsilon, result.reach(arc.to, sets.intern(both))});
      }
    }
    result.nfa.close_state(left->accepts(own) && !sets.accepts(set));
  }
  return builder.derive(std::move(result.nfa), rule::Difference{std::move(result.targets), marker},
                        {left.step, right.step});
}

}  // namespace nerode::prover
