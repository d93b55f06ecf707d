#include "nerode/formats/text/symbol_sets.hpp"

#include <algorithm>

namespace nerode::formats {
namespace {

template <class Keeps>
SymbolSet combine(const SymbolSet& one, const SymbolSet& other, const Keeps& keeps) {
  SymbolSet result;
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < one.bounds.size() || j < other.bounds.size()) {
    const Symbol bound =
        std::min(i < one.bounds.size() ? one.bounds[i] : kNone, j < other.bounds.size() ? other.bounds[j] : kNone);
    if (i < one.bounds.size() && one.bounds[i] == bound) ++i;
    if (j < other.bounds.size() && other.bounds[j] == bound) ++j;
    if (keeps(i % 2 == 1, j % 2 == 1) != (result.bounds.size() % 2 == 1)) result.bounds.push_back(bound);
  }
  return result;
}

}  // namespace

SymbolSet set_of(std::vector<Range> ranges) {
  if (!std::ranges::is_sorted(ranges)) std::ranges::sort(ranges);
  SymbolSet set;
  for (const auto& [first, last] : ranges) {
    if (!set.bounds.empty() && first <= set.bounds.back())
      set.bounds.back() = std::max(set.bounds.back(), last + 1);
    else
      set.bounds.insert(set.bounds.end(), {first, last + 1});
  }
  return set;
}

std::vector<Range> ranges_of(const SymbolSet& set) {
  std::vector<Range> ranges;
  for (std::size_t i = 0; i < set.bounds.size(); i += 2) ranges.emplace_back(set.bounds[i], set.bounds[i + 1] - 1);
  return ranges;
}

SymbolSet unite(const SymbolSet& one, const SymbolSet& other) { return combine(one, other, std::logical_or{}); }

SymbolSet intersect(const SymbolSet& one, const SymbolSet& other) {
  const bool is_single = one.bounds.size() == 2 && one.bounds[0] + 1 == one.bounds[1];
  if (is_single) return contains(other, one.bounds[0]) ? one : SymbolSet{};
  return combine(one, other, std::logical_and{});
}

SymbolSet subtract(const SymbolSet& one, const SymbolSet& other) { return combine(one, other, std::greater{}); }

bool contains(const SymbolSet& set, Symbol symbol) {
  return (std::ranges::upper_bound(set.bounds, symbol) - set.bounds.begin()) % 2 == 1;
}

std::size_t size_of(const SymbolSet& set) {
  std::size_t size = 0;
  for (std::size_t i = 0; i < set.bounds.size(); i += 2) size += set.bounds[i + 1] - set.bounds[i];
  return size;
}

SymbolSet all_characters(bool bytes) {
  return bytes ? SymbolSet{{0, 0x100}} : SymbolSet{{0, 0xD800, 0xE000, kLastCharacter + 1}};
}

}  // namespace nerode::formats
