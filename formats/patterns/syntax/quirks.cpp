#include <span>

#include "nerode/formats/patterns/syntax/parser.hpp"
#include "nerode/formats/text/letter_case.hpp"

namespace nerode::formats {
namespace {

NodeId add_set(Pattern& pattern, const SymbolSet& set, std::size_t position) {
  return pattern.tree.add({Node::Set, static_cast<std::uint32_t>(position), {}, pattern.tree.add_set(set)});
}

bool has_astral_literal(Scanner in, std::size_t from) {
  for (in.move_to(from); !in.at_end();)
    if (in.take() > 0xFFFF) return true;
  return false;
}

// Java steps back one unit for each class, unless the rest of the pattern has a character beyond U+FFFF. So only the
// first class can meet such a character, and sees its low half.
NodeId java_lookbehind(Pattern& pattern, NodeId body, std::size_t position) {
  const Tree& tree = pattern.tree;
  const auto is_open_loop = [&](const Node& node) {
    return node.kind == Node::Repeat && node.most > 1 && tree[node.parts[0]].has_choice;
  };
  if (tree[body].longest == kNone || tree.find(body, is_open_loop) != nullptr)
    pattern.in.refuse_unmodelled(position, "a lookbehind without an obvious greatest length");
  const auto is_wide = [&](const Node& node) {
    return node.kind == Node::Set && overlap(tree.set_of(node), astral_characters());
  };
  if (tree.find(body, is_wide) == nullptr || has_astral_literal(pattern.in, position)) return body;
  std::vector<NodeId> parts = tree[body].kind == Node::Sequence ? tree[body].parts : std::vector{body};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Node node = tree[parts[i]];
    if (node.kind != Node::Set)
      pattern.in.refuse_unmodelled(position,
                                   "a lookbehind with a repeat or a group, and a class that reaches beyond U+FFFF,");
    const SymbolSet halves = i == 0 ? characters_with_units(high_surrogates(), tree.set_of(node)) : SymbolSet{};
    parts[i] = add_set(pattern, unite(subtract(tree.set_of(node), astral_characters()), halves), node.position);
  }
  return pattern.tree.add({Node::Sequence, tree[body].position, parts});
}

void check_ruby_lookbehind(const Pattern& pattern, NodeId body, std::size_t position) {
  const Tree& tree = pattern.tree;
  for (const NodeId part : tree[body].kind == Node::Choice ? tree[body].parts : std::vector{body})
    if (tree[part].shortest != tree[part].longest)
      pattern.in.fail(position, "in Ruby each alternative of a lookbehind must have one length");
  const auto is_barred = [](const Node& node) {
    const bool is_end =
        node.kind == Node::Edge && (node.anchor == Anchor::End || node.anchor == Anchor::EndOrLastNewline);
    return is_end || node.kind == Node::Atomic || (node.kind == Node::Look && !node.is_behind) ||
           (node.kind == Node::Repeat && node.number != node.most);
  };
  if (const Node* barred = tree.find(body, is_barred))
    pattern.in.fail(barred->position, "Ruby does not allow this in a lookbehind");
}

// How a search that starts between the halves of a character can get through a node without reading: not at all, only
// as one from the character's start does too, or on its own.
enum class Passage { None, Shared, Own };

// Java's search tries every UTF-16 unit as a start. Throws if that can lead to a match that no whole character starts.
// NOLINTNEXTLINE(misc-no-recursion): kDeepestNesting bounds the depth
Passage pass_between_halves(const Pattern& pattern, NodeId id, Passage before) {
  const Node& node = pattern.tree[id];
  const auto has_half = [&](const Node& set) {
    return set.kind == Node::Set && overlap(pattern.tree.set_of(set), surrogates());
  };
  if (node.kind == Node::Set && has_half(node) && before == Passage::Own)
    pattern.in.refuse_unmodelled(node.position, "a match that can start between the two UTF-16 units of a character");
  if (node.kind == Node::Set || node.kind == Node::Fail || before == Passage::None) return Passage::None;
  if (node.kind == Node::Edge) return node.anchor == Anchor::NoWordBoundary ? Passage::Own : Passage::None;
  if (node.kind == Node::Look && node.is_defined) return Passage::None;
  if (node.kind == Node::Look) {
    const bool sees_halves = pattern.tree.find(node.parts[0], has_half) != nullptr;
    const Node& body = pattern.tree[node.parts[0]];
    if (!node.is_negative)
      return sees_halves ? Passage::Own : (body.shortest > 0 || body.has_assertion ? Passage::None : before);
    return node.is_behind || sees_halves || body.has_assertion ? Passage::Own : before;
  }
  Passage after = node.kind == Node::Choice ? Passage::None : before;
  for (const NodeId part : node.parts)
    after = node.kind == Node::Choice ? std::max(after, pass_between_halves(pattern, part, before))
                                      : pass_between_halves(pattern, part, after);
  return node.kind == Node::Repeat && node.number == 0 ? std::max(after, before) : after;
}

// Go limits the product of nested counts.
// NOLINTNEXTLINE(misc-no-recursion): kDeepestNesting bounds the depth
void check_go_counts(const Pattern& pattern, NodeId id, std::uint32_t room) {
  const Node& node = pattern.tree[id];
  const std::uint32_t count =
      node.kind != Node::Repeat ? 1 : (node.most == kNone ? std::max(node.number, 1U) : node.most);
  if (count > room) pattern.in.fail(node.position, "in Go nested repeat counts may multiply to 1000 at most");
  for (const NodeId part : node.parts)
    check_go_counts(pattern, part, count == 0 ? pattern.in.dialect.largest_count : room / count);
}

// Rust's regex 1.7 renumbers the groups after one that is repeated no times, and does not go on from $ to ^ at a line
// end.
void check_rust_faults(const Pattern& pattern, bool searches) {
  const Tree& tree = pattern.tree;
  const auto is_line_start = [&](const Node& node) {
    return (node.kind == Node::Look && node.is_behind) || (node.kind == Node::Edge && node.anchor == Anchor::Start);
  };
  for (const Node& node : tree.nodes()) {
    if (searches && node.kind == Node::Repeat && node.most == 0 && node.has_group())
      pattern.in.refuse_unmodelled(node.position, "a group that is repeated no times");
    bool is_at_line_end = false;
    for (const NodeId id : node.kind == Node::Sequence ? node.parts : std::vector<NodeId>{}) {
      if (is_at_line_end && tree[id].longest == 0 && tree.find(id, is_line_start) != nullptr)
        pattern.in.refuse_unmodelled(tree[id].position, "^ straight after $ under the flag m");
      const auto is_line_end = [](const Node& one) { return one.kind == Node::Edge && one.anchor == Anchor::LineEnd; };
      is_at_line_end = tree[id].longest == 0 && (is_at_line_end || tree.find(id, is_line_end) != nullptr);
    }
  }
}

// The ways to spell folded letters.
NodeId spellings(Pattern& pattern, std::span<const Symbol> folded, std::size_t position) {
  const auto at = static_cast<std::uint32_t>(position);
  std::vector<NodeId> rests(folded.size() + 1, pattern.tree.add({Node::Empty, at}));
  for (std::size_t i = folded.size(); i-- > 0;) {
    std::vector<NodeId> ways;
    for (std::size_t size = 1; size <= 3 && i + size <= folded.size(); ++size) {
      const auto found = long_foldings().find({&folded[i], &folded[i] + size});
      if (size > 1 && found == long_foldings().end()) continue;
      const NodeId first = add_set(
          pattern,
          size == 1 ? with_other_cases(set_of(folded[i]), Folding::Simple, pattern.in.dialect.unicode) : found->second,
          at);
      ways.push_back(i + size == folded.size() ? first
                                               : pattern.tree.add({Node::Sequence, at, {first, rests[i + size]}}));
    }
    rests[i] = ways.size() == 1 ? ways.front() : pattern.tree.add({Node::Choice, at, ways});
  }
  return rests.front();
}

}  // namespace

