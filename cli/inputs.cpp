#include "nerode/cli/inputs.hpp"

#include <filesystem>

#include "nerode/cli/process/progress.hpp"
#include "nerode/cli/process/signals.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/workflows/answer/wording.hpp"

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
  if (request.command == "match") return Claim::Accepts;
  if (request.command != "certify") return claim_named(request.command).value();
  const std::optional<Claim> claim =
      request.arguments.empty() ? std::nullopt : claim_named(request.arguments.front().text);
  if (!claim || !is_construction(*claim) || claim == Claim::Classes)
    throw UsageError("certify needs a construction first, such as minimize or union");
  if (!request.result) throw UsageError("certify needs the result to judge: --result FILE");
  return *claim;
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

}  // namespace

std::vector<Source> sources_of(std::span<const Argument> arguments, const Request& request) {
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

std::optional<WordText> word_of(const Request& request) {
  if (int{request.word.has_value()} + int{request.word_file.has_value()} + int{request.word_symbols.has_value()} > 1)
    throw UsageError("give only one of --word, --word-file and --word-symbols");
  if (request.word_file == "-" && std::ranges::any_of(request.arguments, is_standard_input))
    throw UsageError("the word and an operand cannot both be standard input");
  if (request.word) return WordText{*request.word};
  if (request.word_file) return WordText{read_file(*request.word_file)};
  if (request.word_symbols) return WordText{*request.word_symbols, true};
  return std::nullopt;
}

Question question_of(const Request& request) {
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
  for (const auto& named : request.reading.named)
    keep_input(named.second.name, "--certificate", request.certificate_file);
  Question question{
      .claim = claim, .word = word_of(request), .reading = request.reading, .proving = proving_options(request, claim)};
  if (claim == Claim::Accepts && !question.word)
    throw UsageError(request.command + " needs a word: --word, --word-file or --word-symbols");
  if (request.command == "match" && question.reading.compare == Compare::Words)
    question.reading.compare = Compare::Groups;
  // For to-regex, the second item of a list is for the pattern that it writes.
  if (claim == Claim::ToRegex && !request.result) {
    if (question.reading.syntaxes.size() == 2) question.reading.syntaxes.pop_back();
    if (question.reading.flags.size() == 2) question.reading.flags.pop_back();
  }
  question.operands = sources_of(arguments, request);
  if (request.result) {
    question.result = std::move(question.operands.back());
    question.operands.pop_back();
  }
  if (!request.partition.empty()) question.partition = {request.partition, read_file(request.partition)};
  return question;
}

std::string store_path(const Request& request) {
  if (!request.db.empty()) return request.db;
  const char* from_environment = std::getenv("NERODE_DB");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return from_environment != nullptr && *from_environment != '\0' ? from_environment : "nerode.db";
}

Store open_for_writing(const Request& request) {
  Store store(store_path(request));
  store.connection().hurry_when(is_interrupted);
  return store;
}

void keep_input(const std::string& input, const std::string& option, const std::string& output) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(output, ignored) && std::filesystem::equivalent(input, output, ignored))
    throw UsageError(option + " would replace the input " + display_text(input));
}

}  // namespace nerode::cli
