#include "nerode/workflows/answer/output.hpp"

#include <filesystem>

#include "nerode/certificates/json/json.hpp"
#include "nerode/cli/console.hpp"
#include "nerode/formats/text/text.hpp"

namespace nerode::cli {

void write_certificate(const Answer& answer, const std::string& path) {
  write_output(path,
               format_of_extension(path) == Format::Json ? certificate_to_json(answer.certificate) : answer.bytes);
}

std::string picture_format_of(const std::string& path) {
  for (std::string format : {"svg", "png", "pdf"})
    if (formats::lowercase(path).ends_with('.' + format)) return format;
  return "";
}

Format default_format(const Language& language) {
  return std::holds_alternative<Expression>(language) ? Format::Pattern : Format::Mata;
}

Format output_format(const Request& request, const Language& language) {
  const Format format =
      request.output_format != Format::Auto ? request.output_format : format_of_extension(request.output);
  if (format != Format::Auto) return format;
  if (!picture_format_of(request.output).empty())
    throw UsageError(display_text(request.output) + ": `nerode draw` makes pictures; or name a format with --to");
  return default_format(language);
}

bool write_language_file(const std::string& path, const Written& written) {
  const std::string table = path + ".syms";
  const bool is_file = !std::filesystem::exists(path) || std::filesystem::is_regular_file(path);
  write_output(path, written.text);
  // An old table would change the meaning of the new file.
  const bool has_table =
      is_file && (written.needs_symbol_table || (!written.symbol_table.empty() && std::filesystem::exists(table)));
  if (has_table) write_output(table, written.symbol_table);
  return has_table;
}

}  // namespace nerode::cli
