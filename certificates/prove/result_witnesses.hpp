// Reads words off the witnesses about a verified certificate's result.
#pragma once

#include "nerode/certificates/prove/automata/letters.hpp"

namespace nerode::prover {

class ResultWitnesses {
 public:
  // Throws std::invalid_argument unless the result is an automaton.
  explicit ResultWitnesses(const Certificate& certificate);

  [[nodiscard]] const Letters& letters() const { return letters_; }
  [[nodiscard]] const Nfa& automaton() const { return nfa_; }
  [[nodiscard]] bool has_representatives() const { return tree_ != nullptr; }
  [[nodiscard]] bool shows_minimal() const { return table_ != nullptr || splitters_ != nullptr; }

  [[nodiscard]] Word representative(State state) const;
  [[nodiscard]] Word distinguishing_word(State one, State other) const;

  // The state of a minimal result that accepts no word: a stored one, else the unstored one, else kNone.
  [[nodiscard]] State dead_state() const;

  // For an operand that is a DFA with the result's language: the state that each of its states has become.
  // That is kNone for one that no word leads to, and the result's size for the unstored dead state. Empty for an NFA.
  [[nodiscard]] Numbers images_of(const Automaton& operand) const;

 private:
  Letters letters_;
  Nfa nfa_;
  const rule::Representatives* tree_ = nullptr;
  const rule::Table* table_ = nullptr;
  const rule::Splitters* splitters_ = nullptr;
};

}  // namespace nerode::prover
