#include "nerode/workflows/answer/problem.hpp"

#include <algorithm>

#include "nerode/formats/automata/machine.hpp"
#include "nerode/formats/partition.hpp"
#include "nerode/formats/text/words.hpp"
#include "nerode/workflows/answer/matches.hpp"

namespace nerode::workflows {
namespace {

Word read_trace(const WordText& word, Alphabet& alphabet) {
  Word trace;
  const bool has_lines = formats::has(word.text, "\n");
  auto steps = has_lines ? formats::split(formats::trimmed(word.text), "\n") : formats::split_words(word.text);
  if (!word.names.empty()) steps.assign(word.names.begin(), word.names.end());
  for (const std::string_view step : steps) {
    const std::size_t slash = step.find('/');
    if (slash == std::string_view::npos)
      throw std::invalid_argument(
          "a machine's word is its steps, each as input/output, between spaces or on lines of their own");
    trace.push_back(symbol_called(formats::exchange_name({std::string(formats::trimmed(step.substr(0, slash))),
                                                          std::string(formats::trimmed(step.substr(slash + 1)))}),
                                  alphabet));
  }
  return trace;
}

}  // namespace

Symbol symbol_called(const std::string& name, Alphabet& alphabet) {
  const auto index = static_cast<Symbol>(std::ranges::find(alphabet.names, name) - alphabet.names.begin());
  if (index == alphabet.names.size()) alphabet.names.push_back(name);
  return kFirstName + index;
}

std::optional<Claim> claim_named(std::string_view name) {
  const auto* const found = std::ranges::find(kClaims, name, &ClaimTraits::name);
  return found == kClaims.end() ? std::nullopt : std::optional(static_cast<Claim>(found - kClaims.begin()));
}

Problem read_sources(std::vector<Source> sources, const ReadOptions& options) {
  Problem problem;
  for (const Source& source : sources)
    problem.sources.push_back({static_cast<std::uint32_t>(problem.sources.size()),
                               source.is_pattern ? "-e " + source.bytes : source.name, sha256(source.bytes)});
  for (std::uint32_t i = 0; i < options.named.size(); ++i)
    problem.sources.push_back({kFirstNamedSource + i, options.named[i].first + '=' + options.named[i].second.name,
                               sha256(options.named[i].second.bytes)});
  const auto is_pattern = [&](const Source& source) {
    return source.is_pattern || options.format == Format::Pattern ||
           (options.format == Format::Auto && format_of_extension(source.name) == Format::Pattern);
  };
  if (sources.size() == 2 && options.named.empty() && std::ranges::all_of(sources, is_pattern))
    problem.patterns = sources;
  Operands operands = read_operands(std::move(sources), options);
  problem.statement.alphabet = std::move(operands.alphabet);
  problem.statement.operands = std::move(operands.languages);
  problem.notes = std::move(operands.notes);
  problem.readings = std::move(operands.readings);
  problem.reading = options;
  return problem;
}

Problem read_problem(Question question) {
  const Claim claim = question.claim;
  const std::string name(name_of(claim));
  if (question.operands.size() != traits_of(claim).operands)
    throw std::invalid_argument(name + " takes " + counted(traits_of(claim).operands, "operand") + ", not " +
                                std::to_string(question.operands.size()));
  if (question.word.has_value() != (claim == Claim::Accepts))
    throw std::invalid_argument(name + (question.word ? " takes no word" : " needs a word"));
  if (question.result && (!is_construction(claim) || claim == Claim::Classes))
    throw std::invalid_argument(name + " has no result to judge");
  if (question.partition && claim != Claim::Classes) throw std::invalid_argument(name + " takes no partition");
  if (question.reading.compare != Compare::Words && claim != Claim::Equiv) {
    if (!question.word || question.word->has_names)
      throw std::invalid_argument("first matches are compared by equiv, or found in a text of characters");
    return match_problem(question.operands.front(), question.word->text, question.reading, question.proving);
  }

  if (question.result) question.operands.push_back(std::move(*question.result));
  Problem problem = read_sources(std::move(question.operands), question.reading);
  Statement& statement = problem.statement;
  statement.claim = claim;
  if (question.result) {
    statement.result = std::move(statement.operands.back());
    statement.operands.pop_back();
  }
  if (question.word) statement.word = read_word_text(*question.word, statement.alphabet, question.reading);
  if (question.partition) {
    const auto* automaton = std::get_if<Automaton>(&statement.operands.front());
    if (automaton == nullptr) throw std::invalid_argument("--partition needs a DFA, not a pattern");
    statement.partition = formats::read_partition(std::move(*question.partition), *automaton, question.reading);
  }
  return problem;
}

Word read_word_text(const WordText& word, Alphabet& alphabet, const ReadOptions& options) {
  if (formats::machine_of(alphabet) != Machine::None) return read_trace(word, alphabet);
  if (!word.names.empty()) return formats::word_of_names({word.names.begin(), word.names.end()}, alphabet, options);
  return (word.has_names ? read_word_symbols : read_word)(word.text, alphabet, options);
}

}  // namespace nerode::workflows
