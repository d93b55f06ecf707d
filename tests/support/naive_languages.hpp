// The naive twin's languages: complete minimal DFAs, and every operation of a term on them.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "nerode/tests/support/naive.hpp"

namespace nerode::test::naive {

constexpr std::size_t kMostStates = 5000;
constexpr std::size_t kMostInputs = 200;

using States = std::set<State>;

inline bool has(const SymbolSet& set, Symbol symbol) {
  for (std::size_t i = 0; i + 1 < set.bounds.size(); i += 2)
    if (set.bounds[i] <= symbol && symbol < set.bounds[i + 1]) return true;
  return false;
}

// Complete, with start 0. Its inputs are the sample symbols, then the markers.
struct Dfa {
  std::vector<Numbers> next;
  std::vector<bool> accepting;
  bool operator==(const Dfa&) const = default;
};

class Twin {
 public:
  // One symbol from each stretch between two bounds stands for the whole stretch.
  explicit Twin(const Statement& statement) : alphabet_(statement.alphabet) {
    std::set<Symbol> bounds(alphabet_.symbols.bounds.begin(), alphabet_.symbols.bounds.end());
    std::vector<Language> languages = statement.operands;
    if (statement.result) languages.push_back(*statement.result);
    std::size_t markers = 0;
    for (const Language& language : languages) {
      for (const SymbolSet& set : std::visit([](const auto& written) { return written.sets; }, language))
        bounds.insert(set.bounds.begin(), set.bounds.end());
      const auto* expression = std::get_if<Expression>(&language);
      if (expression == nullptr) continue;
      for (const Term& term : expression->terms)
        markers =
            std::max<std::size_t>(markers, has_marker(term.op) ? term.number + (term.op == Op::First ? 2 : 1) : 0);
      for (const Automaton& automaton : expression->automata)
        for (const SymbolSet& set : automaton.sets) bounds.insert(set.bounds.begin(), set.bounds.end());
    }
    std::ranges::copy_if(bounds, std::back_inserter(samples_),
                         [&](Symbol symbol) { return has(alphabet_.symbols, symbol); });
    inputs_ = samples_.size() + markers;
    if (inputs_ > kMostInputs) throw TooLarge("too many inputs");
  }

  [[nodiscard]] const Numbers& samples() const { return samples_; }

  // The DFA of the keys that `step` leads to from `start`, minimised and numbered breadth first.
  template <class Key, class Step, class Accepts>
  [[nodiscard]] Dfa explore(const Key& start, const Step& step, const Accepts& accepts) const {
    const Dfa dfa = explore_plainly(start, step, accepts);
    Numbers block(dfa.accepting.begin(), dfa.accepting.end());
    for (Numbers before; before != block;) {
      before = block;
      std::map<Numbers, State> first;
      for (State state = 0; state < block.size(); ++state) {
        Numbers signature = {before[state]};
        for (const State target : dfa.next[state]) signature.push_back(before[target]);
        block[state] = first.try_emplace(signature, state).first->second;
      }
    }
    return explore_plainly(
        block[0], [&](State state, std::size_t input) { return block[dfa.next[state][input]]; },
        [&](State state) { return bool{dfa.accepting[state]}; });
  }

  [[nodiscard]] static States closure(const Automaton& automaton, States states) {
    for (std::size_t before = 0; before != states.size();) {
      before = states.size();
      for (std::size_t i = 0; i < automaton.labels.size(); ++i)
        if (automaton.labels[i] == kEpsilon && states.contains(automaton.sources[i]))
          states.insert(automaton.targets[i]);
    }
    return states;
  }

  [[nodiscard]] static States targets(const Automaton& automaton, const States& states, Symbol symbol) {
    States found;
    for (std::size_t i = 0; i < automaton.labels.size(); ++i)
      if (automaton.labels[i] != kEpsilon && states.contains(automaton.sources[i]) &&
          has(automaton.sets[automaton.labels[i]], symbol))
        found.insert(automaton.targets[i]);
    return found;
  }

  [[nodiscard]] Dfa from_states(const Automaton& automaton, const Numbers& starts) const {
    return explore(
        closure(automaton, {starts.begin(), starts.end()}),
        [&](const States& states, std::size_t input) {
          return input < samples_.size() ? closure(automaton, targets(automaton, states, samples_[input])) : States{};
        },
        [&](const States& states) {
          return std::ranges::any_of(automaton.accepting, [&](State state) { return states.contains(state); });
        });
  }

