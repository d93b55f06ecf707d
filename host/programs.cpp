#include "nerode/host/programs.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "nerode/cli/process/progress.hpp"
#include "nerode/cli/request.hpp"
#include "nerode/formats/text/text.hpp"

namespace nerode::cli {
namespace {

// A tool that floods its output must not flood Nerode's memory.
std::string read_start(const std::string& path) {
  constexpr std::uintmax_t kMostBytes = 64U << 20U;
  std::string bytes(std::min(std::filesystem::file_size(path), kMostBytes), '\0');
  std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes));
  return bytes;
}

pid_t spawn(std::vector<std::string> words, const std::string& output, const std::string& errors) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output.c_str(), O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, errors.c_str(), O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  const int error = posix_spawnp(&child, pointers.front(), &files, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) throw UsageError("cannot run " + words.front() + ": " + std::generic_category().message(error));
  return child;
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  std::string name = std::filesystem::absolute(std::filesystem::temp_directory_path()) / "nerode-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make a temporary folder");
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string TemporaryFolder::write(const std::string& name, std::string_view bytes) const {
  std::string path = *this / name;
  if (!std::ofstream(path, std::ios::binary).write(bytes.data(), std::ssize(bytes)).flush())
    throw FormatError(path + ": cannot be written");
  return path;
}

Finished run_program(const std::vector<std::string>& words, double seconds) {
  using Clock = std::chrono::steady_clock;
  const InterruptDelay delay;
  const TemporaryFolder folder;
  const auto start = Clock::now();
  const pid_t child = spawn(words, folder / "output", folder / "errors");
  Finished finished;
  // WNOWAIT keeps the child's number taken, so that its group can still be killed safely.
  for (siginfo_t state{};
       waitid(P_PID, static_cast<id_t>(child), &state, WEXITED | WNOHANG | WNOWAIT) == 0 && state.si_pid == 0;) {
    const std::chrono::duration<double> elapsed = Clock::now() - start;
    finished.timed_out = elapsed.count() > seconds;
    if (finished.timed_out || is_interrupted()) break;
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

bool is_installed(const std::string& program) {
  const char* path = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return std::ranges::any_of(formats::split(path == nullptr ? "" : path, ":"), [&](std::string_view folder) {
    return access((std::filesystem::path(folder) / program).c_str(), X_OK) == 0;
  });
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char byte) {
    return formats::is_letter(byte) || formats::is_digit(byte) || byte == '/' || byte == '.' || byte == '-';
  };
  return !text.empty() && std::ranges::all_of(text, is_plain) ? text
                                                              : '\'' + formats::replace_all(text, "'", "'\\''") + '\'';
}

}  // namespace nerode::cli
