// A seeded forger. It changes valid certificates field by field, and asks the naive twin about every statement that
// the checker still verifies.
#pragma once

#include "nerode/tests/support/samples.hpp"

namespace nerode::test::forger {

// A small valid certificate of the claim, by any algorithm. It may judge a given result, refute it, judge a partition,
// or be about patterns with assertions.
Certificate specimen(Random& random, Claim claim);

struct Tally {
  std::uint64_t forged = 0;     // certificates whose bytes differ from those of the one that they were made from
  std::uint64_t limited = 0;    // of those, the ones that the checker gave up on
  std::uint64_t accepted = 0;   // and the ones that it verified
  std::uint64_t restated = 0;   // of the accepted, those with a changed statement
  std::uint64_t too_large = 0;  // of the restated, those that the twin cannot decide
  std::vector<Certificate> false_ones;
};

Tally run(std::uint64_t seed, std::uint64_t count);

}  // namespace nerode::test::forger
