#include "nerode/workflows/report/junit.hpp"

#include <fmt/core.h>

#include "nerode/workflows/report/markup.hpp"

namespace nerode::cli {

std::string junit_case(const db::Case& outcome, const std::string& run) {
  const std::string status = outcome.status();
  std::string inner;
  if (status != "passed")
    inner = fmt::format(R"(<{} type="{}" message="{}"/>)", status == "failed" ? "failure" : "error", status,
                        markup_text(outcome.message));
  if (!outcome.id.empty()) inner += "<system-out>certificate " + markup_text(outcome.id) + "</system-out>";
  return fmt::format("    <testcase name=\"{}\" classname=\"{}\" time=\"{:.4f}\">{}</testcase>\n",
                     markup_text(outcome.name), markup_text(run), outcome.seconds, inner);
}

std::string junit_document(const std::string& cases, const std::string& run, const Totals& totals) {
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" "
      "errors=\"{}\" time=\"{:.3f}\">\n{}  </testsuite>\n</testsuites>\n",
      markup_text(run), totals.cases, totals.failed - totals.errors, totals.errors + totals.unknown, totals.seconds,
      cases);
}

}  // namespace nerode::cli
