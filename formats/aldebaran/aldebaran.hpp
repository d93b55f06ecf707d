// Labelled transition systems, as CADP and mCRL2 write them. The reader takes decoded text.
#pragma once

#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

Parsed read_aldebaran(std::string_view text, const std::string& name);

}  // namespace nerode::formats
