// A state's signature is the set of (letter, block) that its moves lead to. Blocks are split by signature until
// none changes. Only the predecessors of states that got a new block need a new signature, and since the larger
// part of a block keeps its id, a state gets a new block at most log n times.
//
// Signatures are compared by a 64-bit hash. A collision would give a certificate that the checker rejects.
#include "nerode/certificates/prove/algorithms/bisimulation.hpp"

#include "nerode/certificates/prove/algorithms/quotient.hpp"
#include "nerode/certificates/prove/automata/id_table.hpp"
#include "nerode/certificates/prove/automata/refinement.hpp"

namespace nerode::prover {
namespace {

std::uint64_t signature(const Nfa& nfa, State state, const Refinement& blocks, std::vector<Arc>& scratch) {
  scratch.clear();
  for (const Arc arc : nfa.from(state)) scratch.push_back({arc.letter, blocks.block_of(arc.to)});
  sort_unique(scratch);
  std::uint64_t hash = mix(2 * std::uint64_t{blocks.block_of(state)} + 1, nfa.accepts(state) ? 1ULL << 40U : 0);
  for (const Arc arc : scratch) hash = mix(hash, std::uint64_t{arc.letter} << 32U | arc.to);
  return hash;
}

}  // namespace

Numbers compacted(Numbers classes, std::size_t bound) {
  Numbers numbers(bound, kNone);
  State count = 0;
  for (std::uint32_t& own : classes) {
    if (numbers[own] == kNone) numbers[own] = count++;
    own = numbers[own];
  }
  return classes;
}

Numbers bisimulation_classes(const Nfa& nfa) {
  const Nfa backwards = reversed(nfa);
  Refinement blocks(nfa.size());
  Numbers stale(nfa.size());
  std::iota(stale.begin(), stale.end(), 0);
  std::vector<bool> is_stale(nfa.size());
  std::vector<std::pair<std::uint64_t, State>> signatures;
  std::vector<Arc> scratch;
  const auto on_split = [&](BlockId /*old*/, BlockId part) {
    for (const State member : blocks.members(part)) {
      for (const Arc arc : backwards.from(member)) {
        if (is_stale[arc.to]) continue;
        is_stale[arc.to] = true;
        stale.push_back(arc.to);
      }
    }
  };
  while (!stale.empty()) {
    signatures.clear();
    for (const State state : stale) {
      is_stale[state] = false;
      if (blocks.members(blocks.block_of(state)).size() > 1)
        signatures.emplace_back(signature(nfa, state, blocks, scratch), state);
    }
    stale.clear();
    std::ranges::sort(signatures);
    for (std::size_t i = 0; i < signatures.size(); ++i) {
      blocks.mark(signatures[i].second);
      if (i + 1 == signatures.size() || signatures[i + 1].first != signatures[i].first) blocks.split(on_split);
    }
  }
  Numbers classes(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) classes[state] = blocks.block_of(state);
  return compacted(std::move(classes), blocks.count());
}

Recognizer simplify(ProofBuilder& builder, const Recognizer& nfa) {
  const Recognizer plain = epsilon_free(builder, nfa);
  return quotient(builder, plain, bisimulation_classes(*plain));
}

}  // namespace nerode::prover
