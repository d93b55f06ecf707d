#include "nerode/tests/formats/reading.hpp"
#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

// The lines that are given start at line 4.
std::string mata(const std::string& section, const std::string& lines) {
  return "@NFA" + section + "\n%Initial p\n%Final q\n" + lines + '\n';
}

TEST_CASE("explicit .mata is read") {
  check_readings("a.mata", {{"# note\n" + mata("-explicit", "%Alphabet-auto\np 00010 q\np 10 q"), "<00010> <10>"},
                            {mata("-explicit", "%Initial r\n%Final\nr b q\np a q"), "a b"},
                            {mata("-explicit", "p e r\nr a q\n%Epsilon e"), "a"},
                            {mata("-explicit", "p a | b \\\n q"), "a b"},
                            {mata("-explicit", "p \"a|b\" q\np ! q\np \"#\" q"), "! # <a|b>"},
                            {"@NFA-explicit\n%Initial p | r\n%Final !p & !r\np a q\nr b s\np c r\n", "a b cb"},
                            {"@NFA-explicit\n%Initial p\n%Final !p\n%Final !q\np a q\n", "ε a"},
                            {"@NFA-explicit\n%Initial p\n%Final \\true\np a q\n", "ε a"},
                            {"@NFA-explicit\n%Initial p\n%Final \\false\np a q\n", "∅"},
                            {"@NFA-explicit\n%Initial p\n%Final true\np a true\n", "a"}});
  CHECK(read_operands({{"a.mata", mata("-explicit", "%Alphabet-enum a b c\np a q")}}).alphabet == letters(3));
}

TEST_CASE(".vtf is read") {
  check_readings("a.vtf", {{mata(" # words", " %Name n\n%States p q\np () r # ε\nr a \"q\"# end"), "a"},
                           {mata("", "p a q#end"), "a"},
                           {mata("", "p \"()\" \"a \\\"b\\\"\"\n\"a \\\"b\\\"\" \"x y\" q"), "<()><x␣y>"}});
}

TEST_CASE(".mata with intervals is read") {
  check_readings("a.mata", {{mata("-intervals", "%Alphabet-utf\np [a-z] q"), "[a-z]"},
                            {mata("-intervals", "p [a-z] & ![b-y] | [\\u{30}] q"), "0 a z"},
                            {mata("-intervals", "p [^a] q"), "[^a]"},
                            {mata("-intervals", "%Alphabet-enum [a-c]\np [^a] q"), "b c"},
                            {mata("-intervals", "p [ #\\]] q # three"), "# ] ␣"},
                            {mata("-intervals", "%Alphabet-numbers\np [97-98,100] q"), "a b d"}});
}

TEST_CASE(".mata with bits is read over the variables of all operands") {
  check_readings("a.mata", {{mata("-bits", "p a1&!a2 q"), "<a1&!a2>"},
                            {mata("-bits", "p a10 | a2 & !a2 q"), "<!a2&a10> <a2&a10>"},
                            {mata("-bits", "p !(x | y) q\np \\false q"), "<!x&!y>"},
                            {mata("-bits", "%Epsilon e\np e r\nr (x) q"), "x"}});
  check_same(outcome({{"a.mata", mata("-bits", "p x q")}, {"b.mata", mata("-bits", "p y q")}}), "<x&!y> <x&y>");
  check_same(outcome({{"a.mata", mata("-bits", "p \\true q")}, {"b.mata", mata("-bits", "p y q")}}), "<!y> y");
}

TEST_CASE("a formula holds the bit vectors that satisfy it") {
  Random random(4);
  for (std::size_t round = 0; round < rounds(40); ++round) {
    const std::uint32_t width = 1 + random.below(20);
    std::string declared = "%Alphabet-enum";
    for (std::uint32_t bit = 0; bit < width; ++bit) declared += " a" + std::to_string(bit);
    std::string formula = "\\false";
    std::vector<std::pair<Symbol, Symbol>> cubes(1 + random.below(3));  // the bits that must be set, and clear
    for (auto& [set, clear] : cubes) {
      formula += " | \\true";
      for (std::uint32_t literals = 1 + random.below(4); literals > 0; --literals) {
        const std::uint32_t bit = random.below(width);
        const bool is_set = random.chance(50);
        (is_set ? set : clear) |= 1U << bit;
        formula += (is_set ? " & a" : " & !a") + std::to_string(bit);
      }
    }
    const Operands read = read_operands({{"a.mata", mata("-bits", declared + "\np " + formula + " q")}});
    const SymbolSet& found = std::get<Automaton>(read.languages.front()).sets.at(0);
    bool agrees = std::ranges::adjacent_find(found.bounds) == found.bounds.end();
    for (int tries = 0; tries < 500; ++tries) {
      const Symbol vector = random.below(1U << width);
      agrees = agrees && formats::contains(found, vector) == std::ranges::any_of(cubes, [&](const auto& cube) {
                           return (vector & cube.first) == cube.first && (vector & cube.second) == 0;
                         });
    }
    INFO(formula);
    CHECK(agrees);
  }
}

