// What each claim means, and which facts prove it.
#pragma once

#include "nerode/checker/facts.hpp"

namespace nerode::checker {

// Include, Empty and Universal say that the left language is within the right one. All others say they are equal.
inline bool is_inclusion(Claim claim) { return claim >= Claim::Include && claim <= Claim::Universal; }

inline bool refutes(Flaw flaw, Claim claim) {
  switch (flaw) {
    case Flaw::LeftOnly: return true;
    case Flaw::RightOnly: return !is_inclusion(claim);
    case Flaw::Nondeterministic: return asks_for(claim, kDeterministic);
    case Flaw::Unreachable: return asks_for(claim, kReachable);
    case Flaw::Dead: return asks_for(claim, kLive);
    default: return flaw == Flaw::EquivalentStates && asks_for(claim, kDistinct);
  }
}

inline TermId all_words(const Context& context) {
  Numbers letters(context.letters.count());
  std::iota(letters.begin(), letters.end(), 0);
  return context.terms.make({Op::Star, context.terms.symbols(letters)});
}

inline TermId symmetric_difference(Terms& terms, TermId one, TermId other) {
  return terms.make({Op::Union, terms.make({Op::Minus, one, other}), terms.make({Op::Minus, other, one})});
}

// The left and the right language of the claim.
inline std::pair<TermId, TermId> sides(const Context& context) {
  Terms& terms = context.terms;
  const TermId first = terms.operand(0);
  const TermId second = terms.operand(context.statement.operands.size() - 1);
  switch (context.statement.claim) {
    case Claim::Equiv:
    case Claim::Include: return {first, second};
    case Claim::Empty: return {first, terms.make({Op::Void})};
    case Claim::Universal: return {all_words(context), first};
    case Claim::Complement: return {terms.make({Op::Not, first}), terms.result()};
    case Claim::Reverse: return {terms.make({Op::Reverse, first}), terms.result()};
    case Claim::Star: return {terms.make({Op::Star, first}), terms.result()};
    case Claim::Repeat: return {terms.make({Op::Repeat, first, 0, 1, kNone}), terms.result()};
    case Claim::Union: return {terms.make({Op::Union, first, second}), terms.result()};
    case Claim::Intersect: return {terms.make({Op::And, first, second}), terms.result()};
    case Claim::Difference: return {terms.make({Op::Minus, first, second}), terms.result()};
    case Claim::Xor: return {symmetric_difference(terms, first, second), terms.result()};
    case Claim::Concat: return {terms.make({Op::Concat, first, second}), terms.result()};
    default: return {first, terms.result()};
  }
}

inline bool has(const Context& context, Kind kind, TermId term, TermId other = 0) {
  return std::ranges::any_of(context.premises, [&](const Fact* fact) {
    return fact->kind == kind && fact->term == term && fact->other == other;
  });
}

// Lemma: one language is within another if they are equal, or if their difference or symmetric difference is empty.
inline bool shows_included(const Context& context, TermId part, TermId whole) {
  Terms& terms = context.terms;
  const auto is_empty = [&](TermId term) { return has(context, Kind::Equal, term, terms.make({Op::Void})); };
  return part == whole || has(context, Kind::Included, part, whole) || has(context, Kind::Equal, part, whole) ||
         has(context, Kind::Equal, whole, part) || is_empty(terms.make({Op::Minus, part, whole})) ||
         is_empty(symmetric_difference(terms, part, whole)) || is_empty(symmetric_difference(terms, whole, part));
}

inline void check_properties(const Context& context) {
  const Claim claim = context.statement.claim;
  const TermId result = context.terms.result();
  const bool is_tabled = has(context, Kind::Tabled, result);
  require(!asks_for(claim, kDeterministic) || context.written_dfa(0).term == result, "premise 0 is not the result");
  require(!asks_for(claim, kReachable) || has(context, Kind::Reachable, result), "no proof of reachability");
  require(!asks_for(claim, kLive) || has(context, Kind::Live, result), "no proof of liveness");
  require(!asks_for(claim, kDistinct) || is_tabled || has(context, Kind::Distinct, result), "no proof of minimality");
  if (claim != Claim::Classes) return;
  require(is_tabled, "the classes have no table");
  require(context.premise(0).nfa.is_complete(context.letters.count()), "some words have no class");
  require(!context.statement.partition || has(context, Kind::Judged, context.terms.operand(0), result),
          "the partition is not judged");
}

// Confirms that the statement has the parts that its claim and flaw speak of, and no others.
inline void check_form(const Statement& statement, Meter& meter) {
  const Claim claim = statement.claim;
  const Flaw flaw = statement.flaw;
  require(statement.operands.size() == traits_of(claim).operands, "the claim takes another number of operands");
  require(statement.result.has_value() == is_construction(claim), "exactly the constructions have a result");
  require(!statement.result || std::holds_alternative<Expression>(*statement.result) == (claim == Claim::ToRegex),
          "the result is of the wrong kind");
  require(statement.holds || claim == Claim::Accepts ? flaw == Flaw::None : refutes(flaw, claim),
          "the flaw does not fit the claim and the verdict");
  require(statement.word.empty() || claim == Claim::Accepts || is_word_flaw(flaw), "a word has no use here");
  for (const Symbol symbol : statement.word) check_named(statement.alphabet, symbol, meter);
  const std::size_t states = std::size_t{flaw >= Flaw::Nondeterministic} + std::size_t{flaw == Flaw::EquivalentStates};
  require(statement.states.size() == states || (flaw == Flaw::Nondeterministic && statement.states.empty()),
          "the flaw should name {} states", states);
  require(!statement.partition || (claim == Claim::Classes && statement.holds), "a partition has no use here");
  require(!statement.partition || statement.operands[0].index() == 0, "a partition needs an automaton");
}

// Lemma: the definition of each claim, given that its premises are true.
inline Fact apply(const rule::Conclusion& /*witness*/, const Context& context) {
  const Statement& statement = context.statement;
  const auto [left, right] = sides(context);
  if (statement.claim == Claim::Accepts) {
    require(has(context, statement.holds ? Kind::Member : Kind::NotMember, left), "no run gives this verdict");
  } else if (is_word_flaw(statement.flaw)) {
    const bool is_left = statement.flaw == Flaw::LeftOnly;
    require(has(context, Kind::Member, is_left ? left : right), "no run shows the word in its language");
    require(has(context, Kind::NotMember, is_left ? right : left), "no run shows the word outside the other language");
  } else if (!statement.holds) {
    require(has(context, Kind::Flawed, right), "the result's flaw is not shown");
  } else {
    require(shows_included(context, left, right), "the left language is not shown to be within the right one");
    require(is_inclusion(statement.claim) || shows_included(context, right, left),
            "the right language is not shown to be within the left one");
    check_properties(context);
  }
  return {Kind::Proved};
}

}  // namespace nerode::checker
