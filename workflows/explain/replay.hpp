// The facts of a verified certificate, with names for their terms, letters and states.
#pragma once

#include <deque>

#include "nerode/certificates/prove/automata/letters.hpp"
#include "nerode/checker/facts.hpp"

namespace nerode::workflows {

class Replay {
 public:
  explicit Replay(const Certificate& certificate);

  [[nodiscard]] const checker::Fact& fact(std::size_t step) const { return facts_[step]; }
  [[nodiscard]] const checker::Terms& terms() const { return terms_; }

  // In the syntax of patterns, with A, B and R for the statement's own languages. Cut short beyond `longest` bytes.
  [[nodiscard]] std::string term_text(checker::TermId term, std::size_t longest) const;
  [[nodiscard]] std::string letter_text(Letter letter) const;
  [[nodiscard]] std::string word_text(const Numbers& letters) const;
  // A state of a step's automaton, named after the input's states that it comes from.
  [[nodiscard]] std::string state_text(std::size_t step, State state) const { return state_text(step, state, 0); }
  [[nodiscard]] std::string set_text(std::size_t step, std::span<const State> states, std::size_t depth = 0) const;

 private:
  void append_term(checker::TermId id, int binding, std::size_t longest, std::string& text, bool is_root) const;
  [[nodiscard]] std::string letters_text(const Numbers& letters) const;
  [[nodiscard]] std::string state_text(std::size_t step, State state, std::size_t depth) const;
  [[nodiscard]] Numbers subset_of(std::size_t step, State state) const;

  const Certificate& certificate_;
  mutable checker::Meter meter_;
  checker::Letters letters_;
  prover::Letters spelling_;
  checker::Terms terms_;
  std::deque<checker::Fact> facts_;
};

}  // namespace nerode::workflows
