// The labels of DOT edges, as their producers write them. Each function throws a FormatError with the cause.
#pragma once

#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

// The text that Graphviz shows for a label.
std::string shown_text(std::string_view label, bool is_html);

std::vector<Label> nerode_labels(std::string_view text);
Label libfsm_label(std::string_view text);
std::vector<Label> foma_labels(std::string_view text);

}  // namespace nerode::formats
