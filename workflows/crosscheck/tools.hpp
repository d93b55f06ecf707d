// Other tools, behind one interface.
#pragma once

#include "nerode/cli/request.hpp"
#include "nerode/host/programs.hpp"

namespace nerode::cli {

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

class Tool {
 public:
  // Throws UsageError if the tool is missing or has no such operation.
  Tool(const Request& request, Claim claim);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Format format() const { return format_; }
  // Whether it knows symbols only as the numbers from 1 up.
  [[nodiscard]] bool needs_numbers() const {
    return format_ == Format::Att || format_ == Format::OpenFst || format_ == Format::Foma;
  }
  [[nodiscard]] bool is_built_in() const { return command_.empty(); }
  [[nodiscard]] std::string extension(bool of_result = false) const;

  // Thread-safe.
  [[nodiscard]] ToolOutput run(const ToolInput& input) const;

 private:
  void compile_brics_adapter();
  [[nodiscard]] std::vector<std::string> built_in_command(const ToolInput& input, const TemporaryFolder& folder) const;

  std::string name_;
  std::string command_;
  Claim claim_;
  Format format_;
  double seconds_;
  TemporaryFolder classes_;  // brics's adapter, compiled
  std::string class_path_;
};

}  // namespace nerode::cli
