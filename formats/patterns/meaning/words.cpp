// The words of a pattern. The order of choices plays no part here, except in an atomic group.
#include "nerode/formats/patterns/meaning/translation.hpp"

namespace nerode::formats {

Fragment Translation::member(const Node& node) {
  const SymbolSet& set = tree_.set_of(node);
  return terms_.member(pattern_.in.has(kUnits) ? set : intersect(set, all_characters()));
}

Fragment Translation::anchor(const Node& node) {
  const bool is_boundary = node.anchor == Anchor::WordBoundary || node.anchor == Anchor::NoWordBoundary;
  return terms_.anchor(node.anchor, is_boundary ? tree_.set_of(node) : SymbolSet{});
}

// NOLINTBEGIN(misc-no-recursion): kDeepestNesting bounds the depth.
Fragment Translation::joined(Op op, const Node& node, const std::function<Fragment(NodeId)>& part) {
  Fragment whole = part(node.parts.front());
  for (std::size_t i = 1; i < node.parts.size(); ++i) {
    const Fragment next = part(node.parts[i]);
    whole = terms_.binary(op, std::move(whole), next);
  }
  return whole;
}

Fragment Translation::words(NodeId id) {
  const Node& node = tree_[id];
  if (node.parts.empty()) return new_words(node);
  if (!known_words_.contains(&node)) known_words_.emplace(&node, new_words(node));
  return known_words_.at(&node);
}

Fragment Translation::new_words(const Node& node) {
  const auto part = [this](NodeId id) { return words(id); };
  switch (node.kind) {
    case Node::Fail: return terms_.leaf(Op::Void);
    case Node::Set: return member(node);
    case Node::Edge: return anchor(node);
    case Node::Sequence: return joined(Op::Concat, node, part);
    case Node::Choice: return joined(Op::Union, node, part);
    case Node::Group: return words(node.parts[0]);
    case Node::Atomic: return first_path(node.parts[0], std::nullopt, false);
    case Node::Look: return terms_.lookaround(words(node.parts[0]), node.is_behind, node.is_negative);
    case Node::And: return joined(Op::And, node, [this](NodeId id) { return terms_.closed(words(id)); });
    case Node::Not: return terms_.unary(Op::Not, terms_.closed(words(node.parts[0])));
    case Node::Named: return terms_.term({.op = Op::Embedded, .number = node.number});
    case Node::Repeat: {
      const Fragment round = words(node.parts[0]);
      // In Java a round that reads nothing is the last, though the least count is not reached.
      if (pattern_.in.dialect.empty_rounds != EmptyRounds::EndAny || node.number < 2 || round.markers.empty() ||
          tree_[node.parts[0]].shortest > 0)
        return terms_.repeat(round, node.number, node.most);
      const Fragment full = empty_paths(round, false);
      return terms_.either(terms_.sequence({terms_.repeat(full, 0, node.number - 1), empty_paths(round, true)}),
                           terms_.repeat(full, node.number, node.most));
    }
    default: return terms_.leaf(Op::Eps);
  }
}
// NOLINTEND(misc-no-recursion)

Expression Translation::language(bool searches) {
  const Fragment own = words(pattern_.root);
  const Fragment whole = searches ? terms_.anywhere(own, all_characters(pattern_.in.reads_bytes())) : own;
  if (terms_.encoding() != Encoding::Doubled) return terms_.finish(whole);
  const std::uint32_t closed = terms_.closed(whole).term;
  return terms_.finish(terms_.term({Op::Doubled, closed, terms_.symbols(astral_characters()).term}));
}

}  // namespace nerode::formats
