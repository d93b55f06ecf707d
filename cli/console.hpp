// Standard output, standard error and the files that a command writes.
#pragma once

#include <nlohmann/json.hpp>

#include "nerode/cli/request.hpp"

namespace nerode::cli {

using Json = nlohmann::ordered_json;

// Throws if standard output cannot be written.
void print(std::string_view text);
void print_error(std::string_view text);
void print_help(std::string_view text) noexcept;
void print_note(const std::string& note);
// Bytes that are not UTF-8 become U+FFFD.
std::string json_text(const Json& json);
// Prints the object with --json, adding the phases with --stats. Otherwise prints the text.
void print_outcome(const Request& request, Json json, std::string_view text);
void report_failure(Status status, const std::string& message, bool as_json) noexcept;

// Refuses an option whose output would replace this input.
void keep_input(const std::string& input, const std::string& option, const std::string& output);
// Refuses to replace a store.
void write_output(const std::string& path, std::string_view bytes);

// "1 state", "2 states".
std::string counted(std::size_t count, std::string_view noun);
std::string short_id(const std::string& id);

}  // namespace nerode::cli
