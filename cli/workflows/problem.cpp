#include "nerode/cli/workflows/problem.hpp"

#include <map>

#include "nerode/cli/workflows/console.hpp"
#include "nerode/cli/workflows/watch.hpp"
#include "nerode/formats/class_syntax.hpp"
#include "nerode/formats/text.hpp"

namespace nerode::cli {
namespace {

using formats::quote;

bool is_standard_input(const Argument& argument) { return !argument.is_pattern && argument.text == "-"; }

// Names between blanks. One that has blanks stands in quotes.
std::vector<std::string> names_in(std::string_view line) {
  std::vector<std::string> names;
  for (line = formats::trimmed(line); !line.empty(); line = formats::trimmed(line)) {
    std::size_t end = 1;
    while (line.front() == '"' && end < line.size() && line[end] != '"') end += line[end] == '\\' ? 2U : 1U;
    const std::string_view token = line.substr(0, line.find_first_of(" \t", end));
    names.push_back(formats::without_quotes(token));
    line.remove_prefix(token.size());
  }
  return names;
}

// The dead state is called ∅. It is a block of its own unless it is listed.
Partition read_partition(const std::string& path, const Language& operand, const ReadOptions& options) {
  const auto* automaton = std::get_if<Automaton>(&operand);
  if (automaton == nullptr) throw UsageError("--partition needs a DFA, not a pattern");
  std::map<std::string, State> states;
  for (State state = 0; state < automaton->states; ++state) states.emplace(state_name(*automaton, state), state);
  states.emplace("∅", automaton->states);
  Partition partition;
  partition.blocks.assign(std::size_t{automaton->states} + 1, kNone);
  std::uint32_t block = 0;
  formats::for_each_line(formats::decode_text(read_file(path), path, options.encoding),
                         [&](std::string_view line, std::size_t number) {
                           for (const std::string& name : names_in(line)) {
                             if (!states.contains(name))
                               formats::fail_at(path, number, "the automaton has no state " + quote(name));
                             if (std::exchange(partition.blocks[states[name]], block) != kNone)
                               formats::fail_at(path, number, "the state " + quote(name) + " is listed twice");
                           }
                           ++block;
                         });
  for (State state = 0; state < automaton->states; ++state)
    if (partition.blocks[state] == kNone)
      formats::fail_at(path, 0, "the state " + quote(state_name(*automaton, state)) + " is in no block");
  if (partition.blocks.back() == kNone) partition.blocks.back() = block;
  return partition;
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

Problem read_arguments(const std::vector<Argument>& arguments, const Request& request) {
  begin_phase("read");
  if (std::ranges::count_if(arguments, is_standard_input) > 1)
    throw UsageError("only one operand can be standard input");
  Problem problem;
  std::vector<Source> sources;
  for (const Argument& argument : arguments) {
    Source& source =
        sources.emplace_back(argument.is_pattern ? pattern_source(argument.text) : file_source(argument.text));
    if (!request.symbol_table.empty()) source.symbol_table = read_file(request.symbol_table);
    problem.sources.push_back({static_cast<std::uint32_t>(problem.sources.size()),
                               (argument.is_pattern ? "-e " : "") + argument.text, sha256(source.bytes)});
  }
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
                     "; an operand is a file, - or -e PATTERN");
  if (request.result) arguments.push_back(*request.result);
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
  if (!request.partition.empty())
    statement.partition = read_partition(request.partition, statement.operands.front(), request.reading);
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

bool has_operands(const Statement& statement, const Alphabet& alphabet, const std::vector<Language>& operands) {
  // A word may have added names of its own after the operands'.
  const Alphabet& own = statement.alphabet;
  const bool has_names = own.names.size() >= alphabet.names.size() &&
                         std::equal(alphabet.names.begin(), alphabet.names.end(), own.names.begin());
  return has_names && own.symbols == alphabet.symbols && own.variables == alphabet.variables &&
         statement.operands == operands;
}

bool answers(const Statement& statement, const Statement& asked) {
  const auto blocks = [](const Statement& of) { return of.partition ? of.partition->blocks : Numbers{}; };
  const bool has_result =
      asked.result ? statement.result == asked.result : statement.holds || !is_construction(asked.claim);
  return statement.claim == asked.claim && has_operands(statement, asked.alphabet, asked.operands) && has_result &&
         (asked.claim != Claim::Accepts || statement.word == asked.word) && blocks(statement) == blocks(asked);
}

std::string spaced_names(const Word& word, const Alphabet& alphabet) {
  std::string names;
  for (const Symbol symbol : word) names += (names.empty() ? "" : " ") + symbol_name(alphabet, symbol);
  return names;
}

std::string state_name(const Automaton& automaton, State state) {
  return automaton.names.empty() ? std::to_string(state) : automaton.names.at(state);
}

}  // namespace nerode::cli
