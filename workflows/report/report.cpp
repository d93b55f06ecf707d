#include "nerode/workflows/report/report.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "nerode/formats/dot/drawing.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/host/programs.hpp"
#include "nerode/workflows/embedded.hpp"
#include "nerode/workflows/explain/explanation.hpp"
#include "nerode/workflows/explain/picture.hpp"
#include "nerode/workflows/regression/totals.hpp"
#include "nerode/workflows/report/markup.hpp"

namespace nerode::workflows {
namespace {

// A page of a large run stays one that a browser can open. What went wrong has its own allowance.
constexpr std::size_t kMostPictures = 150;
constexpr std::size_t kMostExplanations = 1000;
constexpr State kLargestPicture = 16;
constexpr std::size_t kMostPictureMoves = 64;

// As an image, an SVG cannot run scripts or clash with the page.
std::string data_url(std::string_view svg) {
  std::string url = "data:image/svg+xml,";
  for (const char byte : svg.substr(std::min(svg.find("<svg"), svg.size()))) {
    const auto code = static_cast<unsigned char>(byte);
    const bool is_plain = formats::is_letter(code) || formats::is_digit(code) ||
                          std::string_view(" .,-=/:").find(byte) != std::string_view::npos;
    url += is_plain ? std::string(1, byte) : fmt::format("%{:02X}", code);
  }
  return url;
}

class Page {
 public:
  Page(Store& store, double effort, const Observer& observer)
      : store_(store), effort_(effort), observer_(observer), can_draw_(host::is_installed("dot")) {}

  // `outcome` is absent for a certificate that is listed on its own.
  void add(const std::string& id, const db::Case* outcome) {
    Row row{outcome != nullptr ? outcome->status() : "", outcome != nullptr ? outcome->name : "", "",
            outcome != nullptr ? outcome->message : "", ""};
    try {
      if (!id.empty()) fill(row, recall(store_, id, effort_));
    } catch (const NotVerified& fault) {
      row.status = fault.kind == Failure::Limit ? "unknown" : "invalid";
      row.line = fault.what();
      report_.invalid += row.status == "invalid" ? 1U : 0U;
    }
    if (outcome != nullptr) row.body = "<p><code>" + markup_text(outcome->arguments) + "</code></p>" + row.body;
    ++statuses_[row.status];
    observer_.progress(++report_.rows, total_);
    rows_ += fmt::format(
        "<details data-status=\"{0}\" data-id=\"{1}\"><summary><b>{0}</b> <span>{2}</span> <span>{3}</span> "
        "<span>{4}</span></summary><div>{5}</div></details>\n",
        row.status, markup_text(id), markup_text(row.name), row.claim, markup_text(row.line), row.body);
  }

  void expect_rows(std::size_t total) { total_ = total; }

  void warn(const std::string& run, const db::Gaps& gaps) {
    if (!gaps.empty())
      warnings_ += "<strong>" + markup_text("The run " + run + " is " + gaps_text(gaps)) + ".</strong><br>";
  }

  Report finish(const std::string& title) {
    std::string totals;
    std::string choices;
    for (const auto& [status, count] : statuses_) {
      totals += fmt::format("{}{} {}", totals.empty() ? "" : ", ", count, status);
      choices += "<option>" + status + "</option>";
    }
    totals += (totals.empty() ? "Nothing is stored" : "") +
              std::string(". Every certificate was checked again for this page.");
    if (is_abridged_)
      totals +=
          " Pictures and explanations are given for the first rows only; <code>nerode explain</code> has the others.";
    if (!can_draw_) totals += " Graphviz was not found, so there are no pictures.";
    // All that is filled in has its < escaped, so no slot can come from a user's text.
    report_.html = kReportTemplate;
    for (const auto& [slot, text] : {std::pair{"<!--title-->", markup_text(title)},
                                     {"<!--totals-->", warnings_ + totals},
                                     {"<!--statuses-->", choices},
                                     {"<!--rows-->", rows_}})
      report_.html = formats::replace_all(std::move(report_.html), slot, text);
    return std::move(report_);
  }

