// A command line, parsed.
#pragma once

#include "nerode/certificates/prove/prove.hpp"
#include "nerode/db/store.hpp"
#include "nerode/formats/write.hpp"

namespace nerode::cli {

enum Status { kHolds = 0, kDoesNotHold = 1, kBadInput = 2, kLimitReached = 3, kOwnFault = 4 };

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A positional argument, or a pattern given with -e.
struct Argument {
  std::string text;
  bool is_pattern = false;
};

struct Request {
  std::string command;
  std::vector<Argument> arguments;

  ReadOptions reading;
  std::string symbol_table;
  std::optional<std::string> word;
  std::optional<std::string> word_file;
  std::optional<std::string> word_symbols;
  std::string partition;
  std::optional<Argument> result;

  ProveOptions proving;
  std::string algorithm = "auto";
  bool keep_dead = false;
  double timeout = 0;          // 0 for none
  std::size_t max_memory = 0;  // in MiB; 0 for the default
  double effort = 1;

  bool wants_output = false;  // by -o or --to
  std::string output;         // empty for standard output
  Format output_format = Format::Auto;
  std::string picture_format;
  WriteOptions writing;
  std::string certificate_file;
  bool json = false;
  bool stats = false;

  std::string db;
  bool no_store = false;
  LogFilter filter;  // its run is also the run of batch and report
  unsigned jobs = 0;

  bool against = false;
  bool full = false;
  std::vector<std::string> states;
  std::string counterexample;
  bool classes = false;

  std::size_t shard = 1;
  std::size_t shards = 1;
  std::string junit;
  std::optional<std::size_t> keep;

  std::string tool;
  std::string tool_command;
  Format exchange = Format::Mata;
  std::string inputs;
  std::size_t count = 100;
  std::uint64_t seed = 1;
  std::string suite_folder;
};

}  // namespace nerode::cli
