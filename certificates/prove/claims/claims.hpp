// The proof of each kind of claim. prove() picks one of these.
#pragma once

#include "nerode/certificates/prove/claims/comparison.hpp"

namespace nerode::prover {

Certificate answer_question(ProofBuilder& builder);    // questions.cpp
Certificate construct(ProofBuilder& builder);          // constructions.cpp
Certificate minimize(ProofBuilder& builder);           // minimize.cpp
Certificate find_classes(ProofBuilder& builder);       // classes.cpp
Certificate derive_expression(ProofBuilder& builder);  // to_regex.cpp
Certificate judge_result(ProofBuilder& builder);       // certify.cpp

// Concludes a comparison of these two automata: from its steps, or by running its word on both.
Certificate conclude(ProofBuilder& builder, const Comparison& comparison, const Recognizer& left,
                     const Recognizer& right);

// The term for the language that the statement's construction must give.
TermId wanted_term(ProofBuilder& builder);

// Makes the automaton the statement's result.
Recognizer write_result(ProofBuilder& builder, std::shared_ptr<const Nfa> nfa, std::vector<std::string> names = {});
// The steps that show a written result to have the properties that the claim asks for, after the result's own step.
// The splitters of a minimal result are worked out unless they are given.
Numbers prove_properties(ProofBuilder& builder, const Recognizer& result,
                         std::optional<rule::Splitters> splitters = {});
// Writes the automaton as the result, and concludes.
Certificate conclude_with(ProofBuilder& builder, const Recognizer& built, std::optional<rule::Splitters> splitters = {},
                          std::vector<std::string> names = {});

// The minimal DFA without a dead state, numbered breadth first, with the splitters that show it minimal.
std::pair<Recognizer, rule::Splitters> minimal_dfa(ProofBuilder& builder, const Recognizer& nfa);
// A complete DFA with at most one dead state, numbered breadth first.
Recognizer complete_dfa(ProofBuilder& builder, const Recognizer& nfa);

}  // namespace nerode::prover