 private:
  struct Row {
    std::string status;
    std::string name;
    std::string claim;
    std::string line;
    std::string body;
  };
  struct Allowance {
    std::size_t pictures = kMostPictures;
    std::size_t explanations = kMostExplanations;
  };

  bool take(std::size_t& left) {
    is_abridged_ = is_abridged_ || left == 0;
    return left > 0 && left-- > 0;
  }

  void fill(Row& row, const Checked& answer) {
    const Statement& statement = answer.statement();
    if (row.status.empty()) {
      row.status = statement.holds ? "holds" : "refuted";
      row.name = operand_name(answer, 0) + (statement.operands.size() > 1 ? ", " + operand_name(answer, 1) : "");
    }
    Allowance& allowance = row.status == "passed" || row.status == "holds" ? for_good_ : for_bad_;
    row.claim = name_of(statement.claim);
    row.line = one_line(answer);
    row.body = "<p>Certificate <code>" + answer.id() + "</code></p>";
    for (std::uint32_t i = 0; i < statement.operands.size(); ++i)
      row.body += figure(statement, statement.operands[i], operand_name(answer, i), allowance);
    if (statement.result) row.body += figure(statement, *statement.result, "result", allowance);
    if (take(allowance.explanations)) row.body += "<pre>" + markup_text(explain(answer, false)) + "</pre>";
  }

  std::string figure(const Statement& statement, const Language& language, const std::string& caption,
                     Allowance& allowance) {
    const auto* automaton = std::get_if<Automaton>(&language);
    if (!can_draw_ || automaton == nullptr || automaton->states == 0 || automaton->states > kLargestPicture ||
        automaton->labels.size() > kMostPictureMoves)
      return "";
    formats::Marks marks;
    if (statement.claim == Claim::Accepts || is_word_flaw(statement.flaw))
      marks = marks_of_run(*automaton, statement.alphabet, statement.word);
    marks.caption.clear();
    try {
      const std::string graph = formats::draw_dot(*automaton, statement.alphabet, marks);
      if (!take(allowance.pictures)) return "";
      std::string& url = pictures_[graph];
      if (url.empty()) url = data_url(render_dot(graph, "svg", 10, observer_));
      return fmt::format(R"(<figure><img alt="{0}" src="{1}"><figcaption>{0}</figcaption></figure>)",
                         markup_text(caption), url);
    } catch (const std::runtime_error& fault) {
      return "<p>No picture of " + markup_text(caption + ": " + fault.what()) + "</p>";
    }
  }

  Store& store_;
  double effort_;
  const Observer& observer_;
  bool can_draw_;
  bool is_abridged_ = false;
  std::size_t total_ = 0;
  Allowance for_good_;
  Allowance for_bad_;
  std::map<std::string, std::string> pictures_;
  std::map<std::string, std::size_t> statuses_;
  std::string warnings_;
  std::string rows_;
  Report report_;
};

}  // namespace

Report make_report(Store& store, const std::string& run, double effort, const Observer& observer) {
  observer.phase("report");
  Page page(store, effort, observer);
  if (run.empty()) {
    std::vector<std::string> ids;
    store.log({}, [&](const LogEntry& entry) { ids.push_back(entry.id); });
    page.expect_rows(ids.size());
    for (const std::string& id : ids) page.add(id, nullptr);
    for (const db::Run& stored : db::list_runs(store.connection()))
      page.warn(stored.name, db::gaps_of(store.connection(), stored.number));
    return page.finish("Nerode store " + std::filesystem::path(store.connection().path()).filename().string());
  }
  const std::int64_t number = db::find_run(store.connection(), run).number;
  const db::Gaps gaps = db::gaps_of(store.connection(), number);
  page.warn(run, gaps);
  std::vector<db::Case> cases;
  db::for_each_case(store.connection(), number, [&](const db::Case& outcome) { cases.push_back(outcome); });
  for (const std::string& name : gaps.cases) cases.push_back({.name = name, .problem = "missing"});
  page.expect_rows(cases.size());
  for (const db::Case& outcome : cases) page.add(outcome.id, &outcome);
  Report report = page.finish("Nerode run " + run);
  report.gaps = gaps;
  return report;
}

}  // namespace nerode::workflows
