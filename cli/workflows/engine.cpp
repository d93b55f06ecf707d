#include "nerode/cli/workflows/engine.hpp"

#include <filesystem>
#include <future>

#include "nerode/certificates/json/json.hpp"
#include "nerode/cli/workflows/console.hpp"
#include "nerode/cli/workflows/watch.hpp"
#include "nerode/formats/text.hpp"

namespace nerode::cli {
namespace {

constexpr std::string_view kHowToReport =
    "; there is no answer. This is a bug in Nerode: please report it in the project's issue tracker, with the command, "
    "its input files and the output of nerode --version";

// Hashing and compressing are part of storing, but a large certificate has them done while it is checked.
Verdict check_and_pack(Answer& answer, double effort, bool is_timed) {
  std::future<db::Record> record = std::async(policy_for(answer.bytes.size()), [&] { return db::pack(answer.bytes); });
  Verdict verdict = check(answer.bytes, effort);
  if (is_timed) begin_phase("store");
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
  need_verified(check_and_pack(answer, effort, true), name);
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

void write_certificate(const Answer& answer, const std::string& path) {
  write_output(path,
               format_of_extension(path) == Format::Json ? certificate_to_json(answer.certificate) : answer.bytes);
}

std::string picture_format_of(const std::string& path) {
  for (std::string format : {"svg", "png", "pdf"})
    if (formats::lowercase(path).ends_with('.' + format)) return format;
  return "";
}

Format output_format(const Request& request, const Language& language) {
  const Format format =
      request.output_format != Format::Auto ? request.output_format : format_of_extension(request.output);
  if (format != Format::Auto) return format;
  if (!picture_format_of(request.output).empty())
    throw UsageError(display_text(request.output) + ": `nerode draw` makes pictures; or name a format with --to");
  return std::holds_alternative<Expression>(language) ? Format::Pattern : Format::Mata;
}

void write_language_file(const std::string& path, const Written& written) {
  const std::string table = path + ".syms";
  const bool is_file = !std::filesystem::exists(path) || std::filesystem::is_regular_file(path);
  write_output(path, written.text);
  // An old table would change the meaning of the new file.
  if (is_file && (written.needs_symbol_table || (!written.symbol_table.empty() && std::filesystem::exists(table))))
    write_output(table, written.symbol_table);
}

Failure current_failure() {
  try {
    throw;
  } catch (const NotVerified& fault) {
    return {fault.status, fault.what()};
  } catch (const ProofTooLarge& fault) {
    return {kLimitReached, fault.what()};
  } catch (const TextTooLong& fault) {
    return {kLimitReached, fault.what()};
  } catch (const std::bad_alloc&) {
    return {kLimitReached, memory_limit_message()};
  } catch (const std::length_error& fault) {
    return {kLimitReached, std::string("too large: ") + fault.what()};
  } catch (const std::invalid_argument& fault) {
    return {kBadInput, fault.what()};
  } catch (const std::runtime_error& fault) {
    if (dynamic_cast<const OwnFault*>(&fault) == nullptr) return {kBadInput, display_text(fault.what())};
    return {kOwnFault, fault.what() + std::string(kHowToReport)};
  } catch (const std::exception& fault) {
    return {kOwnFault, std::string("internal fault: ") + fault.what() + std::string(kHowToReport)};
  }
}

}  // namespace nerode::cli