  [[nodiscard]] Dfa of(const Language& language) const {
    if (const auto* automaton = std::get_if<Automaton>(&language)) return from_states(*automaton, automaton->starts);
    const auto& expression = std::get<Expression>(language);
    std::vector<Dfa> dfas;
    for (const Term& term : expression.terms) {
      if (term.op == Op::Embedded) {
        dfas.push_back(from_states(expression.automata[term.number], expression.automata[term.number].starts));
        continue;
      }
      const Dfa none = nothing();
      const auto is_input = [&](std::size_t input) {
        return term.op == Op::Marker ? input == samples_.size() + term.number
                                     : input < samples_.size() && has(expression.sets[term.number], samples_[input]);
      };
      dfas.push_back(
          term.op == Op::Symbols || term.op == Op::Marker
              ? one_of(is_input)
              : apply(term, has_left(term.op) ? dfas[term.left] : none, has_right(term.op) ? dfas[term.right] : none));
    }
    return dfas.back();
  }

  [[nodiscard]] Dfa apply(const Term& term, const Dfa& left, const Dfa& right) const {
    switch (term.op) {
      case Op::Eps: return empty_word();
      case Op::Star: return star(left);
      case Op::Repeat: return repeat(left, term.number, term.limit);
      case Op::Not: return combine(everything(), left, std::greater{});
      case Op::Reverse: return reverse(left);
      case Op::Union: return combine(left, right, std::logical_or{});
      case Op::Concat: return concat(left, right);
      case Op::And: return combine(left, right, std::logical_and{});
      case Op::Minus: return combine(left, right, std::greater{});
      case Op::Assert:
        return erase(combine(left, with_markers_added(right, samples_.size() + term.number), std::greater{}),
                     samples_.size() + term.number);
      case Op::IfAny: return left == nothing() ? left : empty_word();
      case Op::First: return first(left, samples_.size() + term.number);
      case Op::Last: return last(left, right, term);
      case Op::Doubled:
        return explore(
            State{0},
            [&](State state, std::size_t input) {
              const State next = left.next[state][input];
              return is_symbol_of(right, input) ? left.next[next][input] : next;
            },
            [&](State state) { return bool{left.accepting[state]}; });
      default: return nothing();
    }
  }

  [[nodiscard]] Dfa nothing() const { return {{Numbers(inputs_, 0)}, {false}}; }
  [[nodiscard]] Dfa everything() const {
    return star(one_of([&](std::size_t input) { return input < samples_.size(); }));
  }

  [[nodiscard]] Dfa combine(const Dfa& left, const Dfa& right, const std::function<bool(bool, bool)>& accepts) const {
    using Pair = std::pair<State, State>;
    return explore(
        Pair{0, 0},
        [&](Pair pair, std::size_t input) {
          return Pair{left.next[pair.first][input], right.next[pair.second][input]};
        },
        [&](Pair pair) { return accepts(left.accepting[pair.first], right.accepting[pair.second]); });
  }

  // kNone for a word with a symbol outside the alphabet.
  [[nodiscard]] State run(const Dfa& dfa, const Word& word) const {
    State state = 0;
    for (const Symbol symbol : word) {
      if (!has(alphabet_.symbols, symbol)) return kNone;
      state =
          dfa.next[state][static_cast<std::size_t>(std::ranges::upper_bound(samples_, symbol) - samples_.begin()) - 1];
    }
    return state;
  }
  [[nodiscard]] bool accepts(const Dfa& dfa, const Word& word) const {
    return run(dfa, word) != kNone && dfa.accepting[run(dfa, word)];
  }

 private:
  template <class Key, class Step, class Accepts>
  [[nodiscard]] Dfa explore_plainly(const Key& start, const Step& step, const Accepts& accepts) const {
    std::map<Key, State> numbers = {{start, 0}};
    std::vector<Key> keys = {start};
    Dfa dfa;
    while (dfa.next.size() < keys.size()) {
      if (keys.size() > kMostStates) throw TooLarge("too many states");
      const Key key = keys[dfa.next.size()];
      dfa.accepting.push_back(accepts(key));
      Numbers& row = dfa.next.emplace_back();
      for (std::size_t input = 0; input < inputs_; ++input) {
        const auto [entry, is_new] = numbers.try_emplace(step(key, input), keys.size());
        if (is_new) keys.push_back(entry->first);
        row.push_back(entry->second);
      }
    }
    return dfa;
  }

  static States image(const Dfa& dfa, const States& states, std::size_t input) {
    States found;
    for (const State state : states) found.insert(dfa.next[state][input]);
    return found;
  }
  static bool any_accepts(const Dfa& dfa, const States& states) {
    return std::ranges::any_of(states, [&](State state) { return bool{dfa.accepting[state]}; });
  }

  [[nodiscard]] Dfa empty_word() const {
    return explore(
        0, [](int, std::size_t) { return 1; }, [](int key) { return key == 0; });
  }
  [[nodiscard]] Dfa one_of(const std::function<bool(std::size_t)>& is_input) const {
    return explore(
        0, [&](int key, std::size_t input) { return key == 0 && is_input(input) ? 1 : 2; },
        [](int key) { return key == 1; });
  }

