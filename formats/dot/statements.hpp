// The parts of a DOT file that acceptors and machines share. Outside pictures they keep to what AALpy's reader takes,
// which goes by lines: a statement on each, plain ids, and a label on every state.
#pragma once

#include "nerode/formats/automata/outgoing.hpp"
#include "nerode/formats/dot/drawing.hpp"

namespace nerode::formats {

inline constexpr std::string_view kMarkedEdge = ", color=crimson, fontcolor=crimson, penwidth=2";

// The characters of `hidden` are written as entities, and so are spaces at the ends.
std::string dot_escaped(std::string_view text, std::string_view hidden = "");
// Puts escaped text in quotes.
std::string dot_quoted(std::string_view escaped);
inline std::string dot_string(std::string_view text) { return dot_quoted(dot_escaped(text)); }

// As they stand in the file.
std::vector<std::string> dot_ids(const Outgoing& out, bool is_picture);
std::string dot_state_name(const Outgoing& out, State state, bool is_picture);
std::string dot_heading(const std::string& attributes, const Marks& marks);
std::string dot_colours(State state, const Marks& marks);
std::string dot_starts(const Outgoing& out, const std::vector<std::string>& ids);

std::string machine_dot(const Outgoing& out, Machine kind, const Marks& marks, bool is_picture);

}  // namespace nerode::formats
