// Why a comparison holds for a reason that its author likely did not mean.
#pragma once

#include "nerode/certificates/prove/suspicion.hpp"
#include "nerode/formats/read.hpp"

namespace nerode::workflows {

// The reason and its likely cause, once the suspicion is proved and checked. Otherwise empty.
std::string triviality_of(const Statement& statement, prover::Suspicion suspicion, const ReadOptions& reading,
                          const ProveOptions& options);

}  // namespace nerode::workflows
