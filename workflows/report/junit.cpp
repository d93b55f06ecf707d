#include "nerode/workflows/report/junit.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "nerode/workflows/answer/checked.hpp"
#include "nerode/workflows/report/markup.hpp"

namespace nerode::workflows {

Junit::Junit(const std::string& suite, std::string run)
    : class_name_("nerode." + std::filesystem::path(suite).stem().string()), run_(std::move(run)) {}

void Junit::add(const db::Case& outcome) {
  const std::string status = outcome.status();
  std::string inner;
  if (status != "passed")
    inner = fmt::format(R"(<{} type="{}" message="{}"/>)", status == "failed" ? "failure" : "error", status,
                        markup_text(outcome.message));
  if (!outcome.id.empty()) inner += "<system-out>certificate " + markup_text(outcome.id) + "</system-out>";
  cases_ += fmt::format("    <testcase name=\"{}\" classname=\"{}\" time=\"{:.4f}\">{}</testcase>\n",
                        markup_text(outcome.name), markup_text(class_name_), outcome.seconds, inner);
  totals_.add(outcome);
}

void Junit::add(const db::Gaps& gaps) {
  const auto add_missing = [&](const std::string& name, const char* kind) {
    add(db::Case{
        .name = name, .problem = "missing", .message = fmt::format("the run is incomplete: this {} is missing", kind)});
  };
  for (const auto& lost : gaps.shards) add_missing(fmt::format("shard {}/{}", lost.shard, lost.shards), "shard");
  for (const std::string& name : gaps.cases) add_missing(name, "case");
}

void Junit::mark_as_shard(std::size_t shard, std::size_t shards) {
  properties_ = fmt::format("    <properties><property name=\"incomplete\" value=\"only shard {}/{}\"/></properties>\n",
                            shard, shards);
}

std::string Junit::document() const {
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" "
      "errors=\"{}\" time=\"{:.3f}\">\n{}{}  </testsuite>\n</testsuites>\n",
      markup_text(run_), totals_.cases, totals_.failed - totals_.errors, totals_.errors + totals_.unknown,
      totals_.seconds, properties_, cases_);
}

std::string junit_of_run(Store& store, const std::string& run, double effort) {
  const std::int64_t number = db::find_run(store.connection(), run).number;
  const std::vector<db::Shard> shards = db::current_shards(store.connection(), number);
  Junit junit(shards.empty() ? "suite" : shards.front().suite, run);
  db::for_each_case(store.connection(), number, [&](db::Case outcome) {
    try {
      if (!outcome.id.empty()) recall(store, outcome.id, effort);
    } catch (const NotVerified& fault) {
      outcome.problem = fault.kind == Failure::Limit ? "unknown" : "error";
      outcome.message = fault.what();
    }
    junit.add(outcome);
  });
  junit.add(db::gaps_of(store.connection(), number));
  return junit.document();
}

}  // namespace nerode::workflows
