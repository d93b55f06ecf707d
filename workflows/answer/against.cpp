#include "nerode/workflows/answer/against.hpp"

#include "nerode/cli/console.hpp"
#include "nerode/workflows/answer/output.hpp"

namespace nerode::cli {
namespace {

bool has_operands(const Statement& statement, const Alphabet& alphabet, const std::vector<Language>& operands) {
  // A word may have added names of its own after the operands'.
  const Alphabet& own = statement.alphabet;
  const bool has_names = own.names.size() >= alphabet.names.size() &&
                         std::equal(alphabet.names.begin(), alphabet.names.end(), own.names.begin());
  return has_names && own.symbols == alphabet.symbols && own.variables == alphabet.variables &&
         statement.operands == operands;
}

// Whether the file reads as the result does once it is written in the file's format.
bool is_written_result(const Statement& statement, const Source& file, const Request& request) {
  const Language& result = statement.result.value();
  Format format = format_of_extension(file.name);
  if (format == Format::Auto) format = request.reading.format;
  if (format == Format::Auto || file.is_pattern) format = default_format(result);
  try {
    Written written = write_language(result, statement.alphabet, format, request.writing);
    Source own{"result", std::move(written.text)};
    if (file.symbol_table || written.needs_symbol_table) own.symbol_table = std::move(written.symbol_table);
    const Operands both =
        read_operands({file, std::move(own)},
                      {.format = format, .bytes = request.reading.bytes, .symbol_codes = request.reading.symbol_codes});
    return both.languages.front() == both.languages.back();
  } catch (const FormatError&) {
    return false;
  }
}

}  // namespace

bool answers(const Statement& statement, const Statement& asked) {
  const auto blocks = [](const Statement& of) { return of.partition ? of.partition->blocks : Numbers{}; };
  const bool has_result =
      asked.result ? statement.result == asked.result : statement.holds || !is_construction(asked.claim);
  return statement.claim == asked.claim && has_operands(statement, asked.alphabet, asked.operands) && has_result &&
         (asked.claim != Claim::Accepts || statement.word == asked.word) && blocks(statement) == blocks(asked);
}

std::optional<std::string> mismatch_of(const Statement& statement, std::vector<Source> sources,
                                       const Request& request) {
  if (statement.result && sources.size() == statement.operands.size() + 1) {
    // `certify` reads the result together with the operands, over one alphabet.
    Operands all = read_operands(sources, request.reading);
    const bool is_as_read = all.languages.back() == *statement.result;
    all.languages.pop_back();
    if (is_as_read && has_operands(statement, all.alphabet, all.languages)) return std::nullopt;
    if (!is_as_read && !is_written_result(statement, sources.back(), request))
      return "the last file is not its result as Nerode writes it; `nerode certify` judges any file";
    sources.pop_back();
  }
  const Operands given = read_operands(std::move(sources), request.reading);
  if (has_operands(statement, given.alphabet, given.languages)) return std::nullopt;
  const std::string lead = "not about these operands: ";
  if (given.languages.size() != statement.operands.size())
    return lead + "it has " + counted(statement.operands.size(), "operand");
  for (std::size_t i = 0; i < given.languages.size(); ++i)
    if (given.languages[i] != statement.operands[i]) return lead + "operand " + std::to_string(i + 1) + " differs";
  return lead + "its alphabet differs; give the options that it was made with";
}

}  // namespace nerode::cli
