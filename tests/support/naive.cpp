#include "nerode/tests/support/naive.hpp"

#include "nerode/tests/support/naive_languages.hpp"

namespace nerode::test::naive {
namespace {

std::pair<Dfa, Dfa> sides_of(const Twin& twin, const Statement& statement) {
  const Dfa first = twin.of(statement.operands.front());
  const Dfa second = twin.of(statement.operands.back());
  if (statement.claim == Claim::Empty) return {first, twin.nothing()};
  if (statement.claim == Claim::Universal) return {twin.everything(), first};
  if (!statement.result) return {first, second};
  const std::map<Claim, Term> terms = {{Claim::Complement, {Op::Not}},   {Claim::Reverse, {Op::Reverse}},
                                       {Claim::Star, {Op::Star}},        {Claim::Repeat, {Op::Repeat, 0, 0, 1, kNone}},
                                       {Claim::Union, {Op::Union}},      {Claim::Intersect, {Op::And}},
                                       {Claim::Difference, {Op::Minus}}, {Claim::Concat, {Op::Concat}}};
  if (statement.claim == Claim::Xor)
    return {twin.combine(first, second, std::not_equal_to{}), twin.of(*statement.result)};
  return {terms.contains(statement.claim) ? twin.apply(terms.at(statement.claim), first, second) : first,
          twin.of(*statement.result)};
}

bool is_inclusion(Claim claim) { return claim == Claim::Include || claim == Claim::Empty || claim == Claim::Universal; }

// The properties of an automaton's states, straight from their definitions.
struct Shape {
  const Twin& twin;
  const Automaton& automaton;

  [[nodiscard]] States starts() const { return {automaton.starts.begin(), automaton.starts.end()}; }
  [[nodiscard]] Dfa future(State state) const {
    return state < automaton.states ? twin.from_states(automaton, {state}) : twin.nothing();
  }

  [[nodiscard]] bool has_choice(State state) const {
    for (std::size_t i = 0; i < automaton.labels.size(); ++i)
      if (automaton.sources[i] == state && automaton.labels[i] == kEpsilon) return true;
    return std::ranges::any_of(twin.samples(),
                               [&](Symbol symbol) { return Twin::targets(automaton, {state}, symbol).size() > 1; });
  }
  [[nodiscard]] bool is_deterministic() const {
    return starts().size() <= 1 && !any_state(automaton.states, [&](State state) { return has_choice(state); });
  }
  [[nodiscard]] bool is_reachable(State state) const {
    Automaton to_it = automaton;
    to_it.accepting = {state};
    return twin.of(to_it) != twin.nothing();
  }
  [[nodiscard]] State step(State state, Symbol symbol) const {
    const States found = Twin::targets(automaton, {state}, symbol);
    return found.empty() ? automaton.states : *found.begin();
  }
  [[nodiscard]] State run(const Word& word, State state = kNone) const {
    if (state == kNone) state = automaton.starts.empty() ? automaton.states : automaton.starts.front();
    for (const Symbol symbol : word) state = step(state, symbol);
    return state;
  }
  [[nodiscard]] bool is_complete() const {
    return !automaton.starts.empty() && !any_state(automaton.states, [&](State state) {
      return std::ranges::any_of(twin.samples(),
                                 [&](Symbol symbol) { return step(state, symbol) == automaton.states; });
    });
  }
  // The dead state counts if a move is missing, except beside a single state that accepts nothing.
  [[nodiscard]] State counted_states() const {
    return automaton.states + (is_complete() || (automaton.states == 1 && automaton.accepting.empty()) ? 0 : 1);
  }
  [[nodiscard]] bool has_twins() const {
    std::vector<Dfa> futures;
    for (State state = 0; state < counted_states(); ++state) futures.push_back(future(state));
    return any_state(counted_states(), [&](State state) { return std::ranges::count(futures, futures[state]) > 1; });
  }

