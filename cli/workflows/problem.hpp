// From a request to the statement that it asks about.
#pragma once

#include "nerode/cli/request.hpp"

namespace nerode::cli {

struct Problem {
  Statement statement;  // without its verdict, and with a result only if that is to be judged
  std::vector<OperandSource> sources;
  std::vector<std::string> notes;
};

std::optional<Claim> claim_named(std::string_view name);

// The languages of these arguments, as the operands of a statement.
Problem read_arguments(const std::vector<Argument>& arguments, const Request& request);
// For a question, a construction, classes or certify.
Problem read_problem(const Request& request);
// Nothing if the request has no word. May add to the alphabet's names.
std::optional<Word> read_request_word(const Request& request, Alphabet& alphabet);
ProveOptions proving_options(const Request& request, Claim claim);

// Whether the statement is about these operands, over this alphabet.
bool has_operands(const Statement& statement, const Alphabet& alphabet, const std::vector<Language>& operands);
// Whether a verified statement is an answer to what `asked` asks.
bool answers(const Statement& statement, const Statement& asked);

// As --word-symbols takes it.
std::string spaced_names(const Word& word, const Alphabet& alphabet);
// A state's own name, or its number.
std::string state_name(const Automaton& automaton, State state);

}  // namespace nerode::cli
