// Runs of a word on an automaton, ε-moves included.
#pragma once

#include "nerode/certificates/prove/automata/nfa.hpp"

namespace nerode::prover {

struct Run {
  bool accepted = false;
  // If asked for: an accepting run, or else one that reads as much of the word as any does.
  // Each arc is the letter read and the state reached; the first is an ε-arc to a start.
  std::vector<Arc> path = {};
};

// A letter of kNone is a symbol outside the alphabet, which no move reads.
Run run_word(const Nfa& nfa, const Numbers& word, bool wants_path = false);

}  // namespace nerode::prover
