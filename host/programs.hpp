// Running other programs.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace nerode::cli {

// A folder of its own, removed with all that is in it.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] std::string operator/(const std::string& name) const { return path_ / name; }
  // Returns the file's path.
  std::string write(const std::string& name, std::string_view bytes) const;  // NOLINT(modernize-use-nodiscard)

 private:
  std::filesystem::path path_;
};

struct Finished {
  int status = 0;  // 128 plus the signal, if one ended it
  bool timed_out = false;
  std::string output;
  std::string errors;
};

// Runs a program from PATH, with no shell and no input. At the time limit, or on Ctrl-C, it is killed with all
// that it started. Throws UsageError if it cannot be started.
Finished run_program(const std::vector<std::string>& words, double seconds);
bool is_installed(const std::string& program);

// One word for the shell, whatever the text.
std::string shell_word(const std::string& text);

}  // namespace nerode::cli
