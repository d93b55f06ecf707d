// The real engines, as judges of what a pattern means.
//
// A question is a line of fields in hexadecimal, each after an x: the pattern, its flags, and texts. The answer is
// "error", or for each text "WHOLE;SPANS". WHOLE is 1 or 0, and SPANS is "none" or such as "0-2,x,1-2". Either may be
// "?". grep gives "some", with ":0-2" for its first match that is not empty.
#pragma once

#include "nerode/tests/support/samples.hpp"

namespace nerode::test {

struct Engine {
  std::string name;
  Syntax syntax;
  std::vector<std::string> flags;  // some that are worth trying
};
const std::vector<Engine>& engines();

struct Trial {
  std::string pattern;
  std::string flags = {};
  std::vector<std::string> texts = {};
};

// The items of each answer.
std::vector<std::vector<std::string>> ask_engine(const Engine& engine, const std::vector<Trial>& trials);

struct Agreement {
  std::size_t rejected = 0;  // by both
  std::size_t refused = 0;   // by Nerode alone
  std::size_t unknown = 0;
  std::size_t words = 0;  // patterns that agree as words; of those, also in their spans, and in their groups
  std::size_t spans = 0;
  std::size_t groups = 0;
  std::vector<std::string> disagreements = {};
  std::vector<std::string> refusals = {};
};

// Adds texts that nearly match to each trial, and compares acceptance, spans and groups.
Agreement compare_with(const Engine& engine, std::vector<Trial> trials, Random& random);

}  // namespace nerode::test
