#include "nerode/certificates/prove/algorithms/definitions.hpp"

#include <set>

namespace nerode::prover {
namespace {

// Patterns are unfolded with every repeat written out, which a few nested counts make enormous.
constexpr double kMostUnfoldedTerms = 2e7;

std::uint32_t copies_in(const Term& term) {
  if (term.op != Op::Repeat) return 1;
  return term.limit == kNone ? std::max(term.number, 1U) : term.limit;
}

void check_unfolded_size(const ProofBuilder& builder, TermId root, const Parts& parts) {
  std::map<TermId, double> uses = {{root, 1}};  // parents have larger ids, so they come off first
  double total = 0;
  while (!uses.empty()) {
    const auto [id, count] = *uses.rbegin();
    uses.erase(id);
    total += count;
    if (total > kMostUnfoldedTerms)
      throw ProofTooLarge("with its repeats written out, a pattern has more than 20 million parts");
    if (parts.contains(id)) continue;
    const Term& term = builder.node(id).term;
    if (has_left(term.op)) uses[term.left] += count * copies_in(term);
    if (has_right(term.op)) uses[term.right] += count;
  }
}

// Thompson's construction, top down: a term is laid between two states that exist already.
class Layout {
 public:
  Layout(const ProofBuilder& builder, const Parts& parts, TermId root)
      : builder_(builder), parts_(parts), jobs_{{0, root, 1}} {
    while (!jobs_.empty()) {
      const Edge job = jobs_.back();
      jobs_.pop_back();
      lay(job.from, job.what, job.to);
    }
  }

  [[nodiscard]] Nfa automaton() const {
    Nfa nfa = collect_arcs(states_, [&](const auto& add) {
      for (const Edge& edge : edges_) add(edge.from, edge.what, edge.to);
    });
    nfa.starts = {0};
    nfa.accepting[1] = 1;
    return nfa;
  }
  [[nodiscard]] Numbers premises() const { return {used_.begin(), used_.end()}; }

 private:
  struct Edge {
    State from;
    std::uint32_t what;
    State to;
  };

  State new_state() {
    builder_.admit(std::size_t{states_} + 1);
    return states_++;
  }

  void lay(State from, TermId id, State to) {
    const Node& node = builder_.node(id);
    if (const auto part = parts_.find(id); part != parts_.end()) {
      lay_part(from, part->second, to);
    } else if (node.term.op == Op::Eps) {
      edges_.push_back({from, kEpsilon, to});
    } else if (node.term.op == Op::Marker) {
      edges_.push_back({from, builder_.letters().count() + node.term.number, to});
    } else if (node.term.op == Op::Symbols) {
      for (const Letter letter : node.letters) edges_.push_back({from, letter, to});
    } else if (node.term.op == Op::Union) {
      jobs_.insert(jobs_.end(), {{from, node.term.right, to}, {from, node.term.left, to}});
    } else if (node.term.op == Op::Concat) {
      const State between = new_state();
      jobs_.insert(jobs_.end(), {{between, node.term.right, to}, {from, node.term.left, between}});
    } else if (node.term.op != Op::Void) {
      lay_copies(from, node.term, to);
    }
  }

  void lay_part(State from, const Recognizer& part, State to) {
    used_.insert(part.step);
    const State base = states_;
    for (const State start : part->starts) edges_.push_back({from, kEpsilon, base + start});
    for (State state = 0; state < part->size(); ++state) {
      const State copy = new_state();
      for (const Arc arc : part->from(state)) edges_.push_back({copy, arc.letter, base + arc.to});
      if (part->accepts(state)) edges_.push_back({copy, kEpsilon, to});
    }
  }

  void lay_copies(State from, const Term& term, State to) {
    const std::uint32_t copies = copies_in(term);
    const State first = new_state();
    edges_.push_back({from, kEpsilon, first});
    for (std::uint32_t copy = 0; copy < copies; ++copy) jobs_.push_back({first + copy, term.left, new_state()});
    for (std::uint32_t done = term.number; done <= copies; ++done) edges_.push_back({first + done, kEpsilon, to});
    if (term.op == Op::Star || term.limit == kNone) edges_.push_back({first + copies, kEpsilon, first + copies - 1});
  }

  const ProofBuilder& builder_;
  const Parts& parts_;
  std::vector<Edge> jobs_;
  std::vector<Edge> edges_;
  std::set<StepId> used_;
  State states_ = 2;
};

Recognizer add_missing_moves(ProofBuilder& builder, const Recognizer& dfa, bool swaps_acceptance) {
  const Letter letters = builder.letters().count();
  check_arc_count((std::size_t{dfa->size()} + 1) * letters);
  Nfa result;
  result.starts = {dfa->start()};
  for (State state = 0; state <= dfa->size(); ++state) {
    const std::size_t row = result.arcs.size();
    for (Letter letter = 0; letter < letters; ++letter) result.arcs.push_back({letter, dfa->size()});
    for (const Arc arc : state < dfa->size() ? dfa->from(state) : std::span<const Arc>{}) {
      if (arc.letter < letters)
        result.arcs[row + arc.letter].to = arc.to;
      else if (!swaps_acceptance)
        result.arcs.push_back(arc);
    }
    result.close_state(dfa->accepts(state) != swaps_acceptance);
  }
  return builder.derive(std::move(result), rule::Complete{swaps_acceptance}, {dfa.step});
}

}  // namespace

Recognizer load(ProofBuilder& builder, TermId automaton) {
  return builder.derive(to_letters(*builder.node(automaton).automaton, builder.letters()), rule::Load{automaton}, {});
}

Recognizer unfold(ProofBuilder& builder, TermId root, const Parts& parts) {
  check_unfolded_size(builder, root, parts);
  const Layout layout(builder, parts, root);
  return builder.derive(layout.automaton(), rule::Unfold{root}, layout.premises());
}

Recognizer remove_epsilon(ProofBuilder& builder, const Recognizer& nfa) {
  std::vector<bool> is_entered(nfa->size());
  for (const State start : nfa->starts) is_entered[start] = true;
  for (const Arc arc : nfa->arcs)
    if (arc.letter != kEpsilon) is_entered[arc.to] = true;
  Nfa result;
  result.starts = nfa->starts;
  Numbers seen_from(nfa->size(), kNone);
  Numbers stack;
  for (State state = 0; state < nfa->size(); ++state) {
    bool accepts = false;
    seen_from[state] = state;
    if (is_entered[state]) stack.push_back(state);
    while (!stack.empty()) {
      const State member = stack.back();
      stack.pop_back();
      accepts = accepts || nfa->accepts(member);
      for (const Arc arc : nfa->from(member)) {
        if (arc.letter != kEpsilon)
          result.arcs.push_back(arc);
        else if (std::exchange(seen_from[arc.to], state) != state)
          stack.push_back(arc.to);
      }
    }
    result.close_state(accepts);
  }
  return builder.derive(std::move(result), rule::RemoveEpsilon{}, {nfa.step});
}

Recognizer complete(ProofBuilder& builder, const Recognizer& dfa) { return add_missing_moves(builder, dfa, false); }

Recognizer complement(ProofBuilder& builder, const Recognizer& dfa) { return add_missing_moves(builder, dfa, true); }

Recognizer reverse(ProofBuilder& builder, const Recognizer& nfa) {
  return builder.derive(reversed(*nfa), rule::Reverse{}, {nfa.step});
}

}  // namespace nerode::prover
