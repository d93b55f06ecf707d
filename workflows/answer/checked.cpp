#include "nerode/workflows/answer/checked.hpp"

#include <filesystem>
#include <future>

#include "nerode/certificates/json/json.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/formats/text/text.hpp"

namespace nerode::cli {
namespace {

// Hashing and compressing are part of storing, but a large certificate has them done while it is checked.
Verdict check_and_pack(Answer& answer, double effort, bool times_storing) {
  std::future<db::Record> record = std::async(policy_for(answer.bytes.size()), [&] { return db::pack(answer.bytes); });
  Verdict verdict = check(answer.bytes, effort);
  if (times_storing) begin_phase("store");
  answer.record = record.get();
  answer.certificate = std::move(verdict.certificate);
  if (verdict.outcome == Outcome::Verified) db::describe(answer.statement(), answer.record.entry);
  return verdict;
}

void need_verified(const Verdict& verdict, const std::string& name) {
  const std::string subject = display_text(name) + ": ";
  if (verdict.outcome == Outcome::Rejected) throw NotVerified(kDoesNotHold, subject + "rejected: " + verdict.reason);
  if (verdict.outcome == Outcome::Malformed)
    throw NotVerified(kBadInput, subject + "malformed: " + display_text(verdict.reason));
  if (verdict.outcome == Outcome::LimitReached) throw NotVerified(kLimitReached, subject + verdict.reason);
}

}  // namespace

Answer solve(Statement statement, const ProveOptions& options, bool is_timed) {
  const auto phase = [&](const char* name) {
    if (is_timed) begin_phase(name);
  };
  Answer answer;
  {
    phase("prove");
    const Certificate unchecked = prove(std::move(statement), options);
    phase("serialize");
    answer.bytes = encode(unchecked);
  }
  phase("check");
  const Verdict verdict = check_and_pack(answer, std::numeric_limits<double>::infinity(), is_timed);
  if (verdict.outcome == Outcome::LimitReached) throw std::bad_alloc();
  if (verdict.outcome != Outcome::Verified) throw OwnFault("its own certificate failed the check: " + verdict.reason);
  return answer;
}

Answer verify(std::string bytes, const std::string& name, double effort) {
  begin_phase("check");
  Answer answer;
  const bool is_json =
      !bytes.starts_with(kMagic.front()) && std::string_view(bytes).substr(0, 64).find('{') != std::string_view::npos;
  try {
    answer.bytes =
        is_json ? encode(certificate_from_json(formats::decode_text(std::move(bytes), name, ""))) : std::move(bytes);
  } catch (const MalformedCertificate& fault) {
    need_verified({Outcome::Malformed, fault.what(), {}}, name);
  }
  need_verified(check_and_pack(answer, effort, false), name);
  return answer;
}

Answer recall(Store& store, const std::string& id, double effort) {
  Answer answer;
  {
    const db::Transaction transaction(store.connection(), db::Transaction::Reading);
    answer.record = db::read_record(store.connection(), db::number_of(store.connection(), id));
  }
  Verdict verdict = db::examine(answer.record, effort, &answer.bytes);
  if (verdict.outcome == Outcome::Malformed) verdict.outcome = Outcome::Rejected;
  need_verified(verdict, id);
  answer.certificate = std::move(verdict.certificate);
  return answer;
}

Answer construct(Claim claim, Language language, const Alphabet& alphabet, const ProveOptions& options) {
  Statement statement;
  statement.claim = claim;
  statement.alphabet = alphabet;
  statement.operands.push_back(std::move(language));
  return solve(std::move(statement), options);
}

Language as_automaton(Language language, const Alphabet& alphabet, bool allows_epsilon, const ProveOptions& options) {
  const auto* automaton = std::get_if<Automaton>(&language);
  if (automaton != nullptr && (allows_epsilon || std::ranges::count(automaton->labels, kEpsilon) == 0)) return language;
  return construct(Claim::Reduce, std::move(language), alphabet, options).certificate.statement.result.value();
}

std::string store_path(const Request& request) {
  if (!request.db.empty()) return request.db;
  const char* from_environment = std::getenv("NERODE_DB");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return from_environment != nullptr && *from_environment != '\0' ? from_environment : "nerode.db";
}

Store open_for_reading(const std::string& path) {
  if (!std::filesystem::exists(path)) throw StoreError(path + ": there is no such store");
  return Store(path, Store::Access::ReadOnly);
}

void keep(Store& store, const db::Record& record) {
  std::optional<InterruptDelay> delay;  // from when the lock is held, so that no journal is left behind
  db::Transaction transaction(store.connection(), db::Transaction::Writing);
  delay.emplace();
  lift_time_limit();
  db::write_record(store.connection(), record);
  transaction.commit();
}

}  // namespace nerode::cli
