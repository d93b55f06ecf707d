// What a run should hold. Each shard says so before it starts, so that a run can tell what it lacks.
#pragma once

#include "nerode/db/runs.hpp"

namespace nerode::db {

struct Shard {
  std::string suite;   // its absolute path
  std::string digest;  // of the names of all its cases, in order
  std::int64_t cases;  // of the whole suite
  std::int64_t shard;  // from 1
  std::int64_t shards;
  std::string started = {};  // by default now
  std::int64_t number = 0;   // of its row
};

// These two need a writing transaction. Doing them again changes only the time.
std::int64_t plan_shard(Connection& connection, std::int64_t run, const Shard& shard);
void plan_case(Connection& connection, std::int64_t shard, std::int64_t position, const std::string& name);
// For merging. It makes its own transactions.
void copy_plans(Connection& from, const Run& run, Connection& to);

// Oldest first. If a suite was run again with other cases, only its latest version counts.
std::vector<Shard> current_shards(Connection& connection, std::int64_t run);

struct Gaps {
  struct LostShard {
    std::string suite;
    std::int64_t shard;
    std::int64_t shards;
  };
  std::vector<LostShard> shards;   // of which the store knows nothing
  std::vector<std::string> cases;  // of the other shards, without an outcome

  [[nodiscard]] bool empty() const { return shards.empty() && cases.empty(); }
};

// A run that was stored under schema 1 has no plan, and so no gaps.
Gaps gaps_of(Connection& connection, std::int64_t run);
// The cases of one shard's row that have no outcome.
std::vector<std::string> missing_cases(Connection& connection, std::int64_t run, std::int64_t shard);

}  // namespace nerode::db
