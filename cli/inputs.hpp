// What a command line names: its operands, its word and its store.
#pragma once

#include <span>

#include "nerode/cli/request.hpp"

namespace nerode::cli {

// Reads the files.
std::vector<Source> sources_of(std::span<const Argument> arguments, const Request& request);
// Nothing if the request has no word.
std::optional<WordText> word_of(const Request& request);
// For a question, a construction, classes or certify.
Question question_of(const Request& request);
std::string store_path(const Request& request);
// For a command that delays Ctrl-C: a wait for the store still ends by it.
Store open_for_writing(const Request& request);

// Refuses an option whose output would replace this input.
void keep_input(const std::string& input, const std::string& option, const std::string& output);

}  // namespace nerode::cli
