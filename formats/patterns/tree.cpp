#include "nerode/formats/patterns/tree.hpp"

#include <algorithm>

namespace nerode::formats {
namespace {

std::uint32_t capped(std::uint64_t length) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(length, kNone));
}

}  // namespace

NodeId Tree::add(Node node) {
  node.shortest = node.kind == Node::Choice ? kNone : std::uint32_t{node.kind == Node::Set};
  node.longest = std::uint32_t{node.kind == Node::Set};
  node.has_choice = node.kind == Node::Choice || (node.kind == Node::Repeat && node.number < node.most);
  node.has_assertion = node.kind == Node::Edge || node.kind == Node::Look || node.kind == Node::Atomic;
  node.first_group = node.kind == Node::Group ? node.number : kNone;
  node.last_group = node.kind == Node::Group ? node.number : 0;
  for (const NodeId id : node.parts) {
    const Node& part = nodes_[id];
    const bool is_choice = node.kind == Node::Choice;
    node.shortest =
        is_choice ? std::min(node.shortest, part.shortest) : capped(std::uint64_t{node.shortest} + part.shortest);
    node.longest =
        is_choice ? std::max(node.longest, part.longest) : capped(std::uint64_t{node.longest} + part.longest);
    node.has_choice = node.has_choice || part.has_choice;
    node.has_assertion = node.has_assertion || part.has_assertion;
    node.first_group = std::min(node.first_group, part.first_group);
    node.last_group = std::max(node.last_group, part.last_group);
  }
  if (node.kind == Node::Repeat) {
    node.shortest = capped(std::uint64_t{node.shortest} * node.number);
    node.longest = capped(std::uint64_t{node.longest} * node.most);
  }
  if (node.kind == Node::Look) node.shortest = node.longest = 0;
  if (node.kind == Node::Look || node.kind == Node::Atomic) node.has_choice = false;
  if (node.kind == Node::And || node.kind == Node::Not ||
      node.kind == Node::Named) {  // their operands are matched against whole words
    node.shortest = 0;
    node.longest = kNone;
    node.has_assertion = false;
  }
  nodes_.push_back(std::move(node));
  return static_cast<NodeId>(nodes_.size() - 1);
}

std::uint32_t Tree::add_set(const SymbolSet& set) {
  const auto [entry, is_new] = set_numbers_.try_emplace(set.bounds, sets_.size());
  if (is_new) {
    sets_.push_back(set);
    range_count_ += set.bounds.size() / 2;
  }
  return entry->second;
}

}  // namespace nerode::formats
