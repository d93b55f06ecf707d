// A writer may refuse, but what it writes reads back as the same language.
#include <set>

#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/tests/formats/reading.hpp"
#include "nerode/tests/support/naive.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

const std::vector<std::string> kAwkwardNames = {
    "0",        "1",      "00",       "01",     "10",     "97",       "a b",         " ",
    " a",       "a ",     "\t",       "\n",     "\r",     "a\nb",     "\"",          "\"a\"",
    "\\",       "a\\",    "\\n",      "\\N",    "\\true", "true",     "#",           "a#b",
    "%",        "%Final", "@",        "@NFA",   "@0@",    "a@_TAB_@", "<eps>",       "eps",
    "ε",        "λ",      ",",        "a,b",    "-",      "->",       ">",           "<",
    "&",        "&amp;",  "|",        "!",      "!a",     "(",        "()",          ":",
    "a:0",      "[",      "]",        "[a]",    "a-z",    "/",        "a/1",         "é",
    "😀",        "\uFEFF", "\uFEFFa",  "\uFFFF", "\u00A0", "\x1A",     "\x7F",        std::string(1, '\0'),
    "start",    "none",   "__start0", "node",   "Final",  "States",   "Transitions", "Automaton",
    "Infinity", "--",     "q0",       "q1",     "*/",     "]]>"};

// Gives a random automaton over a, b and c other symbols, and perhaps awkward names for its states.
std::pair<Automaton, Alphabet> awkward_automaton(Random& random, bool has_codes) {
  using namespace formats;
  Automaton automaton = random.nfa(3, 4);
  if (random.chance(50)) std::ranges::replace(automaton.labels, kEpsilon, 0U);
  if (automaton.sets.empty()) automaton.sets.push_back(set_of('a'));
  if (random.chance(3)) automaton = {};
  for (State state = 0, named = random.chance(60) ? automaton.states : 0; state < named; ++state)
    automaton.names.push_back(random.pick(kAwkwardNames));
  Alphabet alphabet;
  std::vector<SymbolSet> meanings;
  const std::uint32_t kind = random.below(10);
  if (kind == 0) {
    alphabet = {{{0, 8}}, {}, {"a1", "a2", "eps"}};
    meanings = {{{0, 1}}, {{2, 4, 6, 8}}, {{1, 6}}};
  } else if (kind == 1) {
    alphabet.symbols = all_characters();
    meanings = {
        set_of({{'0', '9'}, {'-', '-'}}), set_of({{'[', '^'}, {0, 1}}),
        random.chance(50) ? subtract(all_characters(), set_of('\n')) : set_of({{0xD7FE, 0xD7FF}, {0xE000, 0xE001}})};
  }
  for (std::set<std::string> used; meanings.size() < 3;) {
    const std::string name = random.chance(45) ? utf8('a' + random.below(3)) : random.pick(kAwkwardNames);
    if (!used.insert(name).second || (has_codes && name.size() > 1 && parse_number(name))) continue;
    if (!single_character(name)) alphabet.names.push_back(name);
    meanings.push_back(
        set_of(single_character(name).value_or(kFirstName + static_cast<Symbol>(alphabet.names.size()) - 1)));
    alphabet.symbols = unite(alphabet.symbols, meanings.back());
  }
  for (SymbolSet& set : automaton.sets) {
    const SymbolSet letters = std::exchange(set, {});
    for_each_symbol(letters, [&](Symbol letter) { set = unite(set, meanings[(letter - 'a') % 3]); });
  }
  return {automaton, alphabet};
}

// The automaton over the symbols of another alphabet that have the same names.
Automaton translated(Automaton automaton, const Alphabet& from, const Alphabet& to) {
  using namespace formats;
  if (!to.variables.empty()) return automaton;
  for (SymbolSet& set : automaton.sets) {
    const SymbolSet named = from.variables.empty() ? subtract(set, all_characters()) : set;
    set = subtract(set, named);
    for_each_symbol(named, [&](Symbol symbol) {
      const auto index = std::ranges::find(to.names, symbol_name(from, symbol)) - to.names.begin();
      set = unite(set, set_of(kFirstName + static_cast<Symbol>(index)));
    });
  }
  return automaton;
}

