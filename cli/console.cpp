#include "nerode/cli/console.hpp"

#include <cstdio>
#include <filesystem>
#include <fstream>

#include "nerode/cli/process/progress.hpp"
#include "nerode/db/schema.hpp"

namespace nerode::cli {
namespace {

bool put(std::FILE* stream, std::string_view text) {
  const ProgressPause pause;
  return text.empty() || (std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0);
}

}  // namespace

void print(std::string_view text) {
  if (!put(stdout, text))
    throw FormatError("standard output cannot be written: " + std::generic_category().message(errno));
}

void print_error(std::string_view text) { put(stderr, text); }
void print_help(std::string_view text) noexcept { put(stdout, text); }
void print_note(const std::string& note) { print_error("nerode: note: " + note + '\n'); }

std::string json_text(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

void print_outcome(const Request& request, Json json, std::string_view text) {
  lift_time_limit();
  begin_phase(nullptr);
  if (request.stats && request.json) {
    for (const auto& [name, seconds] : phase_seconds()) json["stats"]["seconds"][name] = seconds;
    json["stats"]["peak_memory_mib"] = peak_mebibytes();
  }
  print(request.json ? json_text(json) + '\n' : text);
}

void report_failure(Status status, const std::string& message, bool as_json) noexcept {
  try {
    lift_time_limit();
    begin_phase(nullptr);
    put(stderr, (status == kLimitReached ? "nerode: unknown: " : "nerode: ") + message + '\n');
    if (as_json) put(stdout, json_text({{"status", status}, {"error", message}}) + '\n');
  } catch (const std::exception&) {
    put(stderr, "nerode: out of memory\n");
  }
}

void keep_input(const std::string& input, const std::string& option, const std::string& output) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(output, ignored) && std::filesystem::equivalent(input, output, ignored))
    throw UsageError(option + " would replace the input " + display_text(input));
}

void write_output(const std::string& path, std::string_view bytes) {
  std::string header(100, '\0');
  std::error_code ignored;
  if (std::filesystem::is_regular_file(path, ignored))
    std::ifstream(path, std::ios::binary).read(header.data(), std::ssize(header));
  if (db::is_store_header(header)) throw UsageError(display_text(path) + " is a Nerode store, and is not written over");
  const InterruptDelay delay;
  write_file(path, bytes);
}

std::string counted(std::size_t count, std::string_view noun) {
  const std::string_view plural = noun.ends_with('s') ? "es" : "s";
  return std::to_string(count) + ' ' + std::string(noun) + std::string(count == 1 ? "" : plural);
}

std::string short_id(const std::string& id) { return display_text(id.substr(0, 12)); }

}  // namespace nerode::cli