  [[nodiscard]] Dfa concat(const Dfa& left, const Dfa& right) const {
    using Key = std::pair<State, States>;
    const auto entered = [&](Key key) {
      if (left.accepting[key.first]) key.second.insert(0);
      return key;
    };
    return explore(
        entered({0, {}}),
        [&](const Key& key, std::size_t input) {
          return entered({left.next[key.first][input], image(right, key.second, input)});
        },
        [&](const Key& key) { return any_accepts(right, key.second); });
  }

  [[nodiscard]] Dfa star(const Dfa& dfa) const {
    const auto step = [&](const States& states, std::size_t input) {
      States found = image(dfa, states, input);
      if (any_accepts(dfa, found)) found.insert(0);
      return found;
    };
    return combine(empty_word(),
                   explore(States{0}, step, [&](const States& states) { return any_accepts(dfa, states); }),
                   std::logical_or{});
  }

  [[nodiscard]] Dfa repeat(const Dfa& dfa, std::uint32_t least, std::uint32_t most) const {
    if ((most == kNone ? least : most) > 100) throw TooLarge("too many repeats");
    Dfa result = most == kNone ? star(dfa) : empty_word();
    for (std::uint32_t i = 0; i < (most == kNone ? least : most); ++i)
      result = concat(i < least ? dfa : combine(dfa, empty_word(), std::logical_or{}), result);
    return result;
  }

  [[nodiscard]] Dfa reverse(const Dfa& dfa) const {
    const auto step = [&](const std::vector<bool>& from, std::size_t input) {
      std::vector<bool> found;
      for (const Numbers& row : dfa.next) found.push_back(from[row[input]]);
      return found;
    };
    return explore(dfa.accepting, step, [](const std::vector<bool>& from) { return bool{from[0]}; });
  }

  // The words that become one of the DFA's when all other markers, and any copies of this one, are erased.
  [[nodiscard]] Dfa with_markers_added(const Dfa& dfa, std::size_t marker) const {
    const auto step = [&](const States& states, std::size_t input) {
      States found = input < samples_.size() || input == marker ? image(dfa, states, input) : States{};
      if (input >= samples_.size()) found.insert(states.begin(), states.end());
      return found;
    };
    return explore(States{0}, step, [&](const States& states) { return any_accepts(dfa, states); });
  }

  [[nodiscard]] Dfa erase(const Dfa& dfa, std::size_t marker) const {
    const auto closed = [&](States states) {
      for (std::size_t i = 0; i < dfa.next.size(); ++i) states.merge(image(dfa, states, marker));
      return states;
    };
    return explore(
        closed({0}),
        [&](const States& states, std::size_t input) {
          return input == marker ? States{} : closed(image(dfa, states, input));
        },
        [&](const States& states) { return any_accepts(dfa, states); });
  }

  [[nodiscard]] bool is_symbol_of(const Dfa& dfa, std::size_t input) const {
    return input < samples_.size() && dfa.accepting[dfa.next[0][input]];
  }

  // Forwards: beside the word's own state go those of its rivals, which may read any markers.
  [[nodiscard]] Dfa first(const Dfa& dfa, std::size_t preferred) const {
    using Key = std::pair<State, States>;
    const auto step = [&](Key key, std::size_t input) {
      if (input < samples_.size()) key.second = image(dfa, key.second, input);
      if (input == preferred + 1) key.second.insert(dfa.next[key.first][preferred]);
      for (std::size_t before = 0; before != key.second.size();) {
        before = key.second.size();
        for (std::size_t marker = samples_.size(); marker < inputs_; ++marker)
          key.second.merge(image(dfa, key.second, marker));
      }
      return Key{dfa.next[key.first][input], key.second};
    };
    const auto accepts = [&](const Key& key) { return dfa.accepting[key.first] && !any_accepts(dfa, key.second); };
    return erase(erase(explore(Key{0, {}}, step, accepts), preferred), preferred + 1);
  }

  [[nodiscard]] Dfa last(const Dfa& dfa, const Dfa& symbols, const Term& term) const {
    using Key = std::pair<State, int>;  // 0 before the last marker, and 1 after it
    const std::size_t own = samples_.size() + term.number;
    const auto step = [&](const std::set<Key>& keys, std::size_t input) {
      std::set<Key> next;
      for (const auto& [state, phase] : keys) {
        if (phase == 0 || (input != own && input != samples_.size() + term.limit))
          next.emplace(dfa.next[state][input], phase);
        if (phase == 0 && is_symbol_of(symbols, input)) next.emplace(dfa.next[state][own], 1);
      }
      return next;
    };
    Dfa result = explore(std::set<Key>{{0, 0}}, step, [&](const std::set<Key>& keys) {
      return std::ranges::any_of(keys, [&](const Key& key) { return key.second == 1 && dfa.accepting[key.first]; });
    });
    for (std::size_t marker = samples_.size(); marker < inputs_; ++marker) result = erase(result, marker);
    return result;
  }

  const Alphabet& alphabet_;
  Numbers samples_;
  std::size_t inputs_ = 0;
};

}  // namespace nerode::test::naive
