// Running programs from a test, in a folder of the test's own.
#pragma once

#include <filesystem>
#include <string>

namespace nerode::test {

struct Ran {
  int status;  // 128 plus the signal, if one ended it
  std::string out;
  std::string err;
};

class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();  // NOLINT(bugprone-exception-escape): see its definition

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }
  void write(const std::string& name, std::string_view bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] bool has(const std::string& name) const { return std::filesystem::exists(folder_ / name); }

  // Runs a bash script in the folder, with the built programs first on PATH, $SOURCE set, and $NERODE_DB unset.
  Ran run(const std::string& script) const;  // NOLINT(modernize-use-nodiscard): some runs only set things up

 private:
  std::filesystem::path folder_;
};

}  // namespace nerode::test
