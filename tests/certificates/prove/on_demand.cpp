// Questions by derivatives, against the naive twin and on terms whose automata cannot be built.
#include "nerode/certificates/model/archive.hpp"
#include "nerode/certificates/prove/on_demand/inclusion.hpp"
#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/kept.hpp"
#include "nerode/tests/support/naive.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

Statement decided(Claim claim, const std::vector<std::string>& patterns, std::size_t most_states = 20'000) {
  Statement question = statement(claim, letters(26), {});
  for (const std::string& text : patterns) question.operands.emplace_back(pattern(text));
  return proved(question, {.max_states = most_states}).statement;
}

std::string all_letters(char last) {
  std::string text = ".*";
  for (char letter = 'a'; letter <= last; ++letter) text += std::string("&.*") + letter + ".*";
  return text;
}

}  // namespace

TEST_CASE("questions about Boolean combinations agree with the naive twin, and --shortest is shortest") {
  Random random(setting("NERODE_SEED", 1));
  for (std::size_t round = 0; round < 1500 * setting("NERODE_TEST_SCALE", 1); ++round) {
    CAPTURE(round);
    Statement question = random.question(static_cast<Claim>(round % 5));
    for (Language& operand : question.operands) operand = random.combination(2, 16);
    try {
      const Statement answer = proved(question, {.shortest = true}).statement;
      REQUIRE(naive::is_true(answer));
      if (is_word_flaw(answer.flaw)) REQUIRE(naive::shortest_counterexample(answer) == answer.word.size());
    } catch (const naive::TooLarge&) {
      continue;
    }
  }
}

TEST_CASE("each direction, with or without splitting, finds a word or a proof that is checked") {
  using namespace prover;
  Random random(2);
  std::size_t proofs = 0;
  for (std::size_t round = 0; round < 2000; ++round) {
    CAPTURE(round);
    Statement question = statement(Claim::Include, letters(2), {random.expression(2, 14), random.expression(2, 14)});
    for (Language& operand : question.operands)
      for (Term& term : std::get<Expression>(operand).terms) term.op = term.op == Op::Reverse ? Op::Not : term.op;
    const ProveOptions options;
    ProofBuilder builder(question, options);
    const TermGraph graph(builder, {builder.operand(0), builder.operand(1)}, nullptr);
    Derivatives derivatives(round % 2 == 0 ? graph : graph.backwards(), true);
    ClashSearch search(
        builder, derivatives,
        {literal_of(graph.shape_of(builder.operand(0)), false), literal_of(graph.shape_of(builder.operand(1)), true)},
        {.most_disjunctions = round % 4 < 2 ? 0 : kNone});
    const ClashSearch::Status status = search.advance(1'000'000);
    if (status == ClashSearch::Status::Word) {
      const Word word = builder.letters().spell(search.word());
      REQUIRE((naive::accepts(question.alphabet, question.operands[0], word) &&
               !naive::accepts(question.alphabet, question.operands[1], word)));
    } else if (status == ClashSearch::Status::NoWord) {
      const StepId step = builder.add_step(search.witness(builder.operand(0), builder.operand(1)), {});
      REQUIRE(checked(encode(builder.finish({step}))).reason.empty());
      ++proofs;
    }
  }
  CHECK(proofs > 400);
}

TEST_CASE("no complement, intersection or count is built for a question") {
  CHECK(decided(Claim::Empty, {"~(.*a.{100})"}).word.empty());
  CHECK(decided(Claim::Empty, {".*a.{100}&~(.*[ab].{100})"}).holds);
  CHECK(decided(Claim::Empty, {"x~(.*a.{24})y"}).word == word_of("xy"));
  CHECK(decided(Claim::Equiv, {"~(.*a.{40}|.*b.{30})", "~(.*b.{30})&~(.*a.{40})"}).holds);
  CHECK(decided(Claim::Include, {"[ab]{3}", ".{0,100000}"}).holds);
  CHECK(decided(Claim::Empty, {"(([ab]{1,1000}c){1,1000}d){1,1000}&.*b.*"}).word == word_of("bcd"));
}

TEST_CASE("a long word is found without the shorter ones, and a few operands stand for all") {
  CHECK(decided(Claim::Empty, {all_letters('z')}).word.size() == 26);
  CHECK(decided(Claim::Empty, {all_letters('y') + "&[^m]*"}).holds);
  CHECK(decided(Claim::Empty, {all_letters('y') + "&~(.*m.*q.*)&~(.*q.*m.*)"}, 1'000'000).holds);
  CHECK_THROWS_AS(decided(Claim::Empty, {all_letters('y') + "&.{0,24}"}, 2000), ProofTooLarge);
}

}  // namespace nerode::test
