#include "nerode/formats/patterns/meaning/term_builder.hpp"

namespace nerode::formats {

SymbolSet word_characters() { return set_of({{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}); }

std::uint32_t TermBuilder::make(const Term& term) {
  const auto [entry, is_new] = terms_.try_emplace(term, expression_.terms.size());
  if (is_new) expression_.terms.push_back(term);
  return entry->second;
}

Fragment TermBuilder::symbols(const SymbolSet& set) {
  const auto [entry, is_new] = sets_.try_emplace(set.bounds, expression_.sets.size());
  if (is_new) {
    expression_.sets.push_back(set);
    range_count_ += set.bounds.size() / 2;
  }
  return {make({.op = Op::Symbols, .number = entry->second})};
}

Fragment TermBuilder::unary(Op op, Fragment part) { return {make({op, part.term}), std::move(part.markers)}; }

Fragment TermBuilder::binary(Op op, Fragment left, const Fragment& right) {
  left.markers.insert(right.markers.begin(), right.markers.end());
  return {make({op, left.term, right.term}), std::move(left.markers)};
}

Fragment TermBuilder::repeat(Fragment part, std::uint32_t least, std::uint32_t most) {
  if (least == 0 && most == kNone) return unary(Op::Star, std::move(part));
  return {make({Op::Repeat, part.term, 0, least, most}), std::move(part.markers)};
}

Fragment TermBuilder::sequence(std::initializer_list<Fragment> parts) {
  Fragment whole = *parts.begin();
  for (const auto* part = parts.begin() + 1; part != parts.end(); ++part)
    whole = binary(Op::Concat, std::move(whole), *part);
  return whole;
}

template <class Violations>
Fragment TermBuilder::assertion(std::pair<int, std::uint32_t> key, const Violations& violations_of) {
  const auto [entry, is_new] = markers_.try_emplace(key, violations_.size());
  const Fragment here{make({.op = Op::Marker, .number = entry->second})};
  if (is_new) violations_.push_back(violations_of(here).term);
  return {here.term, {entry->second}};
}

Fragment TermBuilder::anchor_violations(Anchor anchor, const Fragment& here) {
  const Fragment all = anything();
  const Fragment one = any_but({});
  const auto either = [&](std::initializer_list<Fragment> first, std::initializer_list<Fragment> second) {
    const Fragment left = sequence(first);
    return binary(Op::Union, left, sequence(second));
  };
  if (anchor == Anchor::Start) return sequence({all, one, here, all});
  if (anchor == Anchor::End) return sequence({all, here, one, all});
  if (anchor == Anchor::WordBoundary || anchor == Anchor::NoWordBoundary) {
    const Fragment word = symbols(word_characters());
    const Fragment other = any_but(word_characters());
    const Fragment ends_in_word = sequence({all, word});
    const Fragment ends_otherwise = repeat(sequence({all, other}), 0, 1);
    const Fragment starts_in_word = sequence({word, all});
    const Fragment starts_otherwise = repeat(sequence({other, all}), 0, 1);
    if (anchor == Anchor::WordBoundary)
      return either({ends_in_word, here, starts_in_word}, {ends_otherwise, here, starts_otherwise});
    return either({ends_in_word, here, starts_otherwise}, {ends_otherwise, here, starts_in_word});
  }
  const Fragment newline = symbols(set_of('\n'));
  const Fragment other = any_but(set_of('\n'));
  if (anchor == Anchor::LineEnd) return sequence({all, here, other, all});
  if (anchor == Anchor::LineStart)
    return either({all, other, here, all}, {all, newline, here});  // no line starts at the very end
  return either({all, here, other, all}, {all, here, newline, one, all});
}

Fragment TermBuilder::anchor(Anchor anchor) {
  return assertion({static_cast<int>(anchor), 0},
                   [&](const Fragment& here) { return anchor_violations(anchor, here); });
}

// Assertions in the body see the whole word, since the body is closed together with what stands around it.
Fragment TermBuilder::lookaround(const Fragment& body, bool is_behind, bool is_negative) {
  return assertion({-1 - int{is_behind} - 2 * int{is_negative}, body.term}, [&](const Fragment& here) {
    const Fragment all = anything();
    const Fragment matches = closed(is_behind ? sequence({all, body, here, all}) : sequence({all, here, body, all}));
    return is_negative ? matches : binary(Op::Minus, sequence({all, here, all}), matches);
  });
}

Fragment TermBuilder::closed(const Fragment& fragment) {
  std::uint32_t term = fragment.term;
  for (const std::uint32_t marker : fragment.markers) term = make({Op::Assert, term, violations_[marker], marker});
  return {term};
}

Fragment TermBuilder::anywhere(const Fragment& fragment, const SymbolSet& characters) {
  const Fragment all = unary(Op::Star, symbols(characters));
  return sequence({all, fragment, all});
}

Expression TermBuilder::finish(const Fragment& root) {
  expression_.terms.resize(std::size_t{closed(root).term} + 1);
  return std::move(expression_);
}

}  // namespace nerode::formats
