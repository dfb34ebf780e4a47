#include "syntax/tree.h"

#include <cstring>

namespace parley {

double Node::floating() const {
  double value = 0;
  std::memcpy(&value, &payload, sizeof value);
  return value;
}

void Tree::reserve(uint32_t count) {
  if (size() + count <= nodes_.capacity()) return;
  nodes_.reserve(std::max(size() + count, 2 * size()));
  children_.reserve(nodes_.capacity());
}

uint64_t Tree::addString(std::string text) {
  strings_.push_back(std::move(text));
  return strings_.size() - 1;
}

void Tree::truncate(uint32_t size) {
  if (size < nodes_.size()) children_.resize(nodes_[NodeId{size}].firstChild);
  nodes_.resize(size);
}

}  // namespace parley
