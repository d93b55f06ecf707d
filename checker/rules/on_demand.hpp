// Rules that reason about terms by their derivatives, so that no intersection, complement or count is built.
#pragma once

#include "nerode/checker/derivatives.hpp"
#include "nerode/checker/rules/conclusion.hpp"

namespace nerode::checker {

// Lemma: a word is in a term exactly if the derivative by each of its letters in turn has the empty word.
inline Fact apply(const rule::Membership& witness, const Context& context) {
  const TermId term = context.terms.numbered(witness.term);
  Numbers letters;
  for (const Symbol symbol : context.statement.word) letters.push_back(context.letters.of(symbol));
  const bool is_in = Derivatives(context, false, false).has_word(term, letters, context.letters.count());
  return {is_in ? Kind::Member : Kind::NotMember, term};
}

// Lemma: the definition of Op::IfAny, given a word of its left, or that its left is within the empty language.
inline Fact apply(const rule::IfAny& witness, const Context& context) {
  const TermId id = context.terms.numbered(witness.term);
  const Term term = context.terms[id];
  require(term.op == Op::IfAny, "term {} is not an if-any", witness.term);
  require(witness.has_word
              ? Derivatives(context, false, false).has_word(term.left, witness.letters, context.letters.count())
              : shows_included(context, term.left, context.terms.make({Op::Void})),
          "it is not shown whether the left of term {} has a word", witness.term);
  Nfa nfa;
  nfa.add_state(witness.has_word, {}, context.meter);
  nfa.set_starts({0});
  return {Kind::Recognises, id, 0, std::move(nfa)};
}

// Twice a term, which says that a word is in it, or that plus 1, which says that it is not.
using Literal = std::uint32_t;

// The two literals of which a union, an intersection or a difference is the conjunction or the disjunction.
inline std::array<Literal, 2> halves_of(const Term& term, Literal sign) {
  return {2 * term.left + sign, 2 * term.right + (term.op == Op::Minus ? 1 - sign : sign)};
}
inline bool has_halves(Op op) { return op == Op::Union || op == Op::And || op == Op::Minus; }

// The sets of literals that are to be shown to clash: no word satisfies all of one.
class ClashList {
 public:
  ClashList(const Context& context, Hints& hints) : terms_(context.terms), meter_(context.meter), hints_(hints) {}

  std::deque<Numbers> clashes;

  // Takes the conjunctions among the literals apart. Unless two then contradict each other, they must hold a clash: a
  // known one, or the next new one, which is made of them.
  void refute(Numbers pending) {
    Numbers kept;
    ++turn_;
    for (std::ranges::reverse(pending); !pending.empty();) {
      meter_.spend(8);
      const Literal literal = pending.back();
      const Term term = terms_[literal / 2];
      pending.pop_back();
      if (seen_.size() <= (literal | 1U)) seen_.resize(std::size_t{literal} + 2);
      if (seen_[literal ^ 1U] == turn_ || (term.op == Op::Void && literal % 2 == 0)) return;
      if (std::exchange(seen_[literal], turn_) == turn_ || term.op == Op::Void) continue;
      if (term.op == Op::Not)
        pending.push_back(2 * term.left + 1 - literal % 2);
      else if (has_halves(term.op) && (term.op == Op::Union) == (literal % 2 == 1))
        pending.insert(pending.end(), {halves_of(term, literal % 2)[1], halves_of(term, literal % 2)[0]});
      else
        kept.push_back(literal);
    }
    const std::uint32_t index = hints_.next();
    require(index <= clashes.size(), "clash {} is used before clash {}", index, clashes.size());
    if (index == clashes.size()) return add(std::move(kept));
    meter_.spend(clashes[index].size());
    for (const Literal literal : clashes[index]) require(seen_[literal] == turn_, "clash {} does not apply", index);
  }

 private:
  void add(Numbers literals) {
    for (const std::uint32_t place : hints_.take(hints_.next())) {
      require(place < literals.size(), "there is no literal {} to leave out", place);
      literals[place] = kNone;
    }
    std::erase(literals, kNone);
    meter_.hold(64 + sizeof(Literal) * literals.capacity());
    clashes.push_back(std::move(literals));
  }

  const Terms& terms_;
  Meter& meter_;
  Hints& hints_;
  std::vector<std::uint64_t> seen_;  // for each literal, the last turn that met it
  std::uint64_t turn_ = 0;
};

// Lemma: take a shortest word that satisfies a clash, and of its clashes one whose terms are smallest together. If that
// clash is split at a disjunction, the word satisfies a half, and so a clash with smaller terms. If not, it has a
// literal that is false of the empty word, and the rest of the word satisfies the derivatives, and so a clash. Thus no
// word satisfies any clash, and none is in `left` and not in `right`. An antichain is the case in which all terms are
// states.
inline Fact apply(const rule::Clashes& witness, const Context& context) {
  const TermId left = context.terms.numbered(witness.left);
  const TermId right = context.terms.numbered(witness.right);
  Derivatives derivatives(context, witness.backwards, true);
  for (const TermId side : {left, right}) derivatives.has_empty_word(side);
  Hints hints(witness.hints);
  ClashList list(context, hints);
  list.refute({2 * left, 2 * right + 1});
  for (std::size_t i = 0; i < list.clashes.size(); ++i) {
    Numbers clash = list.clashes[i];
    if (const std::uint32_t split = hints.next(); split > 0) {
      require(split <= clash.size() && has_halves(context.terms[clash[split - 1] / 2].op), "clash {} has no split", i);
      for (const Literal half : halves_of(context.terms[clash[split - 1] / 2], clash[split - 1] % 2)) {
        clash[split - 1] = half;
        list.refute(clash);
      }
      continue;
    }
    const auto fails = [&](Literal literal) { return derivatives.has_empty_word(literal / 2) == (literal % 2 == 1); };
    require(std::ranges::any_of(clash, fails), "the empty word satisfies clash {}", i);
    for (Letter letter = 0; letter < context.letters.count(); ++letter) {
      Numbers next;
      for (const Literal literal : clash) {
        next.push_back(2 * derivatives.of(literal / 2, letter) + literal % 2);
        if (next.back() % 2 == 0 && context.terms[next.back() / 2].op == Op::Void) break;
      }
      list.refute(std::move(next));
    }
  }
  hints.finish();
  return {Kind::Included, left, right};
}

}  // namespace nerode::checker
