// JFLAP's .jff. The reader takes decoded text.
#pragma once

#include "nerode/formats/automata/outgoing.hpp"
#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

Parsed read_jflap(std::string_view text, const std::string& name, const ReadOptions& options);
std::string write_jflap(const Outgoing& out);
std::string write_jflap(const Expression& expression, const Alphabet& alphabet, const WriteOptions& options);

}  // namespace nerode::formats
