#include "nerode/workflows/answer/problem.hpp"

#include <filesystem>

#include "nerode/cli/console.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/formats/partition.hpp"
#include "nerode/formats/text/text.hpp"

namespace nerode::cli {
namespace {

using formats::quote;

bool is_standard_input(const Argument& argument) { return !argument.is_pattern && argument.text == "-"; }

bool looks_like_pattern(const std::string& path) {
  std::error_code fault;
  return path.find_first_of("*+?|([\\") != std::string::npos && !std::filesystem::exists(path, fault) && !fault;
}

Claim claim_of(const Request& request) {
  if (request.command == "trim" && (request.keep_dead || request.proving.complete)) return Claim::Connected;
  if (request.command != "certify") return claim_named(request.command).value();
  const std::optional<Claim> claim =
      request.arguments.empty() ? std::nullopt : claim_named(request.arguments.front().text);
  if (!claim || !is_construction(*claim) || claim == Claim::Classes)
    throw UsageError("certify needs a construction first, such as minimize or union");
  if (!request.result) throw UsageError("certify needs the result to judge: --result FILE");
  return *claim;
}

}  // namespace

std::optional<Claim> claim_named(std::string_view name) {
  const auto* const found = std::ranges::find(kClaims, name, &ClaimTraits::name);
  return found == kClaims.end() ? std::nullopt : std::optional(static_cast<Claim>(found - kClaims.begin()));
}

std::vector<Source> sources_of(const std::vector<Argument>& arguments, const Request& request) {
  begin_phase("read");
  if (std::ranges::count_if(arguments, is_standard_input) > 1)
    throw UsageError("only one operand can be standard input");
  std::vector<Source> sources;
  for (const Argument& argument : arguments) {
    if (!argument.is_pattern && looks_like_pattern(argument.text))
      throw UsageError(display_text(argument.text) +
                       ": cannot be read: there is no such file; put -e before a pattern");
    Source& source =
        sources.emplace_back(argument.is_pattern ? pattern_source(argument.text) : file_source(argument.text));
    if (!request.symbol_table.empty()) source.symbol_table = read_file(request.symbol_table);
  }
  return sources;
}

Problem read_arguments(const std::vector<Argument>& arguments, const Request& request) {
  std::vector<Source> sources = sources_of(arguments, request);
  Problem problem;
  for (std::uint32_t i = 0; i < arguments.size(); ++i)
    problem.sources.push_back(
        {i, (arguments[i].is_pattern ? "-e " : "") + arguments[i].text, sha256(sources[i].bytes)});
  Operands operands = read_operands(std::move(sources), request.reading);
  problem.statement.alphabet = std::move(operands.alphabet);
  problem.statement.operands = std::move(operands.languages);
  problem.notes = std::move(operands.notes);
  return problem;
}

Problem read_problem(const Request& request) {
  const Claim claim = claim_of(request);
  std::vector<Argument> arguments(request.arguments.begin() + (request.result ? 1 : 0), request.arguments.end());
  if (arguments.size() != traits_of(claim).operands)
    throw UsageError(std::string(request.result ? name_of(claim) : request.command) + " takes " +
                     counted(traits_of(claim).operands, "operand") + ", not " + std::to_string(arguments.size()) +
                     "; an operand is a file, - or -e PATTERN" +
                     (claim == Claim::Accepts ? ", and the word follows --word" : ""));
  if (request.result) arguments.push_back(*request.result);
  for (const Argument& argument : arguments)
    if (!argument.is_pattern) keep_input(argument.text, "--certificate", request.certificate_file);
  Problem problem = read_arguments(arguments, request);
  Statement& statement = problem.statement;
  statement.claim = claim;
  if (request.result) {
    statement.result = std::move(statement.operands.back());
    statement.operands.pop_back();
  }
  if (claim == Claim::Accepts) {
    std::optional<Word> word = read_request_word(request, statement.alphabet);
    if (!word) throw UsageError("accepts needs a word: --word, --word-file or --word-symbols");
    statement.word = std::move(*word);
  }
  if (!request.partition.empty()) {
    const auto* automaton = std::get_if<Automaton>(&statement.operands.front());
    if (automaton == nullptr) throw UsageError("--partition needs a DFA, not a pattern");
    statement.partition =
        formats::read_partition({request.partition, read_file(request.partition)}, *automaton, request.reading);
  }
  return problem;
}

std::optional<Word> read_request_word(const Request& request, Alphabet& alphabet) {
  if (int{request.word.has_value()} + int{request.word_file.has_value()} + int{request.word_symbols.has_value()} > 1)
    throw UsageError("give only one of --word, --word-file and --word-symbols");
  if (request.word_file == "-" && std::ranges::any_of(request.arguments, is_standard_input))
    throw UsageError("the word and an operand cannot both be standard input");
  if (request.word) return read_word(*request.word, alphabet, request.reading);
  if (request.word_file) return read_word(read_file(*request.word_file), alphabet, request.reading);
  if (request.word_symbols) return read_word_symbols(*request.word_symbols, alphabet, request.reading);
  return std::nullopt;
}

ProveOptions proving_options(const Request& request, Claim claim) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"auto", "product", "structural", "table-filling", "elimination", "closure", "arden"});
  ProveOptions options = request.proving;
  options.on_progress = [](std::size_t states) { set_progress(states); };
  // Membership is one run whatever the algorithm, so a script may name one for all questions.
  if (request.algorithm == "auto" || (claim == Claim::Accepts && request.algorithm == "product")) return options;
  std::string choices = "auto";
  for (const Algorithm algorithm : algorithms_for(claim)) {
    const std::string_view name = kNames.at(static_cast<std::size_t>(options.algorithm = algorithm));
    if (name == request.algorithm) return options;
    choices.append(", ").append(name);
  }
  throw UsageError("--algorithm: " + std::string(name_of(claim)) + " has no algorithm " + quote(request.algorithm) +
                   "; it has " + choices);
}

std::string spaced_names(const Word& word, const Alphabet& alphabet) {
  std::string names;
  for (const Symbol symbol : word) names += (names.empty() ? "" : " ") + symbol_name(alphabet, symbol);
  return names;
}

}  // namespace nerode::cli
