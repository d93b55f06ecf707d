// Every claim and algorithm on seeded random inputs: the checker must verify the certificate, and the naive twin must
// agree.
#include <algorithm>
#include <map>

#include "nerode/certificates/model/archive.hpp"
#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/naive.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

std::vector<Claim> claims_where(bool constructions) {
  std::vector<Claim> claims;
  for (std::size_t i = 0; i < kClaims.size(); ++i)
    if (is_construction(static_cast<Claim>(i)) == constructions) claims.push_back(static_cast<Claim>(i));
  return claims;
}

std::vector<Algorithm> every_algorithm(Claim claim) {
  std::vector<Algorithm> algorithms = algorithms_for(claim);
  algorithms.push_back(Algorithm::Auto);
  return algorithms;
}

}  // namespace

TEST_CASE("questions get the naive twin's answer, and a shortest counterexample") {
  for (const Claim claim : claims_where(false)) {
    std::array<int, 2> verdicts = {};
    for (std::uint64_t seed = 0; seed < 500; ++seed) {
      const Statement question = Random(seed).question(claim);
      for (const Algorithm algorithm : every_algorithm(claim)) {
        CAPTURE(name_of(claim), seed, algorithm);
        const Statement answer = proved(question, {.algorithm = algorithm, .shortest = seed % 2 == 0}).statement;
        REQUIRE(answer.operands == question.operands);
        REQUIRE(naive::is_true(answer));
        if (!answer.holds && claim != Claim::Accepts)
          REQUIRE(answer.word.size() == naive::shortest_counterexample(question));
        ++verdicts.at(answer.holds ? 1 : 0);
      }
    }
    CAPTURE(name_of(claim));
    CHECK(std::min(verdicts[0], verdicts[1]) > 40);
  }
}

TEST_CASE("constructions give the naive twin's language, with the properties that they claim") {
  for (const Claim claim : claims_where(true)) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
      const Statement question = Random(seed).question(claim);
      for (const Algorithm algorithm : every_algorithm(claim)) {
        CAPTURE(name_of(claim), seed, algorithm);
        const Statement answer = proved(question, {.algorithm = algorithm, .complete = seed % 4 == 0}).statement;
        REQUIRE(answer.holds);
        REQUIRE(answer.operands == question.operands);
        REQUIRE(naive::is_true(answer));
      }
    }
  }
}

TEST_CASE("results have no ε-moves and no useless states, unless they keep the operand's states") {
  for (const Claim claim : claims_where(true)) {
    if (claim == Claim::Trim || claim == Claim::Connected || claim == Claim::ToRegex || claim == Claim::Classes)
      continue;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
      CAPTURE(name_of(claim), seed);
      const Statement answer = proved(Random(seed).question(claim)).statement;
      const auto& result = std::get<Automaton>(answer.result.value());
      REQUIRE(std::count(result.labels.begin(), result.labels.end(), kEpsilon) == 0);
      Statement is_trim = statement(Claim::Trim, answer.alphabet, {result});
      is_trim.result = result;
      REQUIRE(naive::is_true(is_trim));
    }
  }
}

TEST_CASE("another tool's result is judged as the naive twin judges it") {
  std::map<Flaw, int> flaws;
  constexpr std::array kMakers = {Claim::Minimize, Claim::Determinize, Claim::Connected, Claim::Reduce};
  for (const Claim claim : claims_where(true)) {
    for (std::uint64_t seed = 0; claim != Claim::Classes && seed < 150; ++seed) {
      CAPTURE(name_of(claim), seed);
      Random random(seed);
      Statement question = random.question(claim);
      Language result = prove(question).statement.result.value();
      const auto* operand = std::get_if<Automaton>(&question.operands.front());
      if (claim == Claim::ToRegex) {
        if (random.chance(50)) result = random.expression(2);
      } else if (operand != nullptr && random.chance(50)) {
        result = *operand;
      } else {
        result = prove(statement(random.pick(kMakers), question.alphabet, {result}), {.complete = random.chance(30)})
                     .statement.result.value();
      }
      question.result = result;
      const Statement answer = proved(question).statement;
      REQUIRE(answer.result == question.result);
      REQUIRE(answer.holds == naive::is_true(question));
      REQUIRE(naive::is_true(answer));
      ++flaws[answer.flaw];
    }
  }
  CHECK(flaws.size() == names_of(Flaw{}).size());
}

TEST_CASE("the same question gives the same bytes") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Statement question = Random(seed).question(static_cast<Claim>(seed % kClaims.size()));
    REQUIRE(encode(prove(question)) == encode(prove(question)));
  }
}

TEST_CASE("equal languages give equal minimal DFAs, by either algorithm") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Statement question = Random(seed).question(Claim::Minimize);
    const Language other =
        proved(statement(Claim::ToRegex, question.alphabet, question.operands)).statement.result.value();
    REQUIRE(proved(question).statement.result ==
            proved(statement(Claim::Minimize, question.alphabet, {other}), {.algorithm = Algorithm::TableFilling})
                .statement.result);
  }
}

TEST_CASE("every claim works over the empty alphabet and on an automaton without states") {
  for (std::size_t i = 0; i < kClaims.size(); ++i) {
    const auto claim = static_cast<Claim>(i);
    for (const Language& operand :
         std::vector<Language>{Automaton{}, automaton("0|0|"), automaton("|0|0a0"), pattern("a*")}) {
      for (const std::uint32_t symbols : {0U, 1U}) {
        for (const bool complete : {false, true}) {
          CAPTURE(name_of(claim), symbols, complete);
          REQUIRE(
              naive::is_true(proved(statement(claim, letters(symbols), std::vector(traits_of(claim).operands, operand)),
                                    {.complete = complete})
                                 .statement));
        }
      }
    }
  }
}

}  // namespace nerode::test
