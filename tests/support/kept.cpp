#include "nerode/tests/support/kept.hpp"

#include <unistd.h>

#include <fstream>
#include <mutex>
#include <sstream>

#include "nerode/db/store.hpp"

namespace nerode::test {
namespace {

namespace fs = std::filesystem;

const char* keeping_folder() {
  return std::getenv("NERODE_KEEP");  // NOLINT(concurrency-mt-unsafe): nothing sets a variable
}

// Each process has a file. A certificate follows a line with its outcome and its size.
void keep(std::string_view bytes, Outcome outcome) {
  if (keeping_folder() == nullptr || outcome == Outcome::LimitReached) return;
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  static std::ofstream file = [] {
    fs::create_directories(keeping_folder());
    return std::ofstream(fs::path(keeping_folder()) / std::to_string(getpid()), std::ios::binary | std::ios::app);
  }();
  if (!(file << static_cast<int>(outcome) << ' ' << bytes.size() << '\n' << bytes << std::flush))
    throw std::runtime_error("cannot write to NERODE_KEEP");
}

void keep_store(const fs::path& path) {
  std::vector<std::string> certificates;
  try {
    Store store(path, Store::Access::ReadOnly);
    std::vector<std::string> ids;
    store.log({}, [&](const LogEntry& entry) { ids.push_back(entry.id); });
    for (const std::string& id : ids) certificates.push_back(store.load(id));
  } catch (const StoreError&) {  // NOLINT(bugprone-empty-catch): some tests damage their store
  }
  for (const std::string& bytes : certificates) checked(bytes);
}

}  // namespace

Verdict checked(std::string_view bytes, double effort) {
  Verdict verdict = check(bytes, effort);
  keep(bytes, verdict.outcome);
  return verdict;
}

void keep_certificates_in(const fs::path& folder) {
  if (keeping_folder() == nullptr) return;
  for (const auto& entry : fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied)) {
    if (!fs::is_regular_file(entry.symlink_status())) continue;
    if (entry.path().extension() == ".db") keep_store(entry.path());
    if (entry.path().extension() != ".ncert") continue;
    std::ostringstream bytes;
    bytes << std::ifstream(entry.path(), std::ios::binary).rdbuf();
    checked(bytes.str());
  }
}

void for_each_kept(const fs::path& folder, const std::function<void(std::string_view, Outcome)>& visit) {
  for (const auto& entry : fs::directory_iterator(folder)) {
    std::ifstream file(entry.path(), std::ios::binary);
    int outcome = 0;
    for (std::streamsize size = 0; file >> outcome >> size;) {
      std::string bytes(static_cast<std::size_t>(size), '\0');
      if (!file.ignore().read(bytes.data(), size)) throw std::runtime_error(entry.path().string() + " is cut short");
      visit(bytes, static_cast<Outcome>(outcome));
    }
  }
}

}  // namespace nerode::test
