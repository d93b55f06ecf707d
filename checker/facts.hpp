// The facts that steps establish, and what a rule can see of them.
#pragma once

#include "nerode/checker/nfa.hpp"
#include "nerode/checker/terms.hpp"

namespace nerode::checker {

enum class Kind {
  Recognises,  // `nfa` recognises `term`
  Written,     // the same, and `nfa` is the automaton `term` of the statement, state for state
  Included,    // every word of `term` is in `other`
  Equal,       // `term` and `other` have the same words
  Member,      // the statement's word is in `term`
  NotMember,
  // About the automaton `term` of the statement:
  Reachable,
  Live,
  Distinct,
  Tabled,  // Distinct, with shortest distinguishing words
  // About the statement:
  Flawed,  // the result has the statement's flaw
  Judged,  // the findings about the partition are right, if the result is the operand's minimal DFA
  Proved,
};

struct Fact {
  Kind kind;
  TermId term = 0;
  TermId other = 0;
  Nfa nfa = {};
};

// What a rule can see. The accessors confirm that a premise is of the kind asked for.
struct Context {
  const Statement& statement;
  const Letters& letters;
  Terms& terms;
  Meter& meter;
  std::vector<const Fact*> premises;

  [[nodiscard]] Letter letters_and_markers() const { return letters.count() + terms.marker_count(); }
  [[nodiscard]] const Fact& premise(std::size_t index) const {
    require(index < premises.size(), "the rule needs more than {} premises", premises.size());
    return *premises[index];
  }
  [[nodiscard]] const Fact& automaton(std::size_t index) const {
    const Fact& fact = premise(index);
    require(fact.kind == Kind::Recognises || fact.kind == Kind::Written, "premise {} is not an automaton", index);
    meter.spend(8 * (fact.nfa.size() + fact.nfa.move_count() + letters_and_markers()));
    return fact;
  }
  [[nodiscard]] const Fact& epsilon_free(std::size_t index) const {
    require(!automaton(index).nfa.has_epsilon(), "premise {} has ε-moves", index);
    return premise(index);
  }
  [[nodiscard]] const Fact& dfa(std::size_t index) const {
    require(automaton(index).nfa.is_deterministic(), "premise {} is not deterministic", index);
    return premise(index);
  }
  [[nodiscard]] const Fact& written(std::size_t index) const {
    require(automaton(index).kind == Kind::Written, "premise {} is not an automaton of the statement", index);
    return premise(index);
  }
  [[nodiscard]] const Fact& written_dfa(std::size_t index) const {
    static_cast<void>(written(index));
    return dfa(index);
  }
};

}  // namespace nerode::checker