  static bool any_state(State count, const std::function<bool(State)>& holds) {
    for (State state = 0; state < count; ++state)
      if (holds(state)) return true;
    return false;
  }
};

bool has_properties(const Shape& result, Claim claim) {
  const State states = result.automaton.states;
  if (asks_for(claim, kDeterministic) && !result.is_deterministic()) return false;
  if (asks_for(claim, kReachable) && Shape::any_state(states, [&](State state) { return !result.is_reachable(state); }))
    return false;
  if (asks_for(claim, kLive) &&
      Shape::any_state(states, [&](State state) { return result.future(state) == result.twin.nothing(); }))
    return false;
  return (!asks_for(claim, kDistinct) || !result.has_twins()) && (claim != Claim::Classes || result.is_complete());
}

bool has_flaw(const Shape& result, const Statement& statement) {
  const Numbers& states = statement.states;
  const Claim claim = statement.claim;
  if (!states.empty() && states[0] >= result.automaton.states) return false;
  switch (statement.flaw) {
    case Flaw::Nondeterministic:
      return asks_for(claim, kDeterministic) &&
             (states.empty() ? result.starts().size() > 1 : result.has_choice(states[0]));
    case Flaw::Unreachable: return asks_for(claim, kReachable) && !result.is_reachable(states.at(0));
    case Flaw::Dead: return asks_for(claim, kLive) && result.future(states.at(0)) == result.twin.nothing();
    case Flaw::EquivalentStates:
      return asks_for(claim, kDistinct) && states.at(0) != states.at(1) && states[1] < result.counted_states() &&
             result.future(states[0]) == result.future(states[1]);
    default: return false;
  }
}

bool has_right_findings(const Shape& dfa, const Partition& partition) {
  if (!dfa.is_deterministic() || partition.blocks.size() != dfa.automaton.states + 1) return false;
  States reached = {dfa.run({})};
  for (State round = 0; round <= dfa.automaton.states; ++round)
    for (const State state : States(reached))
      for (const Symbol symbol : dfa.twin.samples()) reached.insert(dfa.step(state, symbol));
  const auto related = [&](State one, State other) { return partition.blocks[one] == partition.blocks[other]; };
  const auto agree = [&](State one, State other) {
    return dfa.future(one).accepting[0] == dfa.future(other).accepting[0];
  };
  bool myhill = true;
  bool weak = true;
  bool nerode = true;
  for (const State one : reached) {
    for (const State other : reached) {
      const bool same_future = dfa.future(one) == dfa.future(other);
      const auto stay_related = [&](Symbol symbol) { return related(dfa.step(one, symbol), dfa.step(other, symbol)); };
      myhill = myhill &&
               (!related(one, other) || (agree(one, other) && std::ranges::all_of(dfa.twin.samples(), stay_related)));
      weak = weak && (!related(one, other) || same_future);
      nerode = nerode && related(one, other) == same_future;
    }
  }
  const auto is_shown = [&](const Finding& finding, const auto& breaks) {
    const State left = dfa.run(finding.left);
    const State right = dfa.run(finding.right);
    return finding.holds || breaks(left, right, dfa.run(finding.suffix, left), dfa.run(finding.suffix, right));
  };
  return partition.myhill.holds == myhill && partition.weak_nerode.holds == weak && partition.nerode.holds == nerode &&
         is_shown(partition.myhill, [&](State u, State v, State uw,
                                        State vw) { return related(u, v) && !(related(uw, vw) && agree(uw, vw)); }) &&
         is_shown(partition.weak_nerode,
                  [&](State u, State v, State uw, State vw) { return related(u, v) && !agree(uw, vw); }) &&
         is_shown(partition.nerode, [&](State u, State v, State uw, State vw) {
           return related(u, v) ? !agree(uw, vw) : dfa.future(u) == dfa.future(v);
         });
}

Statement comparing(const Alphabet& alphabet, std::vector<Language> operands) {
  Statement statement;
  statement.alphabet = alphabet;
  statement.operands = std::move(operands);
  return statement;
}

}  // namespace

bool is_true(const Statement& statement) {
  const Twin twin(statement);
  const auto [left, right] = sides_of(twin, statement);
  if (statement.claim == Claim::Accepts) return twin.accepts(left, statement.word) == statement.holds;
  if (is_word_flaw(statement.flaw)) {
    const bool is_left = statement.flaw == Flaw::LeftOnly;
    return !statement.holds && (is_left || !is_inclusion(statement.claim)) &&
           twin.accepts(left, statement.word) == is_left && twin.accepts(right, statement.word) != is_left;
  }
  const Automaton* result = statement.result ? std::get_if<Automaton>(&*statement.result) : nullptr;
  if (!statement.holds) return result != nullptr && has_flaw({twin, *result}, statement);
  if (statement.flaw != Flaw::None || shortest_counterexample(statement)) return false;
  if (result != nullptr && !has_properties({twin, *result}, statement.claim)) return false;
  const auto* operand = std::get_if<Automaton>(&statement.operands.front());
  return !statement.partition || (operand != nullptr && has_right_findings({twin, *operand}, *statement.partition));
}

std::optional<std::size_t> shortest_counterexample(const Statement& statement) {
  const Twin twin(statement);
  const auto [left, right] = sides_of(twin, statement);
  const Dfa wrong = is_inclusion(statement.claim) ? twin.combine(left, right, std::greater{})
                                                  : twin.combine(left, right, std::not_equal_to{});
  States reached = {0};
  for (std::size_t length = 0; length < wrong.next.size(); ++length) {
    for (const State state : States(reached)) {
      if (wrong.accepting[state]) return length;
      reached.insert(wrong.next[state].begin(), wrong.next[state].end());
    }
  }
  return std::nullopt;
}

bool accepts(const Alphabet& alphabet, const Language& language, const Word& word) {
  const Statement statement = comparing(alphabet, {language});
  const Twin twin(statement);
  return twin.accepts(twin.of(language), word);
}

bool same_words(const Alphabet& alphabet, const Language& one, const Language& other) {
  return !shortest_counterexample(comparing(alphabet, {one, other}));
}

}  // namespace nerode::test::naive
