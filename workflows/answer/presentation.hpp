// A verified statement, for people and as JSON.
#pragma once

#include <nlohmann/json.hpp>

#include "nerode/workflows/answer/checked.hpp"
#include "nerode/workflows/answer/wording.hpp"

namespace nerode::workflows {

// The labelled lines under a verdict.
using Details = std::vector<std::pair<std::string, std::string>>;

struct Presentation {  // NOLINT(bugprone-exception-escape): the JSON library's destructor allocates
  std::string verdict;
  Details details = {};
  std::string body = {};  // the table of `classes`
  Json json = {};

  [[nodiscard]] std::string text() const;
};

// `is_judgement` is for a result that came from elsewhere. `for_json` says which of body and json is worth its cost.
Presentation present(const Checked& answer, bool is_judgement, bool for_json);
// The verdict and its reason in one line.
std::string one_line(const Checked& answer);
// Whether the certificate judges a result that was read from a file.
bool is_judgement(const Checked& answer);

Json sources_json(const std::vector<OperandSource>& sources);
Json word_json(const Word& word, const Alphabet& alphabet);
// The name of an operand's source, or A, B or R where that is not known.
std::string operand_name(const Checked& answer, std::uint32_t position);
// As a written result calls it.
std::string result_state_name(const Automaton& result, State state);

// Fills in the classes, their table and the findings about a partition.
void present_classes(const Checked& answer, bool for_json, Presentation& presentation);

}  // namespace nerode::workflows
