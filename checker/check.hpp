// The checker. If check() says Verified, the statement in the bytes is true.
#pragma once

#include <iosfwd>

#include "nerode/certificates/model/certificate.hpp"

namespace nerode {

enum class Outcome { Verified, Rejected, Malformed, LimitReached };

struct Verdict {
  Outcome outcome = Outcome::Rejected;
  std::string reason;       // unless verified: the step, the rule and the broken condition
  Certificate certificate;  // as decoded from the bytes
};

// Checking stops at limits on work and memory that grow with the size of the certificate, so a
// small one cannot ask for much. `effort` multiplies them, and may be infinite. Thread-safe.
Verdict check(std::string_view bytes, double effort = 1);

// These take a verified statement. Its text is escaped, so it cannot pose as other output.
std::string summary(const Statement& statement);
void print_statement(std::ostream& out, const Statement& statement);

}  // namespace nerode
