// An automaton as a Graphviz picture. It reads back, unless it shows formulas.
#pragma once

#include <set>

#include "nerode/formats/write.hpp"

namespace nerode::formats {

struct Marks {
  Numbers run = {};     // states, in the order in which a word visits them
  Numbers groups = {};  // for each state: states of one group get one colour, and kNone gets none
  std::string caption = {};
  Word word = {};  // for a machine: the symbols along the run
};

std::string draw_dot(const Automaton& automaton, const Alphabet& alphabet, const Marks& marks = {});

}  // namespace nerode::formats
