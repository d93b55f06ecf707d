#include "nerode/formats/smtlib/constraints.hpp"

#include <set>

namespace nerode::formats::smt {

TermId Constraints::make(const Term& term) {
  const auto [entry, is_new] = ids_.try_emplace(term, terms_.size());
  if (is_new) terms_.push_back(term);
  return entry->second;
}

TermId Constraints::symbols(const SymbolSet& set) {
  const auto [entry, is_new] = set_ids_.try_emplace(set.bounds, sets_.size());
  if (is_new) sets_.push_back(set);
  return make({.op = Op::Symbols, .number = entry->second});
}

TermId Constraints::word(const Word& word) {
  Numbers letters;
  for (const Symbol character : word) letters.push_back(symbols(set_of(character)));
  return letters.empty() ? epsilon() : joined(Op::Concat, std::move(letters));
}

TermId Constraints::repeat(TermId part, std::uint32_t least, std::uint32_t most) {
  if (least > most) return nothing();
  return least == 0 && most == kNone ? make({Op::Star, part}) : make({Op::Repeat, part, 0, least, most});
}

// A union of two sets becomes one set, since scripts spell a class as a union of ranges.
TermId Constraints::joined(Op op, Numbers parts) {
  for (std::size_t count = parts.size(); count > 1; count = (count + 1) / 2) {
    for (std::size_t i = 0; i + 1 < count; i += 2) {
      const Term left = terms_[parts[i]];
      const Term right = terms_[parts[i + 1]];
      const bool are_sets = op == Op::Union && left.op == Op::Symbols && right.op == Op::Symbols;
      parts[i / 2] =
          are_sets ? symbols(unite(sets_[left.number], sets_[right.number])) : make({op, parts[i], parts[i + 1]});
    }
    if (count % 2 == 1) parts[count / 2] = parts[count - 1];
  }
  return parts.front();
}

TermId Constraints::choice(TermId condition, TermId then, TermId otherwise) {
  return joined(Op::Union, {make({Op::And, condition, then}), make({Op::Minus, otherwise, condition})});
}

// In increasing order, so each comes after its own parts.
Numbers Constraints::parts_of(TermId root) const {
  Numbers parts;
  for (std::set<TermId> open = {root}; !open.empty(); open.erase(parts.back())) {
    const Term& term = terms_[parts.emplace_back(*open.rbegin())];
    if (has_left(term.op)) open.insert(term.left);
    if (has_right(term.op)) open.insert(term.right);
  }
  std::ranges::reverse(parts);
  return parts;
}

// The solutions whose value at this place is in the expression. Its outermost intersections and differences become
// those of formulas, where a search can take them apart.
TermId Constraints::at_place(TermId expression, std::uint32_t place) {
  const TermId separator = symbols(set_of(kSeparator));
  const TermId before = repeat(make({Op::Concat, any_string(), separator}), place, place);
  const TermId after = make({Op::Concat, separator, truth(true)});
  const auto is_boolean = [&](TermId id) { return terms_[id].op == Op::And || terms_[id].op == Op::Minus; };
  std::map<TermId, TermId> placed = {{expression, 0}};
  for (auto entry = placed.end(); entry != placed.begin();)
    if (is_boolean((--entry)->first)) placed.insert({{terms_[entry->first].left, 0}, {terms_[entry->first].right, 0}});
  for (auto& [id, own] : placed) {
    const Term term = terms_[id];
    own = is_boolean(id) ? make({term.op, placed.at(term.left), placed.at(term.right)})
                         : make({Op::Concat, before, make({Op::Concat, id, after})});
  }
  return placed.at(expression);
}

Solutions Constraints::solutions(TermId formula) {
  const Numbers parts = parts_of(formula);
  std::map<std::uint32_t, std::uint32_t> places;
  for (const TermId id : parts)
    if (terms_[id].op == kAtom) places[terms_[id].number];
  Solutions found;
  for (auto& [variable, place] : places) {
    place = static_cast<std::uint32_t>(found.variables.size());
    found.variables.push_back(variable);
  }
  const auto count = static_cast<std::uint32_t>(places.size());

  std::map<TermId, TermId> meanings;
  for (const TermId id : parts) {
    Term term = terms_[id];
    if (has_left(term.op)) term.left = meanings.at(term.left);
    if (has_right(term.op)) term.right = meanings.at(term.right);
    meanings[id] =
        term.op != kAtom ? make(term) : (count == 1 ? term.left : at_place(term.left, places.at(term.number)));
  }
  const TermId values =
      count <= 1 ? any_string() : repeat(make({Op::Concat, any_string(), symbols(set_of(kSeparator))}), count, count);

  std::map<TermId, TermId> numbers;
  for (const TermId id : parts_of(make({Op::And, values, meanings.at(formula)}))) {
    numbers[id] = static_cast<TermId>(found.language.terms.size());
    Term& term = found.language.terms.emplace_back(terms_[id]);
    if (has_left(term.op)) term.left = numbers.at(term.left);
    if (has_right(term.op)) term.right = numbers.at(term.right);
    if (term.op != Op::Symbols) continue;
    found.language.sets.push_back(sets_[term.number]);
    term.number = static_cast<std::uint32_t>(found.language.sets.size() - 1);
  }
  return found;
}

}  // namespace nerode::formats::smt
