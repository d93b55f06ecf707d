// prove(), which also says if a comparison seems to hold for a trivial reason. That is not part of the certificate.
#pragma once

#include "nerode/certificates/prove/automata/proof_builder.hpp"

namespace nerode::prover {

Certificate prove(Statement statement, const ProveOptions& options, Suspicion& suspicion);

}  // namespace nerode::prover
