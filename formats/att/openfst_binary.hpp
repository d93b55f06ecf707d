// OpenFst's binary form of a vector FST with standard arcs, to and from the numeric text of fstcompile and fstprint.
// Each of OpenFst's programs takes about 20 ms to start, so doing without those two makes a cross-check three times as
// fast.
#pragma once

#include <string>
#include <string_view>

namespace nerode::formats {

// For text as Nerode writes it: no weights, and the start is state 0.
std::string compile_fst(std::string_view text);
// Throws FormatError.
std::string print_fst(std::string_view bytes);

}  // namespace nerode::formats
