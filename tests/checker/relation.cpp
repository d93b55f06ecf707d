// Partitions judged as relations on words: rules/relation.hpp.
#include "nerode/tests/checker/forgery.hpp"

namespace nerode::test {
namespace {

// Over the one symbol a.
constexpr const char* kEven = "0|0|0a1 1a0";
constexpr const char* kChain = "0|0 1 2|0a1 1a2 2a2";  // all words, with three states for the one class

// The prover's certificate, whose findings are right.
Forgery judged(const char* dfa, const Numbers& blocks) {
  Statement question = statement(Claim::Classes, letters(1), {automaton(dfa)});
  question.partition = Partition{blocks, {}, {}, {}};
  return Forgery(proved(question));
}

Forgery finds(const Forgery& forgery, Finding Partition::*kind, const Finding& finding) {
  return forgery.with([&](Certificate& own) { own.statement.partition.value().*kind = finding; });
}

Finding yes() { return {true, {}, {}, {}}; }
Finding no(const char* left, const char* right, const char* suffix) {
  return {false, word_of(left), word_of(right), word_of(suffix)};
}

Forgery classified(const Forgery& forgery, const Numbers& classes) {
  return forgery.with([&](Certificate& own) {
    for (Step& step : own.proof.steps)
      if (auto* relation = std::get_if<rule::Relation>(&step.witness)) relation->classes = classes;
  });
}

}  // namespace

TEST_CASE("a relation has a block and a class for each state and the dead one", "[conditions]") {
  const Forgery right = judged(kEven, {0, 1, 2});
  verifies(classified(right, {0, 1, kNone}));
  rejects(right.with([](Certificate& own) { own.statement.partition.reset(); }), "the statement has no partition");
  const Forgery more_classes = classified(right, {0, 1, kNone, kNone});
  rejects(more_classes, "a state lacks a block or a class");
  rejects_lie(more_classes.with([](Certificate& own) { own.statement.partition.value().blocks.push_back(0); }),
              "a state lacks a block or a class");
}

TEST_CASE("no state that a word reaches is left without its class", "[conditions]") {
  const Forgery lie = judged(kEven, {0, 1, 2}).with([](Certificate& own) {
    own.statement.partition = Partition{{0, 0, 0}, yes(), yes(), yes()};
  });
  rejects_lie(classified(lie, {kNone, kNone, kNone}), "the start is not in the class of the empty word");
  rejects_lie(classified(lie, {0, kNone, kNone}), "the class of 0 does not follow a move");
}

TEST_CASE("a finding that holds is true of all states", "[conditions]") {
  const Forgery one_block = judged(kEven, {0, 0, 0});
  rejects_lie(finds(one_block, &Partition::myhill, yes()), "acceptance splits the block of 1");
  rejects_lie(finds(judged(kChain, {0, 0, 1, 2}), &Partition::myhill, yes()), "a move splits the block of 1");
  rejects_lie(finds(one_block, &Partition::weak_nerode, yes()), "the block of 1 has two classes");
  rejects_lie(finds(one_block, &Partition::nerode, yes()), "the block of 1 has two classes");
  rejects_lie(finds(judged(kChain, {0, 1, 1, 2}), &Partition::nerode, yes()), "the class of 1 has two blocks");
  rejects(finds(judged(kEven, {0, 1, 2}), &Partition::nerode, {true, {'a'}, {}, {}}), "has no use for words");
}

TEST_CASE("a finding that does not hold has words that break the definition", "[conditions]") {
  const Forgery nerode = judged(kEven, {0, 1, 0});
  // The first words are told apart but not related. The second are related, and nothing tells them apart.
  for (const Finding& finding : {no("", "a", ""), no("", "aa", "a")}) {
    rejects_lie(finds(nerode, &Partition::myhill, finding), "do not refute a Myhill relation");
    rejects_lie(finds(nerode, &Partition::weak_nerode, finding), "do not refute a weak Nerode relation");
    rejects_lie(finds(nerode, &Partition::nerode, finding), "do not refute the Nerode relation");
  }
  // A symbol outside the alphabet would lead to the dead state, which shares a block with the start.
  rejects_lie(finds(nerode, &Partition::weak_nerode, no("", "b", "")), "symbol 98 is not in the alphabet");

  verifies(finds(judged(kChain, {0, 0, 1, 2}), &Partition::myhill, no("", "a", "a")));
  verifies(finds(judged(kChain, {0, 0, 1, 2}), &Partition::nerode, no("", "aa", "")));
  verifies(finds(judged(kEven, {0, 0, 0}), &Partition::nerode, no("", "a", "a")));
}

}  // namespace nerode::test
