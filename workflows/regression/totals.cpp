#include "nerode/workflows/regression/totals.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "nerode/formats/text/text.hpp"

namespace nerode::workflows {
namespace {

std::string first_of(const std::vector<std::string>& items) {
  constexpr std::size_t kMostNamed = 10;
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), kMostNamed); ++i) text += (i > 0 ? ", " : "") + items[i];
  return items.size() > kMostNamed ? text + fmt::format(" and {} more", items.size() - kMostNamed) : text;
}

}  // namespace

void Totals::add(const db::Case& outcome) {
  const std::string status = outcome.status();
  ++cases;
  ++(status == "passed" ? passed : (status == "unknown" ? unknown : failed));
  if (status == "error" || status == "missing") ++errors;
  seconds += outcome.seconds;
}

Totals totals_of(Store& store, const db::Run& run) {
  Totals totals;
  db::for_each_case(store.connection(), run.number, [&](const db::Case& outcome) { totals.add(outcome); });
  return totals;
}

std::string gaps_text(const db::Gaps& gaps) {
  std::map<std::string, std::vector<std::string>> shards;
  for (const auto& lost : gaps.shards) shards[lost.suite].push_back(fmt::format("{}/{}", lost.shard, lost.shards));
  std::string text;
  for (const auto& [suite, numbers] : shards)
    text += fmt::format(", and {} {} of {}", numbers.size() == 1 ? "shard" : "shards", first_of(numbers),
                        display_text(std::filesystem::path(suite).filename().string()));
  std::vector<std::string> names;
  for (const std::string& name : gaps.cases) names.push_back(formats::quote(name));
  if (!names.empty()) text += fmt::format(", and the {} {}", names.size() == 1 ? "case" : "cases", first_of(names));
  return text.empty() ? "complete" : "incomplete: it lacks" + text.substr(std::string_view(", and").size());
}

Json gaps_json(const db::Gaps& gaps) {
  Json shards = Json::array();
  for (const auto& lost : gaps.shards)
    shards.push_back({{"suite", lost.suite}, {"shard", lost.shard}, {"shards", lost.shards}});
  return {{"complete", gaps.empty()}, {"missing_shards", std::move(shards)}, {"missing_cases", gaps.cases}};
}

}  // namespace nerode::workflows
