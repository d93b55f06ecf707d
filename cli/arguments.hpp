// Turns the words of a command line into a Request.
#pragma once

#include <map>
#include <memory>

#include "nerode/cli/commands/commands.hpp"

namespace nerode::cli {

// The user asked for help. Its text is what().
struct HelpRequested : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class ArgumentParser {
 public:
  ArgumentParser();
  ~ArgumentParser();

  // Options that are not given keep their values from `defaults`. Throws UsageError or HelpRequested.
  Request parse(std::vector<std::string> words, Request defaults = {});

 private:
  class CommandParser;
  // Made on first use and kept, since a suite has thousands of command lines.
  std::map<const Command*, std::unique_ptr<CommandParser>> parsers_;
};

}  // namespace nerode::cli
