#include "nerode/certificates/prove/automata/state_sets.hpp"

#include <utility>

namespace nerode::prover {
namespace {

std::uint64_t bit_of(State state) { return std::uint64_t{1} << (state % 64); }

}  // namespace

StateSets::StateSets(const Nfa& nfa)
    : nfa_(nfa), has_epsilon_(has_epsilon(nfa)), accepting_(nfa.size() / 64 + 1), scratch_(accepting_.size()) {
  for (const State state : accepting_states(nfa)) accepting_[state / 64] |= bit_of(state);
  for (const Arc arc : nfa.arcs)
    if (arc.letter != kEpsilon && arc.letter >= targets_.size()) targets_.resize(std::size_t{arc.letter} + 1);
}

void StateSets::stage(std::span<const State> states) {
  const auto add = [&](State state) {
    std::uint64_t& word = scratch_[state / 64];
    if (word == 0) touched_.push_back(state / 64);
    if (has_epsilon_ && (word & bit_of(state)) == 0) unclosed_.push_back(state);
    word |= bit_of(state);
  };
  for (const State state : states) add(state);
  while (!unclosed_.empty()) {
    const State state = unclosed_.back();
    unclosed_.pop_back();
    for (const Arc arc : nfa_.from(state, kEpsilon)) add(arc.to);
  }
  sort_unique(touched_);
  std::uint64_t hash = 0;
  for (const std::uint32_t index : touched_) {
    staged_parts_.push_back({index, std::exchange(scratch_[index], 0)});
    hash = mix(hash + index, staged_parts_.back().word);
  }
  touched_.clear();
  ids_.fetch(hash);
  staged_.push_back({hash, staged_parts_.size()});
}

SetId StateSets::look_up(std::size_t staged) {
  const std::span<const Part> parts(staged_parts_.data() + (staged == 0 ? 0 : staged_[staged - 1].end),
                                    staged_parts_.data() + staged_[staged].end);
  const SetId next = count();
  const SetId id = ids_.find_or_add(staged_[staged].hash, [&](SetId known) {
    std::size_t at = first_[known];
    return first_[known + 1] - at == parts.size() && std::ranges::all_of(parts, [&](const Part& part) {
             return indexes_[at] == part.index && words_[at++] == part.word;
           });
  });
  if (id != next) return id;
  for (const Part& part : parts) {
    indexes_.push_back(part.index);
    words_.push_back(part.word);
  }
  check_arc_count(words_.size());
  first_.push_back(size32(words_));
  return id;
}

SetId StateSets::intern(std::span<const State> states) {
  stage(states);
  Arc only{};
  settle({&only, 1});
  return only.to;
}

void StateSets::settle(std::span<Arc> arcs) {
  for (std::size_t i = 0; i < arcs.size(); ++i) arcs[i].to = look_up(i);
  staged_.clear();
  staged_parts_.clear();
}

Numbers StateSets::members(SetId set) const {
  Numbers states;
  for_each(set, [&](State state) { states.push_back(state); });
  return states;
}

std::uint32_t StateSets::size_of(SetId set) const {
  int size = 0;
  for (std::size_t i = first_[set]; i < first_[set + 1]; ++i) size += std::popcount(words_[i]);
  return static_cast<std::uint32_t>(size);
}

bool StateSets::accepts(SetId set) const {
  for (std::size_t i = first_[set]; i < first_[set + 1]; ++i)
    if ((words_[i] & accepting_[indexes_[i]]) != 0) return true;
  return false;
}

bool StateSets::is_subset(SetId part, SetId whole) const {
  if (part == whole) return true;
  std::size_t at = first_[whole];
  const std::size_t end = first_[whole + 1];
  for (std::size_t i = first_[part]; i < first_[part + 1]; ++i) {
    while (at < end && indexes_[at] < indexes_[i]) ++at;
    if (at == end || indexes_[at] != indexes_[i] || (words_[i] & ~words_[at]) != 0) return false;
  }
  return true;
}

std::uint64_t StateSets::digest(SetId set) const {
  std::uint64_t bits = 0;
  for (std::size_t i = first_[set]; i < first_[set + 1]; ++i)
    bits |= std::rotl(words_[i], static_cast<int>(indexes_[i] * 29 % 64));
  return bits;
}

void StateSets::stage_successors(SetId set, std::vector<Arc>& arcs) {
  for_each(set, [&](State state) {
    for (const Arc arc : nfa_.from(state)) {
      if (arc.letter == kEpsilon) break;
      if (targets_[arc.letter].empty()) letters_.push_back(arc.letter);
      targets_[arc.letter].push_back(arc.to);
    }
  });
  sort_unique(letters_);
  for (const Letter letter : letters_) {
    work_ += targets_[letter].size();
    stage(targets_[letter]);
    arcs.push_back({letter, kNone});
    targets_[letter].clear();
  }
  letters_.clear();
}

void StateSets::append_successors(SetId set, std::vector<Arc>& arcs) {
  stage_successors(set, arcs);
  settle(std::span(arcs).last(staged_.size()));
}

void StateSets::extend(Nfa& dfa) {
  constexpr std::size_t kBatch = 64;
  const SetId end = std::min<SetId>(count(), dfa.size() + kBatch);
  while (dfa.size() < end && staged_.size() < kBatch) {
    stage_successors(dfa.size(), dfa.arcs);
    dfa.close_state(accepts(dfa.size()));
  }
  settle(std::span(dfa.arcs).last(staged_.size()));
}

SetId StateSets::successor(SetId set, Letter letter) {
  if (set >= cached_ranges_.size()) cached_ranges_.resize(count(), {kNone, kNone});
  auto& [begin, end] = cached_ranges_[set];
  if (begin == kNone) {
    begin = size32(cached_);
    append_successors(set, cached_);
    check_arc_count(cached_.size());
    end = size32(cached_);
  }
  const std::span row(cached_.data() + begin, cached_.data() + end);
  const auto found = std::ranges::lower_bound(row, letter, {}, &Arc::letter);
  return found != row.end() && found->letter == letter ? found->to : intern({});
}

}  // namespace nerode::prover
