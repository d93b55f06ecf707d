// The constructions of the theory under their own names. Each is prove() with one claim, so each returns a
// certificate whose statement has the answer or the result. docs/theory.md maps them to definitions and rules.
#pragma once

#include "nerode/certificates/prove/prove.hpp"

namespace nerode {

// A DFA is an Automaton that happens to be deterministic, so every DFA is an NFA as it stands.
bool is_dfa(const Alphabet& alphabet, const Automaton& automaton);
inline Automaton dfa_to_nfa(Automaton dfa) { return dfa; }

// Each step is the symbol read, or kEpsilon, and the state reached. The first step only names a start.
struct WordRun {
  bool accepted = false;
  std::vector<std::pair<Symbol, State>> steps;  // an accepting run, or else one that reads as much as any does
};
// Not certified: accepts() is.
WordRun nfa_run(const Alphabet& alphabet, const Automaton& automaton, const Word& word);

Certificate accepts(Alphabet alphabet, Language language, Word word, const ProveOptions& options = {});
Certificate lang_empty(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate lang_universal(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate lang_included(Alphabet alphabet, Language part, Language whole, const ProveOptions& options = {});
Certificate lang_equiv(Alphabet alphabet, Language left, Language right, const ProveOptions& options = {});

Certificate nfa_to_dfa(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate dfa_connected(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate nfa_trim(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate nfa_reduce(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate nfa_reverse(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate nfa_repeat(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate nfa_star(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate nfa_conc(Alphabet alphabet, Language left, Language right, const ProveOptions& options = {});
Certificate dfa_compl(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate dfa_conj(Alphabet alphabet, Language left, Language right, const ProveOptions& options = {});
Certificate dfa_disj(Alphabet alphabet, Language left, Language right, const ProveOptions& options = {});
Certificate dfa_diff(Alphabet alphabet, Language left, Language right, const ProveOptions& options = {});
Certificate dfa_sym_diff(Alphabet alphabet, Language left, Language right, const ProveOptions& options = {});
Certificate dfa_minimize(Alphabet alphabet, Language language, const ProveOptions& options = {});
Certificate re_to_dfa(Alphabet alphabet, Language language,
                      const ProveOptions& options = {.algorithm = Algorithm::Structural});
Certificate dfa_to_regex(Alphabet alphabet, Language language,
                         const ProveOptions& options = {.algorithm = Algorithm::Closure});

// For a certificate that shows its result connected: a shortest word that leads to the state.
Word representative(const Certificate& certificate, State state);
// For a certificate that shows its result minimal: a word that exactly one of two different states accepts, read
// off the witness. The result's number of states stands for the dead state of a partial result.
Word distinguishing_word(const Certificate& certificate, State one, State other);

// Myhill-Nerode. A relation of finite index on words is a function that gives equal numbers to related words.
struct Classifier {
  Alphabet alphabet;
  std::function<std::uint32_t(const Word&)> class_of;
  std::function<bool(const Word&)> in_language;
};
// Right congruent, and related words are both in the language or both outside.
struct MyhillRelation : Classifier {};
// Related words stay together in or outside the language under every suffix.
struct WeakNerodeRelation : Classifier {};
// Words are related exactly if they do.
struct NerodeRelation : Classifier {
  Certificate classes;  // its result has a state for each class, and its proof the representatives and the table
};

// Relates the words that lead the DFA to one state.
MyhillRelation dfa_to_myhill(const Alphabet& alphabet, const Automaton& dfa);
inline WeakNerodeRelation myhill_to_weak_nerode(MyhillRelation relation) { return {std::move(relation)}; }
// Finds a representative cr(x) of each class x that is needed, takes succ(x, a) = f(cr(x)·a), and fills the table.
// The relation need not be right congruent. No finite check can show a function to be a weak Nerode relation, so the
// certificate's operand is the automaton of succ, which has the language if the function is one.
// Calls the function once for each class and symbol, so the alphabet may have at most 65,536 symbols.
NerodeRelation weak_nerode_to_nerode(const WeakNerodeRelation& relation, const ProveOptions& options = {});
// The complete minimal DFA.
Automaton nerode_to_dfa(const NerodeRelation& relation);

}  // namespace nerode
