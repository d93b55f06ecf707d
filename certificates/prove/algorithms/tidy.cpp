#include "nerode/certificates/prove/algorithms/tidy.hpp"

#include <map>

namespace nerode::prover {
namespace {

using ShapeId = std::uint32_t;

// Sequences and choices are flat lists here. The empty sequence is ε, and the empty choice is no word.
struct Shape {
  enum Kind { Set, Sequence, Choice, Repeat } kind;
  Numbers items;  // letters for a set, else shapes
  std::uint32_t least = 0;
  std::uint32_t most = 0;
  auto operator<=>(const Shape&) const = default;
};

struct Power {
  ShapeId base;
  std::uint32_t least;
  std::uint32_t most;
};

std::uint32_t plus(std::uint32_t one, std::uint32_t other) {
  return one == kNone || other == kNone ? kNone : one + other;
}
std::uint32_t times(std::uint32_t one, std::uint32_t other) {
  return one == kNone || other == kNone ? kNone : one * other;
}

// NOLINTBEGIN(misc-no-recursion): the depth is bounded by the length of the text, which the caller bounds.
class Tidier {
 public:
  explicit Tidier(const ProofBuilder& builder) : builder_(builder) {}

  ShapeId read(TermId id) {
    if (const auto known = read_.find(id); known != read_.end()) return known->second;
    const Node& node = builder_.node(id);
    ShapeId shape = 0;
    switch (node.term.op) {
      case Op::Symbols: shape = make({Shape::Set, node.letters}); break;
      case Op::Star: shape = repeat(read(node.term.left), 0, kNone); break;
      case Op::Concat: shape = sequence(read_all(id, Op::Concat)); break;
      case Op::Union: shape = choice(read_all(id, Op::Union)); break;
      default: shape = make({node.term.op == Op::Eps ? Shape::Sequence : Shape::Choice, {}});
    }
    return read_[id] = shape;
  }

  Tidied write(ShapeId root) {
    write_shape(root);
    return {std::move(expression_), lengths_[root]};
  }

 private:
  [[nodiscard]] const Shape& at(ShapeId id) const { return *shapes_[id]; }

  Numbers read_all(TermId root, Op op) {
    Numbers items;
    for (Numbers stack = {root}; !stack.empty();) {
      const TermId id = stack.back();
      stack.pop_back();
      const Term& term = builder_.node(id).term;
      if (term.op == op)
        stack.insert(stack.end(), {term.right, term.left});
      else
        items.push_back(read(id));
    }
    return items;
  }

  ShapeId make(Shape shape) {
    if ((shape.kind == Shape::Sequence || shape.kind == Shape::Choice) && shape.items.size() == 1)
      return shape.items.front();
    const auto [entry, is_new] = ids_.try_emplace(std::move(shape), size32(shapes_));
    if (is_new) {
      shapes_.push_back(&entry->first);
      lengths_.push_back(length_of(entry->first));
    }
    return entry->second;
  }

  [[nodiscard]] bool is_symbol(const Shape& shape) const {
    if (shape.kind != Shape::Set || shape.items.size() != 1) return false;
    const Numbers& bounds = builder_.letters().sets()[shape.items.front()].bounds;
    return bounds.size() == 2 && bounds[1] == bounds[0] + 1;
  }

  [[nodiscard]] double length_of(const Shape& shape) const {
    if (shape.kind == Shape::Set) return is_symbol(shape) ? 1 : 4;
    double length = 0;
    for (const ShapeId item : shape.items) length += lengths_[item];
    if (shape.kind == Shape::Choice) return length + static_cast<double>(shape.items.size()) + 1;
    if (shape.kind == Shape::Sequence) return length;
    if (shape.least == shape.most && is_symbol(at(shape.items.front()))) return shape.least;
    const bool is_sign = shape.least <= 1 && (shape.most == kNone || shape.most == 1);
    return length + (is_sign ? 1 : 4) + (at(shape.items.front()).kind == Shape::Sequence ? 2 : 0);
  }

  [[nodiscard]] Power power_of(ShapeId id) const {
    return at(id).kind == Shape::Repeat ? Power{at(id).items.front(), at(id).least, at(id).most} : Power{id, 1, 1};
  }
  [[nodiscard]] Numbers parts_of(ShapeId id, Shape::Kind kind) const {
    return at(id).kind == kind ? at(id).items : Numbers{id};
  }

