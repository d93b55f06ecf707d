#include "nerode/cli/process/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <utility>

#include "nerode/cli/process/memory_limit.hpp"
#include "nerode/cli/process/signals.hpp"

namespace nerode::cli {
namespace {

constexpr std::string_view kEraseLine = "\r\x1B[K";

// Signal handlers read this, so what they share with the program is atomic or set before the timer can use it.
struct Progress {
  double start = 0;
  bool is_terminal = false;
  std::atomic<const char*> phase = nullptr;
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> total = 0;
  std::atomic<int> pauses = 0;
  std::atomic<bool> is_line_shown = false;

  double phase_start = 0;
  std::vector<std::pair<std::string, double>> phases;
};

Progress progress;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables): the terminal belongs to the process

// Without allocating, as a signal handler must.
void draw_line(const char* phase, double seconds) {
  constexpr std::size_t kBarWidth = 30;
  std::array<char, 200> line{};
  char* end = line.data();
  const auto add = [&](std::string_view text) { end = std::copy(text.begin(), text.end(), end); };
  const auto add_number = [&](std::size_t number) { end = std::to_chars(end, end + 20, number).ptr; };
  const std::size_t done = progress.done;
  const std::size_t total = progress.total;
  add(kEraseLine);
  add(phase);
  add(": ");
  if (total > 0) {
    add("[");
    for (std::size_t i = 0; i < kBarWidth; ++i) add(i * total < done * kBarWidth ? "#" : ".");
    add("] ");
    add_number(done);
    add("/");
    add_number(total);
    add(", ");
  } else if (done > 0) {
    add_number(done);
    add(" states, ");
  }
  add_number(static_cast<std::size_t>(seconds));
  add(" s");
  progress.is_line_shown = true;
  write_directly(STDERR_FILENO, {line.data(), end});
}

}  // namespace

bool start_progress() {
  progress.start = seconds_now();
  return progress.is_terminal = isatty(STDERR_FILENO) == 1;
}

void hide_progress() {
  progress.is_terminal = false;
  progress.is_line_shown = false;
}

void show_progress() {
  const char* phase = progress.phase;
  const double seconds = seconds_now() - progress.start;
  if (progress.is_terminal && phase != nullptr && progress.pauses == 0 && seconds >= 1) draw_line(phase, seconds);
}

void erase_progress() {
  if (progress.is_line_shown.exchange(false)) write_directly(STDERR_FILENO, kEraseLine);
}

void begin_phase(const char* name) {
  const double time = seconds_now();
  if (const char* last = progress.phase.exchange(name)) {
    auto known = std::ranges::find_if(progress.phases, [&](const auto& phase) { return phase.first == last; });
    if (known == progress.phases.end()) known = progress.phases.emplace(known, last, 0);
    known->second += time - progress.phase_start;
  }
  progress.phase_start = time;
  set_progress(0);
  if (name == nullptr) erase_progress();
}

void set_progress(std::size_t done, std::size_t total) {
  progress.done = done;
  progress.total = total;
}

std::vector<std::pair<std::string, double>> phase_seconds() {
  begin_phase(nullptr);
  auto phases = progress.phases;
  phases.emplace_back("total", seconds_now() - progress.start);
  return phases;
}

std::string phase_report() {
  std::string report;
  for (const auto& [name, seconds] : phase_seconds()) report += fmt::format("{:<12}{:9.3f} s\n", name, seconds);
  return report + fmt::format("{:<12}{:9.1f} MiB\n", "peak memory", peak_mebibytes());
}

ProgressPause::ProgressPause() {
  ++progress.pauses;
  erase_progress();
}
ProgressPause::~ProgressPause() { --progress.pauses; }

}  // namespace nerode::cli
