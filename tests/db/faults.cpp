// Storage faults. A writer in a child process adds certificates through a file system layer that kills it, or fails,
// at its Nth change to a file. That is tried for every N.
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <map>

#include "nerode/tests/db/stores.hpp"

namespace nerode::test {
namespace {

enum class Fault { Kill, TornWrite, FullDisk, FailedSync };

// SQLite's callbacks have no place for it.
struct Injection {
  Fault fault;
  int changes_left;
  sqlite3_vfs real;
  sqlite3_vfs faulty;
  std::map<const sqlite3_io_methods*, sqlite3_io_methods> faulty_methods;
  std::map<const sqlite3_io_methods*, const sqlite3_io_methods*> real_methods;
};
Injection injection;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// Once the fault has come, it stays.
bool is_due() {
  if (injection.changes_left-- > 0) return false;
  if (injection.fault == Fault::Kill) static_cast<void>(raise(SIGKILL));
  return true;
}

int faulty_write(sqlite3_file* file, const void* bytes, int size, sqlite3_int64 offset) {
  const auto* real = injection.real_methods.at(file->pMethods);
  if (injection.fault == Fault::FailedSync || !is_due()) return real->xWrite(file, bytes, size, offset);
  real->xWrite(file, bytes, size / 2, offset);
  if (injection.fault == Fault::TornWrite) static_cast<void>(raise(SIGKILL));
  return SQLITE_FULL;
}

int faulty_sync(sqlite3_file* /*file*/, int /*flags*/) {
  // The real sync is left out: nothing here outlives the kernel's cache.
  const bool counts = injection.fault == Fault::Kill || injection.fault == Fault::FailedSync;
  return counts && is_due() ? SQLITE_IOERR_FSYNC : SQLITE_OK;
}

int faulty_delete(sqlite3_vfs* /*vfs*/, const char* name, int /*syncs_folder*/) {
  if (injection.fault == Fault::Kill) is_due();
  return injection.real.xDelete(&injection.real, name, 0);
}

int faulty_open(sqlite3_vfs* /*vfs*/, const char* name, sqlite3_file* file, int flags, int* out_flags) {
  const int code = injection.real.xOpen(&injection.real, name, file, flags, out_flags);
  if (code != SQLITE_OK) return code;
  sqlite3_io_methods& methods = injection.faulty_methods[file->pMethods] = *file->pMethods;
  methods.xWrite = faulty_write;
  methods.xSync = faulty_sync;
  injection.real_methods[&methods] = file->pMethods;
  file->pMethods = &methods;
  return code;
}

constexpr int kNoFaultCame = 100;

// Tells each certificate that it has stored through the pipe.
[[noreturn]] void write_until_fault(const std::string& path, const std::vector<std::string>& certificates, Fault fault,
                                    int changes, int pipe) {
  injection = {fault, changes, *sqlite3_vfs_find(nullptr), *sqlite3_vfs_find(nullptr), {}, {}};
  injection.faulty.zName = "faulty";
  injection.faulty.xOpen = faulty_open;
  injection.faulty.xDelete = faulty_delete;
  sqlite3_vfs_register(&injection.faulty, 1);
  try {
    for (const std::string& bytes : certificates) {
      Store(path).add(bytes, {{0, "name", "hash"}});
      if (write(pipe, ".", 1) != 1) _exit(2);
    }
  } catch (const StoreError&) {
    _exit(0);
  }
  _exit(injection.changes_left >= 0 ? kNoFaultCame : 1);
}

}  // namespace

TEST_CASE("after a fault at any write or sync, the store opens, passes its audit, and has all that was answered") {
  const std::vector<std::string> certificates = {certificate_bytes(1), certificate_bytes(2, 4000)};
  for (const Fault fault : {Fault::Kill, Fault::TornWrite, Fault::FullDisk, Fault::FailedSync}) {
    int changes = 0;
    for (int status = 0; !WIFEXITED(status) || WEXITSTATUS(status) != kNoFaultCame; ++changes) {
      CAPTURE(fault, changes);
      const Scratch scratch;
      std::array<int, 2> ends{};
      REQUIRE(pipe(ends.data()) == 0);
      const pid_t child = fork();
      if (child == 0) write_until_fault(scratch.path("s.db"), certificates, fault, changes, ends[1]);
      close(ends[1]);
      waitpid(child, &status, 0);
      std::array<char, 8> dots{};
      const auto answered = static_cast<std::size_t>(read(ends[0], dots.data(), dots.size()));
      close(ends[0]);
      REQUIRE((WIFSIGNALED(status) ? WTERMSIG(status) == SIGKILL
                                   : WEXITSTATUS(status) == 0 || WEXITSTATUS(status) == kNoFaultCame));

      Store reader(scratch.path("s.db"), Store::Access::ReadOnly);
      REQUIRE(reader.audit().invalid == 0);
      for (std::size_t i = 0; i < answered; ++i) REQUIRE(reader.load(sha256(certificates[i])) == certificates[i]);
      Store writer(scratch.path("s.db"));
      for (const std::string& bytes : certificates) writer.add(bytes);
      REQUIRE(writer.audit().valid == 2);
    }
    CHECK(changes > 8);
  }
}

}  // namespace nerode::test
