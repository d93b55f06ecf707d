// RABIT's .ba. The reader takes decoded text.
#pragma once

#include "nerode/formats/automata/outgoing.hpp"
#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

Parsed read_ba(std::string_view text, const std::string& name);
std::string write_ba(const Outgoing& out);

}  // namespace nerode::formats
