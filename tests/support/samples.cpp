#include "nerode/tests/support/samples.hpp"

#include <algorithm>

#include "nerode/certificates/model/archive.hpp"
#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/tests/support/kept.hpp"

namespace nerode::test {
namespace {

void add_move(Automaton& automaton, State source, const std::optional<SymbolSet>& set, State target) {
  automaton.sources.push_back(source);
  automaton.labels.push_back(set ? static_cast<std::uint32_t>(automaton.sets.size()) : kEpsilon);
  automaton.targets.push_back(target);
  if (set) automaton.sets.push_back(*set);
}

}  // namespace

Alphabet letters(std::uint32_t count) { return {{count == 0 ? Numbers{} : Numbers{'a', 'a' + count}}, {}, {}}; }

Word word_of(std::string_view ascii) { return {ascii.begin(), ascii.end()}; }

std::vector<Word> words_up_to(std::string_view symbols, std::size_t length) {
  std::vector<Word> words(1);
  for (std::size_t i = 0; i < words.size() && words[i].size() < length; ++i) {
    for (const Symbol symbol : formats::characters_of(symbols).value_or(Word{})) {
      words.push_back(words[i]);
      words.back().push_back(symbol);
    }
  }
  return words;
}

Automaton automaton(std::string_view text) {
  Automaton result;
  const auto state = [&](char digit) {
    result.states = std::max(result.states, static_cast<State>(digit - '0') + 1);
    return static_cast<State>(digit - '0');
  };
  const auto parts = formats::split(text, "|");
  for (const std::string_view start : formats::split_words(parts.at(0))) result.starts.push_back(state(start[0]));
  for (const std::string_view accepting : formats::split_words(parts.at(1)))
    result.accepting.push_back(state(accepting[0]));
  for (const std::string_view move : formats::split_words(parts.at(2)))
    add_move(result, state(move.at(0)),
             move.at(1) == '_' ? std::nullopt : std::optional(formats::set_of(static_cast<Symbol>(move[1]))),
             state(move.at(2)));
  return result;
}

Expression pattern(const std::string& text) {
  return std::get<Expression>(read_operands({pattern_source(text)}, {.syntax = Syntax::Extended}).languages.front());
}

Statement statement(Claim claim, Alphabet alphabet, std::vector<Language> operands) {
  Statement result;
  result.claim = claim;
  result.alphabet = std::move(alphabet);
  result.operands = std::move(operands);
  return result;
}

std::uint64_t setting(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets a variable
  return text == nullptr ? otherwise : std::stoull(text);
}

Certificate proved(Statement statement, const ProveOptions& options) {
  Verdict verdict = checked(encode(prove(std::move(statement), options)));
  if (verdict.outcome != Outcome::Verified) throw std::logic_error("not verified: " + verdict.reason);
  return std::move(verdict.certificate);
}

SymbolSet Random::set(std::uint32_t symbols) {
  const SymbolSet one = formats::set_of('a' + below(symbols));
  // Now and then a second symbol, which may lie outside the alphabet.
  return chance(25) ? formats::unite(one, formats::set_of('a' + below(symbols + 1))) : one;
}

Automaton Random::nfa(std::uint32_t symbols, State most_states) {
  Automaton result;
  result.states = 1 + below(most_states);
  for (State state = 0; state < result.states; ++state) {
    if (chance(state == 0 ? 95 : 15)) result.starts.push_back(state);
    if (chance(40)) result.accepting.push_back(state);
  }
  for (std::uint32_t moves = result.states + below(2 * result.states + 1); moves > 0; --moves) {
    const State source = below(result.states);
    const std::optional<SymbolSet> label = chance(12) ? std::nullopt : std::optional(set(symbols));
    add_move(result, source, label, below(result.states));
  }
  return result;
}

Automaton Random::dfa(std::uint32_t symbols, State most_states) {
  Automaton result;
  result.states = 1 + below(most_states);
  result.starts = {below(result.states)};
  const std::uint32_t density = chance(50) ? 100 : 70;
  for (State state = 0; state < result.states; ++state) {
    if (chance(45)) result.accepting.push_back(state);
    for (Symbol symbol = 'a'; symbol < 'a' + symbols; ++symbol)
      if (chance(density)) add_move(result, state, formats::set_of(symbol), below(result.states));
  }
  return result;
}

Expression Random::expression(std::uint32_t symbols, std::size_t most_terms) {
  constexpr std::array kOps = {Op::Void,   Op::Eps,    Op::Symbols, Op::Symbols, Op::Symbols, Op::Symbols, Op::Star,
                               Op::Star,   Op::Repeat, Op::Not,     Op::Reverse, Op::Union,   Op::Union,   Op::Union,
                               Op::Concat, Op::Concat, Op::Concat,  Op::Concat,  Op::And,     Op::Minus};
  Expression result;
  const std::uint32_t count = 1 + below(most_terms);
  for (std::uint32_t index = 0; index < count; ++index) {
    Term term{index == 0 ? Op::Symbols : pick(kOps)};
    if (has_left(term.op)) term.left = chance(70) ? index - 1 : below(index);
    if (has_right(term.op)) term.right = below(index);
    if (has_right(term.op) && chance(50)) std::swap(term.left, term.right);
    if (term.op == Op::Repeat) {
      term.number = below(3);
      term.limit = chance(30) ? kNone : term.number + below(3);
    }
    if (term.op == Op::Symbols) {
      term.number = static_cast<std::uint32_t>(result.sets.size());
      result.sets.push_back(set(symbols));
    }
    result.terms.push_back(term);
  }
  return result;
}

Expression Random::combination(std::uint32_t symbols, std::size_t most_terms) {
  Expression result = expression(symbols, most_terms);
  for (Term& term : result.terms) {
    if (term.op == Op::Reverse && chance(60)) term.op = Op::IfAny;
    if ((term.op == Op::Union || term.op == Op::Concat) && chance(20)) term.op = chance(50) ? Op::And : Op::Minus;
    if (has_left(term.op) || chance(60)) continue;
    term = {.op = Op::Embedded, .number = static_cast<std::uint32_t>(result.automata.size())};
    result.automata.push_back(result.automata.empty() || chance(80) ? nfa(symbols, 4) : result.automata.front());
  }
  return result;
}

Language Random::language(std::uint32_t symbols) {
  if (chance(35)) return chance(30) ? combination(symbols) : expression(symbols);
  return chance(40) ? dfa(symbols) : nfa(symbols);
}

Statement Random::question(Claim claim) {
  const std::uint32_t symbols = 1 + below(3);
  Statement result = statement(claim, letters(symbols), {language(symbols)});
  if (traits_of(claim).operands == 2) {
    constexpr std::array kSameWords = {Claim::Minimize, Claim::Reduce, Claim::Determinize, Claim::Trim};
    result.operands.push_back(
        chance(50) ? language(symbols)
                   : prove(statement(pick(kSameWords), result.alphabet, result.operands)).statement.result.value());
    if (auto* second = std::get_if<Automaton>(&result.operands.back());
        second != nullptr && !second->targets.empty() && chance(30))
      second->targets.back() = below(second->states);
  }
  for (std::uint32_t length = claim == Claim::Accepts ? below(6) : 0; length > 0; --length)
    result.word.push_back('a' + below(symbols + (chance(10) ? 1 : 0)));
  if (claim == Claim::Classes && chance(60)) {
    const Automaton operand = dfa(symbols);
    const std::uint32_t blocks = chance(30) ? 100 : 1 + below(operand.states + 1);
    result.partition.emplace();
    for (State state = 0; state <= operand.states; ++state) result.partition->blocks.push_back(below(blocks));
    result.operands = {operand};
  }
  return result;
}

}  // namespace nerode::test
