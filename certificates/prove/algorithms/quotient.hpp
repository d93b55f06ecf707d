// Dropping, merging and renumbering states. All of it is proved by one rule.
#pragma once

#include <optional>

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

// `classes` must be a bisimulation, numbered from 0 without gaps, apart from kUnreachable and kDead.
Nfa quotient_of(const Nfa& nfa, const Numbers& classes);
Recognizer quotient(ProofBuilder& builder, const Recognizer& nfa, Numbers classes);

// Renumbers the classes in the order in which a breadth-first search meets them, trying letters in order.
// Those that it does not meet become kUnreachable.
Numbers number_breadth_first(const Nfa& nfa, const Numbers& classes);

// The reachable states in their order, and kUnreachable for the others.
Numbers connected_classes(const Nfa& nfa);
// The same, with kDead for the states that cannot reach acceptance.
Numbers trim_classes(const Nfa& nfa);

Recognizer connected_part(ProofBuilder& builder, const Recognizer& nfa);
Recognizer trim(ProofBuilder& builder, const Recognizer& nfa);
// Without ε-moves, and trimmed.
Recognizer epsilon_free(ProofBuilder& builder, const Recognizer& nfa);

// A breadth-first tree from the starts. States that it does not reach have the depth kNone.
rule::Representatives representatives(const Nfa& nfa);
// The letters on the path from the root of a valid tree to a state.
Numbers path_in(const rule::Representatives& tree, State state);

// A shortest accepted word.
std::optional<Numbers> shortest_word(const Nfa& nfa);

}  // namespace nerode::prover
