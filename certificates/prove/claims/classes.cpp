// The Nerode classes of a language, and the judgement of a partition of a DFA's states.
#include <map>

#include "nerode/certificates/prove/algorithms/definitions.hpp"
#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/algorithms/table_filling.hpp"
#include "nerode/certificates/prove/claims/claims.hpp"
#include "nerode/certificates/prove/claims/compile.hpp"

namespace nerode::prover {
namespace {

// The relation that a partition gives on words: u and v are related if they lead to states of one block.
class BlockRelation {
 public:
  BlockRelation(const ProofBuilder& builder, const Nfa& dfa, const Numbers& blocks)
      : letters_(builder.letters()),
        dfa_(dfa),
        blocks_(blocks),
        way_back_(std::size_t{dfa.size()} + 1, {kNone, kNone}) {
    std::vector<bool> is_reached(way_back_.size());
    reached_ = {dfa.start()};
    is_reached[dfa.start()] = true;
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      const State state = reached_[next];
      first_of_block_.try_emplace(blocks[state], state);
      for (Letter letter = 0; letter < letters_.count(); ++letter) {
        const State target = dfa.step(state, letter);
        if (is_reached[target]) continue;
        is_reached[target] = true;
        way_back_[target] = {letter, state};
        reached_.push_back(target);
      }
    }
  }

  // The Nerode class of each state that a word leads to.
  [[nodiscard]] Numbers classes_in(const Nfa& minimal) const {
    Numbers classes(way_back_.size(), kNone);
    for (const State state : reached_) {
      const Arc back = way_back_[state];
      classes[state] = back.to == kNone ? minimal.start() : minimal.step(classes[back.to], back.letter);
    }
    return classes;
  }

  // The blocks as a DFA, with succ(x, a) = f(cr(x)·a): each block moves as its shortest representative does.
  [[nodiscard]] Nfa by_representatives() const {
    std::map<std::uint32_t, State> numbers;
    for (const auto& entry : first_of_block_) numbers.emplace(entry.first, size32(numbers));
    Nfa result;
    result.starts = {numbers.at(blocks_[dfa_.start()])};
    for (const auto& [block, state] : first_of_block_) {
      for (Letter letter = 0; letter < letters_.count(); ++letter)
        result.arcs.push_back({letter, numbers.at(blocks_[dfa_.step(state, letter)])});
      result.close_state(dfa_.accepts(state));
    }
    return result;
  }

  [[nodiscard]] Finding myhill() const {
    for (const State state : reached_) {
      const State peer = first_of_block_.at(blocks_[state]);
      if (dfa_.accepts(state) != dfa_.accepts(peer)) return refuted(peer, state, {});
      for (Letter letter = 0; letter < letters_.count(); ++letter)
        if (blocks_[dfa_.step(state, letter)] != blocks_[dfa_.step(peer, letter)])
          return refuted(peer, state, {letter});
    }
    return {true, {}, {}, {}};
  }

  [[nodiscard]] Finding weak_nerode(const Nfa& minimal, const Numbers& classes) const {
    for (const State state : reached_) {
      const State peer = first_of_block_.at(blocks_[state]);
      if (classes[state] == classes[peer]) continue;
      const rule::Table table = fill_table(minimal, minimal.size(), letters_.count());
      return refuted(peer, state, distinguishing_word(minimal, table, classes[peer], classes[state]));
    }
    return {true, {}, {}, {}};
  }

  // For a weak Nerode relation.
  [[nodiscard]] Finding nerode(const Numbers& classes) const {
    std::map<std::uint32_t, State> first_of_class;
    for (const State state : reached_) {
      const State twin = first_of_class.try_emplace(classes[state], state).first->second;
      if (blocks_[twin] != blocks_[state]) return refuted(twin, state, {});
    }
    return {true, {}, {}, {}};
  }

 private:
  [[nodiscard]] Word representative(State state) const {
    return letters_.spell(word_to(state, [&](State at) { return way_back_[at]; }));
  }
  [[nodiscard]] Finding refuted(State left, State right, const Numbers& suffix) const {
    return {false, representative(left), representative(right), letters_.spell(suffix)};
  }

  const Letters& letters_;
  const Nfa& dfa_;
  const Numbers& blocks_;
  Numbers reached_;  // breadth first, the dead state included
  std::vector<Arc> way_back_;
  std::map<std::uint32_t, State> first_of_block_;
};

// The Nerode relation from a weak one: table filling on its classes, then a state for each group that is left.
Nfa weak_nerode_to_dfa(const Nfa& successors, Letter letters) {
  Numbers classes = classes_by_table(successors, letters);
  std::ranges::replace(classes, rule::kDead, successors.size());  // the dead class is a class like any other
  return quotient_of(successors, number_breadth_first(successors, classes));
}

Certificate judge_partition(ProofBuilder& builder, Partition& partition) {
  const Automaton* given = builder.node(builder.operand(0)).automaton;
  if (given == nullptr) throw std::invalid_argument("a partition needs a DFA, and this is a pattern");
  const Recognizer dfa = load(builder, builder.operand(0));
  if (!is_deterministic(*dfa))
    throw std::invalid_argument("a partition needs a DFA, and this automaton is not deterministic");
  if (partition.blocks.size() != std::size_t{dfa->size()} + 1)
    throw std::invalid_argument("a partition needs a block for each state and one for the dead state");

  const BlockRelation relation(builder, *dfa, partition.blocks);
  std::shared_ptr<const Nfa> minimal = complete_dfa(builder, minimal_dfa(builder, dfa).first).nfa;
  Numbers classes = relation.classes_in(*minimal);
  partition.myhill = relation.myhill();
  partition.weak_nerode = relation.weak_nerode(*minimal, classes);
  partition.nerode = partition.weak_nerode.holds ? relation.nerode(classes) : partition.weak_nerode;
  if (partition.weak_nerode.holds)
    minimal = std::make_shared<const Nfa>(weak_nerode_to_dfa(relation.by_representatives(), builder.letters().count()));

  const Recognizer result = write_result(builder, minimal);
  Numbers steps = prove_properties(builder, result);
  for (const StepId step : decide_equivalence(builder, dfa, result).steps) steps.push_back(step);
  steps.push_back(builder.add_step(rule::Relation{std::move(classes)}, {dfa.step, result.step}));
  return builder.finish(std::move(steps));
}

}  // namespace

Certificate find_classes(ProofBuilder& builder) {
  if (auto& partition = builder.statement().partition) return judge_partition(builder, *partition);
  return conclude_with(builder,
                       complete_dfa(builder, minimal_dfa(builder, recognize_small(builder, builder.operand(0))).first));
}

}  // namespace nerode::prover
