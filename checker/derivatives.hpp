// The derivative of a term by a letter a is a term with the words w for which the first has aw. Backwards, it is wa.
// Derivatives say which words a term has without an automaton for it.
#pragma once

#include "nerode/checker/facts.hpp"

namespace nerode::checker {

// The words that the state `number` accepts, in the premise for the term `left`. No certificate can spell it.
inline constexpr auto kStateLeaf = static_cast<Op>(kNone - 1);

class Derivatives {
 public:
  // The premises are automata for the subterms that have no derivatives of their own. With `in_pairs`, the derivative
  // of an intersection is a sum of intersections, and otherwise an intersection of sums.
  Derivatives(const Context& context, bool backwards, bool in_pairs)
      : terms_(context.terms), meter_(context.meter), backwards_(backwards), in_pairs_(in_pairs) {
    for (std::size_t i = 0; i < context.premises.size(); ++i) {
      const Nfa& nfa = context.automaton(i).nfa;
      require(nfa.reads_only(context.letters.count()), "premise {} has ε-moves or markers", i);
      parts_[context.premise(i).term] = backwards ? &reversed_.emplace_back(nfa.reversed(meter_)) : &nfa;
    }
  }

  bool has_empty_word(TermId id) {
    while (nullable_.size() <= id) nullable_.push_back(look_at(static_cast<TermId>(nullable_.size())));
    require(nullable_[id].has_value(), "a subterm has no derivatives and no premise");
    return *nullable_[id];
  }

  // For a word of letters that are below `count`.
  bool has_word(TermId id, const Numbers& letters, Letter count) {
    has_empty_word(id);
    for (const Letter letter : letters) id = letter < count ? of(id, letter) : nothing_;
    return has_empty_word(id);
  }

  // NOLINTBEGIN(misc-no-recursion): kDeepest bounds the depth.
  // For a term that has_empty_word() has passed, or a part or a derivative of one.
  TermId of(TermId id, Letter letter, unsigned depth = 0) {
    meter_.spend(8);
    const std::uint64_t key = std::uint64_t{id} << 32U | letter;
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    meter_.hold(64);
    TermId sum = nothing_;
    for (Numbers summands = summands_of(id, letter, depth + 1); !summands.empty(); summands.pop_back())
      sum = sum == nothing_ ? summands.back() : terms_.make({Op::Union, summands.back(), sum});
    return known_[key] = sum;
  }

 private:
  static constexpr unsigned kDeepest = 2000;

  Numbers states_of(const Term& term, const Nfa& nfa) {
    meter_.spend(term.op == kStateLeaf ? 0 : 8 * nfa.starts().size());
    return term.op == kStateLeaf ? Numbers{term.number} : nfa.starts();
  }

  // Nothing for a term that lacks a premise.
  std::optional<bool> look_at(TermId id) {
    meter_.spend(8);
    const Term term = terms_[id];
    if (term.op == Op::Marker || term.op == Op::Reverse || term.op > Op::Minus) {
      const auto part = parts_.find(term.op == kStateLeaf ? term.left : id);
      if (part == parts_.end()) return std::nullopt;
      return part->second->accepts_any(states_of(term, *part->second));
    }
    const std::optional<bool> left = has_left(term.op) ? nullable_[term.left] : false;
    const std::optional<bool> right = has_right(term.op) ? nullable_[term.right] : false;
    if (!left || !right) return std::nullopt;
    if (term.op == Op::Eps || term.op == Op::Star || term.op == Op::Repeat) return *left || term.number == 0;
    if (term.op == Op::Not || term.op == Op::Minus) return term.op == Op::Not ? !*left : *left && !*right;
    return term.op == Op::Union ? *left || *right : *left && *right;
  }

  // What is read first, and then the rest.
  TermId then(TermId first, TermId rest) {
    if (first == epsilon_ || rest == epsilon_) return first == epsilon_ ? rest : first;
    return terms_.make({Op::Concat, backwards_ ? rest : first, backwards_ ? first : rest});
  }

