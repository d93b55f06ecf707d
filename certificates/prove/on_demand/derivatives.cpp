#include "nerode/certificates/prove/on_demand/derivatives.hpp"

namespace nerode::prover {
namespace {

constexpr unsigned kDeepestNesting = 1500;
constexpr std::size_t kMostPairs = 100'000;

// A set of pairs that costs no allocation while it is small.
class Visited {
 public:
  bool insert(std::uint32_t one, std::uint32_t other) {
    const PairTable::Pair pair(one, other);
    if (std::ranges::count(std::span(few_).first(count_), pair) > 0) return false;
    if (count_ < few_.size()) {
      few_.at(count_++) = pair;
      return true;
    }
    const std::uint32_t before = many_.size();
    return many_.id_of(pair) == before;
  }

 private:
  std::array<PairTable::Pair, 12> few_;
  std::size_t count_ = 0;
  PairTable many_;
};

}  // namespace

ShapeId Derivatives::followed(ShapeId first, ShapeId rest) {
  if (first == kEmptyWord) return rest;
  if (rest == kEmptyWord) return first;
  return graph_.reads_backwards() ? graph_.make({Op::Concat, rest, first}) : graph_.make({Op::Concat, first, rest});
}

ShapeId Derivatives::after_one_round(ShapeId loop) {
  Term term = graph_[loop].term;
  if (term.op == Op::Star) return loop;
  if (term.number > 0) --term.number;
  if (term.limit != kNone) --term.limit;
  return term.limit == 0 ? kEmptyWord : graph_.make(term);
}

// NOLINTBEGIN(misc-no-recursion): kDeepestNesting bounds the depth.
ShapeId Derivatives::of(ShapeId id, Letter letter) {
  if (rows_.size() <= id) rows_.resize(graph_.size(), kNone);
  if (rows_[id] == kNone) {
    check_arc_count(known_.size());
    rows_[id] = size32(known_);
    known_.resize(known_.size() + graph_.letters(), kNone);
  }
  const std::size_t place = std::size_t{rows_[id]} + letter;
  if (known_[place] != kNone) return known_[place];
  const Numbers parts = summands(id, letter);
  ShapeId sum = parts.empty() ? kNothing : parts.back();
  for (std::size_t i = parts.size(); i > 1; --i) sum = graph_.make({Op::Union, parts[i - 2], sum});
  return known_[place] = sum;
}

// For a complement, an intersection, a difference, an automaton or a state.
Numbers Derivatives::combined(ShapeId id, Letter letter) {
  const Term term = graph_[id].term;
  if (term.op == Op::Not) return {graph_.make({Op::Not, of(term.left, letter)})};
  Numbers found;
  if (term.op != Op::And && term.op != Op::Minus) {
    const ShapeId owner = term.op == kStateOf ? term.left : id;
    const Nfa& nfa = graph_.automaton_of(owner);
    for (const State state : term.op == kStateOf ? std::span(&term.number, 1) : std::span(nfa.starts))
      for (const Arc arc : nfa.from(state, letter)) found.push_back(graph_.make({kStateOf, owner, 0, arc.to}));
    return found;
  }
  Numbers lefts = in_pairs_ ? summands(term.left, letter) : Numbers{of(term.left, letter)};
  std::erase(lefts, kNothing);
  const Numbers rights =
      in_pairs_ && term.op == Op::And ? summands(term.right, letter) : Numbers{of(term.right, letter)};
  if (lefts.size() * rights.size() > kMostPairs) throw ProofTooLarge("an intersection has too many derivatives");
  for (const ShapeId left : lefts)
    for (const ShapeId right : rights) found.push_back(graph_.make({term.op, left, right}));
  return found;
}

Numbers Derivatives::summands(ShapeId root, Letter letter) {
  if (++depth_ > kDeepestNesting) throw ProofTooLarge("intersections and complements are nested too deeply");
  Numbers found;
  Visited visited;
  const auto add = [&](ShapeId summand) {
    work_ += 4;
    if (summand != kNothing && visited.insert(summand, kNone)) found.push_back(summand);
  };
  std::vector<std::pair<ShapeId, ShapeId>> later;  // each term with what must follow it
  for (std::pair job(root, kEmptyWord);; job = later.back(), later.pop_back()) {
    for (auto [id, rest] = job; id != kNothing && visited.insert(id, rest); work_ += 4) {
      const Term term = graph_[id].term;
      const ShapeId whole = std::exchange(id, kNothing);
      if (term.op == Op::Symbols) {
        if (std::ranges::binary_search(graph_.letters_of(term), letter)) add(rest);
      } else if (term.op == Op::Union) {
        later.emplace_back(term.right, rest);
        id = term.left;
      } else if (term.op == Op::Concat) {
        id = graph_.reads_backwards() ? term.right : term.left;
        const ShapeId second = graph_.reads_backwards() ? term.left : term.right;
        if (graph_[id].shortest == 0) later.emplace_back(second, rest);
        rest = followed(second, rest);
      } else if (term.op == Op::Star || (term.op == Op::Repeat && term.limit > 0)) {
        id = term.left;
        rest = followed(after_one_round(whole), rest);
      } else if (term.op != Op::Eps && term.op != Op::Repeat) {
        for (const ShapeId first : combined(whole, letter)) add(followed(first, rest));
      }
    }
    if (later.empty()) break;
  }
  --depth_;
  return found;
}
// NOLINTEND(misc-no-recursion)

bool Derivatives::has_word(const ProofBuilder& builder, ShapeId id, const Numbers& word) {
  depth_ = 0;
  for (const Letter letter : word) {
    if (letter == kNone || id == kNothing) return false;
    const std::uint32_t before = graph_.size();
    id = of(id, letter);
    ++work_;
    if (graph_.size() / 4096 != before / 4096) builder.report(graph_.size());
  }
  return graph_[id].shortest == 0;
}

bool Derivatives::has_every_word(ShapeId id) {
  if (graph_[id].shortest > 0) return false;
  if (is_everything_.size() <= id) is_everything_.resize(graph_.size());
  if (is_everything_[id] == 0) {
    Letter letter = 0;
    while (letter < graph_.letters() && of(id, letter) == id) ++letter;
    is_everything_[id] = letter == graph_.letters() ? 2 : 1;
  }
  return is_everything_[id] == 2;
}

}  // namespace nerode::prover
