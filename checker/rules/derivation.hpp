// The rule that leads from an automaton to an expression.
#pragma once

#include "nerode/checker/facts.hpp"

namespace nerode::checker {

// Makes terms up to these identities: ∅ + r = r + ∅ = r + r = r, ∅r = r∅ = ∅, εr = rε = r, and ∅* = ε* = ε.
struct Algebra {
  Terms& terms;
  TermId nothing = terms.make({Op::Void});
  TermId epsilon = terms.make({Op::Eps});

  [[nodiscard]] TermId sum(TermId left, TermId right) const {
    if (left == nothing || left == right) return right;
    return right == nothing ? left : terms.make({Op::Union, left, right});
  }
  [[nodiscard]] TermId product(TermId left, TermId right) const {
    if (left == nothing || right == epsilon) return left;
    return right == nothing || left == epsilon ? right : terms.make({Op::Concat, left, right});
  }
  [[nodiscard]] TermId star(TermId term) const {
    return term == nothing || term == epsilon ? epsilon : terms.make({Op::Star, term});
  }
};

// A sparse matrix of terms, with an index of its columns.
struct Paths {
  const Algebra& algebra;
  Meter& meter;
  std::map<State, std::map<State, TermId>> rows = {};
  std::map<State, std::set<State>> columns = {};

  TermId& at(State from, State to) {
    meter.spend(64);
    if (columns[to].insert(from).second) meter.hold(128);
    return rows[from].try_emplace(to, algebra.nothing).first->second;
  }
  void remove(State state) {
    for (const auto& entry : rows[state]) columns[entry.first].erase(state);
    for (const State from : columns[state]) rows[from].erase(state);
  }
};

// R^∅(x, y) is the set of letters that lead from x to y, and ε if an ε-move does.
inline void add_moves(const Nfa& nfa, Paths& paths) {
  for (State from = 0; from < nfa.size(); ++from) {
    std::map<State, Numbers> letters;
    for (const Move move : nfa.moves(from))
      if (move.letter != kEpsilon) letters[move.target].push_back(move.letter);
    for (const auto& [to, set] : letters) paths.at(from, to) = paths.algebra.terms.symbols(set);
    for (const Move move : nfa.moves(from, kEpsilon))
      paths.at(from, move.target) = paths.algebra.sum(paths.at(from, move.target), paths.algebra.epsilon);
  }
}

// Lemma: let R^X(x, y) be the words of the paths from x to y that pass through states of X only. Then
// R^(X+z)(x, y) = R^X(x, z) R^X(z, z)* R^X(z, y) + R^X(x, y). Once X holds every state, the language is the sum
// of R^X(s, f) over starts s and accepting f. That is the closure method. State removal and Arden's lemma use the
// same equation between a new source and a new sink, and drop the entries of z, which are not needed again.
inline Fact apply(const rule::Derivation& witness, const Context& context) {
  const Fact& premise = context.automaton(0);
  const Nfa& nfa = premise.nfa;
  const std::set<State> listed(witness.order.begin(), witness.order.end());
  require(witness.order.size() == nfa.size() && listed.size() == nfa.size() &&
              listed.lower_bound(nfa.size()) == listed.end(),
          "the order does not list every state once");

  const bool is_closure = witness.method == rule::Method::Closure;
  const State source = nfa.size();
  const State sink = nfa.size() + 1;
  const Algebra algebra{context.terms};
  Paths paths{algebra, context.meter};
  add_moves(nfa, paths);
  for (State state = 0; state < nfa.size(); ++state) {
    if (is_closure) paths.at(state, state) = algebra.sum(paths.at(state, state), algebra.epsilon);
    if (!is_closure && nfa.accepts(state)) paths.at(state, sink) = algebra.epsilon;
    if (!is_closure && std::ranges::binary_search(nfa.starts(), state)) paths.at(source, state) = algebra.epsilon;
  }

  Hints entries(witness.entries);
  for (const State via : witness.order) {
    const TermId loop = algebra.star(paths.at(via, via));
    if (!is_closure) {
      paths.rows[via].erase(via);
      paths.columns[via].erase(via);
    }
    const std::map<State, TermId> onwards = paths.rows[via];
    for (const State from : paths.columns[via]) {
      const TermId inwards = paths.at(from, via);
      for (const auto& [to, outwards] : onwards) {
        TermId& entry = paths.at(from, to);
        entry = algebra.sum(algebra.product(inwards, algebra.product(loop, outwards)), entry);
        require(context.terms.numbered(entries.next()) == entry, "wrong entry from {} to {} through {}", from, to, via);
      }
    }
    if (!is_closure) paths.remove(via);
  }
  entries.finish();

  TermId language = paths.at(source, sink);
  for (const State start : is_closure ? nfa.starts() : Numbers{})
    for (const auto& [to, entry] : paths.rows[start])
      if (nfa.accepts(to)) language = algebra.sum(language, entry);
  return {Kind::Equal, premise.term, language};
}

}  // namespace nerode::checker