TEST_CASE("a word of bit vectors gives every variable once") {
  Alphabet alphabet = read_operands({{"a.mata", mata("-bits", "p x & y q")}}).alphabet;
  CHECK(read_word_symbols("x&!y y&!x", alphabet) == Word{1, 2});
  for (const char* word : {"x", "x&x&y", "x&y&z"}) CHECK_THROWS_AS(read_word_symbols(word, alphabet), FormatError);
}

TEST_CASE("what .mata and .vtf readers cannot be sure of is refused") {
  check_refusals("a.mata", {{"@AFA-bits\n", 1, "alternating"},
                            {"# note\n@NTA\n", 2, "tree automaton"},
                            {"@NFT\n", 1, "transducer"},
                            {"@NFA-BDD\n", 1, "'@NFA-BDD' is not known"},
                            {"p a q\n", 1, "must come first"},
                            {"@NFA\n%Final q\n", 0, "%Initial"},
                            {"@NFA\n%Initial q\n", 0, "%Final"},
                            {mata("", "@NFA"), 4, "second section"},
                            {mata("", "%Tracks-auto"), 4, "transducer"},
                            {mata("", "%Alias a b"), 4, "not known"},
                            {mata("", "p q"), 4, "a source, a label and a target"},
                            {mata("", "p a b q"), 4, "one symbol"},
                            {mata("", "p \"a q"), 4, "closing quote"},
                            {mata("", "p a q \\"), 4, "as if it went on"},
                            {mata("", "p a q # C:\\\np b q"), 4, "as if it went on"},
                            {mata("", "%Alphabet a\np b q"), 5, "not in the declared alphabet"},
                            {mata("-explicit", "p a q#1"), 4, "put the name in quotes"},
                            {mata("-explicit", "p !a q"), 4, "a formula or a name"},
                            {mata("-explicit", "p a|b q"), 4, "a formula or a name"},
                            {mata("-explicit", "p \\true q"), 4, "a formula or a name"},
                            {mata("-explicit", "%Initial p & q"), 4, "cannot read '&'"},
                            {mata("-explicit", "%Final (p | q)"), 4, "cannot read '(p'"},
                            {mata("-explicit", "%Final true\np a q"), 4, "constants or states"},
                            {mata("-bits", "p a1 & q"), 4, "operand is missing"},
                            {mata("-bits", "p (a1 q"), 4, "closing parenthesis"},
                            {mata("-bits", "p a1^a2 q"), 4, "not a variable"},
                            {mata("-bits", "p ~a1 q"), 4, "not a variable"},
                            {mata("-bits", "%Epsilon e\np e | a1 q"), 5, "line of its own"},
                            {mata("-intervals", "p [z-a] q"), 4, "ends before it starts"},
                            {mata("-intervals", "p [10-55] q"), 4, "%Alphabet-numbers"},
                            {mata("-intervals", "%Alphabet-enum [a-c]\np d q"), 5, "not in the declared alphabet"}});
}

TEST_CASE("Mata leaves out keys without states, and VATA gives its symbols ranks") {
  check_readings("a.mata", {{"@NFA-explicit\n%Initial p\np a p\n", "∅", "no %Final"},
                            {"@NFA-explicit\n%Final p\np a q\n", "ε", "", {.starts = {"p"}}},
                            {"@NFA\n%Alphabet a:1 x:0\n%Initial p\n%Final q\np a q\n", "a"},
                            {"@NFA\n%Alphabet a:1 a:0\n%Initial p\n%Final q\np a:0 q\n", "<a:0>"}});
  check_refusals("a.mata", {{"@NFA\n%Alphabet f:2\n%Initial p\n%Final p\n", 2, "tree automaton"}});
}

TEST_CASE("Mata can tell the written states from the symbols") {
  const auto written = [](const std::string& move) {
    const Operands read = read_operands({{"a.mata", "@NFA-explicit\n" + move}});
    return write_language(read.languages[0], read.alphabet, Format::Mata).text;
  };
  check_has(written("idle a busy"), "\n%States-enum idle busy\n");
  check_has(written("a a b"), "\nq0 a q1\n");
  check_has(written("q0 q1 q1"), "\nq0_ q1 q1_\n");
}

}  // namespace
}  // namespace nerode::test