void check_round_trips(Format format, std::size_t least_percent) {
  Random random(static_cast<std::uint64_t>(format));
  std::size_t written_count = 0;
  for (std::size_t round = 0; round < rounds(250); ++round) {
    const bool has_codes = format != Format::Jflap && random.chance(15);  // JFLAP's symbols are always characters
    const auto [automaton, alphabet] = awkward_automaton(random, has_codes);
    Written written;
    try {
      written = write_language(automaton, alphabet, format, {.symbol_codes = has_codes});
    } catch (const FormatError& fault) {
      check_has(fault.what(), "cannot hold");
      continue;
    }
    ++written_count;
    INFO(name_of(format) << ", round " << round << ":\n" << written.text);
    std::vector<Source> sources = {{"file", written.text}};
    if (written.needs_symbol_table) sources.front().symbol_table = written.symbol_table;
    ReadOptions options = {.format = format, .symbol_codes = has_codes};
    // foma's "any other symbol" takes its meaning from the other operand.
    if (written.text.find("@_IDENTITY_SYMBOL_@") != std::string::npos) sources.push_back(pattern_source("a"));
    Operands again;
    CHECK_NOTHROW(again = read_operands(sources, options));
    if (again.languages.empty()) continue;
    const bool keeps_alphabet = format == Format::Mata || format == Format::Json || format == Format::Dot;
    CHECK((!keeps_alphabet || formats::size_of(again.alphabet.symbols) == formats::size_of(alphabet.symbols)));
    Alphabet wide = again.alphabet;  // so that a symbol which the file lost still counts
    if (wide.variables.empty()) wide.symbols = {{0, kFirstName + static_cast<Symbol>(wide.names.size()) + 1}};
    CHECK(naive::same_words(wide, translated(automaton, alphabet, wide), again.languages.front()));
  }
  CHECK(100 * written_count >= least_percent * rounds(250));
}

TEST_CASE("an automaton survives a round trip through every format") {
  const std::vector<std::pair<Format, std::size_t>> formats = {
      {Format::Mata, 90},    {Format::Vtf, 75},  {Format::Json, 100}, {Format::Dot, 100}, {Format::Att, 60},
      {Format::OpenFst, 60}, {Format::Foma, 60}, {Format::Jflap, 25}, {Format::Ba, 40},   {Format::Timbuk, 40}};
  for (const auto& [format, least_percent] : formats) check_round_trips(format, least_percent);
}

TEST_CASE("an expression survives a round trip through JFLAP's form") {
  Random random(6);
  for (std::size_t round = 0; round < rounds(200); ++round) {
    Expression expression = random.expression(2);
    for (Term& term : expression.terms) {
      if (term.op == Op::Void) term.op = Op::Eps;
      if (term.op == Op::Not || term.op == Op::Reverse) term.op = Op::Star;
      if (term.op == Op::And || term.op == Op::Minus) term.op = Op::Union;
    }
    const std::string text = write_language(expression, letters(3), Format::Jflap).text;
    INFO(text);
    CHECK(naive::same_words(letters(3), expression, read_operands({{"a.jff", text}}).languages.front()));
  }
  CHECK_THROWS_WITH(write_language(pattern("\\+"), {formats::all_characters(), {}, {}}, Format::Jflap),
                    has_text("'+'"));
}

TEST_CASE("explicit .mata can be read by splitting its lines at spaces") {
  check_same(
      write_language(automaton("0 2 | 1 | 0b1 0a1 1_2"), letters(3), Format::Mata).text,
      "@NFA-explicit\n%Alphabet-enum a b c\n%Epsilon eps\n%Initial q0 q2\n%Final q1\nq0 a q1\nq0 b q1\nq1 eps q2\n");
}

}  // namespace
}  // namespace nerode::test