  ShapeId repeat(ShapeId base, std::uint32_t least, std::uint32_t most) {
    if (most == 0 || at(base) == Shape{Shape::Sequence, {}}) return sequence({});
    if (least == 1 && most == 1) return base;
    if (const Power inner = power_of(base); inner.base != base && inner.least <= 1)
      return repeat(inner.base, inner.least * least, times(inner.most, most));
    if (most == kNone && least == 0) {
      // Under a star, (r*|s) and r*s* are as good as (r|s).
      const auto is_optional = [&](ShapeId item) { return power_of(item).least == 0; };
      if (at(base).kind == Shape::Choice ||
          (at(base).kind == Shape::Sequence && std::ranges::all_of(at(base).items, is_optional))) {
        Numbers items = at(base).items;
        for (ShapeId& item : items)
          if (power_of(item).least <= 1) item = power_of(item).base;
        if (items != at(base).items) return repeat(choice(items), 0, kNone);
      }
    }
    return make({Shape::Repeat, {base}, least, most});
  }

  // Joins the end of the list into one repeat, if it is one: r r*, r* r, x y (xy)*, (xy)* x y, or (r*s)* r*.
  bool join_end(Numbers& items) {
    constexpr std::size_t kLongestBody = 16;
    const std::span all(items);
    const auto replace = [&](std::size_t count, ShapeId joined) {
      items.resize(items.size() - count);
      items.push_back(joined);
      return true;
    };
    const auto once_more = [&](Power power) { return repeat(power.base, power.least + 1, plus(power.most, 1)); };
    if (items.size() < 2) return false;
    const Power last = power_of(items.back());
    const Power before = power_of(items[items.size() - 2]);
    if (last.base == before.base)
      return replace(2, repeat(last.base, last.least + before.least, plus(last.most, before.most)));
    for (std::size_t size = 2; size < items.size() && size <= kLongestBody; ++size) {
      const auto is_body = [&](Power power, std::span<const ShapeId> body) {
        return at(power.base).kind == Shape::Sequence && std::ranges::equal(at(power.base).items, body);
      };
      if (is_body(last, all.last(size + 1).first(size))) return replace(size + 1, once_more(last));
      if (const Power first = power_of(all.last(size + 1).front()); is_body(first, all.last(size)))
        return replace(size + 1, once_more(first));
    }
    const auto is_star = [](Power power) { return power.least == 0 && power.most == kNone; };
    const Numbers body = parts_of(before.base, Shape::Sequence);
    if (!is_star(last) || !is_star(before) || body.front() != items.back()) return false;
    return replace(2, repeat(choice({last.base, sequence({body.begin() + 1, body.end()})}), 0, kNone));
  }

  ShapeId sequence(const Numbers& parts) {
    Numbers items;
    for (const ShapeId part : parts) {
      for (const ShapeId item : parts_of(part, Shape::Sequence)) {
        items.push_back(item);
        while (join_end(items)) continue;
      }
    }
    return make({Shape::Sequence, std::move(items)});
  }

  // One shape for "one or other" with their common start and end written once, if they have either.
  std::optional<ShapeId> factor(ShapeId one, ShapeId other) {
    const Power first = power_of(one);
    const Power second = power_of(other);
    if (first.base == second.base && first.least <= plus(second.most, 1) && second.least <= plus(first.most, 1))
      return repeat(first.base, std::min(first.least, second.least), std::max(first.most, second.most));
    const Numbers left = parts_of(one, Shape::Sequence);
    const Numbers right = parts_of(other, Shape::Sequence);
    const auto [left_rest, right_rest] = std::ranges::mismatch(left, right);
    const auto [left_end, right_end] = std::mismatch(left.rbegin(), std::make_reverse_iterator(left_rest),
                                                     right.rbegin(), std::make_reverse_iterator(right_rest));
    if (left_rest == left.begin() && left_end == left.rbegin()) return std::nullopt;
    const ShapeId middle = choice({sequence({left_rest, left_end.base()}), sequence({right_rest, right_end.base()})});
    const ShapeId joined =
        sequence({sequence({left.begin(), left_rest}), middle, sequence({left_end.base(), left.end()})});
    return lengths_[joined] <= lengths_[one] + lengths_[other] + 1 ? std::optional(joined) : std::nullopt;
  }

