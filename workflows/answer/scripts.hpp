// Answers an SMT-LIB script. A check-sat asks whether the language of its solutions is empty, and a word of it is a
// model.
#pragma once

#include "nerode/workflows/answer/checked.hpp"

namespace nerode::workflows {

struct ModelEntry {
  std::string name;
  Word value;
};

// What a solver prints for one command.
struct Response {
  std::string text;                    // without a last line end
  std::size_t line = 0;                // of the command
  std::string status = {};             // for a check-sat: sat, unsat or unknown
  std::string limit = {};              // why it is unknown
  std::vector<ModelEntry> model = {};  // of its string variables
  std::vector<Checked> proofs = {};    // of the status, or of each truth value that get-value gives
};

// Reads the whole script, and then passes on each response in turn.
void solve_script(const Source& source, const ReadOptions& reading, const ProveOptions& options,
                  const Observer& observer, const std::function<void(Response)>& respond);

// The statement that each check-sat asks about, or without one, that of all the assertions.
std::vector<Statement> checks_of(const Source& source, const ReadOptions& reading);

}  // namespace nerode::workflows
