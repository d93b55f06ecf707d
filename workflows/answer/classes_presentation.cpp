// The Nerode classes with their representatives, the table of distinguishing words, and the findings about a partition.
#include <fmt/core.h>

#include "nerode/certificates/prove/result_witnesses.hpp"
#include "nerode/workflows/answer/presentation.hpp"
#include "nerode/workflows/answer/problem.hpp"

namespace nerode::cli {
namespace {

constexpr State kLargestShownTable = 24;
constexpr std::size_t kMostShownMembers = 12;

using Rows = std::vector<std::vector<std::string>>;

std::size_t width_of(const std::string& text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80; }));
}

std::string aligned(const Rows& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) line += "  " + row[i] + std::string(widths[i] - width_of(row[i]), ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

// The names of the operand's states in each class, if it is a DFA, and of those that no word leads to.
std::pair<Rows, std::vector<std::string>> members_of(const Statement& statement,
                                                     const prover::ResultWitnesses& witnesses) {
  const auto* operand = std::get_if<Automaton>(&statement.operands.front());
  const Numbers images = operand != nullptr ? witnesses.images_of(*operand) : Numbers{};
  Rows members(images.empty() ? 0 : witnesses.automaton().size());
  std::vector<std::string> unreachable;
  for (State state = 0; state < images.size(); ++state)
    (images[state] == kNone ? unreachable : members[images[state]]).push_back(state_name(*operand, state));
  return {std::move(members), std::move(unreachable)};
}

std::string listed(const std::vector<std::string>& names) {
  std::string text = names.empty() ? "∅" : "";
  for (std::size_t i = 0; i < std::min(names.size(), kMostShownMembers); ++i)
    text += (i > 0 ? " " : "") + display_text(names[i]);
  return names.size() > kMostShownMembers ? text + fmt::format(" and {} more", names.size() - kMostShownMembers) : text;
}

std::string classes_text(const prover::ResultWitnesses& witnesses, const Alphabet& alphabet, const Rows& members) {
  const State count = witnesses.automaton().size();
  Rows classes = {{"class", "representative", "accepting", members.empty() ? "" : "states"}};
  for (State state = 0; state < count; ++state)
    classes.push_back({std::to_string(state), display_word(witnesses.representative(state), alphabet),
                       witnesses.automaton().accepts(state) ? "yes" : "no",
                       members.empty() ? "" : listed(members[state])});
  if (count == 1) return aligned(classes);
  if (count > kLargestShownTable)
    return aligned(classes) +
           "The table of distinguishing words is too wide to print; --json and `explain --states` have it.\n";
  Rows table = {{""}};
  for (State row = 1; row < count; ++row) {
    table.front().push_back(std::to_string(row - 1));
    table.push_back({std::to_string(row)});
    for (State column = 0; column < row; ++column)
      table.back().push_back(display_word(witnesses.distinguishing_word(column, row), alphabet));
  }
  return aligned(classes) + "Shortest words that tell two classes apart:\n" + aligned(table);
}

void add_classes_json(const prover::ResultWitnesses& witnesses, const Alphabet& alphabet, const Rows& members,
                      Json& json) {
  Json classes = Json::array();
  Json separations = Json::array();
  for (State state = 0; state < witnesses.automaton().size(); ++state) {
    classes.push_back({{"representative", word_json(witnesses.representative(state), alphabet)},
                       {"accepting", witnesses.automaton().accepts(state)}});
    if (!members.empty()) classes.back()["states"] = members[state];
    for (State left = 0; left < state; ++left)
      separations.push_back({{"left", left},
                             {"right", state},
                             {"word", word_json(witnesses.distinguishing_word(left, state), alphabet)}});
  }
  json["classes"] = std::move(classes);
  json["separations"] = std::move(separations);
}

void add_findings(const Partition& partition, const Alphabet& alphabet, Presentation& presentation) {
  const auto add = [&](const char* key, const char* kind, const Finding& finding, const char* reason) {
    presentation.json[key] = finding.holds;
    presentation.body += fmt::format("The partition is {}{}", finding.holds ? "" : "not ", kind);
    if (!finding.holds) {
      presentation.json["refutations"][key] = {{"left", word_json(finding.left, alphabet)},
                                               {"right", word_json(finding.right, alphabet)},
                                               {"suffix", word_json(finding.suffix, alphabet)}};
      presentation.body += fmt::format(fmt::runtime(reason), display_word(finding.left, alphabet),
                                       display_word(finding.right, alphabet), display_word(finding.suffix, alphabet));
    }
    presentation.body += ".\n";
  };
  const char* told_apart = ": it relates {} and {}, but with the suffix {} only one of them is accepted";
  add("myhill", "a Myhill relation", partition.myhill,
      partition.myhill.suffix.empty() ? ": it relates {} and {}, but only one of them is accepted"
                                      : ": it relates {} and {}, but not once both go on with {}");
  add("weak_nerode", "a weak Nerode relation", partition.weak_nerode, told_apart);
  add("nerode", "the Nerode relation", partition.nerode,
      partition.weak_nerode.holds ? ": it separates {} and {}, which no suffix tells apart" : told_apart);
}

}  // namespace

void present_classes(const Answer& answer, bool for_json, Presentation& presentation) {
  const Statement& statement = answer.statement();
  const prover::ResultWitnesses witnesses(answer.certificate);
  const auto [members, unreachable] = members_of(statement, witnesses);
  presentation.verdict = counted(witnesses.automaton().size(), "Nerode class");
  if (for_json)
    add_classes_json(witnesses, statement.alphabet, members, presentation.json);
  else
    presentation.body = classes_text(witnesses, statement.alphabet, members);
  if (!unreachable.empty()) {
    presentation.json["unreachable"] = unreachable;
    presentation.body += "In no class, since no word leads there: " + listed(unreachable) + ".\n";
  }
  if (statement.partition) add_findings(*statement.partition, statement.alphabet, presentation);
}

}  // namespace nerode::cli
