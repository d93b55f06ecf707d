#include "nerode/certificates/prove/on_demand/term_graph.hpp"

#include "nerode/certificates/prove/algorithms/quotient.hpp"

namespace nerode::prover {

bool is_derivable(const Node& node) {
  const Op op = node.term.op;
  return node.automaton == nullptr && op != Op::Marker && op != Op::Reverse && op <= Op::Minus;
}

TermGraph::TermGraph(const ProofBuilder& builder, const Numbers& roots,
                     const std::function<Recognizer(TermId)>& recognize)
    : letters_(builder.letters().count()) {
  make({Op::Void});
  make({Op::Eps});
  // Whether each term is a part of a root, and whether derivatives lead to it. Parts come before their wholes.
  enum Use : std::uint8_t { kUnused, kInside, kReached };
  std::vector<Use> uses(std::size_t{std::ranges::max(roots)} + 1, kUnused);
  for (const TermId root : roots) uses[root] = kReached;
  for (TermId id = size32(uses); id-- > 0;) {
    const Node& node = builder.node(id);
    const Use passed = is_derivable(node) ? uses[id] : std::min(uses[id], kInside);
    if (has_left(node.term.op)) uses[node.term.left] = std::max(uses[node.term.left], passed);
    if (has_right(node.term.op)) uses[node.term.right] = std::max(uses[node.term.right], passed);
  }

  Numbers shapes(uses.size());
  std::map<Numbers, std::uint32_t> sets;
  std::map<const Automaton*, std::uint32_t> automata;
  for (TermId id = 0; id < uses.size(); ++id) {
    if (uses[id] == kUnused) continue;
    const Node& node = builder.node(id);
    Term term = node.term;
    if (has_left(term.op)) term.left = shapes[term.left];
    if (has_right(term.op)) term.right = shapes[term.right];
    if (term.op == Op::Symbols) term.number = sets.try_emplace(node.letters, sets.size()).first->second;
    if (sets.size() > sets_.size()) sets_.push_back(node.letters);
    if (node.automaton != nullptr)
      term = {.op = Op::Embedded, .number = automata.try_emplace(node.automaton, automata.size()).first->second};
    shapes[id] = make(term);
    if (uses[id] == kReached && !is_derivable(node) && !parts_.contains(shapes[id]))
      parts_[shapes[id]] = {recognize(id), {}};
  }
  for (const TermId root : roots) roots_[root] = shapes[root];
  measure_all();
}

TermGraph TermGraph::backwards() const {
  TermGraph turned = *this;
  turned.reads_backwards_ = true;
  for (auto& [id, part] : turned.parts_) part.automaton.nfa = std::make_shared<const Nfa>(reversed(*part.automaton));
  turned.measure_all();
  return turned;
}

void TermGraph::measure_all() {
  for (auto& [id, part] : parts_) part.distances = representatives(reversed(*part.automaton)).depths;
  for (ShapeId id = 0; id < size(); ++id) shapes_[id] = measured(shapes_[id].term, id);
}

ShapeId TermGraph::make(const Term& term) {
  const std::uint64_t hash = mix(mix(std::uint64_t{term.left} << 32U | term.right, static_cast<std::uint64_t>(term.op)),
                                 std::uint64_t{term.number} << 32U | term.limit);
  const ShapeId id = ids_.find_or_add(hash, [&](ShapeId known) { return shapes_[known].term == term; });
  if (id == size()) shapes_.push_back(measured(term, id));
  return id;
}

TermGraph::Shape TermGraph::measured(const Term& term, ShapeId id) const {
  const auto shape = [&](std::uint64_t shortest, std::uint64_t guess) {
    return Shape{term, std::min(shortest, kEndless), std::min(guess, kEndless)};
  };
  const auto exactly = [&](std::uint64_t length) { return shape(length, length); };
  const Shape left = has_left(term.op) ? shapes_[term.left] : exactly(0);
  const Shape right = has_right(term.op) ? shapes_[term.right] : exactly(0);
  switch (term.op) {
    case Op::Void: return exactly(kEndless);
    case Op::Eps:
    case Op::Star: return exactly(0);
    case Op::Symbols: return exactly(letters_of(term).empty() ? kEndless : 1);
    case Op::Repeat: return shape(term.number * left.shortest, term.number * left.guess);
    case Op::Not: return exactly(left.shortest == 0 ? 1 : 0);
    case Op::Union: return shape(std::min(left.shortest, right.shortest), std::min(left.guess, right.guess));
    case Op::Concat: return shape(left.shortest + right.shortest, left.guess + right.guess);
    case Op::And: return shape(std::max(left.shortest, right.shortest), left.guess + right.guess);
    case Op::Minus:
      return right.shortest > 0 ? shape(left.shortest, left.guess)
                                : shape(std::max<std::uint64_t>(left.shortest, 1), left.guess + 1);
    default: break;
  }
  const auto found = parts_.find(term.op == kStateOf ? term.left : id);
  if (found == parts_.end() || found->second.distances.empty()) return exactly(kEndless);
  if (term.op == kStateOf) return exactly(found->second.distances[term.number]);
  std::uint64_t nearest = kEndless;
  for (const State start : found->second.automaton->starts)
    nearest = std::min<std::uint64_t>(nearest, found->second.distances[start]);
  return exactly(nearest);
}

Numbers TermGraph::premises() const {
  Numbers steps;
  for (const auto& [id, part] : parts_) steps.push_back(part.automaton.step);
  return steps;
}

}  // namespace nerode::prover
