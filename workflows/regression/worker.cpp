#include "nerode/workflows/regression/worker.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "nerode/workflows/answer/against.hpp"
#include "nerode/workflows/answer/output.hpp"
#include "nerode/workflows/answer/presentation.hpp"
#include "nerode/workflows/answer/problem.hpp"
#include "nerode/workflows/regression/messages.hpp"

namespace nerode::workflows {
namespace {

// The exit status of a worker whose memory ran out between cases.
constexpr int kOutOfMemory = 5;

std::optional<Checked> reuse(db::Record earlier, const Statement& asked) {
  Checked answer{{}, std::move(earlier), ""};
  Verdict verdict = db::examine(answer.record, std::numeric_limits<double>::infinity(), &answer.bytes);
  if (verdict.outcome != Outcome::Verified || !answers(verdict.certificate.statement, asked)) return std::nullopt;
  answer.certificate = std::move(verdict.certificate);
  return answer;
}

// A job is a case's arguments, and perhaps an earlier certificate.
// A reply is "new", "reused" or the problem, then a message, then any certificates.
Message answer_job(Message& job, CaseHost& host, unsigned peers) {
  try {
    Task task = host.begin_case(Json::parse(job.front()).get<std::vector<std::string>>(), peers);
    const ProveOptions options = task.question.proving;
    Problem problem = read_problem(std::move(task.question));
    for (const std::string& note : problem.notes) host.note(note);
    std::optional<Checked> answer =
        job.size() > 1 ? reuse(std::move(records_in(std::span(job).subspan(1)).front()), problem.statement)
                       : std::nullopt;
    Message reply = {answer ? "reused" : "new"};
    if (answer) {
      answer->record.entry.operands = std::move(problem.sources);
      answer->readings = std::move(problem.readings);
      answer->seeks_match = problem.reading.text.has_value();
    } else {
      answer = solve(std::move(problem), options);
    }
    if (!task.certificate_file.empty()) write_certificate(*answer, task.certificate_file, host);
    std::optional<Checked> conversion;
    if (answer->statement().result && !task.destination.file.empty()) {
      Rendering rendering = render_result(answer->statement(), answer->id(), task.destination, options);
      write_language_file(task.destination.file, rendering.written, host);
      conversion = std::move(rendering.conversion);
    }
    reply.push_back(one_line(*answer));
    append_record(reply, answer->record);
    if (conversion) append_record(reply, conversion->record);
    return reply;
  } catch (...) {
    const Failure failure = current_failure(host.out_of_memory());
    return {failure.kind == Failure::Limit ? "unknown" : "error", failure.message};
  }
}

[[noreturn]] void serve(int socket, CaseHost& host, const std::string& folder, unsigned peers) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  host.start_worker();
  static_cast<void>(std::signal(SIGINT, SIG_IGN));  // the parent decides what Ctrl-C means
  if (chdir(folder.c_str()) != 0 || dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) < 0) _exit(EXIT_FAILURE);
  try {
    while (std::optional<Message> job = receive_message(socket)) {
      const Message reply = answer_job(*job, host, peers);
      host.end_case(peers);
      send_message(socket, reply);
    }
  } catch (const std::bad_alloc&) {
    _exit(kOutOfMemory);
  }
  _exit(EXIT_SUCCESS);
}

}  // namespace

void Worker::start() {
  std::array<int, 2> ends{};
  process_ = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? fork() : -1;
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  close(ends[process_ == 0 ? 0 : 1]);
  if (process_ == 0) serve(ends[1], host_, folder_, peers_);
  socket_ = ends[0];
}

int Worker::stop() {
  int status = 0;
  if (process_ <= 0) return status;
  kill(process_, SIGKILL);
  waitpid(std::exchange(process_, -1), &status, 0);
  close(std::exchange(socket_, -1));
  return status;
}

void Worker::begin(db::Case next, const std::optional<db::Record>& earlier) {
  if (process_ < 0) start();
  Message job = {next.arguments};
  if (earlier) append_record(job, *earlier);
  case_ = std::move(next);
  begun_ = std::chrono::steady_clock::now();
  send_message(socket_, job);
}

CaseOutcome Worker::finish() {
  std::optional<Message> reply = receive_message(socket_);
  CaseOutcome outcome{std::exchange(case_, std::nullopt).value()};
  db::Case& record = outcome.record;
  record.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - begun_).count();
  if (!reply) {
    const int status = stop();
    const int code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    if (code < 0 && WTERMSIG(status) == SIGALRM) reply = {"unknown", "the time limit was reached (--timeout)"};
    if (code == kOutOfMemory) reply = {"unknown", "the memory limit was reached (--max-memory)"};
    if (!reply)
      reply = {"error", "the worker ended " + (code < 0 ? "by signal " + std::to_string(WTERMSIG(status))
                                                        : "with status " + std::to_string(code))};
  }
  record.message = (*reply)[1];
  if (reply->size() == 2) {
    record.problem = reply->front();
    return outcome;
  }
  outcome.is_reused = reply->front() == "reused";
  outcome.certificates = records_in(std::span(*reply).subspan(2));
  outcome.certificates.back().pinned = outcome.certificates.size() > 1;  // no case refers to a conversion
  const LogEntry& entry = outcome.certificates.front().entry;
  record.id = entry.id;
  record.holds = entry.holds;
  return outcome;
}

}  // namespace nerode::workflows
