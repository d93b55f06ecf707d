// Pictures of automata: what is marked in them, and their layout.
#pragma once

#include "nerode/cli/request.hpp"
#include "nerode/formats/dot/drawing.hpp"

namespace nerode::cli {

formats::Marks marks_of_run(const Automaton& automaton, const Alphabet& alphabet, const Word& word);
// The run and the classes that a request asks for. May add to the alphabet's names.
formats::Marks marks_for(const Request& request, const Automaton& automaton, Alphabet& alphabet);

// Lays a graph out with Graphviz's dot, as "svg", "png" or "pdf".
std::string render_dot(const std::string& graph, const std::string& format, double seconds);

}  // namespace nerode::cli
