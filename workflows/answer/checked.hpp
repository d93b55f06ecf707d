// The one way to an answer: prove, serialize, check, store. What leaves here is what the checker decoded.
#pragma once

#include <future>

#include "nerode/db/records.hpp"
#include "nerode/workflows/answer/failure.hpp"
#include "nerode/workflows/answer/problem.hpp"
#include "nerode/workflows/observer.hpp"

namespace nerode::workflows {

// A certificate that the checker has passed.
struct Checked {
  Certificate certificate;
  db::Record record;
  std::string bytes;
  // Known only for an answer that was just found.
  std::vector<std::string> readings = {};
  std::string triviality = {};  // why it holds, if that is likely not what was meant
  std::string caveat = {};      // how two patterns with the same words differ
  bool seeks_match = false;
  std::vector<Checked> matches = {};  // of each pattern in the text that tells them apart

  [[nodiscard]] const Statement& statement() const { return certificate.statement; }
  [[nodiscard]] const std::string& id() const { return record.entry.id; }
};

// For work on a certificate of this size: a thread of its own, unless starting one costs more than it saves.
inline std::launch policy_for(std::size_t bytes) {
  return bytes < 100'000 ? std::launch::deferred : std::launch::async | std::launch::deferred;
}

Checked solve(Statement statement, const ProveOptions& options, const Observer& observer = {});
// The same, and the record names the problem's sources.
Checked solve(Problem problem, const ProveOptions& options, const Observer& observer = {});
// Someone else's bytes, in either form. `name` is for messages.
Checked verify(std::string bytes, const std::string& name, double effort);
// A stored certificate, checked again.
Checked recall(Store& store, const std::string& id, double effort);

// The result of a construction on one language, checked.
Checked construct(Claim claim, Language language, const Alphabet& alphabet, const ProveOptions& options);
// The language as it is if it is an automaton that will do, else its checked reduction, which has no ε-moves.
Language as_automaton(Language language, const Alphabet& alphabet, bool allows_epsilon, const ProveOptions& options);

// Refuses a file that is missing, so that a mistyped path does not pass for an empty store.
Store open_for_reading(const std::string& path);
// Returns once it is durable.
void keep(Store& store, const db::Record& record, const Observer& observer = {});
// With the certificates of its matches.
void keep(Store& store, const Checked& answer, const Observer& observer = {});

}  // namespace nerode::workflows
