// Automata as Graphviz graphs. The reader takes decoded text.
#pragma once

#include "nerode/formats/automata/outgoing.hpp"
#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

Parsed read_dot(std::string_view text, const std::string& name, const ReadOptions& options);
std::string write_dot(const Outgoing& out);

}  // namespace nerode::formats
