// Which match a backtracking engine finds.
//
// A path through a pattern is a word with a marker for each choice that it makes: "first" for what the engine tries
// first, and "second" for the other. The engine finds the path that takes a second choice only where the first leads to
// no match, which is the definition of Op::First. Further markers stand at the edges of groups, and Op::Last turns the
// last one of a kind into a symbol. A text has one first match, so two patterns agree on every edge in every text
// exactly if they give the same words.
//
// In an atomic group only the way to the group's end counts. There a lookahead rules out each second choice.
#include "nerode/formats/patterns/meaning/translation.hpp"

namespace nerode::formats {
namespace {

constexpr std::uint32_t kChoices = 2;
constexpr std::uint32_t kMarkersOfGroup = 3;

}  // namespace

Fragment Translation::between_edges(std::uint32_t group, const Fragment& body) {
  if (group >= groups_) return body;
  const std::uint32_t start = first_marker_ + kChoices + kMarkersOfGroup * group;
  return terms_.sequence({marker(start), body, marker(start + 1)});
}

Fragment Translation::empty_paths(const Fragment& paths, bool are_empty) {
  Fragment markers = terms_.leaf(Op::Void);
  for (const std::uint32_t number : paths.markers) markers = terms_.either(markers, marker(number));
  for (std::uint32_t i = 0; groups_ > 0 && i < kChoices + kMarkersOfGroup * groups_; ++i)
    markers = terms_.either(markers, marker(first_marker_ + i));
  return terms_.binary(are_empty ? Op::And : Op::Minus, paths, terms_.unary(Op::Star, markers));
}

// NOLINTBEGIN(misc-no-recursion): kDeepestNesting bounds the depth.
Fragment Translation::paths(NodeId id) {
  const Node& node = tree_[id];
  // POSIX takes the longest match: its only choice is to read on, or to stop.
  if (pattern_.in.is(Syntax::Posix)) {
    if (node.kind == Node::Set) return terms_.sequence({marker(first_marker_), member(node)});
    if (node.kind == Node::Choice) return joined(Op::Union, node, [this](NodeId part) { return paths(part); });
    if (node.kind == Node::Repeat) return terms_.repeat(paths(node.parts[0]), node.number, node.most);
  }
  switch (node.kind) {
    case Node::Keep: return marker(first_marker_ + kChoices);
    case Node::Sequence: return joined(Op::Concat, node, [this](NodeId part) { return paths(part); });
    case Node::Group: return between_edges(node.number, paths(node.parts[0]));
    case Node::Atomic: return first_path(node.parts[0], std::nullopt, true);
    case Node::Choice: {
      Fragment rest = paths(node.parts.back());
      for (std::size_t i = node.parts.size() - 1; i-- > 0;) {
        const Fragment first = terms_.sequence({marker(first_marker_), paths(node.parts[i])});
        rest = terms_.either(first, terms_.sequence({marker(first_marker_ + 1), rest}));
      }
      return rest;
    }
    case Node::Repeat: {
      Fragment round = paths(node.parts[0]);
      // JavaScript forgets at each round what the groups in it captured before.
      for (std::uint32_t group = node.first_group;
           pattern_.in.is(Syntax::JavaScript) && group <= node.last_group && group < groups_; ++group)
        round = terms_.sequence({marker(first_marker_ + kChoices + kMarkersOfGroup * group + 2), round});
      return loop_paths(node, round);
    }
    default: return words(id);
  }
}

Fragment Translation::loop_paths(const Node& loop, const Fragment& round) {
  const Fragment again = marker(first_marker_ + (loop.is_lazy ? 1 : 0));
  const Fragment leave = marker(first_marker_ + (loop.is_lazy ? 0 : 1));
  const std::uint32_t least = loop.number;
  const std::uint32_t more = loop.most == kNone ? kNone : loop.most - least;
  const auto optional_rounds = [&](const Fragment& one, std::uint32_t most) {
    return terms_.repeat(terms_.sequence({again, one}), 0, most);
  };
  const EmptyRounds rule = pattern_.in.dialect.empty_rounds;
  const bool counts_on = more != kNone && (rule == EmptyRounds::EndUnbounded || rule == EmptyRounds::Unknown);
  if (tree_[loop.parts[0]].shortest > 0 || counts_on)
    return terms_.sequence({terms_.repeat(round, least, least), optional_rounds(round, more), leave});

  const Fragment full = empty_paths(round, false);
  const Fragment empty = empty_paths(round, true);
  Fragment rest = terms_.sequence({optional_rounds(full, more), leave});
  if (rule != EmptyRounds::Fail && more > 0)
    rest =
        terms_.either(rest, terms_.sequence({optional_rounds(full, more == kNone ? kNone : more - 1), again, empty}));
  if (least == 0 || rule == EmptyRounds::Fail || rule == EmptyRounds::EndOptional)
    return terms_.sequence({terms_.repeat(round, least, least), rest});
  if (rule == EmptyRounds::EndAny)
    return terms_.either(terms_.sequence({terms_.repeat(full, 0, least - 1), empty}),
                         terms_.sequence({terms_.repeat(full, least, least), rest}));
  return terms_.sequence(
      {terms_.repeat(round, least - 1, least - 1), terms_.either(empty, terms_.sequence({full, rest}))});
}

Translation::Rest Translation::before(const Fragment& words, bool always_matches, const Rest& rest) {
  if (rest) return terms_.sequence({words, *rest});
  return always_matches ? Rest() : words;
}

Fragment Translation::first_path(NodeId id, const Rest& rest, bool with_edges) {
  const Node& node = tree_[id];
  if (node.kind == Node::Repeat) return first_loop_path(node, rest, with_edges);
  if (node.kind == Node::Atomic) return first_path(node.parts[0], std::nullopt, with_edges);
  if (node.kind == Node::Group)
    return between_edges(with_edges ? node.number : kNone, first_path(node.parts[0], rest, with_edges));
  if (node.kind == Node::And || node.kind == Node::Not || node.kind == Node::Named)
    pattern_.in.fail(node.position, "&, ~ and named automata have no order of choices, which an atomic group needs");
  if (node.kind != Node::Sequence && node.kind != Node::Choice) return with_edges ? paths(id) : words(id);
  Fragment whole = terms_.leaf(node.kind == Node::Choice ? Op::Void : Op::Eps);
  if (node.kind == Node::Choice) {
    Fragment earlier = whole;
    for (const NodeId part : node.parts) {
      const Fragment own = first_path(part, rest, with_edges);
      whole = terms_.either(
          whole, part == node.parts.front() ? own : terms_.sequence({unless(*before(earlier, false, rest)), own}));
      earlier = terms_.either(earlier, words(part));
    }
    return whole;
  }
  Rest after = rest;
  for (std::size_t i = node.parts.size(); i-- > 0;) {
    const Node& part = tree_[node.parts[i]];
    whole = terms_.sequence({first_path(node.parts[i], after, with_edges), whole});
    after = before(words(node.parts[i]), part.kind == Node::Repeat && part.number == 0, after);
  }
  return whole;
}

Fragment Translation::first_loop_path(const Node& loop, const Rest& rest, bool with_edges) {
  constexpr std::size_t kMostUnrolled = 2000;
  const NodeId body = loop.parts[0];
  const Fragment any = words(body);
  const bool may_be_empty = tree_[body].shortest == 0 && loop.most > 1;
  if (may_be_empty && (rest || loop.most != kNone || loop.number > 1 || loop.is_lazy || pattern_.in.is(Syntax::Ruby)))
    pattern_.in.refuse_unmodelled(loop.position, "in an atomic group, this repeat of what can match nothing");
  const std::uint32_t more = loop.is_lazy && !rest ? 0 : (loop.most == kNone ? kNone : loop.most - loop.number);
  const auto after = [&](std::uint32_t least, std::uint32_t optional) {
    return before(terms_.repeat(any, least, optional == kNone ? kNone : least + optional), least == 0, rest);
  };
  // One optional round and the way out of the loop, where `left` more rounds may follow.
  const auto choices = [&](std::uint32_t left) {
    const Fragment round = first_path(body, after(0, left), with_edges);
    if (loop.is_lazy) return std::pair(terms_.sequence({unless(*rest), round}), terms_.leaf(Op::Eps));
    return std::pair(round, unless(*before(any, false, after(0, left))));
  };
  const auto count_round = [&] {
    if (++unrolled_ > kMostUnrolled)
      pattern_.in.fail(loop.position, "the repeats in atomic groups have more than the limit of 2000 rounds");
  };
  Fragment whole = terms_.leaf(Op::Eps);
  if (more > 0 && (more == kNone || !rest)) {
    const auto [round, out] = choices(kNone);
    if (may_be_empty) {
      const Fragment loop_paths = terms_.sequence(
          {terms_.unary(Op::Star, empty_paths(round, false)), terms_.either(empty_paths(round, true), out)});
      return loop.number == 0 ? loop_paths : terms_.sequence({terms_.lookaround(any, false, false), loop_paths});
    }
    whole = terms_.sequence({terms_.repeat(round, 0, more == kNone ? kNone : more - 1), out});
    if (more != kNone) whole = terms_.either(whole, terms_.repeat(round, more, more));
  }
  for (std::uint32_t left = 0; rest && more != kNone && left < more; ++left, count_round()) {
    const auto [round, out] = choices(left);
    whole = terms_.either(terms_.sequence({round, whole}), out);
  }
  if (!tree_[body].has_choice)
    return terms_.sequence({terms_.repeat(first_path(body, rest, with_edges), loop.number, loop.number), whole});
  for (std::uint32_t left = 0; left < loop.number; ++left, count_round())
    whole = terms_.sequence({first_path(body, after(left, more), with_edges), whole});
  return whole;
}
// NOLINTEND(misc-no-recursion)

Expression Translation::marked_texts(const SymbolSet& characters, bool are_units, std::uint32_t groups,
                                     const std::optional<Word>& only_text) {
  // The texts that count come first, so that the checker never builds more than they reach.
  const Fragment character = terms_.member(characters);
  Fragment texts = terms_.leaf(Op::Eps);
  if (only_text || are_units) {
    for (const Symbol symbol : only_text.value_or(Word{}))
      texts = terms_.sequence({texts, terms_.symbols(set_of(symbol))});
    if (!only_text) {
      const Fragment pair = terms_.sequence({terms_.symbols(high_surrogates()), terms_.symbols(low_surrogates())});
      texts = terms_.unary(Op::Star, terms_.either(terms_.symbols(subtract({{0, 0x10000}}, surrogates())), pair));
    }
    texts = terms_.lookaround(terms_.sequence({texts, terms_.anchor(Anchor::End)}), false, false);
  }
  groups_ = groups;
  first_marker_ = terms_.new_marker();
  for (std::uint32_t i = 1; i < kChoices + kMarkersOfGroup * groups; ++i) terms_.new_marker();

  // A search tries each start before it skips a character.
  const Fragment first = marker(first_marker_);
  const Fragment second = marker(first_marker_ + 1);
  const Fragment skipped = terms_.unary(Op::Star, terms_.sequence({second, character}));
  const Fragment match = between_edges(0, terms_.sequence({paths(pattern_.root), second}));
  const Fragment all_paths =
      terms_.closed(terms_.sequence({texts, skipped, first, match, terms_.unary(Op::Star, character)}));
  const std::uint32_t found = terms_.term({.op = Op::First, .left = all_paths.term, .number = first_marker_}).term;
  std::optional<Fragment> marked;
  for (std::uint32_t edge = 0; edge < 2 * groups; ++edge) {
    const std::uint32_t start = first_marker_ + kChoices + kMarkersOfGroup * (edge / 2);
    const Fragment own =
        terms_.term({Op::Last, found, terms_.symbols(set_of(kFirstName + edge)).term, start + edge % 2, start + 2});
    marked = marked ? terms_.either(*marked, own) : own;
  }
  return terms_.finish(marked.value());
}

}  // namespace nerode::formats
