#include "nerode/certificates/prove/theory.hpp"

#include "nerode/certificates/prove/algorithms/runs.hpp"
#include "nerode/certificates/prove/automata/letters.hpp"

namespace nerode {
namespace {

template <class... Operand>
Statement about(Claim claim, Alphabet& alphabet, Operand&... operands) {
  Statement statement;
  statement.claim = claim;
  statement.alphabet = std::move(alphabet);
  (statement.operands.push_back(std::move(operands)), ...);
  return statement;
}

}  // namespace

bool is_dfa(const Alphabet& alphabet, const Automaton& automaton) {
  return prover::is_deterministic(prover::to_letters(automaton, prover::Letters(alphabet, automaton)));
}

WordRun nfa_run(const Alphabet& alphabet, const Automaton& automaton, const Word& word) {
  const prover::Letters letters(alphabet, automaton);
  const prover::Run run = prover::run_word(prover::to_letters(automaton, letters), letters.of(word), true);
  WordRun result{run.accepted, {}};
  auto next = word.begin();
  for (const prover::Arc arc : run.path) result.steps.emplace_back(arc.letter == kEpsilon ? kEpsilon : *next++, arc.to);
  return result;
}

Certificate accepts(Alphabet alphabet, Language language, Word word, const ProveOptions& options) {
  Statement statement = about(Claim::Accepts, alphabet, language);
  statement.word = std::move(word);
  return prove(std::move(statement), options);
}

Certificate lang_empty(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Empty, alphabet, language), options);
}

Certificate lang_universal(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Universal, alphabet, language), options);
}

Certificate nfa_to_dfa(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Determinize, alphabet, language), options);
}

Certificate dfa_connected(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Connected, alphabet, language), options);
}

Certificate nfa_trim(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Trim, alphabet, language), options);
}

Certificate nfa_reduce(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Reduce, alphabet, language), options);
}

Certificate nfa_reverse(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Reverse, alphabet, language), options);
}

Certificate nfa_repeat(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Repeat, alphabet, language), options);
}

Certificate nfa_star(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Star, alphabet, language), options);
}

Certificate dfa_compl(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Complement, alphabet, language), options);
}

Certificate dfa_minimize(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Minimize, alphabet, language), options);
}

Certificate re_to_dfa(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::Compile, alphabet, language), options);
}

Certificate dfa_to_regex(Alphabet alphabet, Language language, const ProveOptions& options) {
  return prove(about(Claim::ToRegex, alphabet, language), options);
}

Certificate lang_included(Alphabet alphabet, Language part, Language whole, const ProveOptions& options) {
  return prove(about(Claim::Include, alphabet, part, whole), options);
}

Certificate lang_equiv(Alphabet alphabet, Language left, Language right, const ProveOptions& options) {
  return prove(about(Claim::Equiv, alphabet, left, right), options);
}

Certificate nfa_conc(Alphabet alphabet, Language left, Language right, const ProveOptions& options) {
  return prove(about(Claim::Concat, alphabet, left, right), options);
}

Certificate dfa_conj(Alphabet alphabet, Language left, Language right, const ProveOptions& options) {
  return prove(about(Claim::Intersect, alphabet, left, right), options);
}

Certificate dfa_disj(Alphabet alphabet, Language left, Language right, const ProveOptions& options) {
  return prove(about(Claim::Union, alphabet, left, right), options);
}

Certificate dfa_diff(Alphabet alphabet, Language left, Language right, const ProveOptions& options) {
  return prove(about(Claim::Difference, alphabet, left, right), options);
}

Certificate dfa_sym_diff(Alphabet alphabet, Language left, Language right, const ProveOptions& options) {
  return prove(about(Claim::Xor, alphabet, left, right), options);
}

}  // namespace nerode
