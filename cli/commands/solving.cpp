// solve: prints what an SMT solver prints, each response once its certificate is stored.
#include <filesystem>

#include "nerode/cli/commands/commands.hpp"
#include "nerode/cli/console.hpp"
#include "nerode/cli/inputs.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/formats/smtlib/syntax.hpp"
#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/workflows/answer/scripts.hpp"

namespace nerode::cli {
namespace {

// SMT-LIB's strings may hold surrogates, which are no text.
Json string_json(const Word& word) {
  if (!std::ranges::all_of(word, formats::is_character)) return {};
  std::string text;
  for (const Symbol character : word) text += formats::utf8(character);
  return text;
}

Json answer_json(const Response& response) {
  Json json = {{"status", response.status}, {"line", response.line}};
  json.update(response.proofs.empty() ? Json{{"certificate", nullptr}, {"error", response.limit}}
                                      : Json{{"certificate", response.proofs.front().id()}, {"checked", true}});
  if (response.status == "sat") json["model"] = json["literals"] = Json::object();
  for (const ModelEntry& entry : response.model) {
    json["model"][entry.name] = string_json(entry.value);
    json["literals"][entry.name] = formats::smt::string_literal(entry.value);
  }
  return json;
}

}  // namespace

Status run_solve(const Request& request) {
  expect_arguments(request, 1, 1);
  keep_input(request.arguments.front().text, "--certificate", request.certificate_file);
  const std::string path = store_path(request);
  std::optional<Store> store;
  if (!request.no_store && std::filesystem::exists(path)) store.emplace(path);
  ProveOptions options = request.proving;
  options.on_progress = [](std::size_t states) { set_progress(states); };
  Json json = {
      {"answers", Json::array()}, {"output", Json::array()}, {"store", request.no_store ? Json() : Json(path)}};
  Status status = kHolds;
  solve_script(sources_of(request.arguments, request).front(), request.reading, options, terminal(),
               [&](const Response& response) {
                 begin_phase("store");
                 for (const Checked& proof : response.proofs)
                   if (!request.no_store) keep(store ? *store : store.emplace(path), proof, terminal());
                 begin_phase("write");
                 if (!response.status.empty()) json["answers"].push_back(answer_json(response));
                 if (!response.status.empty() && !response.proofs.empty() && !request.certificate_file.empty())
                   write_certificate(response.proofs.front(), request.certificate_file, terminal());
                 if (!response.limit.empty()) {
                   print_error("nerode: unknown: " + response.limit + '\n');
                   status = kLimitReached;
                 }
                 if (request.json)
                   json["output"].push_back(response.text);
                 else
                   print(response.text + '\n');
               });
  if (json["answers"].empty()) print_note("the script has no check-sat");
  print_outcome(request, std::move(json), "");
  return status;
}

}  // namespace nerode::cli
