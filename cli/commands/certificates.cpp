// Commands on single certificates. Each checks the certificate before it says anything about it.
#include <fmt/format.h>

#include <filesystem>
#include <sstream>

#include "nerode/cli/commands/commands.hpp"
#include "nerode/cli/console.hpp"
#include "nerode/cli/inputs.hpp"
#include "nerode/cli/process/memory_limit.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/workflows/answer/against.hpp"
#include "nerode/workflows/explain/explanation.hpp"

namespace nerode::cli {
namespace {

Checked certificate_in(const std::string& file, const Request& request) {
  begin_phase("check");
  return verify(read_file(file), file, request.effort);
}

// The argument is a stored certificate's id, or the name of a certificate's file.
Checked named_certificate(const Request& request) {
  expect_arguments(request, 1, 1);
  const std::string& name = request.arguments.front().text;
  if (name.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos && std::filesystem::exists(name))
    return certificate_in(name, request);
  Store store = open_for_reading(store_path(request));
  return recall(store, store.resolve(name), request.effort);
}

}  // namespace

Status run_verify(const Request& request) {
  expect_arguments(request, request.against ? 2 : 1, request.against ? 4 : 1);
  const std::string& name = request.arguments.front().text;
  const Checked answer = certificate_in(name, request);
  if (request.against) {
    std::vector<Source> given = sources_of(std::span(request.arguments).subspan(1), request);
    if (const auto mismatch = mismatch_of(answer.statement(), std::move(given), request.reading))
      throw NotVerified(Failure::Rejected, "the certificate is valid, but " + *mismatch);
  }
  if (!request.partition.empty()) {
    if (const auto mismatch = partition_mismatch_of(answer.statement(),
                                                    {request.partition, read_file(request.partition)}, request.reading))
      throw NotVerified(Failure::Rejected, "the certificate is valid, but " + *mismatch);
  } else if (request.against && answer.statement().partition) {
    print_note("the certificate also judges a partition, which is not compared; --partition FILE does that");
  }
  const std::string proved = summary(answer.statement());
  print_outcome(request, {{"certificate", answer.id()}, {"checked", true}, {"statement", proved}},
                fmt::format("Verified{}: {}.\n  certificate  {}\n", request.against ? ", for these operands" : "",
                            proved, answer.id()));
  return kHolds;
}

Status run_export(const Request& request) {
  if (request.output.file.empty()) throw UsageError("export needs a file: -o FILE.ncert or -o FILE.json");
  const Checked answer = named_certificate(request);
  write_certificate(answer, request.output.file, terminal());
  print_outcome(request, {{"certificate", answer.id()}, {"checked", true}},
                fmt::format("Exported {} to {}.\n", short_id(answer.id()), display_text(request.output.file)));
  return kHolds;
}

Status run_import(const Request& request) {
  expect_arguments(request, 1, kNone);
  Json json = {{"imported", Json::array()}, {"refused", Json::array()}};
  std::string text;
  std::optional<Store> store;
  Status status = kHolds;
  for (const Argument& argument : request.arguments) {
    std::optional<Checked> answer;
    try {
      answer = certificate_in(argument.text, request);
    } catch (const std::runtime_error&) {
      const Failure failure = current_failure(memory_limit_message());
      print_error("nerode: " + failure.message + '\n');
      json["refused"].push_back({{"file", argument.text}, {"error", failure.message}});
      status = status == kHolds ? status_of(failure.kind) : std::min(status, status_of(failure.kind));
      continue;
    }
    begin_phase("store");
    keep(store ? *store : store.emplace(store_path(request)), answer->record, terminal());
    json["imported"].push_back(answer->id());
    text += fmt::format("Imported {} as {}.\n", display_text(argument.text), short_id(answer->id()));
  }
  print_outcome(request, std::move(json), text);
  return status;
}

Status run_show(const Request& request) {
  const Checked answer = named_certificate(request);
  const Statement& statement = answer.statement();
  const LogEntry& entry = answer.record.entry;
  Presentation presentation = present(answer, is_judgement(answer), request.json);
  if (request.wants_output) {
    if (!statement.result)
      throw UsageError("the certificate has no result to write; `export` writes the certificate itself");
    if (deliver(request, render_result(statement, answer.id(), request.output, request.proving), presentation))
      return kHolds;
  }
  presentation.details.emplace_back("claim", name_of(statement.claim));
  presentation.json["operands"] = sources_json(entry.operands);
  for (const OperandSource& source : entry.operands)
    presentation.details.emplace_back(source.position < statement.operands.size()
                                          ? fmt::format("operand {}", source.position + 1)
                                          : (source.position < kFirstNamedSource ? "result" : "named"),
                                      display_text(source.name + ", SHA-256 " + source.sha256));
  presentation.details.emplace_back(
      "certificate", fmt::format("{}, {}, checked just now", answer.id(), counted(answer.bytes.size(), "byte")));
  if (!entry.created.empty()) presentation.details.emplace_back("stored", display_text(entry.created));
  presentation.json["created"] = entry.created.empty() ? Json() : Json(entry.created);
  std::ostringstream whole;
  if (request.full) {
    print_statement(whole, statement);
    presentation.json["statement"] = whole.str();
  }
  print_outcome(request, std::move(presentation.json), presentation.text() + whole.str());
  return kHolds;
}

Status run_explain(const Request& request) {
  if (!request.states.empty() && request.states.size() != 2) throw UsageError("--states takes two states");
  const Checked answer = named_certificate(request);
  if (request.states.empty()) {
    const std::string text = explain(answer, request.full);
    print_outcome(request, {{"certificate", answer.id()}, {"explanation", text}}, text);
  } else {
    const Presentation presentation = explain_states(answer, request.states[0], request.states[1]);
    print_outcome(request, presentation.json, presentation.text());
  }
  return kHolds;
}

}  // namespace nerode::cli
