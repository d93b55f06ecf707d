// Whole files, in and out.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>

#include "nerode/formats/text/text.hpp"
#include "nerode/formats/write.hpp"

namespace nerode {
namespace {

constexpr std::size_t kLargestFile = std::size_t{2} << 30U;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

[[noreturn]] void fail_with_errno(const std::string& path, const std::string& action) {
  formats::fail_at(path, 0, action + ": " + std::generic_category().message(errno));
}

void write_all(const Descriptor& file, const std::string& path, std::string_view bytes) {
  if (file.get() < 0) fail_with_errno(path, "cannot be written");
  while (!bytes.empty()) {
    const ssize_t count = write(file.get(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail_with_errno(path, "cannot be written");
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

}  // namespace

std::string read_file(const std::string& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.get() < 0 || fstat(file.get(), &status) != 0) fail_with_errno(path, "cannot be read");
  const auto check_size = [&](std::size_t size) {
    if (size > kLargestFile) formats::fail_at(path, 0, "the file is larger than the limit of 2 GiB");
  };
  check_size(static_cast<std::size_t>(status.st_size));
  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(status.st_size));
  std::array<char, 1U << 16U> block;  // NOLINT(cppcoreguidelines-pro-type-member-init): read() fills it
  while (true) {
    const ssize_t count = read(file.get(), block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) fail_with_errno(path, "cannot be read");
    if (count < 0) continue;
    check_size(bytes.size() + static_cast<std::size_t>(count));
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  constexpr mode_t kEveryone = 0666;
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (exists && !S_ISREG(status.st_mode))  // a pipe or a device cannot be replaced
    return write_all(Descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC)), path, bytes);
  struct stat output {};
  if (exists && fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == status.st_dev && output.st_ino == status.st_ino)
    return write_all(Descriptor(dup(STDOUT_FILENO)), path, bytes);  // as with /dev/stdout under >>
  if (exists && access(path.c_str(), W_OK) != 0) fail_with_errno(path, "cannot be written");

  std::error_code ignored;
  const std::filesystem::path resolved = exists ? std::filesystem::canonical(path, ignored) : "";
  const std::filesystem::path target = resolved.empty() ? std::filesystem::path(path) : resolved;
  static std::atomic<unsigned> serial = 0;
  const std::string temporary =
      target.parent_path() / (".nerode-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
  const Descriptor file(open(temporary.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, kEveryone));
  try {
    if (exists && file.get() >= 0) fchmod(file.get(), status.st_mode);
    write_all(file, path, bytes);
    if (fdatasync(file.get()) != 0 || rename(temporary.c_str(), target.c_str()) != 0)
      fail_with_errno(path, "cannot be written");
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

Source file_source(const std::string& path) {
  Source source{path, read_file(path)};
  for (const std::string& stem : {path.ends_with(".gz") ? path.substr(0, path.size() - 3) : path, path})
    if (const std::string table = stem + ".syms"; path != "-" && access(table.c_str(), F_OK) == 0)
      source.symbol_table = read_file(table);
  return source;
}

Source pattern_source(std::string pattern) { return {"-e", std::move(pattern), true}; }

}  // namespace nerode
