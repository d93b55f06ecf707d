#include "nerode/workflows/answer/checked.hpp"

#include <filesystem>
#include <future>

#include "nerode/certificates/json/json.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/formats/write.hpp"
#include "nerode/workflows/answer/matches.hpp"
#include "nerode/workflows/answer/triviality.hpp"

namespace nerode::workflows {
namespace {

// Hashing and compressing are part of storing, but a large certificate has them done while it is checked.
Verdict check_and_pack(Checked& answer, double effort, const Observer& observer) {
  std::future<db::Record> record = std::async(policy_for(answer.bytes.size()), [&] { return db::pack(answer.bytes); });
  Verdict verdict = check(answer.bytes, effort);
  observer.phase("store");
  answer.record = record.get();
  answer.certificate = std::move(verdict.certificate);
  if (verdict.outcome == Outcome::Verified) db::describe(answer.statement(), answer.record.entry);
  return verdict;
}

void need_verified(const Verdict& verdict, const std::string& name) {
  const std::string subject = display_text(name) + ": ";
  if (verdict.outcome == Outcome::Rejected)
    throw NotVerified(Failure::Rejected, subject + "rejected: " + verdict.reason);
  if (verdict.outcome == Outcome::Malformed)
    throw NotVerified(Failure::BadInput, subject + "malformed: " + display_text(verdict.reason));
  if (verdict.outcome == Outcome::LimitReached) throw NotVerified(Failure::Limit, subject + verdict.reason);
}

Checked prove_and_check(Statement statement, const ProveOptions& options, const Observer& observer,
                        prover::Suspicion& suspicion) {
  Checked answer;
  {
    observer.phase("prove");
    const Certificate unchecked = prover::prove(std::move(statement), options, suspicion);
    observer.phase("serialize");
    answer.bytes = encode(unchecked);
  }
  observer.phase("check");
  const Verdict verdict = check_and_pack(answer, std::numeric_limits<double>::infinity(), observer);
  if (verdict.outcome == Outcome::LimitReached) throw std::bad_alloc();
  if (verdict.outcome != Outcome::Verified) throw OwnFault("its own certificate failed the check: " + verdict.reason);
  return answer;
}

}  // namespace

Checked solve(Statement statement, const ProveOptions& options, const Observer& observer) {
  auto suspicion = prover::Suspicion::None;
  return prove_and_check(std::move(statement), options, observer, suspicion);
}

// NOLINTNEXTLINE(misc-no-recursion): the problem of one pattern's match leads to no further one
Checked solve(Problem problem, const ProveOptions& options, const Observer& observer) {
  auto suspicion = prover::Suspicion::None;
  Checked answer = prove_and_check(std::move(problem.statement), options, observer, suspicion);
  answer.triviality = triviality_of(answer.statement(), suspicion, problem.reading, options);
  answer.seeks_match = problem.reading.text.has_value();
  if (const Statement& proved = answer.statement(); proved.claim == Claim::Equiv && !problem.patterns.empty()) {
    const bool compares_words = problem.reading.compare == Compare::Words;
    if (compares_words && proved.holds && answer.triviality.empty())
      answer.caveat = match_caveat(problem.patterns, problem.reading);
    if (!compares_words && !proved.holds)
      answer.matches = matches_in_counterexample(proved, problem.patterns, problem.reading, options);
  }
  answer.readings = std::move(problem.readings);
  answer.record.entry.operands = std::move(problem.sources);
  return answer;
}

Checked verify(std::string bytes, const std::string& name, double effort) {
  Checked answer;
  const bool is_json =
      !bytes.starts_with(kMagic.front()) && std::string_view(bytes).substr(0, 64).find('{') != std::string_view::npos;
  try {
    answer.bytes =
        is_json ? encode(certificate_from_json(formats::decode_text(std::move(bytes), name, ""))) : std::move(bytes);
  } catch (const MalformedCertificate& fault) {
    need_verified({Outcome::Malformed, fault.what(), {}}, name);
  }
  need_verified(check_and_pack(answer, effort, {}), name);
  return answer;
}

Checked recall(Store& store, const std::string& id, double effort) {
  Checked answer;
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

Checked construct(Claim claim, Language language, const Alphabet& alphabet, const ProveOptions& options) {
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

Store open_for_reading(const std::string& path) {
  if (!std::filesystem::exists(path)) throw StoreError(path + ": there is no such store");
  return Store(path, Store::Access::ReadOnly);
}

void keep(Store& store, const db::Record& record, const Observer& observer) {
  std::shared_ptr<void> shield;  // from when the lock is held, so that no journal is left behind
  db::Transaction transaction(store.connection(), db::Transaction::Writing);
  shield = observer.shield();
  db::write_record(store.connection(), record);
  transaction.commit();
}

void keep(Store& store, const Checked& answer, const Observer& observer) {
  for (const Checked& match : answer.matches) keep(store, match.record, observer);
  keep(store, answer.record, observer);
}

}  // namespace nerode::workflows
