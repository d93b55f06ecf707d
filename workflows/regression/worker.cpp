#include "nerode/workflows/regression/worker.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "nerode/cli/arguments.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/workflows/answer/against.hpp"
#include "nerode/workflows/answer/output.hpp"
#include "nerode/workflows/answer/presentation.hpp"
#include "nerode/workflows/answer/problem.hpp"
#include "nerode/workflows/regression/messages.hpp"

namespace nerode::cli {
namespace {

// The exit status of a worker whose memory ran out between cases.
constexpr int kOutOfMemory = 5;

std::optional<Answer> reuse(db::Record earlier, const Statement& asked) {
  Answer answer{{}, std::move(earlier), ""};
  Verdict verdict = db::examine(answer.record, std::numeric_limits<double>::infinity(), &answer.bytes);
  if (verdict.outcome != Outcome::Verified || !answers(verdict.certificate.statement, asked)) return std::nullopt;
  answer.certificate = std::move(verdict.certificate);
  return answer;
}

// A job is a case's arguments, and perhaps an earlier certificate.
// A reply is "new", "reused" or the problem, then a message, then any certificate.
Message answer_job(Message& job, ArgumentParser& parser, const Request& defaults, unsigned peers) {
  try {
    const Request request = parser.parse(Json::parse(job.front()).get<std::vector<std::string>>(), defaults);
    if (!claim_named(request.command) && request.command != "certify")
      throw UsageError("a case must be a question, a construction, classes or certify");
    if (!request.db.empty() || request.no_store) throw UsageError("a case cannot choose its store");
    set_limits(request.timeout, request.max_memory, peers);
    Problem problem = read_problem(request);
    for (const std::string& note : problem.notes) print_note(note);
    const ProveOptions options = proving_options(request, problem.statement.claim);
    std::optional<Answer> answer =
        job.size() > 1 ? reuse(record_in(std::span(job).subspan(1)), problem.statement) : std::nullopt;
    Message reply = {answer ? "reused" : "new"};
    if (!answer) answer = solve(std::move(problem.statement), options);
    answer->record.entry.operands = std::move(problem.sources);
    if (!request.certificate_file.empty()) write_certificate(*answer, request.certificate_file);
    if (const std::optional<Language>& result = answer->statement().result; result && !request.output.empty())
      write_language_file(request.output, write_language(*result, answer->statement().alphabet,
                                                         output_format(request, *result), request.writing));
    reply.push_back(one_line(*answer));
    append_record(reply, answer->record);
    return reply;
  } catch (const HelpRequested&) {
    return {"error", "a case cannot ask for help"};
  } catch (...) {
    const Failure failure = current_failure();
    return {failure.status == kLimitReached ? "unknown" : "error", failure.message};
  }
}

[[noreturn]] void serve(int socket, const Request& batch, const std::string& folder, unsigned peers) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  silence_watch();
  static_cast<void>(std::signal(SIGINT, SIG_IGN));  // the parent decides what Ctrl-C means
  if (chdir(folder.c_str()) != 0 || dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) < 0) _exit(kBadInput);
  Request defaults;
  defaults.timeout = batch.timeout;
  defaults.max_memory = batch.max_memory;
  defaults.proving.max_states = batch.proving.max_states;
  ArgumentParser parser;
  try {
    while (std::optional<Message> job = receive_message(socket)) {
      const Message reply = answer_job(*job, parser, defaults, peers);
      set_limits(0, 0, peers);
      send_message(socket, reply);
    }
  } catch (const std::bad_alloc&) {
    _exit(kOutOfMemory);
  }
  _exit(kHolds);
}

}  // namespace

void Worker::start() {
  std::array<int, 2> ends{};
  process_ = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? fork() : -1;
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  close(ends[process_ == 0 ? 0 : 1]);
  if (process_ == 0) serve(ends[1], defaults_, folder_, peers_);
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
    if (code == kLimitReached) reply = {"unknown", "the time limit was reached (--timeout)"};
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
  const LogEntry& entry = outcome.certificate.emplace(record_in(std::span(*reply).subspan(2))).entry;
  record.id = entry.id;
  record.holds = entry.holds;
  return outcome;
}

}  // namespace nerode::cli
