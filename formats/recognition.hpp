// Which format a file is in.
#pragma once

#include "nerode/formats/read.hpp"

namespace nerode::formats {

// For decoded text. Refuses by name the formats that are known and not read.
Format format_of_content(std::string_view text, const std::string& name);

}  // namespace nerode::formats
