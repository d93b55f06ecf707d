#include "nerode/certificates/prove/claims/comparison.hpp"

#include "nerode/certificates/prove/algorithms/antichain.hpp"
#include "nerode/certificates/prove/algorithms/bisimulation.hpp"
#include "nerode/certificates/prove/algorithms/definitions.hpp"
#include "nerode/certificates/prove/algorithms/hopcroft_karp.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/reduction.hpp"
#include "nerode/certificates/prove/algorithms/runs.hpp"
#include "nerode/certificates/prove/automata/id_table.hpp"

namespace nerode::prover {
namespace {

constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

// Work of the order of reading the automata. A plain search gets this much before dearer methods are tried.
std::uint64_t modest_work(const Nfa& left, const Nfa& right) {
  return 200'000 + 200 * (left.arcs.size() + right.arcs.size());
}

Recognizer without_epsilon(ProofBuilder& builder, const Recognizer& nfa) {
  return has_epsilon(*nfa) ? epsilon_free(builder, nfa) : nfa;
}

// Breadth first through the product, which is not built. Cheap where the word is short.
std::optional<Numbers> word_outside_dfa(const ProofBuilder& builder, const Nfa& left, const Nfa& dfa) {
  PairTable pairs;
  std::vector<Arc> way_back;
  const auto reach = [&](State state, State beside, Arc back) {
    if (pairs.id_of({state, beside}) < way_back.size()) return;
    way_back.push_back(back);
    builder.admit(way_back.size());
  };
  for (const State start : left.starts) reach(start, dfa.start(), {0, kNone});
  for (std::uint32_t id = 0; id < pairs.size(); ++id) {
    const auto [state, beside] = pairs[id];
    if (left.accepts(state) && !dfa.accepts(beside)) return word_to(id, [&](std::uint32_t at) { return way_back[at]; });
    for (const Arc arc : left.from(state)) reach(arc.to, dfa.step(beside, arc.letter), {arc.letter, id});
  }
  return std::nullopt;
}

// Replaces the word by a shortest one in `left` and not in `right`, if that is shorter and either asked for or cheap.
bool shorten(const ProofBuilder& builder, const Nfa& left, const Nfa& right, Numbers& word) {
  const std::uint64_t budget = builder.options().shortest ? kUnlimited : modest_work(left, right);
  AntichainResult result =
      search_antichain(builder, left, right, {.shortest = true, .length_limit = word.size(), .budget = budget});
  auto* shorter = std::get_if<Numbers>(&result);
  if (shorter != nullptr) word = std::move(*shorter);
  return shorter != nullptr;
}

// For ε-free automata.
Comparison include(ProofBuilder& builder, Recognizer left, Recognizer right, std::uint64_t budget) {
  constexpr State kFewStates = 256;  // beyond this, a DFA's single states make antichains long and useless
  if (right->size() > kFewStates && is_deterministic(*right)) {
    if (auto word = word_outside_dfa(builder, *left, *right)) return {.flaw = Flaw::LeftOnly, .word = std::move(*word)};
    return decide_emptiness(builder, difference(builder, left, right));
  }
  AntichainResult result = search_antichain(builder, *left, *right, {.budget = modest_work(*left, *right)});
  if (std::holds_alternative<GaveUp>(result)) {
    left = simplify(builder, left);
    right = simplify(builder, right);
    result = search_with_simulation(builder, *left, *right, budget);
  }
  if (auto* witness = std::get_if<rule::Antichain>(&result))
    return {{builder.add_step(std::move(*witness), {left.step, right.step})}};
  auto* word = std::get_if<Numbers>(&result);
  if (word == nullptr) throw ProofTooLarge("the comparison needs more work than allowed");
  shorten(builder, *left, *right, *word);
  return {.flaw = Flaw::LeftOnly, .word = std::move(*word)};
}

// The step that shows two automata to have the same quotient, which is not built here.
Comparison same_quotient(ProofBuilder& builder, const Recognizer& left, const Recognizer& right,
                         CommonClasses classes) {
  const StepId one = builder.add_step(rule::Quotient{std::move(classes.left)}, {left.step});
  const StepId other = builder.add_step(rule::Quotient{std::move(classes.right)}, {right.step});
  return {{builder.add_step(rule::Identical{}, {one, other})}};
}

Comparison compare_dfas(ProofBuilder& builder, const Recognizer& left, const Recognizer& right) {
  auto result = hopcroft_karp(builder, *left, *right);
  if (auto* classes = std::get_if<CommonClasses>(&result))
    return same_quotient(builder, left, right, std::move(*classes));
  auto& word = std::get<Numbers>(result);
  return {.flaw = run_word(*left, word).accepted ? Flaw::LeftOnly : Flaw::RightOnly, .word = std::move(word)};
}

Numbers classes_of_starts(const Nfa& nfa, const Numbers& classes) {
  Numbers found;
  for (const State start : nfa.starts) found.push_back(classes[start]);
  sort_unique(found);
  return found;
}

}  // namespace

Comparison decide_emptiness(ProofBuilder& builder, const Recognizer& nfa) {
  if (auto word = shortest_word(*nfa)) return {.flaw = Flaw::LeftOnly, .word = std::move(*word)};
  Numbers classes = connected_classes(*nfa);
  for (std::uint32_t& own : classes)
    if (own != rule::kUnreachable) own = rule::kDead;
  const Recognizer nothing = trim(builder, unfold(builder, builder.add_term({Op::Void})));
  return {{builder.add_step(rule::Identical{}, {quotient(builder, nfa, std::move(classes)).step, nothing.step})}};
}

Comparison decide_inclusion(ProofBuilder& builder, const Recognizer& left, const Recognizer& right) {
  Recognizer plain_left = without_epsilon(builder, left);
  return include(builder, std::move(plain_left), without_epsilon(builder, right), kUnlimited);
}

Comparison decide_equivalence(ProofBuilder& builder, const Recognizer& left, const Recognizer& right,
                              std::uint64_t budget) {
  if (is_deterministic(*left) && is_deterministic(*right)) return compare_dfas(builder, left, right);
  Recognizer one = epsilon_free(builder, left);
  Recognizer other = epsilon_free(builder, right);

  const Numbers joint = bisimulation_classes(side_by_side(*one, *other));
  const auto middle = joint.begin() + one->size();
  CommonClasses classes{{joint.begin(), middle}, {middle, joint.end()}};
  // Both are trimmed, so if their starts agree then every class has members on both sides.
  if (classes_of_starts(*one, classes.left) == classes_of_starts(*other, classes.right))
    return same_quotient(builder, one, other, std::move(classes));
  one = quotient(builder, one, std::move(classes.left));
  other = quotient(builder, other, compacted(std::move(classes.right), joint.size()));
  if (is_deterministic(*one) && is_deterministic(*other)) return compare_dfas(builder, one, other);

  if (budget == 0) budget = kUnlimited;
  Comparison there = include(builder, one, other, budget);
  if (!there.holds()) {
    if (shorten(builder, *other, *one, there.word)) there.flaw = Flaw::RightOnly;
    return there;
  }
  Comparison back = include(builder, other, one, budget);
  if (back.holds()) back.steps.insert(back.steps.begin(), there.steps.begin(), there.steps.end());
  if (!back.holds()) back.flaw = Flaw::RightOnly;
  return back;
}

}  // namespace nerode::prover