  // Lemma: a job (t, k) stands for the derivative of t, followed by k. Each case gives summands and jobs for the same
  // words. A word of t{m,n} that is not empty is such a word of t, and then one of t{m-1,n-1}.
  Numbers summands_of(TermId root, Letter letter, unsigned depth) {
    if (depth > kDeepest) throw Exhausted("intersections and complements are nested too deeply");
    Numbers summands;
    std::set<std::pair<TermId, TermId>> done;
    const auto add = [&](TermId summand) {
      if (summand != nothing_ && done.emplace(kNone, summand).second) summands.push_back(summand);
    };
    for (std::vector<std::pair<TermId, TermId>> jobs = {{root, epsilon_}}; !jobs.empty();) {
      meter_.spend(64);
      const auto [id, rest] = jobs.back();
      jobs.pop_back();
      if (!done.emplace(id, rest).second) continue;
      const Term term = terms_[id];
      if (term.op == Op::Symbols) {
        if (std::ranges::binary_search(terms_.letters_of(term), letter)) add(rest);
      } else if (term.op == Op::Union) {
        jobs.insert(jobs.end(), {{term.right, rest}, {term.left, rest}});
      } else if (term.op == Op::Concat) {
        const auto [first, second] = backwards_ ? std::pair(term.right, term.left) : std::pair(term.left, term.right);
        if (has_empty_word(first)) jobs.emplace_back(second, rest);
        jobs.emplace_back(first, then(second, rest));
      } else if (term.op == Op::Star || (term.op == Op::Repeat && term.limit > 0)) {
        const Term fewer{Op::Repeat, term.left, 0, std::max(term.number, 1U) - 1, term.limit - (term.limit != kNone)};
        const TermId further = term.op == Op::Star ? id : (term.limit == 1 ? epsilon_ : terms_.make(fewer));
        jobs.emplace_back(term.left, then(further, rest));
      } else if (term.op > Op::Repeat) {
        for (const TermId first : whole_summands(id, letter, depth)) add(then(first, rest));
      }
    }
    return summands;
  }

  // Lemma: derivatives commute with the Boolean operations, and those of a state are the targets of its moves.
  Numbers whole_summands(TermId id, Letter letter, unsigned depth) {
    const Term term = terms_[id];
    if (term.op == Op::Not) return {terms_.make({Op::Not, of(term.left, letter, depth)})};
    Numbers summands;
    const auto add = [&](const Term& summand) { summands.push_back(terms_.make(summand)); };
    if (term.op == Op::And || term.op == Op::Minus) {
      const auto side = [&](TermId part, bool is_split) {
        return is_split ? summands_of(part, letter, depth + 1) : Numbers{of(part, letter, depth)};
      };
      const Numbers rights = side(term.right, in_pairs_ && term.op == Op::And);
      for (const TermId left : side(term.left, in_pairs_))
        for (const TermId right : rights)
          if (left != nothing_) add({term.op, left, right});
      return summands;
    }
    const TermId owner = term.op == kStateLeaf ? term.left : id;
    const Nfa& nfa = *parts_.at(owner);
    for (const State state : states_of(term, nfa))
      for (const Move move : nfa.moves(state, letter)) add({kStateLeaf, owner, 0, move.target});
    return summands;
  }
  // NOLINTEND(misc-no-recursion)

  Terms& terms_;
  Meter& meter_;
  bool backwards_, in_pairs_;
  TermId nothing_ = terms_.make({Op::Void});
  TermId epsilon_ = terms_.make({Op::Eps});
  std::deque<Nfa> reversed_;
  std::map<TermId, const Nfa*> parts_;
  std::vector<std::optional<bool>> nullable_;
  std::map<std::uint64_t, TermId> known_;
};

}  // namespace nerode::checker
