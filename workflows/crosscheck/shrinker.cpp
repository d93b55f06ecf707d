// Greedy shrinking in the manner of delta debugging: large cuts first, then single ones, until none keeps the failure.
#include <algorithm>

#include "nerode/certificates/prove/theory.hpp"
#include "nerode/workflows/crosscheck/specimens.hpp"

namespace nerode::workflows {
namespace {

template <class Drops>
Automaton without_moves(Automaton automaton, const Drops& drops) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < automaton.labels.size(); ++i) {
    if (drops(i)) continue;
    for (Numbers* column : {&automaton.sources, &automaton.labels, &automaton.targets}) (*column)[kept] = (*column)[i];
    ++kept;
  }
  for (Numbers* column : {&automaton.sources, &automaton.labels, &automaton.targets}) column->resize(kept);
  return automaton;
}

// Removes the states from `begin` up to `end`. What led to them leads to `heir` instead, unless that is kNone.
Automaton without_states(const Automaton& given, State begin, State end, State heir = kNone) {
  const auto is_gone = [&](State state) { return state >= begin && state < end; };
  Automaton result = without_moves(
      given, [&](std::size_t i) { return is_gone(given.sources[i]) || (is_gone(given.targets[i]) && heir == kNone); });
  std::erase_if(result.accepting, is_gone);
  if (heir == kNone || std::ranges::count(result.starts, heir) > 0) std::erase_if(result.starts, is_gone);
  for (Numbers* states : {&result.starts, &result.accepting, &result.sources, &result.targets}) {
    for (State& state : *states) {
      if (is_gone(state)) state = heir;
      if (state >= end) state -= end - begin;
    }
  }
  result.states -= end - begin;
  if (!result.names.empty()) result.names.erase(result.names.begin() + begin, result.names.begin() + end);
  if (result.starts.empty() && result.states > 0) result.starts = {0};
  return result;
}

class Shrinker {
 public:
  Shrinker(Statement input, const std::function<bool(const Statement&)>& fails)
      : input_(std::move(input)), fails_(fails) {}

  Statement run() {
    do {
      has_shrunk_ = false;
      for (operand_ = 0; operand_ < input_.operands.size(); ++operand_) shrink_operand();
      for_each_cut([&] { return input_.word.size(); },
                   [&](std::size_t begin, std::size_t end) {
                     Statement smaller = input_;
                     smaller.word.erase(smaller.word.begin() + static_cast<std::ptrdiff_t>(begin),
                                        smaller.word.begin() + static_cast<std::ptrdiff_t>(end));
                     return adopt(std::move(smaller));
                   });
    } while (has_shrunk_);
    return std::move(input_);
  }

 private:
  static constexpr State kFewStates = 8;

  [[nodiscard]] const Automaton& current() const { return std::get<Automaton>(input_.operands[operand_]); }

  bool adopt(Statement smaller) {
    if (!fails_(smaller)) return false;
    input_ = std::move(smaller);
    return has_shrunk_ = true;
  }

  bool adopt(Automaton automaton) {
    if (automaton.states == 0 || (is_dfa(input_.alphabet, current()) && !is_dfa(input_.alphabet, automaton)))
      return false;
    Statement smaller = input_;
    smaller.operands[operand_] = std::move(automaton);
    return adopt(std::move(smaller));
  }

  // Tries to cut halves of a list, then quarters, and so on. A short list goes straight to single items.
  template <class Size, class Cut>
  static void for_each_cut(const Size& size, const Cut& cut) {
    constexpr std::size_t kShort = 16;
    for (std::size_t width = size() <= kShort ? 1 : size() / 2; width > 0; width /= 2)
      for (std::size_t end = size(); end > 0; end -= std::min(end, width)) cut(end - std::min(end, width), end);
  }

  void shrink_operand() {
    for (std::uint32_t label = 0; label < current().sets.size(); ++label)
      if (std::ranges::count(current().labels, label) > 0)
        adopt(without_moves(current(), [&](std::size_t i) { return current().labels[i] == label; }));
    for_each_cut([&] { return std::size_t{current().states}; },
                 [&](std::size_t begin, std::size_t end) {
                   return adopt(without_states(current(), static_cast<State>(begin), static_cast<State>(end)));
                 });
    for_each_cut([&] { return current().labels.size(); },
                 [&](std::size_t begin, std::size_t end) {
                   return adopt(without_moves(current(), [&](std::size_t i) { return i >= begin && i < end; }));
                 });
    for (State state = current().states; current().states <= kFewStates && state-- > 0;)
      for (State heir = 0; heir < current().states; ++heir)
        if (heir != state && adopt(without_states(current(), state, state + 1, heir))) break;
    for_each_cut([&] { return current().accepting.size(); },
                 [&](std::size_t begin, std::size_t end) {
                   Automaton smaller = current();
                   smaller.accepting.erase(smaller.accepting.begin() + static_cast<std::ptrdiff_t>(begin),
                                           smaller.accepting.begin() + static_cast<std::ptrdiff_t>(end));
                   return adopt(std::move(smaller));
                 });
  }

  Statement input_;
  const std::function<bool(const Statement&)>& fails_;
  std::size_t operand_ = 0;
  bool has_shrunk_ = false;
};

}  // namespace

Statement shrink(Statement input, const std::function<bool(const Statement&)>& fails) {
  return Shrinker(std::move(input), fails).run();
}

}  // namespace nerode::workflows
