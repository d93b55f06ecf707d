#include "nerode/cli/process/progress.hpp"

#include <fmt/core.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <chrono>
#include <csignal>
#include <limits>
#include <utility>

namespace nerode::cli {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();
constexpr std::string_view kEraseLine = "\r\x1B[K";

// Signal handlers read this, so what they share with the program is atomic or set before the timer can use it.
struct Watch {
  double start = 0;
  std::atomic<double> deadline = kNever;
  std::string last_words;  // for standard error and standard output, at the deadline
  std::string last_json;
  bool prints_json = false;
  bool is_silent = false;
  bool is_terminal = false;
  std::atomic<const char*> phase = nullptr;
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> total = 0;
  std::atomic<int> pauses = 0;
  std::atomic<bool> is_line_shown = false;
  std::atomic<int> delays = 0;
  std::atomic<int> pending_signal = 0;

  double phase_start = 0;
  std::vector<std::pair<std::string, double>> phases;
};

Watch watch;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables): signals belong to the process

double now() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

void put(int descriptor, std::string_view text) {
  [[maybe_unused]] const auto written = write(descriptor, text.data(), text.size());
}

void erase_line() {
  if (watch.is_line_shown.exchange(false)) put(STDERR_FILENO, kEraseLine);
}

// Without allocating, as a signal handler must.
void draw_line(const char* phase, double seconds) {
  constexpr std::size_t kBarWidth = 30;
  std::array<char, 200> line{};
  char* end = line.data();
  const auto add = [&](std::string_view text) { end = std::copy(text.begin(), text.end(), end); };
  const auto add_number = [&](std::size_t number) { end = std::to_chars(end, end + 20, number).ptr; };
  const std::size_t done = watch.done;
  const std::size_t total = watch.total;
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
  watch.is_line_shown = true;
  put(STDERR_FILENO, {line.data(), end});
}

void on_tick(int /*signal*/) {
  const int saved = errno;
  const double time = now();
  if (time >= watch.deadline) {
    erase_line();
    if (!watch.is_silent) put(STDERR_FILENO, watch.last_words);
    if (!watch.is_silent && watch.prints_json) put(STDOUT_FILENO, watch.last_json);
    _exit(3);
  }
  const char* phase = watch.phase;
  if (watch.is_terminal && phase != nullptr && watch.pauses == 0 && time - watch.start >= 1)
    draw_line(phase, time - watch.start);
  errno = saved;
}

void end_by(int signal) {
  erase_line();
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

void on_interrupt(int signal) {
  if (watch.delays == 0 || watch.pending_signal.exchange(signal) != 0) end_by(signal);
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  sigaction(signal, nullptr, &action);
  if (action.sa_handler == SIG_IGN && signal != SIGALRM) return;
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

void start_timer(double first_seconds) {
  constexpr suseconds_t kTick = 100'000;
  const itimerval timer{{0, kTick}, {0, 1 + static_cast<suseconds_t>(std::min(first_seconds * 1e6, double{kTick}))}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

void start_watch(bool prints_json) {
  watch.start = now();
  watch.prints_json = prints_json;
  watch.is_terminal = isatty(STDERR_FILENO) == 1;
  handle(SIGALRM, on_tick);
  for (const int signal : {SIGINT, SIGTERM}) handle(signal, on_interrupt);
  handle(SIGXFSZ, SIG_IGN);  // a write past the limit on file size then fails like one to a full disk
  if (watch.is_terminal) start_timer(1);
}

void silence_watch() {
  watch.is_silent = true;
  watch.is_terminal = false;
  watch.is_line_shown = false;
  watch.delays = 0;
}

void set_limits(double seconds, std::size_t mebibytes, unsigned shares) {
  lift_time_limit();
  if (seconds > 0) {
    watch.last_words = "nerode: unknown: " + time_limit_message(seconds) + '\n';
    watch.last_json = R"({"status":3,"error":")" + time_limit_message(seconds) + "\"}\n";
    watch.deadline = now() + seconds;
    start_timer(seconds);
  }
  limit_memory(mebibytes, shares);
}

void lift_time_limit() { watch.deadline = kNever; }

std::string time_limit_message(double seconds) {
  return fmt::format("the time limit of {} s was reached (--timeout)", seconds);
}

void begin_phase(const char* name) {
  const double time = now();
  if (const char* last = watch.phase.exchange(name)) {
    auto known = std::ranges::find_if(watch.phases, [&](const auto& phase) { return phase.first == last; });
    if (known == watch.phases.end()) known = watch.phases.emplace(known, last, 0);
    known->second += time - watch.phase_start;
  }
  watch.phase_start = time;
  set_progress(0);
  if (name == nullptr) erase_line();
}

void set_progress(std::size_t done, std::size_t total) {
  watch.done = done;
  watch.total = total;
}

std::vector<std::pair<std::string, double>> phase_seconds() {
  begin_phase(nullptr);
  auto phases = watch.phases;
  phases.emplace_back("total", now() - watch.start);
  return phases;
}

std::string phase_report() {
  std::string report;
  for (const auto& [name, seconds] : phase_seconds()) report += fmt::format("{:<12}{:9.3f} s\n", name, seconds);
  return report + fmt::format("{:<12}{:9.1f} MiB\n", "peak memory", peak_mebibytes());
}

ProgressPause::ProgressPause() {
  ++watch.pauses;
  erase_line();
}
ProgressPause::~ProgressPause() { --watch.pauses; }

InterruptDelay::InterruptDelay() { ++watch.delays; }
InterruptDelay::~InterruptDelay() {
  if (--watch.delays == 0 && watch.pending_signal != 0) end_by(watch.pending_signal);
}

bool is_interrupted() { return watch.pending_signal != 0; }

}  // namespace nerode::cli
