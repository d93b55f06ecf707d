#include "nerode/host/programs.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>

#include "nerode/host/temporary_folder.hpp"

namespace nerode::host {
namespace {

// A tool that floods its output must not flood Nerode's memory.
std::string read_start(const std::string& path) {
  constexpr std::uintmax_t kMostBytes = 64U << 20U;
  std::string bytes(std::min(std::filesystem::file_size(path), kMostBytes), '\0');
  std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes));
  return bytes;
}

rlimit data_limit() noexcept {
  rlimit limit{};
  getrlimit(RLIMIT_DATA, &limit);
  return limit;
}

// A limit that this process puts on itself is not meant for the programs that it runs.
const rlimit kDataLimitAtStart = data_limit();

// Empty if there is none.
std::string path_of(const std::string& program) {
  if (program.starts_with('/')) return access(program.c_str(), X_OK) == 0 ? program : "";
  const char* path = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  std::istringstream folders(path == nullptr ? "/usr/bin:/bin" : path);
  for (std::string folder; std::getline(folders, folder, ':');)
    if (std::string file = std::filesystem::path(folder) / program; access(file.c_str(), X_OK) == 0) return file;
  return "";
}

bool redirect(int stream, const char* path, int flags) {
  const int file = open(path, flags, S_IRUSR | S_IWUSR);
  return file == stream || (dup2(file, stream) == stream && close(file) == 0);
}

pid_t spawn(std::vector<std::string> words, const std::string& output, const std::string& errors) {
  const std::string program = path_of(words.front());
  if (program.empty()) throw std::system_error(ENOENT, std::generic_category(), "cannot run " + words.front());
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot run " + words.front());
  setpgid(child, child);  // in both processes, so that it holds whichever goes on first
  if (child > 0) return child;
  // Other threads may have held locks, so nothing here allocates.
  setrlimit(RLIMIT_DATA, &kDataLimitAtStart);
  if (redirect(STDIN_FILENO, "/dev/null", O_RDONLY) && redirect(STDOUT_FILENO, output.c_str(), O_WRONLY) &&
      redirect(STDERR_FILENO, errors.c_str(), O_WRONLY))
    execv(program.c_str(), pointers.data());
  _exit(kCannotRun);
}

}  // namespace

Finished run_program(const std::vector<std::string>& words, double seconds, const std::function<bool()>& should_stop) {
  using Clock = std::chrono::steady_clock;
  const TemporaryFolder folder;
  const auto start = Clock::now();
  const pid_t child = spawn(words, folder.write("output", ""), folder.write("errors", ""));
  Finished finished;
  // WNOWAIT keeps the child's number taken, so that its group can still be killed safely.
  for (siginfo_t state{};
       waitid(P_PID, static_cast<id_t>(child), &state, WEXITED | WNOHANG | WNOWAIT) == 0 && state.si_pid == 0;) {
    const std::chrono::duration<double> elapsed = Clock::now() - start;
    finished.timed_out = elapsed.count() > seconds;
    if (finished.timed_out || (should_stop && should_stop())) break;
    std::this_thread::sleep_for(std::chrono::duration<double>(std::clamp(elapsed.count() / 30, 0.0003, 0.05)));
  }
  kill(-child, SIGKILL);
  int status = 0;
  waitpid(child, &status, 0);
  finished.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  finished.output = read_start(folder / "output");
  finished.errors = read_start(folder / "errors");
  return finished;
}

bool is_installed(const std::string& program) { return !path_of(program).empty(); }

std::string shell_word(const std::string& text) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/.-";
  if (!text.empty() && text.find_first_not_of(kPlain) == std::string::npos) return text;
  std::string word = "'";
  for (const char byte : text) word += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  return word + '\'';
}

}  // namespace nerode::host
