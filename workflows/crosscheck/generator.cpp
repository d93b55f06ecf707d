// Tools break on what their authors did not picture, so each input starts as a random automaton and then gets,
// by chance, twin states, dead and unreachable states, ε-cycles, no accepting state, and its moves in any order.
#include <random>

#include "nerode/workflows/crosscheck/specimens.hpp"

namespace nerode::workflows {
namespace {

struct Edge {
  State source;
  std::uint32_t label;
  State target;
};

class Generator {
 public:
  Generator(std::uint64_t seed, Symbol first_symbol)
      : random_(seed), first_symbol_(first_symbol), symbols_(chance(15) ? 1 : 2 + below(2)) {}

  // The standard distributions differ between libraries; the engine does not.
  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(random_() % bound); }
  bool chance(std::uint32_t percent) { return below(100) < percent; }

  [[nodiscard]] Alphabet alphabet() const { return {{{first_symbol_, first_symbol_ + symbols_}}, {}, {}}; }
  Word word() {
    Word word(below(6));
    for (Symbol& symbol : word) symbol = first_symbol_ + below(symbols_);
    return word;
  }

  void start_afresh(bool is_deterministic) {
    edges_.clear();
    starts_ = {0};
    accepting_.assign(1 + below(4), false);
    const bool accepts_nothing = chance(6);
    for (auto&& accepts : accepting_) accepts = !accepts_nothing && chance(50);
    if (!accepts_nothing) accepting_[any_state()] = true;
    const std::uint32_t density = chance(50) ? 100 : 65;
    const std::uint32_t unshared = chance(15) ? below(symbols_) : kNone;
    for (State state = 0; state < size(); ++state)
      for (std::uint32_t label = 0; label < symbols_; ++label)
        if (label != unshared && chance(density)) edges_.push_back({state, label, any_state()});
    if (!is_deterministic) add_choices();
  }

  // All of this keeps the language.
  void disguise() {
    for (std::uint32_t twins = chance(70) ? 1 + below(2) : 0; twins > 0; --twins) add_twin(any_state());
    if (chance(20)) add_dead_state();
    if (chance(20)) {
      const State target = any_state();
      edges_.push_back({add_state(chance(50)), below(symbols_), target});
    }
    if (chance(70))
      for (std::size_t i = edges_.size(); i > 1; --i) std::swap(edges_[i - 1], edges_[below(i)]);
  }

  void change_one_thing() {
    if (edges_.empty() || chance(40))
      accepting_[any_state()].flip();
    else
      edges_[below(edges_.size())].target = any_state();
  }

  [[nodiscard]] Automaton automaton() const {
    Automaton result;
    result.states = size();
    result.starts = starts_;
    for (State state = 0; state < size(); ++state)
      if (accepting_[state]) result.accepting.push_back(state);
    for (Symbol symbol = first_symbol_; symbol < first_symbol_ + symbols_; ++symbol)
      result.sets.push_back({{symbol, symbol + 1}});
    for (const Edge& edge : edges_) {
      result.sources.push_back(edge.source);
      result.labels.push_back(edge.label);
      result.targets.push_back(edge.target);
    }
    return result;
  }

 private:
  [[nodiscard]] State size() const { return static_cast<State>(accepting_.size()); }
  State any_state() { return below(size()); }
  State add_state(bool accepts) {
    accepting_.push_back(accepts);
    return size() - 1;
  }

  void add_choices() {
    for (std::uint32_t more = 1 + below(3); more > 0; --more)
      edges_.push_back({any_state(), chance(30) ? kEpsilon : below(symbols_), any_state()});
    if (chance(25)) {
      const State one = any_state();
      const State other = any_state();
      edges_.insert(edges_.end(), {{one, kEpsilon, other}, {other, kEpsilon, one}});
    }
    if (size() > 1 && chance(25)) starts_.push_back(size() - 1);
  }

  void add_twin(State state) {
    const State twin = add_state(accepting_[state]);
    for (std::size_t i = edges_.size(); i-- > 0;)
      if (edges_[i].source == state) edges_.push_back({twin, edges_[i].label, edges_[i].target});
    for (Edge& edge : edges_)
      if (edge.target == state && chance(50)) edge.target = twin;
  }

  // It takes some of the moves that were missing.
  void add_dead_state() {
    const State dead = add_state(false);
    for (State state = 0; state < size(); ++state) {
      for (std::uint32_t label = 0; label < symbols_; ++label) {
        const auto is_it = [&](const Edge& edge) { return edge.source == state && edge.label == label; };
        if (std::none_of(edges_.begin(), edges_.end(), is_it) && chance(70)) edges_.push_back({state, label, dead});
      }
    }
  }

  std::mt19937_64 random_;
  Symbol first_symbol_;
  std::uint32_t symbols_;
  Numbers starts_;
  std::vector<bool> accepting_;
  std::vector<Edge> edges_;
};

}  // namespace

Statement generate_input(Claim claim, Specimens kind, bool numeric, std::uint64_t seed) {
  Generator generator(seed, numeric ? '1' : 'a');
  Statement input;
  input.claim = claim;
  input.alphabet = generator.alphabet();
  for (std::size_t i = 0; i < traits_of(claim).operands; ++i) {
    // A second operand is often the first in disguise, or nearly, so that "yes" and near misses are common.
    if (i == 0 || generator.chance(40))
      generator.start_afresh(kind == Specimens::Dfas || (kind == Specimens::Any && generator.chance(40)));
    else if (generator.chance(40))
      generator.change_one_thing();
    generator.disguise();
    input.operands.emplace_back(generator.automaton());
  }
  if (claim == Claim::Accepts) input.word = generator.word();
  return input;
}

}  // namespace nerode::workflows
