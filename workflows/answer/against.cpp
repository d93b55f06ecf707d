#include "nerode/workflows/answer/against.hpp"

#include <map>
#include <set>

#include "nerode/formats/partition.hpp"
#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/workflows/answer/matches.hpp"
#include "nerode/workflows/answer/output.hpp"
#include "nerode/workflows/answer/scripts.hpp"
#include "nerode/workflows/answer/wording.hpp"

namespace nerode::workflows {
namespace {

// An automaton by the names of its states, in which the order of a file's lines leaves no trace.
struct NamedParts {
  NamedParts(const Automaton& automaton, const Alphabet& alphabet) {
    for (State state = 0; state < automaton.states; ++state) states.insert(state_name(automaton, state));
    for (const State state : automaton.starts) starts.insert(state_name(automaton, state));
    for (const State state : automaton.accepting) accepting.insert(state_name(automaton, state));
    for (std::size_t i = 0; i < automaton.labels.size(); ++i) {
      const std::pair ends(state_name(automaton, automaton.sources[i]), state_name(automaton, automaton.targets[i]));
      if (automaton.labels[i] == kEpsilon)
        silent_moves.insert(ends);
      else if (const SymbolSet set = formats::intersect(automaton.sets[automaton.labels[i]], alphabet.symbols);
               !set.bounds.empty())
        moves[ends] = formats::unite(moves[ends], set);
    }
  }
  bool operator==(const NamedParts&) const = default;

