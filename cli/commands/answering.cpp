// Questions, constructions, classes and certify: read, solve, store, and only then answer.
#include <filesystem>
#include <future>

#include "nerode/cli/commands/commands.hpp"
#include "nerode/cli/console.hpp"
#include "nerode/cli/inputs.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/cli/process/signals.hpp"
#include "nerode/formats/text/symbol_sets.hpp"

namespace nerode::cli {
namespace {

bool has_result_to_write(const Request& request, const Statement& statement) {
  if (!statement.result || request.result || statement.claim == Claim::Classes) return false;
  return request.wants_output || !request.json;
}

// Where a default is easily taken for something else.
void print_advice(const Request& request, const Statement& asked) {
  const bool needs_alphabet =
      asked.claim == Claim::Classes || asked.claim == Claim::Complement || asked.claim == Claim::Universal;
  if (needs_alphabet && asked.alphabet.symbols == formats::all_characters())
    print_note("the alphabet is all of Unicode; --alphabet narrows it");
  if (asked.claim == Claim::ToRegex && request.reading.syntax == Syntax::Textbook && !request.result &&
      output_format(request.output, Expression{}, {}) == Format::Pattern)
    print_note("the pattern is written as PCRE, where + is not union; --to jff writes the textbook's syntax");
}

}  // namespace

Status run_claim(const Request& request) {
  if (!request.output.file.empty() &&
      std::filesystem::weakly_canonical(std::filesystem::absolute(request.output.file)) ==
          std::filesystem::weakly_canonical(std::filesystem::current_path() / request.certificate_file))
    throw UsageError("-o and --certificate name the same file");
  const std::string path = store_path(request);
  std::optional<Store> store;
  // A file that is no store is refused before the work, and a new store is made only once there is an answer.
  if (!request.no_store && std::filesystem::exists(path)) store.emplace(path);
  Question question = question_of(request);
  const ProveOptions options = question.proving;
  Problem problem = read_problem(std::move(question));
  for (const std::string& note : problem.notes) print_note(note);
  print_advice(request, problem.statement);
  const Checked answer = solve(std::move(problem), options, terminal());
  const Statement& statement = answer.statement();

  begin_phase("write");
  // A large certificate is stored on a second core while its result is turned into text.
  std::future<void> stored = std::async(policy_for(answer.bytes.size()), [&] {
    if (!request.no_store) keep(store ? *store : store.emplace(path), answer, terminal());
  });
  Presentation presentation = present(answer, request.result.has_value(), request.json);
  std::optional<Rendering> written;
  if (has_result_to_write(request, statement)) written = render_result(statement, answer.id(), request.output, options);
  if (statement.claim == Claim::ToRegex && !request.result) {
    std::string line =
        write_language(statement.result.value(), statement.alphabet, Format::Pattern, request.output.writing).text;
    line.pop_back();
    presentation.json["regex"] = line;
  }
  begin_phase("store");
  stored.get();
  if (store && written && written->conversion) keep(*store, written->conversion->record, terminal());
  lift_time_limit();

  begin_phase("write");
  if (!request.certificate_file.empty()) write_certificate(answer, request.certificate_file, terminal());
  presentation.json["certificate_bytes"] = answer.bytes.size();
  presentation.json["store"] = request.no_store ? Json() : Json(path);
  const bool prints_result = written && deliver(request, *written, presentation);
  presentation.details.emplace_back(
      "certificate", short_id(answer.id()) +
                         (request.no_store ? ", checked, not stored" : ", checked, stored in " + display_text(path)));
  if (prints_result) print_error(presentation.text());
  print_outcome(request, std::move(presentation.json), prints_result ? "" : presentation.text());
  return statement.holds ? kHolds : kDoesNotHold;
}

}  // namespace nerode::cli
