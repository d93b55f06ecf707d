// Row p starts as the states that match p in acceptance and letters. Whenever row p' has shrunk, every p with a
// move p -a-> p' keeps only the states that have an a-move into row p'. Rows are cut 64 states at a time.
#include "nerode/certificates/prove/algorithms/simulation.hpp"

#include <bit>
#include <deque>

#include "nerode/certificates/prove/algorithms/quotient.hpp"

namespace nerode::prover {
namespace {

using Bits = std::span<std::uint64_t>;

void set_bit(Bits bits, State state) { bits[state / 64] |= std::uint64_t{1} << (state % 64); }

// Returns whether a bit was lost.
bool intersect(Bits bits, Bits mask) {
  std::uint64_t lost = 0;
  for (std::size_t i = 0; i < bits.size(); ++i) {
    lost |= bits[i] & ~mask[i];
    bits[i] &= mask[i];
  }
  return lost != 0;
}

}  // namespace

// Letters that agree modulo kKinds are not told apart here. The refinement that follows does that.
void Simulation::keep_local_matches(const Nfa& small, const Nfa& large) {
  constexpr std::size_t kKinds = 256;
  std::vector<std::uint64_t> masks((kKinds + 2) * width_);
  const auto mask = [&](std::size_t kind) { return Bits(masks).subspan(kind * width_, width_); };
  for (State state = 0; state < large.size(); ++state) {
    set_bit(mask(kKinds), state);
    if (large.accepts(state)) set_bit(mask(kKinds + 1), state);
    for (const Arc arc : large.from(state)) set_bit(mask(arc.letter % kKinds), state);
  }
  for (State state = 0; state < small.size(); ++state) {
    std::ranges::copy(mask(small.accepts(state) ? kKinds + 1 : kKinds), row(state).begin());
    Letter previous = kNone;
    for (const Arc arc : small.from(state))
      if (std::exchange(previous, arc.letter) != arc.letter) intersect(row(state), mask(arc.letter % kKinds));
  }
}

Simulation::Simulation(const Nfa& small, const Nfa& large)
    : width_(large.size() / 64 + 1), bits_(small.size() * width_) {
  keep_local_matches(small, large);
  const Nfa small_back = reversed(small);
  const Nfa large_back = reversed(large);

  // What a row loses travels backwards, so the states nearest to acceptance go first.
  const Numbers distances = representatives(small_back).depths;
  std::deque<State> queue(small.size());
  std::iota(queue.begin(), queue.end(), 0);
  std::ranges::stable_sort(queue, {}, [&](State state) { return distances[state]; });
  std::vector<bool> is_queued(small.size(), true);

  Letter letters = 0;
  for (const Nfa* nfa : {&small, &large})
    for (const Arc arc : nfa->arcs) letters = std::max(letters, arc.letter + 1);
  Numbers slots(letters, 0);  // slot 0 takes the letters that no move into the current state has
  std::vector<std::uint64_t> answers;
  const auto answer = [&](Letter letter) { return Bits(answers).subspan(slots[letter] * width_, width_); };
  for (; !queue.empty(); queue.pop_front()) {
    const State target = queue.front();
    is_queued[target] = false;
    std::uint32_t used = 0;
    for (const Arc arc : small_back.from(target))
      if (slots[arc.letter] == 0) slots[arc.letter] = ++used;
    if (used == 0) continue;
    answers.assign((used + 1) * width_, 0);
    for (std::size_t i = 0; i < width_; ++i)
      for (std::uint64_t bits = row(target)[i]; bits != 0; bits &= bits - 1)
        for (const Arc arc : large_back.from(static_cast<State>(64 * i) + static_cast<State>(std::countr_zero(bits))))
          set_bit(answer(arc.letter), arc.to);
    for (const Arc arc : small_back.from(target)) {
      if (!intersect(row(arc.to), answer(arc.letter)) || is_queued[arc.to]) continue;
      is_queued[arc.to] = true;
      queue.push_back(arc.to);
    }
    for (const Arc arc : small_back.from(target)) slots[arc.letter] = 0;
  }
}

}  // namespace nerode::prover
