// Other tools, behind one interface.
#pragma once

#include "nerode/formats/read.hpp"
#include "nerode/host/programs.hpp"
#include "nerode/host/temporary_folder.hpp"
#include "nerode/workflows/observer.hpp"

namespace nerode::workflows {

// What a tool is given.
struct ToolInput {
  Statement statement;  // as Nerode reads it back from the files, so both see the same
  std::vector<Source> files;
};

struct ToolOutput {
  enum Kind { Answered, Crashed, TimedOut } kind = Answered;
  bool holds = false;       // of a question
  std::string result = {};  // of a construction
  std::string message = {};
};

// Either a name, a command or a function.
struct ToolOptions {
  std::string name = {};     // openfst, foma or brics; z3 or cvc5
  std::string command = {};  // for the shell, with {in}, {in2}, {word} and {out}
  Format exchange = Format::Mata;
  double seconds = 0;                                         // for each input; 0 for the default
  std::function<ToolOutput(const ToolInput&)> function = {};  // within this process, so without a time limit
};

std::string title_of(const ToolOptions& tool);
Format exchange_of(const ToolOptions& tool);
double seconds_of(const ToolOptions& tool);
// A fault in the command is the user's, and must not be blamed on the tool. These throw std::invalid_argument.
void check_tool_options(const ToolOptions& tool);
void check_could_run(const host::Finished& command);
void need_program(const std::string& program, const std::string& package);

class Tool {
 public:
  // Throws std::invalid_argument if the tool is missing or has no such operation.
  Tool(const ToolOptions& options, Claim claim, const Observer& observer);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Format format() const { return format_; }
  // Whether it knows symbols only as the numbers from 1 up.
  [[nodiscard]] bool needs_numbers() const {
    return format_ == Format::Att || format_ == Format::OpenFst || format_ == Format::Foma;
  }
  [[nodiscard]] bool is_built_in() const { return command_.empty() && !function_; }
  [[nodiscard]] std::string extension(bool of_result = false) const;

  // Thread-safe.
  [[nodiscard]] ToolOutput run(const ToolInput& input) const;

 private:
  void compile_brics_adapter();
  [[nodiscard]] std::vector<std::string> built_in_command(const ToolInput& input,
                                                          const host::TemporaryFolder& folder) const;

  std::string name_;
  std::string command_;
  std::function<ToolOutput(const ToolInput&)> function_;
  Claim claim_;
  Format format_;
  double seconds_;
  const Observer& observer_;
  host::TemporaryFolder classes_;  // brics's adapter, compiled
  std::string class_path_;
};

}  // namespace nerode::workflows
