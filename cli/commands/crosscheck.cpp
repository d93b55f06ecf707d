// crosscheck.
#include <fmt/core.h>

#include "nerode/cli/commands/commands.hpp"
#include "nerode/cli/console.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/workflows/answer/problem.hpp"
#include "nerode/workflows/crosscheck/crosscheck.hpp"

namespace nerode::cli {
namespace {

constexpr std::array<std::string_view, 3> kKinds = {"refuted", "crashed", "timed_out"};
constexpr std::size_t kMostShown = 3;

std::string file_text(const Source& file) {
  constexpr std::size_t kMostLines = 20;
  std::string text = "  " + file.name + (file.bytes.empty() ? ": empty\n" : ":\n");
  formats::for_each_line(file.bytes, [&](std::string_view line, std::size_t number) {
    if (number <= kMostLines) text += "    " + display_text(formats::replace_all(std::string(line), "\t", " ")) + '\n';
    if (number == kMostLines + 1) text += "    ...\n";
  });
  return text;
}

std::string failure_text(const ToolFailure& failure) {
  constexpr std::array<std::string_view, 3> kTitles = {"Refuted", "Crashed", "Timed out"};
  std::string text = fmt::format("{}: {}.\n", kTitles.at(failure.kind), failure.reason);
  for (const Source& file : failure.inputs) text += file_text(file);
  if (failure.result) text += file_text(*failure.result);
  return text + fmt::format("  certificate {}, shrunk from {}\n", short_id(failure.record.entry.id),
                            counted(failure.count, "case"));
}

Json failure_json(const ToolFailure& failure) {
  Json json = {{"kind", kKinds.at(failure.kind)},
               {"reason", failure.reason},
               {"certificate", failure.record.entry.id},
               {"cases", failure.count}};
  for (const Source& file : failure.inputs) json["inputs"].push_back(file.bytes);
  if (failure.result) json["result"] = failure.result->bytes;
  return json;
}

}  // namespace

Status run_crosscheck(const Request& request) {
  expect_arguments(request, 1, kNone);
  const std::optional<Claim> claim = claim_named(request.arguments.front().text);
  if (!claim || claim == Claim::Classes)
    throw UsageError("crosscheck needs a question or a construction first, such as equiv or minimize");
  set_limits(0, request.max_memory);
  const InterruptDelay delay;
  const Tool tool(request, *claim);
  std::optional<Store> store;
  if (!request.no_store) store.emplace(store_path(request));
  const CrosscheckOutcome outcome = crosscheck(tool, *claim, request);

  Json json = {{"cases", outcome.cases}};
  for (std::size_t kind = 0; kind < kKinds.size(); ++kind) json[std::string(kKinds.at(kind))] = outcome.counts.at(kind);
  json["unknown"] = outcome.unknown;
  json["failures"] = Json::array();
  std::string text;
  for (const ToolFailure& failure : outcome.failures) {
    if (store) keep(*store, failure.record);
    if (json["failures"].size() < kMostShown) text += failure_text(failure);
    json["failures"].push_back(failure_json(failure));
  }
  if (outcome.failures.size() > kMostShown)
    text += fmt::format("... and {} more; --json and --suite have them all.\n", outcome.failures.size() - kMostShown);
  if (!request.suite_folder.empty()) write_failure_suite(outcome, tool, request.suite_folder);
  text += fmt::format("Checked {} on {}: {} refuted, {} crashed, {} timed out{}.\n", tool.name(),
                      counted(outcome.cases, "case"), outcome.counts[0], outcome.counts[1], outcome.counts[2],
                      outcome.unknown > 0 ? fmt::format(", {} unknown", outcome.unknown) : "");
  print_outcome(request, std::move(json), text);
  if (!outcome.failures.empty()) return kDoesNotHold;
  return outcome.unknown > 0 ? kLimitReached : kHolds;
}

}  // namespace nerode::cli
