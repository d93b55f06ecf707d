// Finds each source's format and hands it to that reader.
#include "nerode/formats/read.hpp"

#include "nerode/formats/automata/parsed.hpp"
#include "nerode/formats/patterns/pattern.hpp"
#include "nerode/formats/patterns/pitfalls.hpp"

namespace nerode {
namespace formats {
namespace {

std::string_view first_line_of_substance(std::string_view text) {
  for (text = trimmed(text); text.starts_with('#') || text.starts_with('%');)
    text = trimmed(text.substr(std::min(text.find('\n'), text.size())));
  return text.substr(0, text.find('\n'));
}

Format format_of_content(std::string_view text, const std::string& name) {
  const std::string line = lowercase(first_line_of_substance(text).substr(0, 200));
  if (line.starts_with('<')) return Format::Jflap;
  if (line.starts_with('{')) return Format::Json;
  if (line.starts_with('@')) return Format::Mata;
  if (line.starts_with("ops")) return Format::Timbuk;
  for (const std::string_view opening : {"digraph", "strict", "graph", "/*", "//"})
    if (line.starts_with(opening)) return Format::Dot;
  const bool is_numeric = !line.empty() && is_digit(static_cast<unsigned char>(line.front()));
  if (is_numeric && split_words(line).size() > 2 && line.find("->") == std::string::npos) return Format::Att;
  if (text.find("->") != std::string_view::npos && text.find(',') != std::string_view::npos) return Format::Ba;
  if (is_numeric) return Format::Att;
  fail_at(name, 0,
          std::string(line.empty() ? "the file is empty" : "the format is not recognised") +
              "; name the format with --from");
}

// An editor adds line ends and trailing spaces that nobody means to match.
Parsed read_pattern_file(std::string_view text, const std::string& name, const ReadOptions& options) {
  if (trimmed(text).empty()) fail_at(name, 0, "the file holds no pattern; () matches the empty word");
  std::size_t line = 1;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos && trimmed(text.substr(0, end)).empty();
       end = text.find('\n')) {
    text.remove_prefix(end + 1);
    ++line;
  }
  std::size_t size = text.find_last_not_of(" \t\n") + 1;
  const std::size_t backslashes = size - (text.substr(0, size).find_last_not_of('\\') + 1);
  if (backslashes % 2 == 1 && size < text.size() && text[size] != '\n') ++size;
  Parsed parsed = read_pattern(text.substr(0, size), {name, line}, options);
  if (size > 0 && is_blank(text.front()) && options.syntax != Syntax::Textbook)
    parsed.notes.push_back(display_text(name) + ": white space before the pattern is part of it");
  if (size < text.size() && text[size] != '\n')
    parsed.notes.push_back(display_text(name) +
                           ": white space after the pattern is left out; write \\x20 to match a space there");
  return parsed;
}

Parsed read_source(Source source, const ReadOptions& options) {
  if (source.is_pattern) return read_pattern(source.bytes, {"pattern " + quote(source.bytes), 0}, options);
  Format format = options.format != Format::Auto ? options.format : format_of_extension(source.name);
  if (format == Format::Pattern && options.bytes && !has_byte_order_mark(source.bytes))
    return read_pattern_file(replace_all(source.bytes, "\r\n", "\n"), source.name, options);
  const std::string text = decode_text(std::move(source.bytes), source.name, options.encoding);
  if (format == Format::Auto) format = format_of_content(text, source.name);
  switch (format) {
    case Format::Mata:
    case Format::Vtf: return read_mata(text, source.name);
    case Format::Jflap: return read_jflap(text, source.name, options);
    case Format::Dot: return read_dot(text, source.name, options);
    case Format::Ba: return read_ba(text, source.name);
    case Format::Timbuk: return read_timbuk(text, source.name);
    case Format::Json: return read_json(text, source.name, options);
    case Format::Pattern: return read_pattern_file(text, source.name, options);
    default: return read_att(text, source, format, options);
  }
}

}  // namespace
}  // namespace formats

Format format_of_extension(std::string_view path) {
  constexpr auto kExtensions = std::to_array<std::pair<std::string_view, Format>>({{".mata", Format::Mata},
                                                                                   {".vtf", Format::Vtf},
                                                                                   {".att", Format::Att},
                                                                                   {".jff", Format::Jflap},
                                                                                   {".jflap", Format::Jflap},
                                                                                   {".dot", Format::Dot},
                                                                                   {".gv", Format::Dot},
                                                                                   {".ba", Format::Ba},
                                                                                   {".tmb", Format::Timbuk},
                                                                                   {".timbuk", Format::Timbuk},
                                                                                   {".json", Format::Json},
                                                                                   {".re", Format::Pattern},
                                                                                   {".regex", Format::Pattern}});
  const std::string lower = formats::lowercase(path);
  for (const auto& [extension, format] : kExtensions)
    if (lower.ends_with(extension)) return format;
  return Format::Auto;
}

Operands read_operands(std::vector<Source> sources, const ReadOptions& options) {
  std::vector<formats::Parsed> parsed;
  for (Source& source : sources) {
    // A dialect of AT&T text says nothing about an operand whose extension names another format.
    ReadOptions own = options;
    const Format named = format_of_extension(source.name);
    const bool is_dialect = options.format == Format::OpenFst || options.format == Format::Foma;
    if (is_dialect && sources.size() > 1 && named != Format::Auto && named != Format::Att) own.format = named;
    parsed.push_back(formats::read_source(std::move(source), own));
  }
  Operands operands = formats::join_alphabets(std::move(parsed), options);
  if (options.search && !(operands.alphabet.names.empty() && operands.alphabet.variables.empty()))
    operands.notes.emplace_back("--search skips characters only, so no pattern matches a word with a named symbol");
  if (options.alphabet)
    for (std::string& note : formats::alphabet_pitfalls(*options.alphabet, operands))
      operands.notes.push_back(std::move(note));
  return operands;
}

}  // namespace nerode
