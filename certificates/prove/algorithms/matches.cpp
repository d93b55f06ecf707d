#include "nerode/certificates/prove/algorithms/matches.hpp"

#include "nerode/certificates/prove/automata/state_sets.hpp"

namespace nerode::prover {
namespace {

// For each rest of a text, the states of a DFA that can still accept on it.
class Prospects {
 public:
  Prospects(const ProofBuilder& builder, const Nfa& dfa) {
    Nfa back = reversed(dfa);
    for (Arc& arc : back.arcs)
      if (arc.letter >= builder.letters().count()) arc.letter = kEpsilon;
    sort_arcs(back);
    StateSets sets(back);
    if (!back.starts.empty()) steps.starts = {sets.intern(back.starts)};
    for (SetId set = 0; set < sets.count(); ++set) {
      sets.append_successors(set, steps.arcs);
      steps.close_state(false);
      sets.for_each(set, [&](State state) {
        members_.push_back(state);
        builder.admit(members_.size());
      });
      check_arc_count(members_.size());
      first_.push_back(size32(members_));
    }
  }

  Nfa steps;  // from the set of a text to that of the text with a letter before it

  [[nodiscard]] State pair_count() const { return size32(members_); }
  [[nodiscard]] std::span<const State> members(SetId set) const {
    return {members_.data() + first_[set], members_.data() + first_[set + 1]};
  }
  // kNone unless the state is in the set.
  [[nodiscard]] State pair(SetId set, State state) const {
    const auto found = std::ranges::equal_range(members(set), state);
    return found.empty() ? kNone : static_cast<State>(found.data() - members_.data());
  }

 private:
  Numbers members_;
  Numbers first_ = {0};
};

}  // namespace

Recognizer first_paths(ProofBuilder& builder, TermId term, const Recognizer& dfa) {
  const Letter letters = builder.letters().count();
  const Letter preferred = letters + builder.node(term).term.number;
  const Prospects prospects(builder, *dfa);
  const Nfa back = reversed(*dfa);
  Nfa result = collect_arcs(prospects.pair_count(), [&](const auto& add) {
    for (SetId set = 0; set < prospects.steps.size(); ++set) {
      for (const State state : prospects.members(set)) {
        const State to = prospects.pair(set, state);
        for (const Arc arc : back.from(state)) {
          const bool is_choice = arc.letter == preferred || arc.letter == preferred + 1;
          if (arc.letter == preferred + 1 && prospects.pair(set, dfa->step(arc.to, preferred)) != kNone) continue;
          add(prospects.pair(arc.letter < letters ? prospects.steps.step(set, arc.letter) : set, arc.to),
              is_choice ? kEpsilon : arc.letter, to);
        }
      }
    }
  });
  for (SetId set = 0; set < prospects.steps.size(); ++set)
    if (const State start = prospects.pair(set, dfa->start()); start != kNone) result.starts.push_back(start);
  for (const State state : back.starts) result.accepting[prospects.pair(0, state)] = 1;
  Numbers targets = prospects.steps.starts;
  for (const Arc arc : prospects.steps.arcs) targets.push_back(arc.to);
  return builder.derive(std::move(result), rule::First{term, std::move(targets)}, {dfa.step});
}

Recognizer mark_last(ProofBuilder& builder, TermId term, const Recognizer& nfa) {
  const Letter letters = builder.letters().count();
  const Term own = builder.node(term).term;
  Nfa result;
  result.starts = nfa->starts;
  for (const State base : {State{0}, nfa->size()}) {
    for (State state = 0; state < nfa->size(); ++state) {
      for (const Arc arc : nfa->from(state)) {
        const bool is_edge = arc.letter == letters + own.number;
        if (base > 0 && arc.letter >= letters && (is_edge || arc.letter - letters == own.limit)) continue;
        result.arcs.push_back({arc.letter < letters ? arc.letter : kEpsilon, base + arc.to});
        if (is_edge)
          for (const Letter letter : builder.node(own.right).letters)
            result.arcs.push_back({letter, nfa->size() + arc.to});
      }
      result.close_state(base > 0 && nfa->accepts(state));
      builder.admit(result.size());
    }
  }
  return builder.derive(std::move(result), rule::Last{term}, {nfa.step});
}

Recognizer undouble(ProofBuilder& builder, TermId term, const Recognizer& nfa) {
  const Numbers& doubled = builder.node(builder.node(term).term.right).letters;
  Nfa result;
  result.starts = nfa->starts;
  for (State state = 0; state < nfa->size(); ++state) {
    for (const Arc arc : nfa->from(state)) {
      if (!std::ranges::binary_search(doubled, arc.letter))
        result.arcs.push_back(arc);
      else
        std::ranges::copy(nfa->from(arc.to, arc.letter), std::back_inserter(result.arcs));
    }
    result.close_state(nfa->accepts(state));
  }
  return builder.derive(std::move(result), rule::Doubled{term}, {nfa.step});
}

}  // namespace nerode::prover
