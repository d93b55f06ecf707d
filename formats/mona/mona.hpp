// MONA's exported automata. The reader takes decoded text.
#pragma once

#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

Parsed read_mona(std::string_view text, const std::string& name);

}  // namespace nerode::formats
