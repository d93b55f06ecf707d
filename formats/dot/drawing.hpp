// An automaton as a Graphviz picture. Without marks it is the DOT that write_language() gives, which reads back.
#pragma once

#include <set>

#include "nerode/formats/write.hpp"

namespace nerode::formats {

struct Marks {
  Numbers run = {};     // states, in the order in which a word visits them
  Numbers groups = {};  // for each state: states of one group get one colour, and kNone gets none
  std::string caption = {};
};

std::string draw_dot(const Automaton& automaton, const Alphabet& alphabet, const Marks& marks = {});

}  // namespace nerode::formats
