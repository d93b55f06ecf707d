// Labels that people type to mean a choice of symbols: "a, b", "Letter | Digit", "0-9", "0..9", "[a-zA-Z]".
#pragma once

#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

// Whether an item is a range or a class.
bool looks_like_range(std::string_view item);

// A label for each item. A separator on its own is a symbol. Throws a FormatError with the cause.
std::vector<Label> read_label_list(std::string_view text, std::string_view separators);

}  // namespace nerode::formats
