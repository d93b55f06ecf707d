// A certificate while it is being written: its statement, its terms and its steps so far.
#pragma once

#include <memory>

#include "nerode/certificates/prove/automata/letters.hpp"
#include "nerode/certificates/prove/prove.hpp"

namespace nerode::prover {

using StepId = std::uint32_t;
using TermId = std::uint32_t;

// An automaton, with the step that shows which term it recognises.
struct Recognizer {
  std::shared_ptr<const Nfa> nfa;
  StepId step = kNone;

  const Nfa& operator*() const { return *nfa; }
  const Nfa* operator->() const { return nfa.get(); }
};

// A term with its parts resolved. An automaton of the statement has no operation.
struct Node {
  Term term;
  Numbers letters = {};  // of Op::Symbols
  const Automaton* automaton = nullptr;
};

enum class Suspicion { None, LeftIsEmpty, RightIsUniversal };

class ProofBuilder {
 public:
  ProofBuilder(Statement given, const ProveOptions& options);
  ProofBuilder(const ProofBuilder&) = delete;
  ProofBuilder& operator=(const ProofBuilder&) = delete;
  ~ProofBuilder() = default;

  Statement& statement() { return statement_; }
  Suspicion& suspicion() { return suspicion_; }
  [[nodiscard]] const Letters& letters() const { return letters_; }
  [[nodiscard]] const ProveOptions& options() const { return options_; }

  [[nodiscard]] const Node& node(TermId id) const {
    return id < kResultBase ? nodes_[id] : result_nodes_[id - kResultBase];
  }
  [[nodiscard]] TermId operand(std::size_t index) const { return operands_[index]; }
  [[nodiscard]] TermId result() const { return kResultBase + size32(result_nodes_) - 1; }
  TermId add_term(const Term& term);
  TermId add_symbols(Numbers letters);
  // Forgets the terms from `count` on. Only steps that the proof will not use may refer to them.
  void drop_terms(TermId count) { nodes_.resize(count); }
  [[nodiscard]] TermId term_count() const { return size32(nodes_); }
  void set_result(Language result);

  StepId add_step(Witness witness, Numbers premises);
  Recognizer derive(Nfa nfa, Witness witness, Numbers premises) {
    return {std::make_shared<const Nfa>(std::move(nfa)), add_step(std::move(witness), std::move(premises))};
  }

  // To be called as an automaton or a search grows.
  void admit(std::size_t states) const {
    if (states > most_states_) refuse_states();
    if (states % 4096 == 0) report(states);
  }
  // Gives the caller a chance to cancel.
  void report(std::size_t states) const {
    if (options_.on_progress) options_.on_progress(states);
  }

  // What `work` gives under a lower limit on states, or nothing if it reaches any limit.
  template <class Work>
  // NOLINTNEXTLINE(misc-no-recursion): its caller bounds the depth
  auto within(std::size_t states, const Work& work) -> std::optional<decltype(work())> {
    const std::size_t before = std::exchange(most_states_, std::min(states, most_states_));
    std::optional<decltype(work())> result;
    try {
      result = work();
    } catch (const ProofTooLarge&) {
      result.reset();
    }
    most_states_ = before;
    return result;
  }

  // Adds the conclusion, and drops the steps that it does not rest on.
  Certificate finish(Numbers premises);

 private:
  // The result's terms are numbered after the proof's, which are still growing, so they have stand-in ids.
  static constexpr TermId kResultBase = 1U << 31U;

  void add_nodes(const Language& language, std::vector<Node>& nodes, TermId base);
  Expression proof_terms();
  [[noreturn]] void refuse_states() const;

  Statement statement_;
  const ProveOptions& options_;
  std::size_t most_states_;
  Letters letters_;
  std::vector<Node> nodes_;
  std::vector<Node> result_nodes_;
  Numbers operands_;
  std::vector<const Automaton*> embedded_;  // those that are written alike are one term, and have one address here
  std::vector<Step> steps_;
  Suspicion suspicion_ = Suspicion::None;
};

// A term and all its parts, in increasing order, so that each comes after its own parts.
Numbers subterms(const ProofBuilder& builder, TermId root, bool enters_if_any = true);

// The term as an expression that stands alone. It must not contain an automaton.
Expression expression_of(const ProofBuilder& builder, TermId root);

}  // namespace nerode::prover
