// The files that an answer is written to.
#pragma once

#include "nerode/workflows/answer/checked.hpp"

namespace nerode::cli {

void write_certificate(const Answer& answer, const std::string& path);
// By the extension: svg, png, pdf, or nothing.
std::string picture_format_of(const std::string& path);

// Where no option and no extension names one.
Format default_format(const Language& language);
// The format of the request's output, for this language.
Format output_format(const Request& request, const Language& language);
// Writes the file, with its symbol table if it needs or has one. Returns whether it wrote a table.
bool write_language_file(const std::string& path, const Written& written);

}  // namespace nerode::cli
