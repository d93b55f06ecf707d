// Writes automata, patterns and words. What a format cannot hold is refused with a FormatError.
#pragma once

#include "nerode/formats/read.hpp"

namespace nerode {

// A pattern's text would be longer, or nested deeper, than allowed.
struct TextTooLong : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct WriteOptions {
  bool bytes = false;                  // a pattern is to be matched against bytes
  bool symbol_codes = false;           // name characters by their codes
  bool keeps_order = false;            // of each state's moves; otherwise they are sorted by symbol
  std::size_t max_length = 1'000'000;  // of a pattern
  bool decode_pairs = false;           // AT&T text gets the sides of an in:out pair in its two columns
  Syntax syntax = Syntax::Pcre;        // the engine that a pattern is for
  bool unicode_flag = false;           // JavaScript is to read it with u
};

struct Written {
  std::string text;
  std::string symbol_table = {};  // of AT&T text
  bool needs_symbol_table = false;
};

// An automaton in any format but Pattern, or an expression of plain regular operations as Pattern or Jflap.
Written write_language(const Language& language, const Alphabet& alphabet, Format format,
                       const WriteOptions& options = {});
bool has_epsilon_moves(Format format);

// Replaces the file in one step, so that it is never seen half written.
void write_file(const std::string& path, std::string_view bytes);

// In quotes, with invisible characters escaped. Symbols are set apart if any has a longer name.
std::string display_word(const Word& word, const Alphabet& alphabet);
// Text with control characters, invisible characters and bytes that are not UTF-8 escaped.
std::string display_text(std::string_view text);

}  // namespace nerode
