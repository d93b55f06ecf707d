// The greatest simulation from one ε-free automaton into another, as a bit matrix. A state q simulates p if q
// accepts when p does and can answer each move of p with a move to a state that simulates its target.
#pragma once

#include "nerode/certificates/prove/automata/nfa.hpp"

namespace nerode::prover {

class Simulation {
 public:
  // Whether the matrix fits in 128 MB.
  static bool is_affordable(const Nfa& small, const Nfa& large) {
    return std::uint64_t{small.size()} * large.size() <= 1U << 30U;
  }

  Simulation(const Nfa& small, const Nfa& large);

  [[nodiscard]] bool holds(State small, State large) const {
    return ((bits_[small * width_ + large / 64] >> (large % 64)) & 1U) != 0;
  }

 private:
  std::span<std::uint64_t> row(State small) { return {bits_.data() + small * width_, width_}; }
  void keep_local_matches(const Nfa& small, const Nfa& large);

  std::size_t width_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace nerode::prover
