// Rules without a witness: the checker builds the automaton from its definition.
#pragma once

#include "nerode/checker/facts.hpp"

namespace nerode::checker {

// Builds an automaton with start 0 and accepting state 1, by wiring terms between states.
class Wiring {
 public:
  explicit Wiring(const Context& context) : context_(context) {
    for (std::size_t i = 0; i < context.premises.size(); ++i)
      parts_[context.automaton(i).term] = &context.premise(i).nfa;
  }

  Nfa build(TermId root) {
    later(root, 0, 1);
    while (!pending_.empty()) {
      const Link task = pending_.back();
      pending_.pop_back();
      if (const auto part = parts_.find(task.label); part != parts_.end())
        copy(*part->second, task.from, task.to);
      else
        wire(context_.terms[task.label], task.from, task.to);
    }
    return Nfa::from_moves(states_, {0}, {1}, context_.meter, [&](const auto& add) {
      for (const Link& move : moves_) add(move.from, move.label, move.to);
    });
  }

 private:
  struct Link {
    State from;
    std::uint32_t label;  // a letter, or a term that is still to be wired
    State to;
  };

  State fresh(State count = 1) {
    context_.meter.spend(count);
    if (count > kNone / 2 - states_) throw Exhausted("an automaton has too many states");
    return std::exchange(states_, states_ + count);
  }
  void link(State from, Letter letter, State to) {
    context_.meter.hold(sizeof(Link));
    moves_.push_back({from, letter, to});
  }
  void later(TermId term, State from, State to) {
    context_.meter.hold(sizeof(Link));
    pending_.push_back({from, term, to});
  }

  void copy(const Nfa& nfa, State from, State to) {
    const State offset = fresh(nfa.size());
    for (const State start : nfa.starts()) link(from, kEpsilon, offset + start);
    for (State state = 0; state < nfa.size(); ++state) {
      for (const Move move : nfa.moves(state)) link(offset + state, move.letter, offset + move.target);
      if (nfa.accepts(state)) link(offset + state, kEpsilon, to);
    }
  }

  void wire(const Term& term, State from, State to) {
    switch (term.op) {
      case Op::Void: return;
      case Op::Eps: return link(from, kEpsilon, to);
      case Op::Marker: return link(from, context_.letters.count() + term.number, to);
      case Op::Symbols:
        for (const Letter letter : context_.terms.letters_of(term)) link(from, letter, to);
        return;
      case Op::Union: later(term.right, from, to); return later(term.left, from, to);
      case Op::Concat: {
        const State middle = fresh();
        later(term.right, middle, to);
        return later(term.left, from, middle);
      }
      case Op::Star: return repeat({Op::Repeat, term.left, 0, 0, kNone}, from, to);
      default: require(term.op == Op::Repeat, "a subterm cannot be unfolded and has no premise");
    }
    repeat(term, from, to);
  }

  // A chain of copies that may be left after `number` of them. Without a limit, the last copy loops.
  void repeat(const Term& term, State from, State to) {
    const std::uint32_t copies = term.limit == kNone ? std::max(term.number, 1U) : term.limit;
    State at = fresh();
    link(from, kEpsilon, at);
    for (std::uint32_t done = 0; done < copies; ++done) {
      if (done >= term.number) link(at, kEpsilon, to);
      const State next = fresh();
      later(term.left, at, next);
      if (term.limit == kNone && done + 1 == copies) link(next, kEpsilon, at);
      at = next;
    }
    link(at, kEpsilon, to);
  }

