#include "nerode/formats/formula.hpp"

#include "nerode/formats/symbol_sets.hpp"
#include "nerode/formats/text.hpp"

namespace nerode::formats {
namespace {

using Kind = Formula::Kind;

std::string_view take_atom(std::string_view& text) {
  std::size_t end = text.find_first_of(" \t!&|()");
  if (text.front() == '"' || text.front() == '[') {
    const char closer = text.front() == '"' ? '"' : ']';
    for (end = 1; end < text.size() && text[end] != closer;) end += text[end] == '\\' ? 2U : 1U;
    if (end++ >= text.size()) throw FormatError(std::string("a closing ") + closer + " is missing");
  }
  const std::string_view atom = text.substr(0, end);
  text.remove_prefix(atom.size());
  return atom;
}

int binding_of(char sign) { return sign == '(' ? 0 : 1 + int{sign != '|'} + int{sign == '!'}; }

// For 64 bit vectors at once: those for which a formula is surely true, and those for which it may be.
struct Truth {
  std::uint64_t surely;
  std::uint64_t maybe;
};

constexpr std::uint64_t kAll = ~std::uint64_t{0};
constexpr std::uint32_t kLaneBits = 6;

// Fixes variables from the highest bit down, and stops wherever the formula is decided.
struct Solver {
  const Formula& formula;
  const Numbers& bits;
  std::size_t& ranges_left;
  SymbolSet found = {};
  std::vector<Truth> stack = {};

  // The bits from `free` up are those of `base`. The lowest six vary over the lanes, and the rest are unknown.
  Truth evaluate(Symbol base, std::uint32_t free) {
    constexpr std::array<std::uint64_t, kLaneBits> kLanes = {0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC,
                                                             0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00,
                                                             0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};
    stack.clear();
    for (const Formula::Item item : formula.items()) {
      if (item.kind == Kind::Atom) {
        const std::uint32_t bit = bits[item.atom];
        const std::uint64_t fixed = ((base >> bit) & 1U) != 0 ? kAll : 0;
        const std::uint64_t value = bit < kLaneBits ? kLanes.at(bit) : fixed;
        stack.push_back(bit >= kLaneBits && bit < free ? Truth{0, kAll} : Truth{value, value});
      } else if (item.kind == Kind::True || item.kind == Kind::False) {
        stack.push_back(item.kind == Kind::True ? Truth{kAll, kAll} : Truth{0, 0});
      } else if (item.kind == Kind::Not) {
        stack.back() = {~stack.back().maybe, ~stack.back().surely};
      } else {
        const Truth right = stack.back();
        stack.pop_back();
        Truth& left = stack.back();
        left = item.kind == Kind::And ? Truth{left.surely & right.surely, left.maybe & right.maybe}
                                      : Truth{left.surely | right.surely, left.maybe | right.maybe};
      }
    }
    return stack.back();
  }

  void spend() {
    if (ranges_left == 0)
      throw FormatError("the formulas cut the bit vectors into more than the limit of 64 million ranges");
    --ranges_left;
  }

  void add(Symbol begin, Symbol end) {
    if (!found.bounds.empty() && found.bounds.back() == begin) {
      found.bounds.back() = end;
      return;
    }
    spend();
    found.bounds.insert(found.bounds.end(), {begin, end});
  }

  void solve(Symbol base, std::uint32_t free) {  // NOLINT(misc-no-recursion): one level for each variable
    spend();
    const Truth truth = evaluate(base, free);
    if (truth.maybe == 0) return;
    if (truth.surely == kAll) return add(base, base + (1U << free));
    if (free > kLaneBits) {
      solve(base, free - 1);
      return solve(base + (1U << (free - 1)), free - 1);
    }
    for (Symbol lane = 0; lane < 1U << free; ++lane)
      if (((truth.surely >> lane) & 1U) != 0) add(base + lane, base + lane + 1);
  }
};

// NOLINTNEXTLINE(misc-no-recursion): one level for each variable
void add_cubes(const SymbolSet& set, std::size_t free, const std::string& fixed,
               const std::vector<std::string>& variables, std::vector<std::string>& cubes) {
  if (set.bounds.empty()) return;
  if (size_of(set) == std::size_t{1} << free) return cubes.push_back(fixed.empty() ? "\\true" : fixed);
  const Symbol half = 1U << (free - 1);
  const SymbolSet low = intersect(set, {{0, half}});
  SymbolSet high = subtract(set, {{0, half}});
  for (Symbol& bound : high.bounds) bound -= half;
  if (low == high) return add_cubes(low, free - 1, fixed, variables, cubes);
  const std::string literal = variables[free - 1] + (fixed.empty() ? "" : " & " + fixed);
  add_cubes(low, free - 1, "!" + literal, variables, cubes);
  add_cubes(high, free - 1, literal, variables, cubes);
}

}  // namespace

// Dijkstra's shunting yard, so that nesting costs no stack.
Formula::Formula(std::string_view text) {
  std::string pending;
  const auto emit_down_to = [&](int binding) {
    for (; !pending.empty() && binding_of(pending.back()) >= binding; pending.pop_back())
      items_.push_back({pending.back() == '!' ? Kind::Not : (pending.back() == '&' ? Kind::And : Kind::Or)});
  };
  bool wants_operand = true;
  for (text = trimmed(text); !text.empty(); text = trimmed(text)) {
    const char sign = text.front();
    const bool follows_operand = sign == '&' || sign == '|' || sign == ')';
    if (follows_operand == wants_operand)
      throw FormatError((wants_operand ? "an operand is missing before " : "an & or | is missing before ") +
                        quote(text));
    if (!follows_operand && sign != '!' && sign != '(') {
      const std::string_view atom = take_atom(text);
      wants_operand = false;
      if (atom == "\\true" || atom == "true" || atom == "\\false" || atom == "false") {
        items_.push_back({atom.ends_with("true") ? Kind::True : Kind::False});
        continue;
      }
      const auto index = static_cast<std::uint32_t>(std::ranges::find(atoms_, atom) - atoms_.begin());
      if (index == atoms_.size()) atoms_.emplace_back(atom);
      items_.push_back({Kind::Atom, index});
      continue;
    }
    text.remove_prefix(1);
    if (follows_operand) emit_down_to(sign == '&' ? 2 : 1);
    if (sign == ')' && pending.empty()) throw FormatError("a closing parenthesis has no opening one");
    if (sign == ')')
      pending.pop_back();
    else
      pending += sign;
    wants_operand = sign != ')';
  }
  if (wants_operand) throw FormatError("an operand is missing at the end");
  emit_down_to(1);
  if (!pending.empty()) throw FormatError("a closing parenthesis is missing");
}

SymbolSet Formula::solutions(const Numbers& bits, std::uint32_t width, std::size_t& ranges_left) const {
  Solver solver{*this, bits, ranges_left};
  solver.solve(0, width);
  return std::move(solver.found);
}

std::vector<std::string> cubes_of(const SymbolSet& set, const std::vector<std::string>& variables) {
  std::vector<std::string> cubes;
  add_cubes(set, variables.size(), "", variables, cubes);
  return cubes;
}

}  // namespace nerode::formats
