// Quick looks at whether an automaton has no word, or every word. They prove nothing, and only suggest what to prove.
#pragma once

#include "nerode/certificates/prove/automata/nfa.hpp"

namespace nerode::prover {

// Depth first, so a word is usually found after a few states.
bool has_no_word(const Nfa& nfa);
// False if a small fixed effort does not settle it.
bool seems_to_have_every_word(const Nfa& nfa, Letter letters);

}  // namespace nerode::prover
