// Finds each source's format and hands it to that reader.
#include "nerode/formats/read.hpp"

#include <future>

#include "nerode/formats/aldebaran/aldebaran.hpp"
#include "nerode/formats/att/att.hpp"
#include "nerode/formats/automata/formula.hpp"
#include "nerode/formats/automata/marks.hpp"
#include "nerode/formats/ba/ba.hpp"
#include "nerode/formats/dot/dot.hpp"
#include "nerode/formats/jflap/jflap.hpp"
#include "nerode/formats/json/json.hpp"
#include "nerode/formats/mata/mata.hpp"
#include "nerode/formats/mona/mona.hpp"
#include "nerode/formats/patterns/pattern.hpp"
#include "nerode/formats/patterns/pitfalls.hpp"
#include "nerode/formats/recognition.hpp"
#include "nerode/formats/smtlib/script.hpp"
#include "nerode/formats/text/gzip.hpp"
#include "nerode/formats/timbuk/timbuk.hpp"
#include "nerode/formats/walnut/walnut.hpp"

namespace nerode {
namespace formats {
namespace {

Format named_format(const Source& source) {
  const bool has_suffix = is_gzip(source.bytes) && lowercase(source.name).ends_with(".gz");
  return format_of_extension(std::string_view(source.name).substr(0, source.name.size() - (has_suffix ? 3 : 0)));
}

// MONA's pictures do not name their tracks, so they could only be matched with named variables by a guess.
void check_tracks_alike(const std::vector<Parsed>& operands) {
  const auto has_variable = [](const Parsed& operand) {
    return operand.is_bits && std::ranges::any_of(operand.labels, [&](const Label& label) {
             const std::vector<std::string> atoms =
                 label.kind == Label::Formula ? Formula(label.text).atoms() : std::vector<std::string>{};
             return std::ranges::any_of(atoms, [&](const std::string& atom) { return !atom.starts_with("track"); });
           });
  };
  for (const Parsed& picture : operands)
    for (const Parsed& other : operands)
      if (picture.reading.starts_with("MONA") && has_variable(other))
        fail_at(picture.name, 0,
                "MONA's pictures do not name their tracks, but " + display_text(other.name) +
                    " has named variables; export both as .dfa");
}

Format format_of(const Source& source, const ReadOptions& options) {
  if (source.is_pattern) return Format::Pattern;
  return options.format != Format::Auto ? options.format : named_format(source);
}

PatternText pattern_of(Source source, const ReadOptions& options) {
  if (source.is_pattern) return {source.bytes, {"pattern " + quote(source.bytes), 0}, options};
  if (is_gzip(source.bytes)) source.bytes = gunzip(source.bytes, source.name);
  const bool is_raw = options.bytes && !has_byte_order_mark(source.bytes);
  return pattern_in_file(is_raw ? replace_all(source.bytes, "\r\n", "\n")
                                : decode_text(std::move(source.bytes), source.name, options.encoding),
                         source.name, options);
}

// The options of each source. Patterns take their items of the lists in turn.
std::vector<ReadOptions> options_of(const std::vector<Source>& sources, const ReadOptions& options) {
  std::vector<ReadOptions> all;
  std::size_t patterns = 0;
  for (const Source& source : sources) {
    ReadOptions& own = all.emplace_back(options);
    // A dialect of AT&T text says nothing about an operand whose extension names another format.
    const Format named = named_format(source);
    const bool is_dialect = options.format == Format::OpenFst || options.format == Format::Foma;
    if (is_dialect && sources.size() > 1 && named != Format::Auto && named != Format::Att) own.format = named;
    if (format_of(source, own) != Format::Pattern) continue;
    const auto item = [&](const auto& list) { return list[std::min(patterns, list.size() - 1)]; };
    if (!options.syntaxes.empty()) own.syntax = item(options.syntaxes);
    if (!options.flags.empty()) own.flags = {item(options.flags)};
    if (!own.flags.empty() && own.flags.front() == "?") own.flags.clear();
    ++patterns;
  }
  for (const std::size_t size : {options.syntaxes.size(), options.flags.size()})
    if (size > 1 && size != patterns)
      throw FormatError("--syntax and --flags take one item, or one for each pattern; a list has " +
                        std::to_string(size) + " for " + std::to_string(patterns));
  return all;
}

Parsed read_source(Source source, const ReadOptions& options) {
  Format format = format_of(source, options);
  if (format == Format::Pattern) return read_pattern(pattern_of(std::move(source), options));
  if (is_gzip(source.bytes)) source.bytes = gunzip(source.bytes, source.name);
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
    case Format::Walnut: return read_walnut(text, source.name, options);
    case Format::Mona: return read_mona(text, source.name);
    case Format::Aldebaran: return read_aldebaran(text, source.name);
    case Format::SmtLib: return smt::read_smtlib(text, source.name);
    default: return read_att(text, source, format, options);
  }
}

// The separator of a script's variables must be the first name of the alphabet.
void check_scripts_alone(const std::vector<Parsed>& operands) {
  for (const Parsed& operand : operands)
    if (operands.size() > 1 && std::holds_alternative<Expression>(operand.language) && !operand.labels.empty() &&
        operand.labels.back().text == smt::kSeparatorName)
      fail_at(operand.name, 0, "a script with several variables can only be a single operand");
}

Parsed read_named(const std::string& name, const Source& source, const ReadOptions& options) {
  if (std::ranges::count(options.named, name, [](const auto& entry) { return entry.first; }) > 1)
    throw FormatError("--let gives the name " + quote(name) + " twice");
  ReadOptions own;
  const bool is_dialect = options.format == Format::OpenFst || options.format == Format::Foma;
  if (is_dialect && named_format(source) != Format::Auto && named_format(source) != Format::Att)
    (own = options).format = Format::Auto;
  Parsed parsed = read_source(source, own.named.empty() ? options : own);
  if (!std::holds_alternative<Automaton>(parsed.language))
    fail_at(source.name, 0, "--let names automata, and this is none");
  add_given_marks(parsed, options);
  return parsed;
}

// Gives each expression the automata that it names. They follow the operands in the list of languages.
void embed_named(std::vector<Language>& languages, std::size_t operands) {
  for (std::size_t i = 0; i < operands; ++i) {
    auto* expression = std::get_if<Expression>(&languages[i]);
    if (expression == nullptr) continue;
    for (Term& term : expression->terms) {
      if (term.op != Op::Embedded) continue;
      expression->automata.push_back(std::get<Automaton>(languages[operands + term.number]));
      term.number = static_cast<std::uint32_t>(expression->automata.size() - 1);
    }
  }
  languages.resize(operands);
}

}  // namespace
}  // namespace formats

