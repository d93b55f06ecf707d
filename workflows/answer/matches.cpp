#include "nerode/workflows/answer/matches.hpp"

#include <fmt/format.h>

#include "nerode/formats/patterns/pattern.hpp"
#include "nerode/formats/text/utf16.hpp"

namespace nerode::workflows {
namespace {

// Symbols of a text, and the position of each edge among them, or kNone.
struct Marks {
  Word text;
  Numbers edges;
};

// Two rows of states that read the text, and a move from the first to the second for each edge.
Automaton listing_of(const Marks& marks) {
  const auto row = static_cast<State>(marks.text.size() + 1);
  Automaton listing{.states = 2 * row,
                    .starts = {0},
                    .accepting = {2 * row - 1},
                    .sets = {},
                    .sources = {},
                    .labels = {},
                    .targets = {},
                    .names = {}};
  std::map<Symbol, std::uint32_t> labels;
  const auto add = [&](State from, Symbol symbol, State to) {
    if (labels.try_emplace(symbol, labels.size()).second) listing.sets.push_back(formats::set_of(symbol));
    listing.sources.push_back(from);
    listing.labels.push_back(labels.at(symbol));
    listing.targets.push_back(to);
  };
  for (const State base : {State{0}, row})
    for (State at = 0; at + 1 < row; ++at) add(base + at, marks.text[at], base + at + 1);
  for (Symbol edge = 0; edge < marks.edges.size(); ++edge)
    if (marks.edges[edge] != kNone) add(marks.edges[edge], kFirstName + edge, row + marks.edges[edge]);
  return listing;
}

std::optional<Marks> marks_of(const Statement& statement) {
  const auto* listing = std::get_if<Automaton>(&statement.operands.back());
  if (listing == nullptr || !statement.holds || !is_about_matches(statement)) return std::nullopt;
  Marks marks{{}, Numbers(statement.alphabet.names.size(), kNone)};
  for (std::size_t i = 0; i < listing->labels.size(); ++i) {
    if (listing->labels[i] == kEpsilon || listing->sets[listing->labels[i]].bounds.empty()) return std::nullopt;
    const Symbol symbol = listing->sets[listing->labels[i]].bounds.front();
    if (symbol >= kFirstName + marks.edges.size() || (symbol >= kFirstName && listing->sources[i] > marks.text.size()))
      return std::nullopt;
    if (symbol >= kFirstName) marks.edges[symbol - kFirstName] = listing->sources[i];
    if (symbol < kFirstName && listing->sources[i] < listing->states / 2) marks.text.push_back(symbol);
  }
  const bool is_in_alphabet = std::ranges::all_of(
      listing->sets, [&](const SymbolSet& set) { return formats::overlap(set, statement.alphabet.symbols); });
  return is_in_alphabet && marks.edges[0] != kNone && listing_of(marks) == *listing ? std::optional(marks)
                                                                                    : std::nullopt;
}

// For an automaton without useless states whose words have one text.
Numbers edges_in(const Automaton& marked, std::size_t count) {
  std::vector<Numbers> leaving(marked.states);
  for (std::uint32_t i = 0; i < marked.sources.size(); ++i) leaving[marked.sources[i]].push_back(i);
  Numbers edges(count, kNone);
  Numbers positions(marked.states, kNone);
  for (const State start : marked.starts) positions[start] = 0;
  for (Numbers open = marked.starts; !open.empty();) {
    const State state = open.back();
    open.pop_back();
    for (const std::uint32_t move : leaving[state]) {
      const SymbolSet& set = marked.sets[marked.labels[move]];
      const bool is_edge = set.bounds.front() >= kFirstName;
      if (is_edge) formats::for_each_symbol(set, [&](Symbol edge) { edges[edge - kFirstName] = positions[state]; });
      if (std::exchange(positions[marked.targets[move]], positions[state] + (is_edge ? 0 : 1)) == kNone)
        open.push_back(marked.targets[move]);
    }
  }
  return edges;
}

Word text_in(Word marked) {
  std::erase_if(marked, [](Symbol symbol) { return symbol >= kFirstName; });
  return formats::as_characters(marked);
}

std::string bytes_of(const Word& text, bool are_bytes) {
  std::string bytes;
  for (const Symbol symbol : text)
    bytes += are_bytes ? std::string(1, static_cast<char>(symbol)) : formats::utf8(symbol);
  return bytes;
}

bool has_bytes(const Alphabet& alphabet) {
  return formats::intersect(alphabet.symbols, {{0, kFirstName}}) == formats::all_characters(true);
}
std::string shown(const Word& text, const Alphabet& alphabet) {
  return display_word(text, has_bytes(alphabet) ? Alphabet{formats::all_characters(true), {}, {}} : Alphabet{});
}

Json groups_json(const std::optional<Marks>& marks) {
  Json groups;
  for (std::size_t i = 0; marks && i < marks->edges.size(); i += 2)
    groups.push_back(marks->edges[i] == kNone ? Json() : Json{marks->edges[i], marks->edges[i + 1]});
  return groups;
}

std::string span_text(const Marks& marks, std::size_t group, const Alphabet& alphabet) {
  const std::uint32_t start = marks.edges[2 * group];
  const std::uint32_t end = marks.edges[2 * group + 1];
  if (start == kNone || end == kNone) return "no part";
  const Word part(marks.text.begin() + std::min(start, end), marks.text.begin() + end);
  return fmt::format("{} at {}-{}", shown(formats::as_characters(part), alphabet), start, end);
}

std::string finding_text(const Statement& statement) {
  const std::optional<Marks> marks = marks_of(statement);
  if (!marks) return "no match";
  std::string text = span_text(*marks, 0, statement.alphabet);
  for (std::size_t group = 1; 2 * group < marks->edges.size(); ++group)
    text += fmt::format(", group {} {}", group, span_text(*marks, group, statement.alphabet));
  return text;
}

void present_difference(const Checked& answer, Presentation& presentation) {
  const Statement& statement = answer.statement();
  const Word text = text_in(statement.word);
  presentation.json["word"] = word_json(text, statement.alphabet);
  presentation.details.emplace_back("text", shown(text, statement.alphabet));
  for (std::size_t side = 0; side < answer.matches.size(); ++side) {
    const std::string name = side == 0 ? "left" : "right";
    const Checked& own = answer.matches[side];
    presentation.json[name + "_groups"] = groups_json(marks_of(own.statement()));
    presentation.json[name + "_match"] = own.id();
    presentation.details.emplace_back(
        name + " finds",
        finding_text(own.statement()) + " (" + operand_name(answer, static_cast<std::uint32_t>(side)) + ')');
  }
  const auto edge = std::ranges::find_if(statement.word, [](Symbol symbol) { return symbol >= kFirstName; });
  if (!answer.matches.empty() || edge == statement.word.end()) return;
  const Symbol number = *edge - kFirstName;
  presentation.details.emplace_back(
      "only for",
      fmt::format("{}, {} {} after {}", operand_name(answer, statement.flaw == Flaw::LeftOnly ? 0 : 1),
                  number < 2 ? "the match" : fmt::format("group {}", number / 2), number % 2 == 0 ? "starts" : "ends",
                  shown(text_in({statement.word.begin(), edge}), statement.alphabet)));
}

ReadOptions reading_of_one(ReadOptions reading, std::size_t index) {
  if (reading.syntaxes.size() > 1) reading.syntaxes = {reading.syntaxes.at(index)};
  if (reading.flags.size() > 1) reading.flags = {reading.flags.at(index)};
  return reading;
}

}  // namespace

bool is_about_matches(const Statement& statement) {
  const std::vector<std::string>& names = statement.alphabet.names;
  const auto* expression = std::get_if<Expression>(&statement.operands.front());
  if (statement.claim != Claim::Equiv || expression == nullptr || names.empty() || names.size() % 2 != 0) return false;
  for (std::size_t edge = 0; edge < names.size(); ++edge)
    if (names[edge] != formats::edge_name(edge)) return false;
  return std::ranges::count(expression->terms, Op::First, &Term::op) > 0;
}

std::optional<std::string> matched_text(const Statement& statement) {
  const std::optional<Marks> marks = marks_of(statement);
  return marks ? std::optional(bytes_of(text_in(marks->text), has_bytes(statement.alphabet))) : std::nullopt;
}

Problem match_problem(const Source& pattern, const std::string& text, ReadOptions reading,
                      const ProveOptions& options) {
  reading.text = text;
  Problem problem = read_sources({pattern}, reading);
  Statement& statement = problem.statement;
  const Checked found = construct(Claim::Trim, statement.operands.front(), statement.alphabet,
                                  {.max_states = options.max_states, .on_progress = options.on_progress});
  Marks marks{formats::text_as_word(text, reading.bytes, "the word"),
              edges_in(std::get<Automaton>(found.statement().result.value()), statement.alphabet.names.size())};
  if (marks.edges[0] != kNone) {
    if (formats::overlap(statement.alphabet.symbols, formats::surrogates())) marks.text = formats::as_units(marks.text);
    statement.operands.emplace_back(listing_of(marks));
    return problem;
  }
  reading.compare = Compare::Words;
  reading.search = true;
  problem = read_sources({pattern}, reading);
  problem.statement.claim = Claim::Accepts;
  problem.statement.word = std::move(marks.text);
  return problem;
}

// NOLINTNEXTLINE(misc-no-recursion): one pattern's match leads to no further one
std::vector<Checked> matches_in_counterexample(const Statement& statement, const std::vector<Source>& patterns,
                                               const ReadOptions& reading, const ProveOptions& options) {
  const std::string text = bytes_of(text_in(statement.word), reading.bytes);
  std::vector<Checked> matches;
  for (std::size_t i = 0; i < patterns.size(); ++i)
    matches.push_back(solve(match_problem(patterns[i], text, reading_of_one(reading, i), options), options));
  return matches;
}

std::string match_caveat(const std::vector<Source>& patterns, ReadOptions reading) try {
  constexpr std::size_t kLongestPattern = 400;
  constexpr std::size_t kMostStates = 1500;
  if (std::ranges::any_of(patterns, [](const Source& one) { return one.bytes.size() > kLongestPattern; })) return "";
  reading.compare = Compare::Match;
  const Checked answer = solve(read_sources(patterns, reading).statement, {.max_states = kMostStates});
  if (answer.statement().holds) return "";
  return "their first matches differ, as in " + shown(text_in(answer.statement().word), answer.statement().alphabet) +
         "; --compare match shows how";
} catch (const FormatError&) {
  return "";
} catch (const ProofTooLarge&) {
  return "";
}

void present_matches(const Checked& answer, Presentation& presentation) {
  const Statement& statement = answer.statement();
  presentation.json["holds"] = statement.holds;
  const std::optional<Marks> marks = marks_of(statement);
  if (marks || statement.claim == Claim::Accepts) {
    presentation.verdict = marks ? "A match" : "No match";
    presentation.json["groups"] = groups_json(marks);
    for (std::size_t group = 0; marks && 2 * group < marks->edges.size(); ++group)
      presentation.details.emplace_back(group == 0 ? "match" : fmt::format("group {}", group),
                                        span_text(*marks, group, statement.alphabet));
    return;
  }
  presentation.verdict = statement.holds ? "Equivalent" : "Not equivalent";
  if (statement.holds)
    presentation.verdict += statement.alphabet.names.size() > 2
                                ? ": in every text the first match and its groups are the same"
                                : ": in every text the first match is the same";
  else
    present_difference(answer, presentation);
}

}  // namespace nerode::workflows
