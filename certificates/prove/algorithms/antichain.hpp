// Inclusion of ε-free NFAs by antichains (De Wulf, Doyen, Henzinger and Raskin). The search visits pairs of a
// left state and the set of right states that the same word leads to. A pair whose left state accepts while its
// set does not gives a counterexample. A pair is skipped if one with the same state and a subset is known,
// because whatever goes wrong from the larger set goes wrong from the smaller one too.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

struct AntichainOptions {
  // Visit pairs by the length of their word, so that a counterexample is shortest. Otherwise small sets go
  // first, which keeps the antichain much smaller.
  bool shortest = false;
  // With `shortest`: look only for words below this length.
  std::size_t length_limit = kNone;
  // Give up after about this many elementary operations. It does not depend on the clock, so results are repeatable.
  std::uint64_t budget = std::numeric_limits<std::uint64_t>::max();
  // May drop members from a set, as long as the rest accepts all words of the state that the whole did.
  std::function<void(State, Numbers&)> prune = {};
};

struct GaveUp {};
using AntichainResult = std::variant<GaveUp, rule::Antichain, Numbers>;  // or a counterexample

AntichainResult search_antichain(const ProofBuilder& builder, const Nfa& left, const Nfa& right,
                                 const AntichainOptions& options);

}  // namespace nerode::prover
