#include "nerode/certificates/prove/claims/compile.hpp"

#include "nerode/certificates/prove/algorithms/bisimulation.hpp"
#include "nerode/certificates/prove/algorithms/definitions.hpp"
#include "nerode/certificates/prove/algorithms/matches.hpp"
#include "nerode/certificates/prove/algorithms/products.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/claims/on_demand.hpp"

namespace nerode::prover {
namespace {

bool can_unfold(const Node& node) {
  const Op op = node.term.op;
  return node.automaton == nullptr && op != Op::Not && op != Op::Reverse && op < Op::And;
}

// NOLINTBEGIN(misc-no-recursion): see recognize_if_any().
// The automaton of a term that cannot be unfolded. `part` gives an ε-free automaton for one of its parts.
template <class Part>
Recognizer combine(ProofBuilder& builder, TermId id, const Part& part) {
  if (builder.node(id).automaton != nullptr) return load(builder, id);
  const Term term = builder.node(id).term;
  if (term.op == Op::IfAny) return recognize_if_any(builder, id);
  const Recognizer left = part(term.left);
  if (term.op == Op::Not) return complement(builder, determinize(builder, left));
  if (term.op == Op::Reverse) return reverse(builder, left);
  if (term.op == Op::First) return first_paths(builder, id, determinize(builder, left));
  if (term.op == Op::Last) return mark_last(builder, id, left);
  if (term.op == Op::Doubled) return undouble(builder, id, left);
  const Recognizer right = part(term.right);
  if (term.op == Op::And) return product(builder, left, right);
  return difference(builder, left, right, term.op == Op::Assert ? term.number : kNone);
}

}  // namespace

Recognizer recognize(ProofBuilder& builder, TermId root) {
  Parts parts;
  Parts first_parts;  // each edge of a group starts from the same one
  const auto whole = [&](TermId id) { return parts.contains(id) ? parts.at(id) : unfold(builder, id, parts); };
  for (const TermId id : subterms(builder, root, false)) {
    if (can_unfold(builder.node(id))) continue;
    Recognizer built = combine(builder, id, [&](TermId part) {
      if (builder.node(part).term.op != Op::First) return simplify(builder, whole(part));
      if (!first_parts.contains(part)) first_parts.emplace(part, simplify(builder, whole(part)));
      return first_parts.at(part);
    });
    parts.emplace(id, std::move(built));
  }
  return whole(root);
}
// NOLINTEND(misc-no-recursion)

Recognizer recognize_small(ProofBuilder& builder, TermId root) {
  const Recognizer nfa = recognize(builder, root);
  return builder.node(root).automaton != nullptr ? nfa : simplify(builder, nfa);
}

// Void, Eps, Dot and Atom unfold to their two-state automata. Plus lays two DFAs side by side, whose subsets are the
// pairs of dfa_disj. Conc and Star, without their ε-moves, are nfa_conc and the empty word joined with nfa_repeat.
Recognizer re_to_dfa(ProofBuilder& builder, TermId root) {
  Parts parts;
  for (const TermId id : subterms(builder, root, false)) {
    const Recognizer nfa = can_unfold(builder.node(id))
                               ? unfold(builder, id, parts)
                               : combine(builder, id, [&](TermId part) { return parts.at(part); });
    parts.emplace(id, determinize(builder, epsilon_free(builder, nfa)));
  }
  return parts.at(root);
}

}  // namespace nerode::prover
