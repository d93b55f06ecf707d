// The one way to an answer: prove, serialize, check, store. What leaves here is what the checker decoded.
#pragma once

#include <future>

#include "nerode/db/records.hpp"
#include "nerode/workflows/answer/failure.hpp"

namespace nerode::cli {

struct Answer {
  Certificate certificate;
  db::Record record;
  std::string bytes;

  [[nodiscard]] const Statement& statement() const { return certificate.statement; }
  [[nodiscard]] const std::string& id() const { return record.entry.id; }
};

// For work on a certificate of this size: a thread of its own, unless starting one costs more than it saves.
inline std::launch policy_for(std::size_t bytes) {
  return bytes < 100'000 ? std::launch::deferred : std::launch::async | std::launch::deferred;
}

// With `is_timed`, which only the main thread may set, its parts count as phases.
Answer solve(Statement statement, const ProveOptions& options, bool is_timed = false);
// Someone else's bytes, in either form. `name` is for messages.
Answer verify(std::string bytes, const std::string& name, double effort);
// A stored certificate, checked again.
Answer recall(Store& store, const std::string& id, double effort);

// The result of a construction on one language, checked.
Answer construct(Claim claim, Language language, const Alphabet& alphabet, const ProveOptions& options);
// The language as it is if it is an automaton that will do, else its checked reduction, which has no ε-moves.
Language as_automaton(Language language, const Alphabet& alphabet, bool allows_epsilon, const ProveOptions& options);

std::string store_path(const Request& request);
// Refuses a file that is missing, so that a mistyped path does not pass for an empty store.
Store open_for_reading(const std::string& path);
// Returns once it is durable.
void keep(Store& store, const db::Record& record);

}  // namespace nerode::cli
