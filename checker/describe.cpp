// A verified statement in words.
#include <ostream>
#include <span>
#include <sstream>

#include "nerode/checker/check.hpp"

namespace nerode {
namespace {

// Printable ASCII stands for itself; any other byte is written \xHH.
std::string escaped(const std::string& text) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string out;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte > ' ' && byte < 0x7F && byte != '\\' && byte != '"')
      out += character;
    else
      out += {'\\', 'x', kDigits[byte / 16U], kDigits[byte % 16U]};
  }
  return out;
}

std::string spelled(const Word& word, const Alphabet& alphabet) {
  std::string text;
  for (const Symbol symbol : word) text += (text.empty() ? "" : " ") + escaped(symbol_name(alphabet, symbol));
  return '"' + text + '"';
}

std::string sized(const Language& language) {
  if (const auto* automaton = std::get_if<Automaton>(&language))
    return "(automaton, " + std::to_string(automaton->states) + " states)";
  return "(expression, " + std::to_string(std::get<Expression>(language).terms.size()) + " terms)";
}

void print_numbers(std::ostream& out, std::string_view title, const Numbers& numbers) {
  out << title << ':';
  for (const std::uint32_t number : numbers) out << ' ' << number;
  out << '\n';
}

void print_set(std::ostream& out, const SymbolSet& set) {
  for (std::size_t i = 0; i + 1 < set.bounds.size(); i += 2) {
    const Symbol last = set.bounds[i + 1] - 1;
    out << ' ' << set.bounds[i] << (last > set.bounds[i] ? "-" + std::to_string(last) : "");
  }
  out << '\n';
}

void print_parts(std::ostream& out, const Automaton& automaton) {
  for (std::size_t i = 0; i < automaton.names.size(); ++i)
    out << "  state " << i << " is " << escaped(automaton.names[i]) << '\n';
  print_numbers(out, "  starts", automaton.starts);
  print_numbers(out, "  accepting", automaton.accepting);
  for (std::size_t i = 0; i < automaton.sources.size(); ++i) {
    out << "  " << automaton.sources[i] << " -> " << automaton.targets[i] << " on ";
    out << (automaton.labels[i] == kEpsilon ? "epsilon" : "set " + std::to_string(automaton.labels[i])) << '\n';
  }
}

void print_parts(std::ostream& out, const Expression& expression) {
  for (std::size_t i = 0; i < expression.terms.size(); ++i) {
    const Term& term = expression.terms[i];
    out << "  t" << i << " = " << name_of(term.op);
    if (has_left(term.op)) out << " t" << term.left;
    if (has_right(term.op)) out << " t" << term.right;
    if (has_number(term.op)) out << (term.op == Op::Symbols ? " of set " : " ") << term.number;
    if (term.op == Op::Repeat) out << (term.limit == kNone ? " or more" : " to " + std::to_string(term.limit));
    out << '\n';
  }
}

void print_language(std::ostream& out, char name, const Language& language) {
  out << name << ' ' << sized(language) << '\n';
  const std::span sets = std::visit([](const auto& written) { return std::span(written.sets); }, language);
  for (std::size_t i = 0; i < sets.size(); ++i) print_set(out << "  set " << i << ':', sets[i]);
  std::visit([&](const auto& written) { print_parts(out, written); }, language);
}

std::string worded(const std::string& kind, const Finding& finding, const Alphabet& alphabet) {
  if (finding.holds) return "; the blocks are " + kind;
  return "; the blocks are not " + kind + " (words " + spelled(finding.left, alphabet) + " and " +
         spelled(finding.right, alphabet) + ", suffix " + spelled(finding.suffix, alphabet) + ")";
}

}  // namespace

std::string summary(const Statement& statement) {
  std::ostringstream out;
  out << name_of(statement.claim) << " of A " << sized(statement.operands.front());
  if (statement.operands.size() > 1) out << " and B " << sized(statement.operands.back());
  if (statement.result) out << " with result R " << sized(*statement.result);
  out << (statement.holds ? ": " : ": it is false that ") << traits_of(statement.claim).meaning;
  if (statement.flaw != Flaw::None) out << "; " << name_of(statement.flaw) << ':';
  if (statement.claim == Claim::Accepts || is_word_flaw(statement.flaw))
    out << ' ' << spelled(statement.word, statement.alphabet);
  for (const State state : statement.states) out << " state " << state;
  if (const auto& partition = statement.partition)
    out << worded("a Myhill relation", partition->myhill, statement.alphabet)
        << worded("a weak Nerode relation", partition->weak_nerode, statement.alphabet)
        << worded("the Nerode relation", partition->nerode, statement.alphabet);
  return out.str();
}

void print_statement(std::ostream& out, const Statement& statement) {
  const Alphabet& alphabet = statement.alphabet;
  out << (alphabet.variables.empty() ? "alphabet (code points):" : "alphabet (bit vectors):");
  print_set(out, alphabet.symbols);
  for (std::size_t i = 0; i < alphabet.names.size(); ++i)
    out << "  symbol " << kFirstName + i << " is " << escaped(alphabet.names[i]) << '\n';
  for (std::size_t i = 0; i < alphabet.variables.size(); ++i)
    out << "  bit " << i << " is " << escaped(alphabet.variables[i]) << '\n';
  for (std::size_t i = 0; i < statement.operands.size(); ++i)
    print_language(out, i == 0 ? 'A' : 'B', statement.operands[i]);
  if (statement.result) print_language(out, 'R', *statement.result);
  if (statement.partition) print_numbers(out, "blocks, the dead state's last", statement.partition->blocks);
}

}  // namespace nerode
