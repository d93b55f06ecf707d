// What the tests of the store share.
#pragma once

#include <sqlite3.h>

#include "nerode/certificates/model/archive.hpp"
#include "nerode/db/store.hpp"
#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/samples.hpp"
#include "nerode/tests/support/shell.hpp"

namespace nerode::test {

// A different valid certificate for each number. `length` random symbols make it as large as needed.
inline std::string certificate_bytes(std::uint32_t number, std::size_t length = 0) {
  Statement question = statement(Claim::Accepts, {{{0, 0xD000}}, {}, {}}, {automaton("0|0|0a0")});
  question.word = {number};
  for (Random random(number); question.word.size() < length;) question.word.push_back(random.below(0xD000));
  return encode(prove(question));
}

// As someone with the sqlite3 shell would.
inline void run_sql(const std::string& path, const std::string& sql) {
  sqlite3* handle = nullptr;
  sqlite3_open(path.c_str(), &handle);
  const int code = sqlite3_exec(handle, sql.c_str(), nullptr, nullptr, nullptr);
  const std::string message = sqlite3_errmsg(handle);
  sqlite3_close(handle);
  if (code != SQLITE_OK) throw std::runtime_error(message);
}

inline std::vector<std::string> logged_ids(Store& store, const LogFilter& filter = {}) {
  std::vector<std::string> ids;
  store.log(filter, [&](const LogEntry& entry) { ids.push_back(entry.id); });
  return ids;
}

}  // namespace nerode::test
