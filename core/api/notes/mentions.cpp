#include "api/notes/mentions.h"

namespace parley::notes {
namespace {

class MentionFinder {
 public:
  explicit MentionFinder(const Tree& tree) : tree_(tree) {}

  void visit(NodeId id) {
    using enum NodeKind;
    const Node& node = tree_[id];
    switch (node.kind) {
      case Name:
        if (!isBound(node.name)) add(id, Space::Value, false);
        return;
      case UpperName:
        return add(id, Space::Constructor, false);
      case TypeName:
        return add(id, Space::Type, false);
      case VariablePattern:
        return bind(id);
      case TypeDecl:
      case DataDecl:
      case Constructor:
        add(tree_.child(id, 0), node.kind == Constructor ? Space::Constructor : Space::Type, true);
        return visitFrom(id, 1);
      case Signature:
      case Clause:
        // A local signature alone hides nothing: scope starts at the definition.
        if (depth_ == 0 || node.kind == Clause) bind(tree_.child(id, 0));
        return visitScope(id, 1);
      case Function:
        if (depth_ > 0) bind(tree_.child(id, 0));
        return visitFrom(id, 1);
      case Mutual:
        for (const NodeId part : tree_.children(id)) {
          if (depth_ > 0 && tree_[part].kind == Function) bind(tree_.child(part, 0));
        }
        return visitFrom(id, 0);
      case Let:
        visit(tree_.child(id, 1));
        return visit(tree_.child(id, 0));
      case Lambda:
      case Arm:
      case Block:
        return visitScope(id, 0);
      case Case:
        for (const NodeId part : tree_.children(id)) {
          if (node.flag && tree_[part].kind == Arm) label_ = tree_.child(part, 0);
          visit(part);
        }
        return;
      case ConstructorPattern:
        return visitFrom(id, id == label_ ? 1 : 0);
      case ChoicePattern:
        return visitFrom(id, 1);
      default:
        return visitFrom(id, 0);
    }
  }

  std::vector<Mention> found;

 private:
  void visitFrom(NodeId id, uint32_t first) {
    for (uint32_t index = first; index < tree_[id].childCount; ++index) visit(tree_.child(id, index));
  }

  void visitScope(NodeId id, uint32_t first) {
    const size_t mark = scope_.size();
    ++depth_;
    visitFrom(id, first);
    --depth_;
    for (; scope_.size() > mark; scope_.pop_back()) --bindings_[scope_.back()];
  }

  void bind(NodeId id) {
    if (depth_ == 0) return add(id, Space::Value, true);
    const auto name = static_cast<uint32_t>(tree_[id].name);
    if (bindings_.size() <= name) bindings_.resize(name + 1);
    ++bindings_[name];
    scope_.push_back(name);
  }

  bool isBound(Symbol name) const {
    const auto index = static_cast<uint32_t>(name);
    return index < bindings_.size() && bindings_[index] > 0;
  }

  void add(NodeId id, Space space, bool declares) {
    if (tree_[id].name != Symbol::None)
      found.push_back({keyOf(tree_[id].name, space), tree_[id].span, declares});
  }

  const Tree& tree_;
  uint32_t depth_ = 0;
  std::vector<uint32_t> scope_;
  std::vector<uint32_t> bindings_;  // by symbol, how many of `scope_` are it
  NodeId label_ = NodeId::None;     // the pattern of an arm of `match`, which names no constructor
};

}  // namespace

std::vector<Mention> mentionsIn(const Tree& tree, NodeId node) {
  MentionFinder finder(tree);
  finder.visit(node);
  return std::move(finder.found);
}

}  // namespace parley::notes
