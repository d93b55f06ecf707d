// Automata as JSON. The reader takes decoded text.
#pragma once

#include "nerode/formats/automata/outgoing.hpp"
#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

Parsed read_json(std::string_view text, const std::string& name, const ReadOptions& options);
std::string write_json(const Outgoing& out);

}  // namespace nerode::formats
