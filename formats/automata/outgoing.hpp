// What the writers share: names for states and symbols, and moves in a fixed order.
#pragma once

#include <functional>
#include <span>

#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/write.hpp"

namespace nerode::formats {

// An automaton on its way out.
class Outgoing {
 public:
  Outgoing(const Automaton& automaton, const Alphabet& alphabet, const WriteOptions& options, std::string_view format);

  [[nodiscard]] const Automaton& automaton() const { return automaton_; }
  [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }
  [[nodiscard]] const WriteOptions& options() const { return options_; }
  // A label's symbols within the alphabet.
  [[nodiscard]] const SymbolSet& set(std::uint32_t label) const { return sets_[label]; }
  [[nodiscard]] bool has_epsilon() const;

  [[nodiscard]] std::string name(Symbol symbol) const;
  // The automaton's own names if they are distinct and the format can hold them all, else q0, q1, ...
  [[nodiscard]] std::vector<std::string> state_names(const std::function<bool(std::string_view)>& can_hold) const;

  // Whether it is reasonable to write a move for each symbol.
  [[nodiscard]] bool is_small() const;
  // Refuses an automaton that is not small.
  void need_small() const;
  [[noreturn]] void refuse(const std::string& what) const;

  struct Step {
    Symbol symbol;  // or kEpsilon
    State target;
    auto operator<=>(const Step&) const = default;
  };
  // The indexes of a state's moves.
  [[nodiscard]] std::span<const std::uint32_t> moves(State state) const {
    return {order_.data() + first_[state], order_.data() + first_[state + 1]};
  }
  // A move for each symbol, sorted by symbol.
  void steps(State state, std::vector<Step>& steps) const;

  // Calls visit(source, symbol, target) for each step of each state.
  template <class Visit>
  void for_each_step(const Visit& visit) const {
    std::vector<Step> row;
    for (State state = 0; state < automaton_.states; ++state) {
      steps(state, row);
      for (const Step step : row) visit(state, step.symbol, step.target);
    }
  }

 private:
  const Automaton& automaton_;
  const Alphabet& alphabet_;
  const WriteOptions& options_;
  std::string_view format_;
  std::vector<SymbolSet> sets_;
  Numbers first_;
  Numbers order_;
};

// The same words from exactly one start: a new last state with the moves and the acceptance of all starts.
Automaton with_one_start(const Automaton& automaton);

// The symbols of a set as texts: a class for its characters, and each other symbol by name.
struct SetParts {
  SymbolSet characters;
  std::vector<std::string> names;
};
SetParts parts_of(const SymbolSet& set, const Outgoing& out);

}  // namespace nerode::formats
