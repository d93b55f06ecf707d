// The one syntax tree of all engines' patterns. Flags, case and the engine's own classes and anchors are resolved in
// it.
#pragma once

#include <map>

#include "nerode/formats/text/symbol_sets.hpp"

namespace nerode::formats {

using NodeId = std::uint32_t;

enum class Anchor { Start, End, EndOrLastNewline, LineStart, LineEnd, WordBoundary, NoWordBoundary };

struct Node {
  enum Kind : std::uint8_t {
    Empty,
    Fail,
    Set,   // a character of the set `number`
    Edge,  // the `anchor`; a word boundary is one of the set `number`
    Keep,  // the match is reported to start here
    Sequence,
    Choice,  // the parts, in the order in which they are tried
    Repeat,  // from `number` to `most` of the part
    Group,   // captures as the group `number`
    Atomic,
    Look,
    And,
    Not,
    Named,  // the automaton `number` of those that are given names
  };
  Kind kind = Empty;
  std::uint32_t position = 0;  // in the pattern's text
  std::vector<NodeId> parts = {};
  std::uint32_t number = 0;
  std::uint32_t most = 0;
  Anchor anchor = Anchor::Start;
  bool is_lazy = false;
  bool is_behind = false;
  bool is_negative = false;
  bool is_defined = false;  // it spells out a sign of the engine's, such as $

  // Tree::add() works these out.
  std::uint32_t shortest = 0;         // match, in characters
  std::uint32_t longest = 0;          // kNone without a bound
  bool has_choice = false;            // it can match in several ways
  bool has_assertion = false;         // it looks at its surroundings
  std::uint32_t first_group = kNone;  // the groups within it, itself too
  std::uint32_t last_group = 0;

  [[nodiscard]] bool has_group() const { return first_group != kNone; }
};

class Tree {
 public:
  // Its parts must be in the tree already.
  NodeId add(Node node);
  std::uint32_t add_set(const SymbolSet& set);
  // The nodes from this one on spell out the sign at this position.
  void place_from(std::size_t first, std::uint32_t position) {
    for (; first < nodes_.size(); ++first) {
      nodes_[first].position = position;
      nodes_[first].is_defined = true;
    }
  }

  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const SymbolSet& set_of(const Node& node) const { return sets_[node.number]; }
  // Of all different sets together.
  [[nodiscard]] std::size_t range_count() const { return range_count_; }
  // The first node under this one, or this one itself, for which the test holds; else null.
  template <class Test>
  [[nodiscard]] const Node* find(NodeId root, const Test& test) const {
    for (std::vector<NodeId> open = {root}; !open.empty();) {
      const Node& node = nodes_[open.back()];
      open.pop_back();
      if (test(node)) return &node;
      open.insert(open.end(), node.parts.rbegin(), node.parts.rend());
    }
    return nullptr;
  }

 private:
  std::vector<Node> nodes_;
  std::vector<SymbolSet> sets_;
  std::map<Numbers, std::uint32_t> set_numbers_;
  std::size_t range_count_ = 0;
};

}  // namespace nerode::formats
