#include "check/kinds/contractivity.h"

#include <algorithm>

namespace parley::check {
namespace {

// Walks to the first action of a type, on a stack of its own since names can lead far.
class HeadWalk {
 public:
  explicit HeadWalk(Kinding& kinding) : kinding_(kinding), tree_(kinding.tree) {}

  // `recursion` is a RecType or a TypeDecl.
  bool check(NodeId recursion) {
    if (const auto known = kinding_.heads.find(recursion); known != kinding_.heads.end()) {
      return known->second != Head::Looping;
    }
    Head head = enter(recursion, NodeId::None);
    while (!stack_.empty()) {
      Frame& frame = stack_.back();
      if (head != Head::Terminated || frame.next == tree_[frame.node].childCount) {
        if (tree_[frame.node].kind != NodeKind::SequenceType) kinding_.heads[frame.node] = head;
        stack_.pop_back();
      } else {
        head = visit(tree_.child(frame.node, frame.next++));
      }
    }
    return head != Head::Looping;
  }

 private:
  struct Frame {
    NodeId node;
    uint32_t next;
    NodeId mention;
  };

  // Having pushed a frame, this and `enter` say Terminated, as nothing has happened yet.
  Head visit(NodeId node) {
    while (tree_[node].kind == NodeKind::DualType ||
           (tree_[node].kind == NodeKind::ForallType && !kinding_.rules.forallGuards)) {
      node = kinding_.lastChild(node);
    }
    const Referent referent = kinding_.program.referents[node];
    switch (tree_[node].kind) {
      case NodeKind::SequenceType:
        stack_.push_back({node, 0, NodeId::None});
        return Head::Terminated;
      case NodeKind::RecType:
        return enter(node, NodeId::None);
      case NodeKind::TypeVariable:
        return visitVariable(node, referent.as<NodeId>());
      case NodeKind::TypeName: {
        if (referent.is != Referent::Is::TypeDecl) {
          return kinding_.topLevel.baseTypes.find(tree_[node].name) == TypeId::Skip ? Head::Terminated
                                                                                    : Head::Guarded;
        }
        const NodeId declaration = kinding_.program.typeDecls[referent.as<TypeDeclId>()].declaration;
        return tree_[declaration].kind == NodeKind::TypeDecl ? enter(declaration, node) : Head::Guarded;
      }
      default:
        return Head::Guarded;
    }
  }

  Head enter(NodeId recursion, NodeId mention) {
    const auto [entry, isNew] = kinding_.heads.try_emplace(recursion, Head::Open);
    if (!isNew) return entry->second == Head::Open ? failLoop(recursion, mention) : entry->second;
    stack_.push_back({recursion, 1, mention});
    return Head::Terminated;
  }

  Head visitVariable(NodeId variable, NodeId binder) {
    if (!kinding_.recKinds.contains(binder)) return Head::Variable;
    const auto open = std::find_if(stack_.rbegin(), stack_.rend(), [&](const Frame& frame) {
      return tree_[frame.node].kind == NodeKind::RecType && tree_.child(frame.node, 0) == binder;
    });
    // A rec that is not on the way here has been found contractive, so it starts with an action.
    return open == stack_.rend() ? Head::Guarded : failLoop(open->node, variable);
  }

  Head failLoop(NodeId recursion, NodeId mention) {
    auto frame =
        std::find_if(stack_.begin(), stack_.end(), [&](const Frame& f) { return f.node == recursion; });
    fault::UnguardedLoop loop{recursion, {}};
    for (++frame; frame != stack_.end(); ++frame) {
      if (frame->mention != NodeId::None) loop.path.push_back(frame->mention);
    }
    kinding_.fail(kinding_.span(mention), std::move(loop));
    return Head::Looping;
  }

  Kinding& kinding_;
  const Tree& tree_;
  std::vector<Frame> stack_;
};

// C-Var: a polymorphic variable may stand for `Skip`, so it guards nothing.
bool rejectVariableHead(Kinding& kinding, NodeId rec) {
  if (kinding.heads[rec] != Head::Variable) return true;
  kinding.fail(kinding.span(kinding.tree.child(rec, 1)), fault::VariableHead{rec});
  return false;
}

}  // namespace

bool isContractiveRec(Kinding& kinding, NodeId rec) {
  return HeadWalk(kinding).check(rec) && rejectVariableHead(kinding, rec);
}

bool isContractiveDeclaration(Kinding& kinding, TypeDeclId declaration) {
  return HeadWalk(kinding).check(kinding.program.typeDecls[declaration].declaration);
}

}  // namespace parley::check
