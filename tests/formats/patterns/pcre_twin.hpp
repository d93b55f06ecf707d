// libpcre2, as the judge of what a pattern means.
#pragma once

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>

#include "nerode/formats/read.hpp"

namespace nerode::test {

class Pcre {
 public:
  // Follows the options `bytes` and `search`.
  Pcre(const std::string& pattern, const ReadOptions& options);

  // Nerode follows 10.42. Other versions differ in the corners of the syntax, and in what Unicode they know.
  static bool is_reference_version() { return PCRE2_MAJOR == 10 && PCRE2_MINOR == 42; }

  // Empty if the pattern compiled.
  [[nodiscard]] const std::string& error() const { return error_; }
  // Nothing if backtracking takes too long.
  [[nodiscard]] std::optional<bool> matches(const Word& word) const;
  // The characters of the runs that the pattern, a repeated class, finds in all of Unicode.
  [[nodiscard]] SymbolSet characters() const;

 private:
  bool bytes_;
  std::string error_;
  std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code_{nullptr, pcre2_code_free};
  std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> match_{nullptr, pcre2_match_data_free};
};

// The first word over options.alphabet, of up to this length, on which Nerode and PCRE2 disagree; else "".
std::string disagreement(const Operands& operands, const Pcre& pcre, std::size_t length);

}  // namespace nerode::test
