// Running other programs.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace nerode::host {

// The statuses by which a shell says that a program cannot be run, or is not there.
inline constexpr int kCannotRun = 126;
inline constexpr int kNotFound = 127;

struct Finished {
  int status = 0;  // 128 plus the signal, if one ended it
  bool timed_out = false;
  std::string output;
  std::string errors;
};

// Runs a program, from PATH or by its full path, with no shell and no input. At the time limit, or once `should_stop`
// says so, it is killed with all that it started. Throws std::system_error if there is no such program.
Finished run_program(const std::vector<std::string>& words, double seconds,
                     const std::function<bool()>& should_stop = {});
bool is_installed(const std::string& program);

// One word for the shell, whatever the text.
std::string shell_word(const std::string& text);

}  // namespace nerode::host
