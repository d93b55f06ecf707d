// Small inputs for tests: written out, or random from a seed.
#pragma once

#include <random>

#include "nerode/certificates/prove/prove.hpp"
#include "nerode/formats/read.hpp"

namespace nerode::test {

// The first `count` of a, b, c, ...
Alphabet letters(std::uint32_t count);
Word word_of(std::string_view ascii);
// All words up to this length, shortest first.
std::vector<Word> words_up_to(std::string_view symbols, std::size_t length);

// From a text such as "0 | 1 2 | 0a1 1b2 2_0": starts, accepting states and moves, with one digit for a state and _ for
// ε.
Automaton automaton(std::string_view text);
// In the extended syntax.
Expression pattern(const std::string& text);
Statement statement(Claim claim, Alphabet alphabet, std::vector<Language> operands);

// Proves it, and returns what the checker decoded. Throws if the checker does not verify it.
Certificate proved(Statement statement, const ProveOptions& options = {});

// A number from the environment, for a longer run.
std::uint64_t setting(const char* name, std::uint64_t otherwise);

// The same seed gives the same values with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(engine_() % bound); }
  bool chance(std::uint32_t percent) { return below(100) < percent; }
  template <class List>
  const auto& pick(const List& list) {
    return list[below(list.size())];
  }

  // Over letters(symbols). An NFA may have ε-moves and any number of starts; a DFA may be partial.
  Automaton nfa(std::uint32_t symbols, State most_states = 6);
  Automaton dfa(std::uint32_t symbols, State most_states = 6);
  // Of all operations but markers.
  Expression expression(std::uint32_t symbols, std::size_t most_terms = 9);
  // The same, with automata and Op::IfAny in it.
  Expression combination(std::uint32_t symbols, std::size_t most_terms = 9);
  Language language(std::uint32_t symbols);
  // With whatever the claim needs besides its operands. Two operands often have the same words, or nearly.
  Statement question(Claim claim);

 private:
  SymbolSet set(std::uint32_t symbols);

  std::mt19937_64 engine_;
};

}  // namespace nerode::test
