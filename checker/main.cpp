// nerode-check: the independent checker as a program.
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "nerode/checker/check.hpp"
#include "nerode/checker/describe/spelling.hpp"

namespace {

constexpr std::string_view kUsage = R"(Checks Nerode certificates, and prints in one line what each proves.
Usage: nerode-check [--show] [--effort FACTOR] FILE.ncert...
  --show           also print the whole statement
  --effort FACTOR  multiply the limits on work and memory, which grow with the file's size
Exit status: 0 all are proved; 1 one is rejected; 2 unreadable, malformed or bad usage; 3 a limit was reached.
A certificate in JSON form is checked by `nerode verify`.
Example: nerode-check --show proof.ncert
)";

int fail(int status, const std::string& message) {
  std::cerr << "nerode-check: " << message << '\n';
  return status;
}

double number_or_zero(const std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  return *end == '\0' ? number : 0;
}

int check_file(const std::string& path, double effort, bool show) {
  std::ifstream file(path, std::ios::binary);
  const std::string name = nerode::checker::escaped(path, ":");  // so that it cannot pose as a verdict
  std::string bytes;
  std::array<char, 65536> block{};
  while (file.read(block.data(), block.size()).gcount() > 0)
    bytes.append(block.data(), static_cast<std::size_t>(file.gcount()));
  if (!file.eof() || file.bad()) return fail(2, name + ": cannot be read");
  const nerode::Verdict verdict = nerode::check(bytes, effort);
  if (verdict.outcome == nerode::Outcome::Malformed) return fail(2, name + ": malformed: " + verdict.reason);
  if (verdict.outcome == nerode::Outcome::LimitReached) return fail(3, name + ": unknown: " + verdict.reason);
  if (verdict.outcome != nerode::Outcome::Verified) return fail(1, name + ": rejected: " + verdict.reason);
  std::cout << name << ": verified: " << nerode::summary(verdict.certificate.statement) << '\n';
  if (show) nerode::print_statement(std::cout, verdict.certificate.statement);
  return std::cout.flush() ? 0 : fail(2, "cannot write the output");
}

int run(const std::vector<std::string>& arguments) {
  std::vector<std::string> paths;
  bool show = false;
  double effort = 1;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    if (arguments.size() == 1 && (argument == "--help" || argument == "-h")) return std::cout << kUsage ? 0 : 2;
    if (argument == "--show")
      show = true;
    else if (argument == "--effort" && i + 1 < arguments.size())
      effort = number_or_zero(arguments[++i]);
    else if (argument.starts_with('-'))
      return fail(2, "cannot use " + nerode::checker::escaped(argument, ":") + " here; see --help");
    else
      paths.push_back(argument);
  }
  if (paths.empty() || !(effort > 0)) return fail(2, "needs a file, and an effort above 0; see --help");
  int status = 0;  // of several failures the lowest counts: a rejection is the most definite
  for (const std::string& path : paths)
    if (const int own = check_file(path, effort, show); own != 0) status = status == 0 ? own : std::min(status, own);
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run({argv + 1, argv + argc});
  } catch (const std::bad_alloc&) {
    return fail(3, "out of memory");
  }
}
