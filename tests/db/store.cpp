#include <thread>

#include "nerode/db/runs.hpp"
#include "nerode/tests/db/stores.hpp"

namespace nerode::test {

TEST_CASE("an id is the SHA-256 of the bytes") {
  CHECK(sha256("abc") == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST_CASE("what is added comes back, once, with where it came from") {
  const Scratch scratch;
  const std::string hostile = "x'); DROP TABLE certificates; --";
  const std::string bytes = certificate_bytes(1);
  const std::string id = Store(scratch.path("s.db")).add(bytes, {{0, hostile, "hash"}});
  CHECK(Store(scratch.path("s.db")).add(bytes, {{0, "other", "hash"}}) == id);
  Store store(scratch.path("s.db"), Store::Access::ReadOnly);
  CHECK(store.load(id) == bytes);
  std::vector<LogEntry> entries;
  store.log({}, [&](const LogEntry& entry) { entries.push_back(entry); });
  REQUIRE(entries.size() == 1);
  CHECK(entries[0].claim == "accepts");
  REQUIRE(entries[0].operands.size() == 2);
  CHECK(entries[0].operands[1].name == hostile);
  CHECK_THROWS_AS(store.add(certificate_bytes(2)), StoreError);
}

TEST_CASE("a certificate of several chunks comes back whole") {
  const Scratch scratch;
  const std::string bytes = certificate_bytes(1, 2'000'000);
  REQUIRE(bytes.size() > (4U << 20U));
  Store store(scratch.path("s.db"));
  CHECK((store.load(store.add(bytes)) == bytes));
  CHECK(store.connection().integer("SELECT count(*) FROM chunks") == 2);
}

TEST_CASE("a certificate that is not verified is not stored") {
  const Scratch scratch;
  Certificate forged = decode(certificate_bytes(1));
  forged.statement.holds = true;
  Store store(scratch.path("s.db"));
  CHECK_THROWS_WITH(store.add(encode(forged)), has_text("conclusion"));
  CHECK(logged_ids(store).empty());
}

TEST_CASE("an id may be shortened while it stays unique") {
  const Scratch scratch;
  Store store(scratch.path("s.db"));
  std::map<std::string, std::uint32_t> by_prefix;
  std::uint32_t number = 0;
  while (by_prefix.emplace(sha256(certificate_bytes(number)).substr(0, 4), number).second) ++number;
  const std::string id = store.add(certificate_bytes(number));
  CHECK(store.resolve(id.substr(0, 4)) == id);
  store.add(certificate_bytes(by_prefix[id.substr(0, 4)]));
  CHECK_THROWS_WITH(store.resolve(id.substr(0, 4)), has_text("ambiguous"));
  CHECK(store.resolve(id.substr(0, 12)) == id);
  CHECK_THROWS_WITH(store.resolve(id.substr(0, 3)), has_text("4 to 64"));
  CHECK_THROWS_WITH(store.resolve("%%%%"), has_text("hexadecimal"));
  CHECK_THROWS_WITH(store.resolve(id + "0"), has_text("no certificate"));
}

TEST_CASE("a file that is not a store of this version is refused and left as it is") {
  const Scratch scratch;
  scratch.write("text.db", "not a database\n");
  run_sql(scratch.path("other.db"), "CREATE TABLE certificates (id)");
  run_sql(scratch.path("wal.db"), "PRAGMA journal_mode = WAL; CREATE TABLE t (a)");
  Store(scratch.path("newer.db")).add(certificate_bytes(1));
  run_sql(scratch.path("newer.db"), "PRAGMA user_version = 1000");
  for (const std::string name : {"text.db", "other.db", "wal.db", "newer.db"}) {
    const std::string before = scratch.read(name);
    for (const auto access : {Store::Access::ReadOnly, Store::Access::ReadWrite})
      CHECK_THROWS_WITH(Store(scratch.path(name), access),
                        has_text(name == "newer.db" ? "newer Nerode" : "not a Nerode store"));
    CHECK(scratch.read(name) == before);
    CHECK_FALSE(scratch.has(name + "-shm"));
  }
}

TEST_CASE("a trigger in someone else's store does not run") {
  const Scratch scratch;
  Store(scratch.path("s.db")).add(certificate_bytes(1));
  run_sql(scratch.path("s.db"), "CREATE TRIGGER wipe AFTER INSERT ON certificates BEGIN DELETE FROM chunks; END");
  Store store(scratch.path("s.db"));
  store.add(certificate_bytes(2));
  CHECK(store.audit().valid == 2);
}

TEST_CASE("many writers, on a store that does not exist yet, lose nothing") {
  const Scratch scratch;
  {
    std::vector<std::jthread> writers;
    for (std::uint32_t writer = 0; writer < 8; ++writer)
      writers.emplace_back([&, writer] {
        for (std::uint32_t i = 0; i < 8; ++i) Store(scratch.path("s.db")).add(certificate_bytes(8 * writer + i));
      });
  }
  CHECK(Store(scratch.path("s.db")).audit().valid == 64);
}

TEST_CASE("the log filters by claim, verdict, run, name and date") {
  using Ids = std::vector<std::string>;
  const Scratch scratch;
  Store store(scratch.path("s.db"));
  const std::string old = store.add(certificate_bytes(1), {{0, "login.mata", ""}});
  const std::string empty =
      store.add(encode(prove(statement(Claim::Empty, letters(1), {pattern("b")}))), {{0, "100%_", ""}});
  run_sql(scratch.path("s.db"), "UPDATE certificates SET created = '2020-05-17T10:00:00Z' WHERE number = 1");
  db::Transaction transaction(store.connection(), db::Transaction::Writing);
  db::write_case(store.connection(), db::open_run(store.connection(), "nightly"), {.name = "the-case", .id = empty});
  transaction.commit();
  CHECK(logged_ids(store) == Ids{old, empty});
  CHECK(logged_ids(store, {.claim = "empty"}) == Ids{empty});
  CHECK(logged_ids(store, {.holds = false}) == Ids{old});
  CHECK(logged_ids(store, {.run = "nightly"}) == Ids{empty});
  CHECK(logged_ids(store, {.name = "login"}) == Ids{old});
  CHECK(logged_ids(store, {.name = "the-case"}) == Ids{empty});
  CHECK(logged_ids(store, {.name = "%"}) == Ids{empty});
  CHECK(logged_ids(store, {.since = "2020-05-18"}) == Ids{empty});
  CHECK(logged_ids(store, {.since = "2020-05-17", .until = "2020-05-17"}) == Ids{old});
}

}  // namespace nerode::test
