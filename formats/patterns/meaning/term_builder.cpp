#include "nerode/formats/patterns/meaning/term_builder.hpp"

#include "nerode/formats/text/utf16.hpp"

namespace nerode::formats {

std::uint32_t TermBuilder::make(const Term& term) {
  const auto [entry, is_new] = terms_.try_emplace(term, expression_.terms.size());
  if (is_new) expression_.terms.push_back(term);
  return entry->second;
}

Fragment TermBuilder::symbols(const SymbolSet& set) {
  const auto [entry, is_new] = sets_.try_emplace(set.bounds, expression_.sets.size());
  if (is_new) expression_.sets.push_back(set);
  return {make({.op = Op::Symbols, .number = entry->second})};
}

// NOLINTBEGIN(misc-no-recursion): the anchor in doubled_member() has no class that tells the two halves apart.
Fragment TermBuilder::member(const SymbolSet& set) {
  if (encoding_ == Encoding::Plain) return symbols(set);
  if (encoding_ == Encoding::Doubled) return doubled_member(set);
  Fragment units = symbols(subtract(set, unite(surrogates(), astral_characters())));
  for (const auto& [highs, lows] : surrogate_pairs_of(set))
    units = either(units, sequence({symbols(highs), symbols(lows)}));
  return units;
}

// The first copy of a character is its high unit. An even number of such copies stands before it.
Fragment TermBuilder::doubled_member(const SymbolSet& set) {
  const SymbolSet plain = subtract(set, unite(surrogates(), astral_characters()));
  const SymbolSet by_high = characters_with_units(set, low_surrogates());
  const SymbolSet by_low = characters_with_units(high_surrogates(), set);
  if (by_high == by_low) return symbols(unite(plain, by_high));
  const Fragment half = symbols(astral_characters());
  const Fragment whole =
      either(symbols(subtract({{0, kNone}}, astral_characters())), {make({Op::Concat, half.term, half.term})});
  const Fragment whole_text = sequence({anchor(Anchor::Start), unary(Op::Star, whole)});
  const Fragment high = sequence({lookaround(whole_text, true, false), symbols(by_high)});
  const Fragment low = sequence({lookaround(whole_text, true, true), symbols(by_low)});
  return either(either(symbols(plain), high), low);
}

std::uint32_t TermBuilder::new_marker() {
  const auto marker = static_cast<std::uint32_t>(violations_.size());
  make({.op = Op::Marker, .number = marker});
  violations_.push_back(kNone);
  return marker;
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

Fragment TermBuilder::anchor_violations(Anchor anchor, const SymbolSet& word_characters, const Fragment& here) {
  const Fragment all = anything();
  const Fragment one = any_but({});
  const auto either_of = [&](std::initializer_list<Fragment> first, std::initializer_list<Fragment> second) {
    const Fragment left = sequence(first);
    return binary(Op::Union, left, sequence(second));
  };
  if (anchor == Anchor::Start) return sequence({all, one, here, all});
  if (anchor == Anchor::End) return sequence({all, here, one, all});
  if (anchor == Anchor::WordBoundary || anchor == Anchor::NoWordBoundary) {
    const Fragment word = member(word_characters);
    const Fragment other = any_but(word_characters);
    const Fragment ends_in_word = sequence({all, word});
    const Fragment ends_otherwise = repeat(sequence({all, other}), 0, 1);
    const Fragment starts_in_word = sequence({word, all});
    const Fragment starts_otherwise = repeat(sequence({other, all}), 0, 1);
    if (anchor == Anchor::WordBoundary)
      return either_of({ends_in_word, here, starts_in_word}, {ends_otherwise, here, starts_otherwise});
    return either_of({ends_in_word, here, starts_otherwise}, {ends_otherwise, here, starts_in_word});
  }
  const Fragment newline = symbols(set_of('\n'));
  const Fragment other = any_but(set_of('\n'));
  if (anchor == Anchor::LineEnd) return sequence({all, here, other, all});
  if (anchor == Anchor::LineStart)
    return either_of({all, other, here, all}, {all, newline, here});  // no line starts at the very end
  return either_of({all, here, other, all}, {all, here, newline, one, all});
}

Fragment TermBuilder::anchor(Anchor anchor, const SymbolSet& word) {
  return assertion({static_cast<int>(anchor), word_sets_.try_emplace(word.bounds, word_sets_.size()).first->second},
                   [&](const Fragment& here) { return anchor_violations(anchor, word, here); });
}
// NOLINTEND(misc-no-recursion)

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
