// Commands on a whole store.
#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "nerode/cli/commands/commands.hpp"
#include "nerode/cli/console.hpp"
#include "nerode/cli/inputs.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/db/runs.hpp"
#include "nerode/workflows/audit/proved.hpp"
#include "nerode/workflows/report/junit.hpp"
#include "nerode/workflows/report/report.hpp"

namespace nerode::cli {
namespace {

Json entry_json(const LogEntry& entry) {
  return {{"certificate", entry.id},
          {"claim", entry.claim},
          {"holds", entry.holds},
          {"states", entry.states ? Json(*entry.states) : Json()},
          {"size", entry.size},
          {"created", entry.created},
          {"operands", sources_json(entry.operands)}};
}

std::string entry_line(const LogEntry& entry) {
  constexpr std::size_t kLongestName = 50;
  std::string outcome = entry.holds ? "yes" : "no";
  if (entry.holds && entry.states) outcome = counted(static_cast<std::size_t>(*entry.states), "state");
  std::string names;
  std::uint32_t next = 0;
  for (const OperandSource& source : entry.operands) {
    if (source.position < next) continue;
    next = source.position + 1;
    names += "  " + (source.name.size() > kLongestName ? source.name.substr(0, kLongestName) + "..." : source.name);
  }
  return display_text(fmt::format("{}  {}  {:<11}  {:<9}{}", entry.id.substr(0, 12), entry.created, entry.claim,
                                  outcome, names)) +
         '\n';
}

// Faults are printed as they are found, or gathered for the JSON.
ScanOptions scan_options(const Request& request, Json& faults) {
  faults = Json::array();
  const auto on_fault = [&](const std::string& subject, const std::string& cause) {
    if (request.json)
      faults.push_back({{"subject", subject}, {"cause", cause}});
    else
      print(display_text(subject + ": " + cause) + '\n');
  };
  return {request.jobs, request.effort, set_progress, on_fault};
}

// `remarks` are about incomplete runs.
Status finish_scan(const Request& request, const ScanCounts& counts, const Json& faults, const std::string& what,
                   Json json = Json::object(), const std::string& remarks = "") {
  std::string text = fmt::format("{}: {} valid, {} invalid", what, counts.valid, counts.invalid);
  if (counts.unknown > 0) text += fmt::format(", {} unknown", counts.unknown);
  json.update({{"valid", counts.valid}, {"invalid", counts.invalid}, {"unknown", counts.unknown}, {"faults", faults}});
  print_outcome(request, std::move(json), text + ".\n" + remarks);
  if (counts.invalid > 0) return kDoesNotHold;
  return counts.unknown > 0 || !remarks.empty() ? kLimitReached : kHolds;
}

}  // namespace

// The entries are printed as they come, also as JSON, so that memory stays flat.
Status run_log(const Request& request) {
  constexpr std::size_t kBuffer = 1U << 16U;
  expect_arguments(request, 0, 0);
  const std::string path = store_path(request);
  std::string text = request.json ? R"({"certificates":[)" : "";
  if (std::filesystem::exists(path)) {
    Store store = open_for_reading(path);
    if (!request.filter.run.empty()) db::find_run(store.connection(), request.filter.run);
    const char* separator = "";
    store.log(request.filter, [&](const LogEntry& entry) {
      text += request.json ? std::exchange(separator, ",") + json_text(entry_json(entry)) : entry_line(entry);
      if (text.size() > kBuffer) print(std::exchange(text, ""));
    });
  } else {
    print_note("there is no store at " + display_text(path) + " yet");
  }
  print(request.json ? text + "]}\n" : text);
  return kHolds;
}

Status run_audit(const Request& request) {
  expect_arguments(request, 0, request.db.empty() ? 1 : 0);
  const std::string path = request.arguments.empty() ? store_path(request) : request.arguments.front().text;
  begin_phase("audit");
  Json faults;
  const ScanOptions options = scan_options(request, faults);
  ScanCounts counts;
  try {
    Store store = open_for_reading(path);
    counts = request.proved
                 ? audit_with({find_proved_checker(), request.max_memory, request.timeout}, store, options, terminal())
                 : store.audit(options);
    if (std::filesystem::is_empty(path)) print_note("the file is empty: nothing was ever stored, or all of it is lost");
  } catch (const db::DamagedStore& damage) {
    options.on_fault("store", damage.what());
    counts.invalid = 1;
  }
  return finish_scan(request, counts, faults,
                     "Audited " + display_text(path) + (request.proved ? " with both checkers" : ""),
                     {{"proved", request.proved}});
}

Status run_merge(const Request& request) {
  expect_arguments(request, 1, kNone);
  for (const Argument& argument : request.arguments)
    open_for_reading(argument.text);  // refuse before anything is changed
  begin_phase("merge");
  const std::string path = store_path(request);
  Store store(path);
  Json faults;
  const ScanOptions options = scan_options(request, faults);
  ScanCounts total;
  std::set<std::string> runs;
  for (const Argument& argument : request.arguments) {
    Store other = open_for_reading(argument.text);
    const ScanCounts counts = store.merge(other, options);
    for (const db::Run& run : db::list_runs(other.connection())) runs.insert(run.name);
    total = {total.valid + counts.valid, total.invalid + counts.invalid, total.unknown + counts.unknown};
  }
  Json incomplete = Json::array();
  std::string remarks;
  for (const db::Run& run : db::list_runs(store.connection()))
    if (runs.contains(run.name))
      add_if_incomplete(run.name, db::gaps_of(store.connection(), run.number), incomplete, remarks);
  return finish_scan(request, total, faults,
                     fmt::format("Merged {} into {}", counted(request.arguments.size(), "store"), display_text(path)),
                     {{"incomplete", incomplete}}, remarks);
}

Status run_report(const Request& request) {
  expect_arguments(request, 0, request.filter.run.empty() ? 1 : 0);
  const std::string run = request.arguments.empty() ? request.filter.run : request.arguments.front().text;
  if (request.output.file.empty() && request.junit.empty()) throw UsageError("report needs a file: -o FILE.html");
  if (!request.junit.empty() && run.empty()) throw UsageError("--junit needs a run: --run NAME");
  Store store = open_for_reading(store_path(request));
  const Report report = make_report(store, run, request.effort, terminal());
  if (!request.output.file.empty()) write_output(request.output.file, report.html, terminal());
  if (!request.junit.empty()) write_output(request.junit, junit_of_run(store, run, request.effort), terminal());
  Json json = {{"rows", report.rows}, {"invalid", report.invalid}, {"incomplete", Json::array()}};
  std::string text = fmt::format("Wrote {} to {}{}.\n", counted(report.rows, "row"),
                                 display_text(request.output.file.empty() ? request.junit : request.output.file),
                                 report.invalid > 0 ? fmt::format("; {} invalid", report.invalid) : "");
  add_if_incomplete(run, report.gaps, json["incomplete"], text);
  print_outcome(request, std::move(json), text);
  return report.invalid > 0 ? kDoesNotHold : kHolds;
}

}  // namespace nerode::cli
