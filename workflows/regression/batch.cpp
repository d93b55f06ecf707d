#include "nerode/workflows/regression/batch.hpp"

#include <poll.h>

#include <algorithm>
#include <deque>
#include <filesystem>
#include <utility>

#include "nerode/cli/process/progress.hpp"
#include "nerode/db/threads.hpp"
#include "nerode/workflows/regression/suite.hpp"
#include "nerode/workflows/regression/worker.hpp"

namespace nerode::cli {
namespace {

using Clock = std::chrono::steady_clock;

// A commit costs a few syncs, so outcomes wait this long for company.
constexpr std::chrono::milliseconds kCommitInterval{250};
constexpr std::size_t kMostWaitingBytes = std::size_t{32} << 20U;
constexpr std::size_t kLookAhead = 256;

class Batch {
 public:
  Batch(const std::string& suite_path, const std::string& run, Store& store, const Request& request,
        const std::function<void(const db::Case&)>& on_stored)
      : suite_(suite_path, request.shard, request.shards),
        run_(run),
        connection_(store.connection()),
        on_stored_(on_stored) {
    const unsigned jobs = db::thread_count(request.jobs);
    const std::filesystem::path folder = std::filesystem::absolute(suite_path).parent_path();
    for (unsigned i = 0; i < jobs; ++i) workers_.emplace_back(request, folder, jobs);
  }

  BatchOutcome run() {
    commit();
    while (!is_interrupted()) {
      for (Worker& worker : workers_) feed(worker);
      if (std::ranges::none_of(workers_, &Worker::is_busy) && upcoming_.empty() && is_read_) break;
      collect();
      if (waiting_bytes_ > kMostWaitingBytes || (!waiting_.empty() && Clock::now() - last_commit_ > kCommitInterval))
        commit();
      set_progress(outcome_.totals.cases + waiting_.size(), suite_.size());
    }
    commit();
    outcome_.is_whole = outcome_.totals.cases == suite_.size();
    return outcome_;
  }

 private:
  struct Upcoming {
    db::Case record;
    std::optional<db::Record> earlier = {};
  };

  // Earlier certificates are looked up for many cases under one lock.
  void look_ahead() {
    const db::Transaction transaction(connection_, db::Transaction::Reading);
    for (std::size_t bytes = 0; upcoming_.size() < kLookAhead && bytes < kMostWaitingBytes && !is_read_;) {
      std::optional<db::Case> next = suite_.next();
      is_read_ = !next;
      if (!next) break;
      Upcoming& added = upcoming_.emplace_back(Upcoming{std::move(*next)});
      const auto number =
          added.record.problem.empty() ? db::latest_answer(connection_, added.record.arguments) : std::nullopt;
      if (!number) continue;
      for (const std::string& chunk : added.earlier.emplace(db::read_record(connection_, *number)).chunks)
        bytes += chunk.size();
    }
  }

  void feed(Worker& worker) {
    if (upcoming_.empty() && !is_read_ && !worker.is_busy()) look_ahead();
    for (; !worker.is_busy() && !upcoming_.empty(); upcoming_.pop_front()) {
      Upcoming& next = upcoming_.front();
      if (next.record.problem.empty())
        worker.begin(std::move(next.record), next.earlier);
      else
        waiting_.push_back({std::move(next.record)});
    }
  }

  void collect() {
    if (std::ranges::none_of(workers_, &Worker::is_busy)) return;
    std::vector<pollfd> sockets;
    for (const Worker& worker : workers_) sockets.push_back({worker.is_busy() ? worker.descriptor() : -1, POLLIN, 0});
    poll(sockets.data(), sockets.size(), kCommitInterval.count());
    for (std::size_t i = 0; i < sockets.size() && !is_interrupted(); ++i) {
      if (sockets[i].revents == 0) continue;
      const CaseOutcome& done = waiting_.emplace_back(workers_[i].finish());
      if (done.certificate)
        for (const std::string& chunk : done.certificate->chunks) waiting_bytes_ += chunk.size();
    }
  }

  void commit() {
    db::Transaction transaction(connection_, db::Transaction::Writing);
    const std::int64_t run = db::open_run(connection_, run_);
    for (const CaseOutcome& done : waiting_) {
      if (done.certificate) db::write_record(connection_, *done.certificate);
      const std::optional<db::Case> before = db::read_case(connection_, run, done.record.name);
      if (before && !before->id.empty() && before->id != done.record.id) ++outcome_.replaced;
      db::write_case(connection_, run, done.record);
    }
    transaction.commit();
    for (const CaseOutcome& done : std::exchange(waiting_, {})) {
      outcome_.totals.add(done.record);
      outcome_.reused += done.is_reused ? 1 : 0;
      on_stored_(done.record);
    }
    waiting_bytes_ = 0;
    last_commit_ = Clock::now();
  }

  Suite suite_;
  const std::string& run_;
  db::Connection& connection_;
  const std::function<void(const db::Case&)>& on_stored_;
  std::deque<Worker> workers_;
  std::deque<Upcoming> upcoming_;
  bool is_read_ = false;
  std::vector<CaseOutcome> waiting_;
  std::size_t waiting_bytes_ = 0;
  Clock::time_point last_commit_;
  BatchOutcome outcome_;
};

}  // namespace

void Totals::add(const db::Case& outcome) {
  const std::string status = outcome.status();
  ++cases;
  ++(status == "passed" ? passed : (status == "unknown" ? unknown : failed));
  if (status == "error") ++errors;
  seconds += outcome.seconds;
}

BatchOutcome run_suite(const std::string& suite_path, const std::string& run, Store& store, const Request& request,
                       const std::function<void(const db::Case&)>& on_stored) {
  return Batch(suite_path, run, store, request, on_stored).run();
}

}  // namespace nerode::cli