  ShapeId choice(const Numbers& parts) {
    bool is_optional = false;
    Numbers letters;
    Numbers items;
    for (const ShapeId part : parts) {
      const Power power = power_of(part);
      const bool is_option = power.least == 0 && power.most == 1;
      is_optional = is_optional || is_option || at(part) == Shape{Shape::Sequence, {}};
      for (const ShapeId item : parts_of(is_option ? power.base : part, Shape::Choice)) {
        if (at(item).kind == Shape::Set)
          letters.insert(letters.end(), at(item).items.begin(), at(item).items.end());
        else if (!at(item).items.empty())
          items.push_back(item);
      }
    }
    sort_unique(letters);
    if (!letters.empty()) items.insert(items.begin(), make({Shape::Set, letters}));
    Numbers kept;
    for (const ShapeId item : items) {
      const bool is_joined = std::ranges::any_of(kept, [&](ShapeId& known) {
        const std::optional<ShapeId> joined = factor(known, item);
        known = joined.value_or(known);
        return joined.has_value();
      });
      if (!is_joined) kept.push_back(item);
    }
    if (kept.empty() && is_optional) return sequence({});
    const bool has_empty_word = std::ranges::any_of(kept, [&](ShapeId item) { return power_of(item).least == 0; });
    const ShapeId all = make({Shape::Choice, std::move(kept)});
    return is_optional && !has_empty_word ? repeat(all, 0, 1) : all;
  }

  std::uint32_t add(const Term& term) {
    expression_.terms.push_back(term);
    return size32(expression_.terms) - 1;
  }

  // A word stays a word, and a count is used only where it is shorter than copies.
  std::uint32_t write_repeat(const Shape& shape) {
    constexpr std::uint32_t kLargestCount = 65535;
    const ShapeId item = shape.items.front();
    const std::uint32_t base = write_shape(item);
    if (shape.least == 0 && shape.most == kNone) return add({Op::Star, base});
    const bool is_exact = shape.least == shape.most;
    const std::uint32_t copies = is_exact || shape.most == kNone ? shape.least - 1 : 0;
    const bool as_copies =
        copies * lengths_[item] <= 3 || (is_exact && is_symbol(at(item))) || shape.least > kLargestCount;
    if (copies == 0 || !as_copies) return add({Op::Repeat, base, 0, shape.least, shape.most});
    std::uint32_t term = is_exact ? base : add({Op::Repeat, base, 0, 1, kNone});
    for (std::uint32_t i = 0; i < copies; ++i) term = add({Op::Concat, base, term});
    return term;
  }

  std::uint32_t write_shape(ShapeId id) {
    if (const auto known = written_.find(id); known != written_.end()) return known->second;
    const Shape& shape = at(id);
    if (shape.kind == Shape::Repeat) return written_[id] = write_repeat(shape);
    if (shape.kind == Shape::Set) {
      expression_.sets.push_back(builder_.letters().join(shape.items));
      return written_[id] = add({.op = Op::Symbols, .number = size32(expression_.sets) - 1});
    }
    const bool is_sequence = shape.kind == Shape::Sequence;
    if (shape.items.empty()) return written_[id] = add({is_sequence ? Op::Eps : Op::Void});
    std::uint32_t term = write_shape(shape.items.front());
    for (const ShapeId item : std::span(shape.items).subspan(1))
      term = add({is_sequence ? Op::Concat : Op::Union, term, write_shape(item)});
    return written_[id] = term;
  }

  const ProofBuilder& builder_;
  std::map<Shape, ShapeId> ids_;
  std::vector<const Shape*> shapes_;
  std::vector<double> lengths_;
  std::map<TermId, ShapeId> read_;
  std::map<ShapeId, std::uint32_t> written_;
  Expression expression_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Tidied tidy(const ProofBuilder& builder, TermId root) {
  Tidier tidier(builder);
  return tidier.write(tidier.read(root));
}

}  // namespace nerode::prover
