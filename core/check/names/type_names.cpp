#include "check/names/type_names.h"

#include <algorithm>

namespace parley::check {
namespace {

class TypeResolver {
 public:
  TypeResolver(Kinding& kinding, FreeVariables free) : kinding_(kinding), tree_(kinding.tree), free_(free) {}

  Resolution run(NodeId type) {
    visit(type, false);
    std::sort(result_.quantified.begin(), result_.quantified.end(),
              [&](NodeId a, NodeId b) { return kinding_.nameOf(a) < kinding_.nameOf(b); });
    return std::move(result_);
  }

 private:
  void visit(NodeId node, bool asSession) {
    switch (tree_[node].kind) {
      case NodeKind::Error:
        kinding_.skip(tree_[node].span);
        result_.ok = false;
        return;
      case NodeKind::TypeName:
        return resolveName(node);
      case NodeKind::TypeVariable:
        return resolveVariable(node, asSession);
      case NodeKind::ForallType:
        declareVariable(kinding_, tree_.child(node, 0));
        return visitUnder(node, false);
      case NodeKind::RecType:
        result_.hasRec = true;
        return visitUnder(node, asSession);
      case NodeKind::Field:
        break;
      default:
        asSession = tree_[node].kind == NodeKind::SequenceType || tree_[node].kind == NodeKind::ChoiceType ||
                    tree_[node].kind == NodeKind::DualType;
    }
    for (const NodeId child : tree_.children(node)) visit(child, asSession);
  }

  void visitUnder(NodeId node, bool asSession) {
    const NodeId binder = tree_.child(node, 0);
    const size_t mark = kinding_.scope.mark();
    kinding_.scope.bind(tree_[binder].name, binder);
    kinding_.refer(binder, Referent::Is::TypeVariable, binder);
    const bool isRec = tree_[node].kind == NodeKind::RecType;
    if (isRec) recBinders_.push_back(binder);
    visit(tree_.child(node, 1), asSession);
    if (isRec) recBinders_.pop_back();
    kinding_.scope.leave(mark);
  }

  void resolveName(NodeId node) {
    if (const auto declared = kinding_.find(kinding_.topLevel.typeNames, node)) {
      kinding_.refer(node, Referent::Is::TypeDecl, *declared);
      result_.mentions.push_back(*declared);
    } else if (!kinding_.topLevel.baseTypes.find(tree_[node].name)) {
      failUnbound(node);
    }
  }

  void failUnbound(NodeId node) {
    result_.ok = false;
    kinding_.fail(tree_[node].span, fault::Unbound{node});
  }

  void resolveVariable(NodeId node, bool asSession) {
    std::optional<NodeId> binder = kinding_.scope.find(tree_[node].name);
    if (!binder) binder = bindFree(node);
    if (!binder) return failUnbound(node);
    kinding_.refer(node, Referent::Is::TypeVariable, *binder);
    if (std::find(recBinders_.begin(), recBinders_.end(), *binder) != recBinders_.end()) {
      kinding_.recKinds.try_emplace(*binder, kind::shared);
    } else if (asSession && kinding_.rules.infersKinds) {
      // The sort is settled before the variable is made, so that no session type holds another kind of part.
      const bool isUnmade = kinding_.program.types[*binder] == TypeId::Error;
      infer::KindVariable& record = declareVariable(kinding_, *binder).second;
      if (isUnmade && record.inferred && !record.kind.isSession()) {
        record.kind.sort = Sort::Session;
        record.reason = {Demand::By::SessionPlace, kinding_.span(node)};
      }
    }
  }

  std::optional<NodeId> bindFree(NodeId node) {
    const Symbol name = tree_[node].name;
    if (free_ == FreeVariables::Session) {
      if (const auto first = kinding_.freeSessionVariables.find(name)) return first;
      kinding_.freeSessionVariables.set(name, node);
      kinding_.learnt.types[node] = kinding_.types.variable(name, kind::session);
      return node;
    }
    if (free_ != FreeVariables::Quantify) return std::nullopt;
    const auto [first, isNew] = firstMentions_.try_emplace(name, node);
    if (isNew) result_.quantified.push_back(node);
    return first->second;
  }

  Kinding& kinding_;
  const Tree& tree_;
  FreeVariables free_;
  Resolution result_;
  std::vector<NodeId> recBinders_;
  std::unordered_map<Symbol, NodeId> firstMentions_;
};

}  // namespace

Resolution resolveTypeNames(Kinding& kinding, NodeId type, FreeVariables free) {
  return TypeResolver(kinding, free).run(type);
}

}  // namespace parley::check
