#include "check/names/type_names.h"

#include <algorithm>

#include "source/sorting.h"

namespace parley::check {
namespace {

// Multiplicity variables have names of their own, so `#a` does not hide `a`.
Symbol scopedName(const Subject& subject, NodeId variable) {
  if (!isMultiplicityVariable(subject, variable)) return subject.tree[variable].name;
  return subject.names.intern("#" + std::string(subject.nameOf(variable)));
}

class TypeResolver {
 public:
  TypeResolver(Kinding& kinding, FreeVariables free) : kinding_(kinding), tree_(kinding.tree), free_(free) {}

  Resolution run(NodeId type) {
    const bool hasOperators = kinding_.rules.hasTypeOperators;
    quantifies_ =
        free_ == FreeVariables::Quantify && !(hasOperators && tree_[type].kind == NodeKind::ForallType);
    visit(type, false);
    const auto goesFirst = [&](NodeId a, NodeId b) {
      if (!hasOperators) return kinding_.nameOf(a) < kinding_.nameOf(b);
      return std::pair(!isMultiplicityVariable(kinding_, a), tree_[a].span.begin) <
             std::pair(!isMultiplicityVariable(kinding_, b), tree_[b].span.begin);
    };
    sortStably(result_.quantified, goesFirst);
    result_.lacksKinds |= !result_.quantified.empty();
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
      case NodeKind::MultiplicityVariable:
        return resolveVariable(node, asSession);
      case NodeKind::ForallType:
        if (!kinding_.rules.hasTypeOperators) declareVariable(kinding_, tree_.child(node, 0));
        // The foralls of `forall a b -m-> T` share their arrow, which stands outside them all.
        if (tree_[node].childCount > 2 && tree_.child(node, 2) != arrow_)
          visit(arrow_ = tree_.child(node, 2), false);
        [[fallthrough]];
      case NodeKind::ExistsType:
      case NodeKind::LambdaType:
      case NodeKind::TypeMessageType:
        return visitUnder(node, false);
      case NodeKind::RecType:
        result_.hasRec = true;
        return visitUnder(node, asSession);
      case NodeKind::TypeDecl:
      case NodeKind::DataDecl:
        return visitDeclaration(node);
      case NodeKind::Field:
        break;
      default:
        result_.lacksKinds |= tree_[node].kind == NodeKind::ListType && tree_[node].childCount == 0;
        asSession = tree_[node].kind == NodeKind::SequenceType || tree_[node].kind == NodeKind::ChoiceType ||
                    tree_[node].kind == NodeKind::DualType;
    }
    for (const NodeId child : tree_.children(node)) visit(child, asSession);
  }

  void bind(NodeId binder) {
    for (const NodeId kind : tree_.children(binder)) visit(kind, false);
    result_.lacksKinds |= tree_[binder].childCount == 0 && !tree_[binder].flag;
    enterScope(kinding_, binder);
  }

  void visitUnder(NodeId node, bool asSession) {
    const NodeId binder = tree_.child(node, 0);
    const size_t mark = kinding_.scope.mark();
    bind(binder);
    const bool isRec = tree_[node].kind == NodeKind::RecType;
    if (isRec) recBinders_.push_back(binder);
    visit(tree_.child(node, 1), asSession);
    if (isRec) recBinders_.pop_back();
    kinding_.scope.leave(mark);
  }

  void visitDeclaration(NodeId declaration) {
    const size_t mark = kinding_.scope.mark();
    visit(tree_.child(declaration, 0), false);
    for (const NodeId part : tree_.children(declaration).subspan(1))
      tree_[part].kind == NodeKind::Binder ? bind(part) : visit(part, false);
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
    const Symbol name = scopedName(kinding_, node);
    std::optional<NodeId> binder = kinding_.scope.find(name);
    if (!binder) binder = bindFree(node, name);
    if (!binder) return failUnbound(node);
    kinding_.refer(node, Referent::Is::TypeVariable, *binder);
    if (std::find(recBinders_.begin(), recBinders_.end(), *binder) != recBinders_.end()) {
      kinding_.recKinds.try_emplace(*binder, kind::shared);
    } else if (asSession && kinding_.rules.infersKinds && !kinding_.rules.hasTypeOperators) {
      // The sort is settled before the variable is made, so that no session type holds another kind of part.
      const bool isUnmade = kinding_.program.types[*binder] == TypeId::Error;
      infer::KindVariable& record = declareVariable(kinding_, *binder).second;
      if (isUnmade && record.inferred && !record.kind.isSession()) {
        record.kind.sort = Sort::Session;
        record.reason = {Demand::By::SessionPlace, kinding_.span(node)};
      }
    }
  }

  std::optional<NodeId> bindFree(NodeId node, Symbol name) {
    if (free_ == FreeVariables::Session) {
      if (const auto first = kinding_.freeSessionVariables.find(name)) return first;
      kinding_.freeSessionVariables.set(name, node);
      kinding_.learnt.types[node] = kinding_.types.variable(
          tree_[node].name,
          isMultiplicityVariable(kinding_, node) ? TypeId::MultiplicityKind : kindTerm(kind::session));
      return node;
    }
    if (!quantifies_) return std::nullopt;
    const auto [first, isNew] = firstMentions_.try_emplace(name, node);
    if (isNew) result_.quantified.push_back(node);
    return first->second;
  }

  Kinding& kinding_;
  const Tree& tree_;
  FreeVariables free_;
  bool quantifies_ = false;
  NodeId arrow_ = NodeId::None;
  Resolution result_;
  std::vector<NodeId> recBinders_;
  std::unordered_map<Symbol, NodeId> firstMentions_;
};

}  // namespace

bool isMultiplicityVariable(const Subject& subject, NodeId binderOrMention) {
  const Node& node = subject.tree[binderOrMention];
  return node.kind == NodeKind::MultiplicityVariable || (node.kind == NodeKind::Binder && node.flag);
}

void enterScope(Kinding& kinding, NodeId binder) {
  kinding.refer(binder, Referent::Is::TypeVariable, binder);
  if (kinding.tree[binder].name != Symbol::None) kinding.scope.bind(scopedName(kinding, binder), binder);
}

Resolution resolveTypeNames(Kinding& kinding, NodeId type, FreeVariables free) {
  return TypeResolver(kinding, free).run(type);
}

}  // namespace parley::check