NodeId engine_lookbehind(Pattern& pattern, NodeId body, std::size_t position) {
  if (pattern.in.is(Syntax::Java)) return java_lookbehind(pattern, body, position);
  if (pattern.in.is(Syntax::Ruby)) check_ruby_lookbehind(pattern, body, position);
  if (pattern.in.is(Syntax::Python) && pattern.tree[body].shortest != pattern.tree[body].longest)
    pattern.in.fail(position, "in Python a lookbehind must have one length");
  return body;
}

NodeId engine_repeat(Pattern& pattern, Node repeat, bool is_possessive) {
  Tree& tree = pattern.tree;
  const std::uint32_t position = repeat.position;
  const Node body = tree[repeat.parts[0]];
  // Java and Python give up the other ways through a round as soon as it is done.
  if (is_possessive && body.has_choice && (pattern.in.is(Syntax::Java) || pattern.in.is(Syntax::Python)))
    repeat.parts = {tree.add({Node::Atomic, position, repeat.parts})};
  const NodeId id = tree.add(std::move(repeat));
  return is_possessive ? tree.add({Node::Atomic, position, {id}}) : id;
}

NodeId fully_folded(Pattern& pattern, const Word& letters, std::size_t position) {
  constexpr std::size_t kLongestCluster = 12;
  Word folded;
  for (const Symbol letter : letters) std::ranges::copy(full_folding(letter), std::back_inserter(folded));
  std::vector<NodeId> clusters;
  for (std::size_t begin = 0, end = 1; begin < folded.size(); begin = end++) {
    for (std::size_t at = begin; at < end; ++at)
      for (const std::size_t size : {2U, 3U})
        if (at + size <= folded.size() && long_foldings().contains({&folded[at], &folded[at] + size}))
          end = std::max(end, at + size);
    if (end - begin > kLongestCluster)
      pattern.in.refuse_unmodelled(position, "a long run of letters that can fold together");
    clusters.push_back(spellings(pattern, std::span(folded).subspan(begin, end - begin), position));
  }
  return clusters.size() == 1 ? clusters.front()
                              : pattern.tree.add({Node::Sequence, static_cast<std::uint32_t>(position), clusters});
}

NodeId with_long_foldings(Pattern& pattern, NodeId set) {
  const Node node = pattern.tree[set];
  std::vector<NodeId> ways = {set};
  for (const auto& [folded, characters] : long_foldings())
    if (overlap(characters, pattern.tree.set_of(node))) ways.push_back(fully_folded(pattern, folded, node.position));
  return ways.size() == 1 ? set : pattern.tree.add({Node::Choice, node.position, ways});
}

void check_whole_pattern(const Pattern& pattern, bool searches) {
  if (pattern.in.is(Syntax::Rust)) check_rust_faults(pattern, searches);
  if (pattern.in.is(Syntax::Go)) check_go_counts(pattern, pattern.root, pattern.in.dialect.largest_count);
  if (pattern.in.is(Syntax::Java) && searches && !has_astral_literal(pattern.in, 0) &&
      pass_between_halves(pattern, pattern.root, Passage::Shared) == Passage::Own)
    pattern.in.refuse_unmodelled(0, "an empty match between the two UTF-16 units of a character");
}

}  // namespace nerode::formats
