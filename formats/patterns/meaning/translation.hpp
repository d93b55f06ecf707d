// What a pattern's tree means, as a term: the words that it matches, or the texts with their first match marked.
// Like the meaning of assertions, this is a definition, and part of what a user trusts.
#pragma once

#include <functional>

#include "nerode/formats/patterns/meaning/term_builder.hpp"
#include "nerode/formats/patterns/syntax/parser.hpp"

namespace nerode::formats {

class Translation {
 public:
  Translation(const Pattern& pattern, Encoding encoding) : pattern_(pattern), tree_(pattern.tree), terms_(encoding) {}

  // words.cpp: the words that it matches as a whole, or with `searches` in any part.
  Expression language(bool searches);
  // first_match.cpp: each text of `characters` with a match, and in it the symbol kFirstName + 2g at the start of group
  // g, or kFirstName + 2g + 1 at its end, for one edge of one of the first `groups` groups. Group 0 is the match.
  Expression marked_texts(const SymbolSet& characters, bool are_units, std::uint32_t groups,
                          const std::optional<Word>& only_text);

 private:
  // What must match after a node for an atomic group to be left. Nothing if that always succeeds.
  using Rest = std::optional<Fragment>;

  // words.cpp
  Fragment words(NodeId id);
  Fragment new_words(const Node& node);
  Fragment member(const Node& node);
  Fragment anchor(const Node& node);
  Fragment joined(Op op, const Node& node, const std::function<Fragment(NodeId)>& part);

  // first_match.cpp
  Fragment paths(NodeId id);
  Fragment loop_paths(const Node& loop, const Fragment& round);
  Fragment first_path(NodeId id, const Rest& rest, bool with_edges);
  Fragment first_loop_path(const Node& loop, const Rest& rest, bool with_edges);
  Fragment unless(const Fragment& body) { return terms_.lookaround(body, false, true); }
  Rest before(const Fragment& words, bool always_matches, const Rest& rest);
  Fragment marker(std::uint32_t number) { return terms_.term({.op = Op::Marker, .number = number}); }
  Fragment between_edges(std::uint32_t group, const Fragment& body);
  // The paths that read no character, or some.
  Fragment empty_paths(const Fragment& paths, bool are_empty);

  const Pattern& pattern_;
  const Tree& tree_;
  TermBuilder terms_;
  std::map<const Node*, Fragment> known_words_;  // atomic groups ask for them again and again
  std::size_t unrolled_ = 0;

  // Markers: of the first and the second choice, and then for each group its start, its end, and that it is cleared.
  std::uint32_t first_marker_ = 0;
  std::uint32_t groups_ = 0;
};

// unmodelled.cpp: refuses a pattern for which the engine's first match, or with `with_groups` its groups, is not
// modelled.
void check_first_match(const Pattern& pattern, bool with_groups);

}  // namespace nerode::formats
