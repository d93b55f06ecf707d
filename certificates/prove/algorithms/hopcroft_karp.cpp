#include "nerode/certificates/prove/algorithms/hopcroft_karp.hpp"

namespace nerode::prover {
namespace {

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parents_(size, kNone) {}

  std::uint32_t root(std::uint32_t element) {
    std::uint32_t top = element;
    while (parents_[top] != kNone) top = parents_[top];
    while (element != top) element = std::exchange(parents_[element], top);
    return top;
  }
  // False if they were together already.
  bool merge(std::uint32_t one, std::uint32_t other) {
    one = root(one);
    other = root(other);
    if (one != other) parents_[one] = other;
    return one != other;
  }

 private:
  Numbers parents_;
};

struct Merged {
  State left;
  State right;
  Arc back;  // to the pair that it came from
};

std::span<const Arc> arcs_or_none(const Nfa& dfa, State state) {
  return state < dfa.size() ? dfa.from(state) : std::span<const Arc>{};
}

}  // namespace

std::variant<CommonClasses, Numbers> hopcroft_karp(const ProofBuilder& builder, const Nfa& left, const Nfa& right) {
  const State offset = left.size() + 1;
  DisjointSets sets(std::size_t{offset} + right.size() + 1);
  sets.merge(left.size(), offset + right.size());
  std::vector<Merged> merged;
  const auto merge = [&](const Merged& pair) {
    if (!sets.merge(pair.left, offset + pair.right)) return;
    merged.push_back(pair);
    builder.admit(merged.size());
  };
  merge({left.start(), right.start(), {0, kNone}});
  for (std::uint32_t index = 0; index < merged.size(); ++index) {
    const Merged pair = merged[index];
    if (left.accepts(pair.left) != right.accepts(pair.right))
      return word_to(index, [&](std::uint32_t at) { return merged[at].back; });
    auto ones = arcs_or_none(left, pair.left);
    auto others = arcs_or_none(right, pair.right);
    while (!ones.empty() || !others.empty()) {
      const Letter letter =
          std::min(ones.empty() ? kNone : ones.front().letter, others.empty() ? kNone : others.front().letter);
      const auto take = [&](std::span<const Arc>& arcs, State dead) {
        if (arcs.empty() || arcs.front().letter != letter) return dead;
        return std::exchange(arcs, arcs.subspan(1)).front().to;
      };
      merge({take(ones, left.size()), take(others, right.size()), {letter, index}});
    }
  }

  CommonClasses classes{Numbers(left.size(), rule::kUnreachable), Numbers(right.size(), rule::kUnreachable)};
  Numbers numbers(std::size_t{offset} + right.size() + 1, kNone);
  numbers[sets.root(left.size())] = rule::kDead;
  State count = 0;
  for (const Merged& pair : merged) {
    std::uint32_t& number = numbers[sets.root(offset + pair.right)];
    if (number == kNone) number = count++;
    if (pair.left < left.size()) classes.left[pair.left] = number;
    if (pair.right < right.size()) classes.right[pair.right] = number;
  }
  return classes;
}

}  // namespace nerode::prover
