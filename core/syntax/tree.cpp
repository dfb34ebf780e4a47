#include "syntax/tree.h"

#include <cstring>

namespace parley {

double Node::floating() const {
  double value = 0;
  std::memcpy(&value, &payload, sizeof value);
  return value;
}

NodeId Tree::add(Node node, std::span<const NodeId> children) {
  node.firstChild = static_cast<uint32_t>(children_.size());
  node.childCount = static_cast<uint32_t>(children.size());
  children_.insert(children_.end(), children.begin(), children.end());
  return nodes_.add(node);
}

void Tree::reserve(uint32_t count) {
  if (size() + count <= reserved_) return;
  reserved_ = std::max(size() + count, 2 * size());
  nodes_.reserve(reserved_);
  children_.reserve(reserved_);
}

uint64_t Tree::addString(std::string text) {
  strings_.push_back(std::move(text));
  return strings_.size() - 1;
}

}  // namespace parley
