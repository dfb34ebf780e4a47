#include "check/contractivity.h"

#include <algorithm>

#include "check/wording.h"

namespace parley::check {
namespace {

// Walks to the first action of a type, on a stack of its own since names can lead far.
class HeadWalk {
 public:
  explicit HeadWalk(Checker& checker) : checker_(checker), tree_(checker.tree) {}

  // `recursion` is a RecType or a TypeDecl.
  bool check(NodeId recursion) {
    if (const auto known = checker_.heads.find(recursion); known != checker_.heads.end()) {
      return known->second != Head::Looping;
    }
    Head head = enter(recursion, NodeId::None);
    while (!stack_.empty()) {
      Frame& frame = stack_.back();
      if (head != Head::Terminated || frame.next == tree_[frame.node].childCount) {
        if (tree_[frame.node].kind != NodeKind::SequenceType) checker_.heads[frame.node] = head;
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
           (tree_[node].kind == NodeKind::ForallType && !checker_.rules.forallGuards)) {
      node = checker_.lastChild(node);
    }
    const Referent referent = checker_.program.referents[node];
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
          return checker_.baseTypes.find(tree_[node].name) == TypeId::Skip ? Head::Terminated : Head::Guarded;
        }
        const NodeId declaration = checker_.program.typeDecls[referent.as<TypeDeclId>()].declaration;
        return tree_[declaration].kind == NodeKind::TypeDecl ? enter(declaration, node) : Head::Guarded;
      }
      default:
        return Head::Guarded;
    }
  }

  Head enter(NodeId recursion, NodeId mention) {
    const auto [entry, isNew] = checker_.heads.try_emplace(recursion, Head::Open);
    if (!isNew) return entry->second == Head::Open ? reportLoop(recursion, mention) : entry->second;
    stack_.push_back({recursion, 1, mention});
    return Head::Terminated;
  }

  Head visitVariable(NodeId variable, NodeId binder) {
    if (!checker_.recKinds.contains(binder)) return Head::Variable;
    const auto open = std::find_if(stack_.rbegin(), stack_.rend(), [&](const Frame& frame) {
      return tree_[frame.node].kind == NodeKind::RecType && tree_.child(frame.node, 0) == binder;
    });
    // A rec that is not on the way here has been found contractive, so it starts with an action.
    return open == stack_.rend() ? Head::Guarded : reportLoop(open->node, variable);
  }

  Head reportLoop(NodeId recursion, NodeId mention) {
    constexpr size_t maxLabels = 4;
    const NodeId binder = tree_.child(recursion, 0);
    const std::string_view name = checker_.nameOf(binder);
    Diagnostic& error = checker_.error(
        Code::NotContractive, checker_.span(mention),
        fmt::format("`{}` comes back to itself before it has done anything, so it describes no type.", name));
    auto frame =
        std::find_if(stack_.begin(), stack_.end(), [&](const Frame& f) { return f.node == recursion; });
    std::string path = fmt::format("`{}`", name);
    for (++frame; frame != stack_.end(); ++frame) {
      if (frame->mention == NodeId::None) continue;
      if (error.labels.size() == maxLabels) {
        path += " → …";
        break;
      }
      path += fmt::format(" → `{}`", checker_.nameOf(frame->mention));
      error.label(checker_.span(frame->mention),
                  fmt::format("first it goes to `{}`", checker_.nameOf(frame->mention)));
    }
    error.note(
        fmt::format("There is no message or choice on the path {} → `{}`. Put one before the recursion, as "
                    "in `!Int; {}`.",
                    path, name, name));
    return Head::Looping;
  }

  Checker& checker_;
  const Tree& tree_;
  std::vector<Frame> stack_;
};

// C-Var: a polymorphic variable may stand for `Skip`, so it guards nothing.
bool rejectVariableHead(Checker& checker, NodeId rec) {
  if (checker.heads[rec] != Head::Variable) return true;
  const std::string_view name = checker.nameOf(checker.tree.child(rec, 0));
  checker
      .error(Code::NotContractive, checker.span(checker.tree.child(rec, 1)),
             fmt::format("The recursive type `{}` starts with a type variable, so it may come back to itself "
                         "before it has done anything.",
                         name))
      .note("A type variable can stand for `Skip`. Start the type with a message or a choice.");
  return false;
}

}  // namespace

bool isContractiveRec(Checker& checker, NodeId rec) {
  return HeadWalk(checker).check(rec) && rejectVariableHead(checker, rec);
}

bool isContractiveDeclaration(Checker& checker, TypeDeclId declaration) {
  return HeadWalk(checker).check(checker.program.typeDecls[declaration].declaration);
}

}  // namespace parley::check
