#include "nerode/certificates/prove/claims/compile.hpp"

#include "nerode/certificates/prove/algorithms/bisimulation.hpp"
#include "nerode/certificates/prove/algorithms/definitions.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"

namespace nerode::prover {
namespace {

bool can_unfold(const Node& node) {
  const Op op = node.term.op;
  return node.automaton == nullptr && op != Op::Not && op != Op::Reverse && op != Op::And && op != Op::Minus &&
         op != Op::Assert;
}

// The automaton of a term that cannot be unfolded. `part` gives an ε-free automaton for one of its parts.
template <class Part>
Recognizer combine(Draft& draft, TermId id, const Part& part) {
  if (draft.node(id).automaton != nullptr) return load(draft, id);
  const Term term = draft.node(id).term;
  const Recognizer left = part(term.left);
  if (term.op == Op::Not) return complement(draft, determinize(draft, left));
  if (term.op == Op::Reverse) return reverse(draft, left);
  const Recognizer right = part(term.right);
  if (term.op == Op::And) return product(draft, left, right);
  return difference(draft, left, right, term.op == Op::Assert ? term.number : kNone);
}

}  // namespace

Recognizer recognize(Draft& draft, TermId root) {
  Parts parts;
  const auto whole = [&](TermId id) { return parts.contains(id) ? parts.at(id) : unfold(draft, id, parts); };
  for (const TermId id : subterms(draft, root)) {
    if (can_unfold(draft.node(id))) continue;
    Recognizer built = combine(draft, id, [&](TermId part) { return simplify(draft, whole(part)); });
    parts.emplace(id, std::move(built));
  }
  return whole(root);
}

Recognizer recognize_small(Draft& draft, TermId root) {
  const Recognizer nfa = recognize(draft, root);
  return draft.node(root).automaton != nullptr ? nfa : simplify(draft, nfa);
}

// Void, Eps, Dot and Atom unfold to their two-state automata. Plus lays two DFAs side by side, whose subsets are the
// pairs of dfa_disj. Conc and Star, without their ε-moves, are nfa_conc and the empty word joined with nfa_repeat.
Recognizer re_to_dfa(Draft& draft, TermId root) {
  Parts parts;
  for (const TermId id : subterms(draft, root)) {
    const Recognizer nfa = can_unfold(draft.node(id)) ? unfold(draft, id, parts)
                                                      : combine(draft, id, [&](TermId part) { return parts.at(part); });
    parts.emplace(id, determinize(draft, epsilon_free(draft, nfa)));
  }
  return parts.at(root);
}

}  // namespace nerode::prover