Operands read_operands(std::vector<Source> sources, const ReadOptions& options) {
  const std::vector<ReadOptions> own = formats::options_of(sources, options);
  if (options.compare != Compare::Words && !sources.empty()) {
    std::vector<formats::PatternText> patterns;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (formats::format_of(sources[i], own[i]) != Format::Pattern)
        formats::fail_at(sources[i].name, 0, "only a pattern has a first match");
      patterns.push_back(formats::pattern_of(std::move(sources[i]), own[i]));
    }
    return formats::read_matches(patterns);
  }
  // Large files are read side by side. The first one's fault is still the one that is told.
  std::vector<std::future<formats::Parsed>> readings;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const bool has_own_thread = i == 1 && std::min(sources[0].bytes.size(), sources[1].bytes.size()) > 1'000'000;
    readings.push_back(std::async(has_own_thread ? std::launch::async | std::launch::deferred : std::launch::deferred,
                                  [&, i] { return formats::read_source(std::move(sources[i]), own[i]); }));
  }
  std::vector<formats::Parsed> parsed;
  for (std::future<formats::Parsed>& reading : readings)
    formats::add_given_marks(parsed.emplace_back(reading.get()), options);
  for (const auto& [name, source] : options.named) parsed.push_back(formats::read_named(name, source, options));
  formats::check_tracks_alike(parsed);
  formats::check_scripts_alone(parsed);
  Operands operands = formats::join_alphabets(std::move(parsed), options);
  formats::embed_named(operands.languages, sources.size());
  if (options.search && !(operands.alphabet.names.empty() && operands.alphabet.variables.empty()))
    operands.notes.emplace_back("--search skips characters only, so no pattern matches a word with a named symbol");
  if (options.alphabet)
    for (std::string& note : formats::alphabet_pitfalls(*options.alphabet, operands))
      operands.notes.push_back(std::move(note));
  return operands;
}

}  // namespace nerode
