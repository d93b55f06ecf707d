// From a question's files and patterns to the statement that it asks about.
#pragma once

#include "nerode/workflows/answer/answer.hpp"

namespace nerode::workflows {

// The position of the first automaton that a pattern names, after any operands and a result.
inline constexpr std::uint32_t kFirstNamedSource = 3;

struct Problem {
  Statement statement;  // without its verdict, and with a result only if that is to be judged
  std::vector<OperandSource> sources;
  std::vector<std::string> notes;
  std::vector<std::string> readings;
  ReadOptions reading;
  std::vector<Source> patterns;  // the operands, if there are two and both are patterns
};

std::optional<Claim> claim_named(std::string_view name);

// The languages of these sources, as the operands of a statement.
Problem read_sources(std::vector<Source> sources, const ReadOptions& options);
Problem read_problem(Question question);
// These two may add to the alphabet's names. A name is longer than a character.
Symbol symbol_called(const std::string& name, Alphabet& alphabet);
Word read_word_text(const WordText& word, Alphabet& alphabet, const ReadOptions& options);

}  // namespace nerode::workflows
