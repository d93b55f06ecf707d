// .mata, and its forerunner .vtf. The reader takes decoded text.
#pragma once

#include "nerode/formats/automata/outgoing.hpp"
#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

Parsed read_mata(std::string_view text, const std::string& name);
std::string write_mata(const Outgoing& out);
std::string write_vtf(const Outgoing& out);

}  // namespace nerode::formats
