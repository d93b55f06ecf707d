// Inputs for other tools: making small ones of the kinds that break tools, and making any smaller.
#pragma once

#include <functional>

#include "nerode/certificates/model/statement.hpp"

namespace nerode::workflows {

enum class Specimens { Dfas, Nfas, Any };

// A statement's alphabet, operands and word. The same seed gives the same on every machine.
// With `numeric`, the symbols are 1, 2 and 3; otherwise a, b and c.
Statement generate_input(Claim claim, Specimens kind, bool numeric, std::uint64_t seed);

// Calls `fails` on smaller and smaller inputs, and returns one for which it holds and for which it holds for no
// input that is one step smaller. A DFA stays a DFA.
Statement shrink(Statement input, const std::function<bool(const Statement&)>& fails);

}  // namespace nerode::workflows
