// The four steps of the Myhill-Nerode theorem, on relations that are given as functions.
#include <map>
#include <memory>

#include "nerode/certificates/prove/automata/letters.hpp"
#include "nerode/certificates/prove/theory.hpp"

namespace nerode {
namespace {

// The state that a word leads to. The dead state is one class more.
Classifier classify_by_state(const Alphabet& alphabet, const Automaton& automaton) {
  const auto letters = std::make_shared<const prover::Letters>(alphabet, automaton);
  const auto dfa = std::make_shared<const prover::Nfa>(prover::to_letters(automaton, *letters));
  if (!prover::is_deterministic(*dfa)) throw std::invalid_argument("the automaton is not deterministic");
  const auto state_after = [letters, dfa](const Word& word) {
    State state = dfa->start();
    for (const Letter letter : letters->of(word)) state = dfa->step(state, letter);
    return state;
  };
  return {alphabet, state_after, [dfa, state_after](const Word& word) { return dfa->accepts(state_after(word)); }};
}

// Breadth first from the empty word, so each representative is the first word found in its class.
Automaton successor_automaton(const Classifier& relation, const ProveOptions& options) {
  constexpr std::size_t kMostSymbols = 1U << 16U;
  Automaton automaton;
  const Numbers& bounds = relation.alphabet.symbols.bounds;
  for (std::size_t i = 0; i + 1 < bounds.size(); i += 2) {
    if (automaton.sets.size() + (bounds[i + 1] - bounds[i]) > kMostSymbols)
      throw ProofTooLarge("the alphabet has more than 65,536 symbols");
    for (Symbol symbol = bounds[i]; symbol < bounds[i + 1]; ++symbol) automaton.sets.push_back({{symbol, symbol + 1}});
  }
  std::vector<Word> representatives;
  std::map<std::uint32_t, State> states;
  const auto state_of = [&](const Word& word) {
    const auto [entry, is_new] = states.try_emplace(relation.class_of(word), automaton.states);
    if (!is_new) return entry->second;
    if (automaton.states == options.max_states) throw ProofTooLarge("the relation has more classes than allowed");
    if (relation.in_language(word)) automaton.accepting.push_back(automaton.states);
    representatives.push_back(word);
    return automaton.states++;
  };
  automaton.starts = {state_of({})};
  for (State state = 0; state < automaton.states; ++state) {
    Word word = representatives[state];
    word.emplace_back();
    for (std::uint32_t label = 0; label < automaton.sets.size(); ++label) {
      word.back() = automaton.sets[label].bounds.front();
      automaton.sources.push_back(state);
      automaton.labels.push_back(label);
      automaton.targets.push_back(state_of(word));
    }
  }
  return automaton;
}

}  // namespace

MyhillRelation dfa_to_myhill(const Alphabet& alphabet, const Automaton& dfa) {
  return {classify_by_state(alphabet, dfa)};
}

NerodeRelation weak_nerode_to_nerode(const WeakNerodeRelation& relation, const ProveOptions& options) {
  Statement statement;
  statement.claim = Claim::Classes;
  statement.alphabet = relation.alphabet;
  statement.operands.emplace_back(successor_automaton(relation, options));
  NerodeRelation nerode{{}, prove(std::move(statement), options)};
  static_cast<Classifier&>(nerode) = classify_by_state(relation.alphabet, nerode_to_dfa(nerode));
  return nerode;
}

Automaton nerode_to_dfa(const NerodeRelation& relation) {
  return std::get<Automaton>(relation.classes.statement.result.value());
}

}  // namespace nerode
