// What follows an opening parenthesis: the kind of group, its name, or flags.
#pragma once

#include <set>

#include "nerode/formats/patterns/syntax/scanner.hpp"
#include "nerode/formats/patterns/tree.hpp"

namespace nerode::formats {

struct Opening {
  enum Kind { Plain, Capture, Atomic, Look, BranchReset, OnlyFlags, Fail };
  Kind kind = Plain;
  bool is_behind = false;
  bool is_negative = false;
};

class GroupReader {
 public:
  explicit GroupReader(Scanner& in) : in_(in) {}

  // Starts after the parenthesis at `start`. It counts a capture, and sets the flags that it reads.
  [[gnu::noinline]] Opening take_opening(std::size_t start);
  [[nodiscard]] bool has_names() const { return !names_.empty(); }

 private:
  std::optional<Opening> take_verb(std::size_t start);
  void take_name(std::size_t start, Symbol closer);
  void take_flags(std::size_t start);

  Scanner& in_;
  std::set<std::string> names_;
  std::map<std::uint32_t, std::string> name_of_group_;
};

}  // namespace nerode::formats