  const Context& context_;
  std::map<TermId, const Nfa*> parts_;
  std::vector<Link> pending_, moves_;
  State states_ = 2;
};

// Lemma: an automaton of the statement recognises itself when each move is written once for each of its letters.
inline Fact apply(const rule::Load& witness, const Context& context) {
  const TermId term = context.terms.numbered(witness.term);
  require(context.terms[term].op == kAutomatonLeaf, "term {} is not an automaton", witness.term);
  const Automaton& written = context.terms.automaton_of(context.terms[term]);
  context.meter.spend(written.sources.size() + written.starts.size() + written.accepting.size());
  std::vector<Numbers> letters;
  for (const SymbolSet& set : written.sets) letters.push_back(context.letters.in(set));
  const Numbers epsilon = {kEpsilon};
  Nfa nfa = Nfa::from_moves(written.states, written.starts, written.accepting, context.meter, [&](const auto& add) {
    for (std::size_t i = 0; i < written.sources.size(); ++i)
      for (const Letter letter : written.labels[i] == kEpsilon ? epsilon : letters[written.labels[i]])
        add(written.sources[i], letter, written.targets[i]);
  });
  return {Kind::Written, term, 0, std::move(nfa)};
}

// Lemma: wiring a term from p to q adds moves that leave only p and fresh states and enter only q and
// fresh states, and the new paths from p to q through fresh states spell exactly the term's words.
// A premise supplies the automaton of a subterm.
inline Fact apply(const rule::Unfold& witness, const Context& context) {
  const TermId term = context.terms.numbered(witness.term);
  return {Kind::Recognises, term, 0, Wiring(context).build(term)};
}

// Lemma: a state that takes over the letter moves and the acceptance of its ε-closure keeps its language.
// After that, runs visit only the starts and the targets of letter moves, so the others are left bare.
inline Fact apply(const rule::RemoveEpsilon& /*witness*/, const Context& context) {
  const Fact& premise = context.automaton(0);
  const Nfa& nfa = premise.nfa;
  StateSet visited(nfa, context.meter);
  for (const State start : nfa.starts()) visited.insert(start);
  for (State state = 0; state < nfa.size(); ++state)
    for (const Move move : nfa.moves(state))
      if (move.letter != kEpsilon) visited.insert(move.target);
  Nfa result;
  StateSet closure(nfa, context.meter);
  std::vector<Move> moves;
  for (State state = 0; state < nfa.size(); ++state) {
    closure.assign_closure({&state, visited.contains(state) ? 1U : 0U});
    moves.clear();
    for (const State member : closure.members())
      for (const Move move : nfa.moves(member))
        if (move.letter != kEpsilon) moves.push_back(move);
    result.add_state(nfa.accepts_any(closure.members()), moves, context.meter);
  }
  result.set_starts(nfa.starts());
  return {Kind::Recognises, premise.term, 0, std::move(result)};
}

// Lemma: sending the missing moves of a DFA to a new last state, which never accepts, changes no word. Then each
// word over the alphabet has one run, so swapping acceptance, without moves on markers, gives the complement.
inline Fact apply(const rule::Complete& witness, const Context& context) {
  const Fact& premise = context.dfa(0);
  const Nfa& dfa = premise.nfa;
  Nfa result;
  std::vector<Move> moves;
  for (State state = 0; state <= dfa.size(); ++state) {
    moves.clear();
    for (Letter letter = 0; letter < context.letters.count(); ++letter)
      moves.push_back({letter, dfa.next(state, letter)});
    for (const Move move : dfa.moves(state))
      if (move.letter >= context.letters.count() && !witness.complement) moves.push_back(move);
    result.add_state(dfa.accepts(state) != witness.complement, moves, context.meter);
  }
  result.set_starts({dfa.start()});
  const TermId term = witness.complement ? context.terms.make({Op::Not, premise.term}) : premise.term;
  return {Kind::Recognises, term, 0, std::move(result)};
}

// Lemma: turning every move round, and swapping starts with accepting states, turns every accepting run round.
inline Fact apply(const rule::Reverse& /*witness*/, const Context& context) {
  const Fact& premise = context.automaton(0);
  return {Kind::Recognises, context.terms.make({Op::Reverse, premise.term}), 0, premise.nfa.reversed(context.meter)};
}

}  // namespace nerode::checker
