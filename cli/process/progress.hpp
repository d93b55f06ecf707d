// The phases of a command with their times, and the line that shows its progress on a terminal.
#pragma once

#include <string>
#include <vector>

namespace nerode::cli {

// Returns whether progress is shown, which needs show_progress() to be called now and then.
bool start_progress();
// For a forked process, whose parent has the terminal.
void hide_progress();
// A signal handler may call these two.
void show_progress();
void erase_progress();

// `name` must be a literal. A null name ends the last phase, and with it the progress line.
void begin_phase(const char* name);
// Without a total, `done` counts states.
void set_progress(std::size_t done, std::size_t total = 0);
std::vector<std::pair<std::string, double>> phase_seconds();
std::string phase_report();

// Keeps the progress line off the terminal while something else is printed.
class ProgressPause {
 public:
  ProgressPause();
  ProgressPause(const ProgressPause&) = delete;
  ProgressPause& operator=(const ProgressPause&) = delete;
  ~ProgressPause();
};

}  // namespace nerode::cli