  std::set<std::string> states;
  std::set<std::string> starts;
  std::set<std::string> accepting;
  std::set<std::pair<std::string, std::string>> silent_moves;
  std::map<std::pair<std::string, std::string>, SymbolSet> moves;
};

bool is_same_automaton(const Automaton& one, const Automaton& other, const Alphabet& alphabet) {
  if (one == other || one.states != other.states) return one.states == other.states;
  const NamedParts parts(one, alphabet);
  return parts.states.size() == one.states && parts == NamedParts(other, alphabet);  // no two states share a name
}

// The order of terms plays no part, nor do those that the root does not use.
bool is_same_term(const Expression& one, const Expression& other, const Alphabet& alphabet) {
  std::set<std::pair<std::size_t, std::size_t>> seen;
  for (std::vector open = {std::pair(one.terms.size() - 1, other.terms.size() - 1)}; !open.empty();) {
    const auto [first, second] = std::pair(one.terms[open.back().first], other.terms[open.back().second]);
    const bool is_new = seen.insert(open.back()).second;
    open.pop_back();
    if (first.op != second.op || first.limit != second.limit) return false;
    if (first.op == Op::Embedded
            ? is_new && !is_same_automaton(one.automata[first.number], other.automata[second.number], alphabet)
            : (first.op == Op::Symbols ? one.sets[first.number] != other.sets[second.number]
                                       : first.number != second.number))
      return false;
    if (is_new && has_left(first.op)) open.emplace_back(first.left, second.left);
    if (is_new && has_right(first.op)) open.emplace_back(first.right, second.right);
  }
  return true;
}

bool is_same(const Language& one, const Language& other, const Alphabet& alphabet) {
  if (one == other) return true;
  if (one.index() != other.index()) return false;
  if (const auto* expression = std::get_if<Expression>(&one))
    return is_same_term(*expression, std::get<Expression>(other), alphabet);
  return is_same_automaton(std::get<Automaton>(one), std::get<Automaton>(other), alphabet);
}

bool has_alphabet(const Statement& statement, const Alphabet& alphabet) {
  // A word may have added names of its own after the operands'.
  const Alphabet& own = statement.alphabet;
  const bool has_names = own.names.size() >= alphabet.names.size() &&
                         std::equal(alphabet.names.begin(), alphabet.names.end(), own.names.begin());
  return has_names && own.symbols == alphabet.symbols && own.variables == alphabet.variables;
}

bool has_operands(const Statement& statement, const Alphabet& alphabet, const std::vector<Language>& operands) {
  return has_alphabet(statement, alphabet) &&
         std::ranges::equal(statement.operands, operands,
                            [&](const Language& one, const Language& other) { return is_same(one, other, alphabet); });
}

// Blocks numbered in the order in which they occur.
Numbers renumbered(const Numbers& blocks) {
  std::map<std::uint32_t, std::uint32_t> numbers;
  Numbers result;
  for (const std::uint32_t block : blocks) result.push_back(numbers.try_emplace(block, numbers.size()).first->second);
  return result;
}

// Whether the file reads as the result does once it is written in the file's format.
bool is_written_result(const Statement& statement, const Source& file, const ReadOptions& reading) {
  const Language& result = statement.result.value();
  Format format = format_of_extension(file.name);
  if (format == Format::Auto) format = reading.format;
  if (format == Format::Auto || file.is_pattern) format = output_format({}, result, statement.alphabet);
  try {
    Written written =
        render_result(
            statement, "",
            {"",
             format,
             {.bytes = reading.bytes, .symbol_codes = reading.symbol_codes, .decode_pairs = reading.encode_pairs}},
            {})
            .written;
    Source own{"result", std::move(written.text)};
    if (file.symbol_table || written.needs_symbol_table) own.symbol_table = std::move(written.symbol_table);
    const Operands both = read_operands({file, std::move(own)}, {.format = format,
                                                                 .bytes = reading.bytes,
                                                                 .symbol_codes = reading.symbol_codes,
                                                                 .encode_pairs = reading.encode_pairs});
    return is_same(both.languages.front(), both.languages.back(), both.alphabet);
  } catch (const FormatError&) {
    return false;
  }
}

}  // namespace

bool answers(const Statement& statement, const Statement& asked) {
  const auto blocks = [](const Statement& of) { return of.partition ? of.partition->blocks : Numbers{}; };
  const bool has_result =
      asked.result ? statement.result == asked.result : statement.holds || !is_construction(asked.claim);
  return statement.claim == asked.claim && has_alphabet(statement, asked.alphabet) &&
         statement.operands == asked.operands && has_result &&
         (asked.claim != Claim::Accepts || statement.word == asked.word) && blocks(statement) == blocks(asked);
}

std::optional<std::string> mismatch_of(const Statement& statement, std::vector<Source> sources,
                                       const ReadOptions& reading) {
  if (statement.result && sources.size() == statement.operands.size() + 1) {
    // `certify` reads the result together with the operands, over one alphabet.
    Operands all = read_operands(sources, reading);
    const bool is_as_read =
        has_alphabet(statement, all.alphabet) && is_same(*statement.result, all.languages.back(), all.alphabet);
    all.languages.pop_back();
    if (is_as_read && has_operands(statement, all.alphabet, all.languages)) return std::nullopt;
    if (!is_as_read && !is_written_result(statement, sources.back(), reading))
      return "the last file is not its result as Nerode writes it; `nerode certify` judges any file";
    sources.pop_back();
  }
  if (sources.size() == 1 &&
      (reading.format == Format::SmtLib || format_of_extension(sources[0].name) == Format::SmtLib)) {
    const auto is_its = [&](const Statement& asked) { return has_operands(statement, asked.alphabet, asked.operands); };
    if (std::ranges::any_of(checks_of(sources[0], reading), is_its)) return std::nullopt;
    return "not about a check-sat of this script";
  }
  ReadOptions meant = reading;
  meant.text = matched_text(statement);
  if (is_about_matches(statement) && meant.compare == Compare::Words)
    meant.compare = statement.alphabet.names.size() > 2 ? Compare::Groups : Compare::Match;
  Operands given = read_operands(std::move(sources), meant);
  if (meant.text) given.languages.push_back(statement.operands.back());
  if (has_operands(statement, given.alphabet, given.languages)) return std::nullopt;
  const std::string lead = "not about these operands: ";
  if (given.languages.size() != statement.operands.size())
    return lead + "it has " + counted(statement.operands.size(), "operand");
  for (std::size_t i = 0; i < given.languages.size(); ++i)
    if (!is_same(statement.operands[i], given.languages[i], given.alphabet))
      return lead + "operand " + std::to_string(i + 1) + " differs";
  return lead + "its alphabet differs; give the options that it was made with";
}

std::optional<std::string> partition_mismatch_of(const Statement& statement, Source source,
                                                 const ReadOptions& reading) {
  if (!statement.partition) return "it judges no partition";
  const Partition given =
      formats::read_partition(std::move(source), std::get<Automaton>(statement.operands.front()), reading);
  if (renumbered(given.blocks) == renumbered(statement.partition->blocks)) return std::nullopt;
  return "it judges another partition";
}

}  // namespace nerode::workflows
