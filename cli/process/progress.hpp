// What watches over the whole process: limits on time and memory, the phases, progress on a terminal, and Ctrl-C.
// It runs on a timer signal and the kernel's limit on data, so no algorithm has to poll it.
#pragma once

#include <string>
#include <vector>

#include "nerode/cli/process/memory_limit.hpp"

namespace nerode::cli {

void start_watch(bool prints_json);
// For a forked process whose parent does the talking: no progress, and no message at the time limit.
void silence_watch();

// Past `seconds`, unless that is 0, the process ends with status 3. The rest goes to limit_memory().
void set_limits(double seconds, std::size_t mebibytes, unsigned shares = 1);
// Once an answer is being stored, it is finished and printed however late that is.
void lift_time_limit();
std::string time_limit_message(double seconds);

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

// While one exists, a first Ctrl-C or SIGTERM is only noted. The process ends by it when the last one goes.
class InterruptDelay {
 public:
  InterruptDelay();
  InterruptDelay(const InterruptDelay&) = delete;
  InterruptDelay& operator=(const InterruptDelay&) = delete;
  ~InterruptDelay();
};
bool is_interrupted();

}  // namespace nerode::cli
