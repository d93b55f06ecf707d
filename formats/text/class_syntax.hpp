// Character classes as .mata writes them, such as [a-z\u{1c}] and [^0-9]. The DOT and JSON forms use them too.
#pragma once

#include "nerode/formats/read.hpp"

namespace nerode::formats {

// With `numeric`, the members are codes, as in [10-55,60]. Throws a FormatError with the cause.
SymbolSet parse_class(std::string_view text, bool numeric = false);
std::string print_class(const SymbolSet& characters);

// A name in double quotes, with \" and \\ inside, and back.
std::string in_quotes(std::string_view name);
std::string without_quotes(std::string_view token);

}  // namespace nerode::formats
