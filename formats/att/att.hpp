// AT&T text, as OpenFst, foma and HFST write it. The reader takes decoded text.
#pragma once

#include "nerode/formats/automata/outgoing.hpp"
#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

Parsed read_att(std::string_view text, const Source& source, Format dialect, const ReadOptions& options);
Written write_att(const Outgoing& out, Format dialect);

}  // namespace nerode::formats
