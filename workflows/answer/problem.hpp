// From a request to the statement that it asks about.
#pragma once

#include "nerode/cli/request.hpp"
#include "nerode/formats/text/words.hpp"

namespace nerode::cli {

using formats::state_name;

struct Problem {
  Statement statement;  // without its verdict, and with a result only if that is to be judged
  std::vector<OperandSource> sources;
  std::vector<std::string> notes;
};

std::optional<Claim> claim_named(std::string_view name);

std::vector<Source> sources_of(const std::vector<Argument>& arguments, const Request& request);
// The languages of these arguments, as the operands of a statement.
Problem read_arguments(const std::vector<Argument>& arguments, const Request& request);
// For a question, a construction, classes or certify.
Problem read_problem(const Request& request);
// Nothing if the request has no word. May add to the alphabet's names.
std::optional<Word> read_request_word(const Request& request, Alphabet& alphabet);
ProveOptions proving_options(const Request& request, Claim claim);

// As --word-symbols takes it.
std::string spaced_names(const Word& word, const Alphabet& alphabet);

}  // namespace nerode::cli
