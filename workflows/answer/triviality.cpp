#include "nerode/workflows/answer/triviality.hpp"

#include "nerode/workflows/answer/checked.hpp"

namespace nerode::workflows {
namespace {

std::string cause_of_no_word(const Language& language, const ReadOptions& reading) {
  if (const auto* automaton = std::get_if<Automaton>(&language)) {
    if (automaton->starts.empty()) return "; no state is a start, and --start names one";
    if (automaton->accepting.empty()) return "; no state accepts, and --accepting names one";
  } else if (!reading.search && std::ranges::count(std::get<Expression>(language).terms, Op::Assert, &Term::op) > 0) {
    return "; an assertion sees only the word itself, and --search puts the pattern in a longer text";
  }
  return reading.alphabet ? "; --alphabet may lack their symbols" : "";
}

}  // namespace

std::string triviality_of(const Statement& statement, prover::Suspicion suspicion, const ReadOptions& reading,
                          const ProveOptions& options) try {
  if (suspicion == prover::Suspicion::None) return "";
  const bool is_empty = suspicion == prover::Suspicion::LeftIsEmpty;
  const Language& side = is_empty ? statement.operands.front() : statement.operands.back();
  if (!construct(is_empty ? Claim::Empty : Claim::Universal, side, statement.alphabet,
                 {.max_states = options.max_states})
           .statement()
           .holds)
    return "";
  const bool is_both = statement.claim == Claim::Equiv;
  if (is_empty && reading.compare != Compare::Words) return "neither pattern matches in any text";
  if (is_empty)
    return (is_both ? "both sides have no word" : "the left side has no word") + cause_of_no_word(side, reading);
  const std::string reason = is_both ? "both sides have every word" : "the right side has every word";
  if (reading.search && std::holds_alternative<Expression>(side))
    return reason + "; with --search, a pattern that can match the empty word is found in any text";
  return reason + (statement.alphabet.symbols.bounds.empty() ? ", since the alphabet is empty" : " over the alphabet");
} catch (const ProofTooLarge&) {
  return "";
}

}  // namespace nerode::workflows
