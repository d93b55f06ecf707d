// Groups the symbols that no set of a statement tells apart into letters, so that the cost of an
// algorithm follows the number of distinctions and not the size of the alphabet.
#pragma once

#include "nerode/certificates/prove/automata/nfa.hpp"

namespace nerode::prover {

// Letters are numbered by their smallest symbols.
class Letters {
 public:
  Letters(const Alphabet& alphabet, const std::vector<const SymbolSet*>& sets);
  explicit Letters(const Statement& statement);
  Letters(const Alphabet& alphabet, const Automaton& automaton);
  // The letters of a certificate, in its order.
  Letters(const Alphabet& alphabet, const Proof& proof);

  [[nodiscard]] Letter count() const { return size32(sets_); }
  [[nodiscard]] const std::vector<SymbolSet>& sets() const { return sets_; }
  // kNone outside the alphabet.
  [[nodiscard]] Letter of(Symbol symbol) const;
  [[nodiscard]] Numbers of(const Word& word) const;
  [[nodiscard]] Numbers in(const SymbolSet& set) const;
  [[nodiscard]] SymbolSet join(std::span<const Letter> letters) const;
  // A word with one symbol of each letter: one that is easy to read and type, if there is one.
  [[nodiscard]] Word spell(const Numbers& letters) const;

 private:
  template <class Visit>
  void for_each_interval(const SymbolSet& set, const Visit& visit) const;

  Numbers cuts_;              // interval i reaches from cuts_[i] up to cuts_[i + 1]
  Numbers interval_letters_;  // kNone outside the alphabet
  std::vector<SymbolSet> sets_;
  bool are_characters_;
};

// An automaton of a statement over letters, and back.
Nfa to_letters(const Automaton& automaton, const Letters& letters);
Automaton to_symbols(const Nfa& nfa, const Letters& letters);

}  // namespace nerode::prover
