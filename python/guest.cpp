#include "nerode/python/guest.hpp"

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <future>
#include <list>

#include "nerode/host/resources.hpp"

namespace nerode::python {
namespace {

using namespace std::chrono_literals;

struct Cancelled : std::exception {};

struct Running {
  std::shared_ptr<Cancellation> cancellation;
  std::shared_future<void> done;
  pid_t process;  // a child of fork() has the list, but not the threads
};

// Guarded by the GIL. It is never destroyed, since that would wait for each thread.
std::list<Running>& running() {
  // NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): threads outlive the calls that start them
  static auto* const kAll = new std::list<Running>;
  return *kAll;
}

bool has_ended(const std::shared_future<void>& done, std::chrono::duration<double> patience) {
  const pybind11::gil_scoped_release unlocked;
  return done.wait_for(patience) == std::future_status::ready;
}

void wait_for(const std::shared_future<void>& done, std::optional<double> seconds) {
  constexpr std::chrono::duration<double> kSlice = 20ms;
  const auto start = std::chrono::steady_clock::now();
  const auto time_left = [&]() -> std::chrono::duration<double> {
    if (!seconds) return kSlice;
    return std::chrono::duration<double>(*seconds) - (std::chrono::steady_clock::now() - start);
  };
  std::size_t free_at_first = 0;
  while (!has_ended(done, std::min(kSlice, time_left()))) {
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
    if (time_left() <= 0s) throw ProofTooLarge("no answer within the timeout");
    const std::size_t free = host::free_memory();
    free_at_first = std::max(free_at_first, free);
    if (free < free_at_first / 3) throw ProofTooLarge("two thirds of the free memory are used up");
  }
}

}  // namespace

void Cancellation::check() const {
  if (is_cancelled_) throw Cancelled();
}

ProveOptions Cancellation::watching(ProveOptions options) const {
  options.on_progress = [this](std::size_t /*states*/) { check(); };
  return options;
}

void run_and_wait(std::optional<double> seconds, std::function<void(const Cancellation&)> work) {
  if (seconds && !(*seconds > 0)) throw std::invalid_argument("timeout must be above 0");
  std::erase_if(running(), [](const Running& one) {
    return one.process == getpid() && one.done.wait_for(0s) == std::future_status::ready;
  });
  const auto cancellation = std::make_shared<Cancellation>();
  const std::shared_future<void> done =
      std::async(std::launch::async,
                 [cancellation, work = std::move(work)]() mutable { std::exchange(work, nullptr)(*cancellation); });
  running().push_back({cancellation, done, getpid()});
  try {
    wait_for(done, seconds);
  } catch (const std::exception&) {
    cancellation->cancel();
    throw;
  }
  done.get();
}

void wait_for_stragglers() {
  for (const Running& one : std::list(running())) {
    one.cancellation->cancel();
    if (one.process == getpid()) wait_for(one.done, std::nullopt);
  }
}

}  // namespace nerode::python
