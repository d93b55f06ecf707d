// A set of characters as one item of a pattern, as an engine reads it without flags.
#pragma once

#include "nerode/formats/patterns/dialects.hpp"
#include "nerode/formats/patterns/pattern.hpp"

namespace nerode::formats {

class ClassPrinter {
 public:
  ClassPrinter(Syntax syntax, const WriteOptions& options);

  [[nodiscard]] std::string text_of(const SymbolSet& set) const;
  [[nodiscard]] std::string visible_space() const;
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }

 private:
  [[nodiscard]] std::string character(Symbol code, bool is_in_class) const;
  [[nodiscard]] std::string class_of(const SymbolSet& set, bool is_negated) const;
  [[nodiscard]] std::string posix_class_of(SymbolSet set, bool is_negated) const;
  [[nodiscard]] std::string units_of(const SymbolSet& set) const;

  const Dialect& dialect_;
  bool bytes_;
  bool is_extended_;
};

}  // namespace nerode::formats
