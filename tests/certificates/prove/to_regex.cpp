#include "nerode/certificates/model/archive.hpp"
#include "nerode/formats/write.hpp"
#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/naive.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

std::string regex_text(const Statement& answer) {
  const std::string line = write_language(answer.result.value(), answer.alphabet, Format::Pattern).text;
  return line.substr(0, line.size() - 1);
}

// What state removal makes of the pattern's minimal DFA.
std::string through_dfa(const std::string& text) {
  const Operands read = read_operands({pattern_source(text)});
  const Statement minimal = proved(statement(Claim::Minimize, read.alphabet, read.languages)).statement;
  return regex_text(proved(statement(Claim::ToRegex, read.alphabet, {minimal.result.value()})).statement);
}

}  // namespace

TEST_CASE("state removal writes for people") {
  CHECK(through_dfa("(a|b)*abb") == "(b*a)+bb");
  for (const std::string same : {"mississippi", "aaaaaaaa", "abababab", "[a-z]+@[a-z]+\\.com", "[0-9]{3}-[0-9]{4}",
                                 "a{0,300}", ".*", "[^a]", "()", "[^\\s\\S]"})
    CHECK(through_dfa(same) == same);
  CHECK(through_dfa("a|b|c|d") == "[a-d]");
}

TEST_CASE("a very long word comes back as that word") {
  Random random(1);
  std::string word;
  while (word.size() < 30'000) word += static_cast<char>('a' + random.below(3));
  CHECK(through_dfa(word) == word);
}

TEST_CASE("the text of every method reads back with the same words") {
  for (const Algorithm algorithm : algorithms_for(Claim::ToRegex)) {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
      Random random(seed);
      const Automaton given = random.chance(50) ? random.dfa(3, 4) : random.nfa(3, 4);
      const std::string text =
          regex_text(proved(statement(Claim::ToRegex, letters(3), {given}), {.algorithm = algorithm}).statement);
      CAPTURE(seed, text);
      REQUIRE(naive::same_words(letters(3), given, pattern(text)));
    }
  }
}

TEST_CASE("tidying keeps the words of larger automata and patterns") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Language given = seed % 2 == 0 ? Language(random.nfa(2, 10)) : Language(random.expression(2, 14));
    REQUIRE(proved(statement(Claim::ToRegex, letters(2), {given})).statement.holds);
  }
}

TEST_CASE("the derivation stays small where its text is astronomical") {
  Automaton dense{24, {0}, {23}, {}, {}, {}, {}, {}};
  for (State from = 0; from < dense.states; ++from) {
    dense.sets.push_back({{'a' + from, 'a' + from + 1}});
    for (State to = 0; to < dense.states; ++to) {
      dense.sources.push_back(from);
      dense.labels.push_back((from * 7 + to) % dense.states);
      dense.targets.push_back(to);
    }
  }
  for (const Algorithm algorithm : {Algorithm::Closure, Algorithm::Arden}) {
    const Certificate certificate = proved(statement(Claim::ToRegex, letters(24), {dense}), {.algorithm = algorithm});
    CHECK(encode(certificate).size() < 1'000'000);
    CHECK_THROWS_AS(regex_text(certificate.statement), TextTooLong);
  }
}

}  // namespace nerode::test
