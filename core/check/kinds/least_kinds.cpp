#include "check/kinds/least_kinds.h"

#include <algorithm>

#include "check/kinds/kinding.h"
#include "types/kinds.h"

namespace parley::check {
namespace {

class KindEstimator {
 public:
  explicit KindEstimator(Kinding& kinding, const DeclarationKinds* declarations = nullptr)
      : kinding_(kinding), tree_(kinding.tree), declarations_(declarations) {}

  Kind settle(NodeId type) {
    Kind kind;
    do {
      raised_ = false;
      kind = estimate(type);
    } while (raised_);
    return kind;
  }

  Kind ofDeclaration(NodeId declaration, bool recursive) {
    const NodeId binder = tree_.child(declaration, 0);
    if (tree_[declaration].kind == NodeKind::TypeDecl) {
      const NodeId body = tree_.child(declaration, 1);
      return recursive ? ofRecursion(binder, body, settle(body)) : settle(body);
    }
    Kind kind = join(kind::unrestricted, writtenKind(kinding_, binder).value_or(kind::unrestricted));
    for (const NodeId constructor : tree_.children(declaration).subspan(1)) {
      for (const NodeId field : tree_.children(constructor).subspan(1)) kind = join(kind, settle(field));
    }
    return kind;
  }

  Kind bottom() const { return {endless(), Multiplicity::Unrestricted}; }

 private:
  Sort endless() const { return kinding_.rules.hasAbsorbingKinds ? Sort::Absorbing : Sort::Session; }

  // KA-Rec: a recursive type has the kind written for it. One that is too low is reported later.
  Kind ofRecursion(NodeId binder, NodeId body, Kind ofBody) const {
    if (isSharedLoop(kinding_, binder, body)) return kind::shared;
    const Kind least = join(bottom(), ofBody);
    const std::optional<Kind> written = writtenKind(kinding_, binder);
    if (!written || !isSubkind(least, *written)) return least;
    // Whether a protocol can finish is a fact about it, which no annotation changes.
    return {least.sort == Sort::Absorbing && written->isSession() ? least.sort : written->sort,
            written->multiplicity};
  }

  Kind estimate(NodeId node) {
    switch (tree_[node].kind) {
      case NodeKind::TypeName:
        return ofName(node);
      case NodeKind::TypeVariable:
        return ofVariable(node);
      case NodeKind::UnitType:
        return kinding_.types.kind(TypeId::Unit);
      case NodeKind::FunctionType:
        ofParts(node);
        return tree_[tree_.child(node, 1)].flag ? kind::any : kind::unrestricted;
      case NodeKind::MessageType:
        ofParts(node);
        return kind::session;
      case NodeKind::SharedType:
        ofParts(node);
        return kind::shared;
      case NodeKind::ChoiceType:
        return {ofParts(node).sort == Sort::Absorbing ? Sort::Absorbing : Sort::Session,
                Multiplicity::Linear};
      case NodeKind::SequenceType:
        return ofSequence(node);
      case NodeKind::DualType:
      case NodeKind::Field:
        return tree_[node].childCount == 0 ? bottom() : estimate(tree_.child(node, 0));
      case NodeKind::RecType:
        return ofRec(node);
      case NodeKind::TupleType:
      case NodeKind::RecordType:
      case NodeKind::VariantType:
      case NodeKind::ForallType:
      case NodeKind::ListType:
        return {Sort::Top, ofParts(node).multiplicity};
      default:
        return bottom();
    }
  }

  Kind ofParts(NodeId node) {
    Kind kind = bottom();
    for (const NodeId child : tree_.children(node)) kind = join(kind, estimate(child));
    return kind;
  }

  Kind ofSequence(NodeId node) {
    Kind kind{Sort::Session, Multiplicity::Unrestricted};
    for (const NodeId child : tree_.children(node)) {
      const Kind part = estimate(child);
      if (part.sort == Sort::Absorbing) kind.sort = Sort::Absorbing;
      kind.multiplicity = std::max(kind.multiplicity, part.multiplicity);
    }
    return kind;
  }

  Kind ofRec(NodeId node) {
    const NodeId binder = tree_.child(node, 0);
    const NodeId body = tree_.child(node, 1);
    const Kind ofBody = estimate(body);
    const auto entry = kinding_.recKinds.find(binder);
    if (entry == kinding_.recKinds.end()) return ofBody;
    const Kind kind = join(entry->second, ofRecursion(binder, body, ofBody));
    raised_ |= kind != entry->second;
    entry->second = kind;
    return kind;
  }

  Kind ofName(NodeId node) {
    const Referent referent = kinding_.program.referents[node];
    if (referent.is != Referent::Is::TypeDecl) {
      return ofType(kinding_.topLevel.baseTypes.find(tree_[node].name).value_or(TypeId::Error));
    }
    const auto id = referent.as<TypeDeclId>();
    const std::optional<Kind> estimate =
        declarations_ == nullptr ? std::nullopt : declarations_->estimateOf(id);
    return estimate ? *estimate : ofType(kinding_.program.typeDecls[id].type);
  }

  Kind ofVariable(NodeId node) {
    const Referent referent = kinding_.program.referents[node];
    if (referent.is != Referent::Is::TypeVariable) return bottom();
    const auto binder = referent.as<NodeId>();
    if (const auto entry = kinding_.recKinds.find(binder); entry != kinding_.recKinds.end())
      return entry->second;
    const TypeId variable = kinding_.program.types[binder];
    return variable == TypeId::Error ? declareVariable(kinding_, binder).second.kind : ofType(variable);
  }

  Kind ofType(TypeId type) const { return type == TypeId::Error ? bottom() : kinding_.types.kind(type); }

  Kinding& kinding_;
  const Tree& tree_;
  const DeclarationKinds* declarations_;
  bool raised_ = false;
};

}  // namespace

void settleRecKinds(Kinding& kinding, NodeId type) { KindEstimator(kinding).settle(type); }

std::vector<Kind> DeclarationKinds::least(std::span<const TypeDeclId> group, bool recursive) {
  KindEstimator estimator(kinding_, this);
  const auto estimate = [&](TypeDeclId id) {
    return estimator.ofDeclaration(kinding_.program.typeDecls[id].declaration, recursive);
  };
  if (!recursive) return {estimate(group[0])};

  members_.resize(mentions_.size());
  for (const TypeDeclId id : group) members_[id] = {estimator.bottom(), true};
  uses_.assign(1, {});
  for (const TypeDeclId id : group) {
    for (const TypeDeclId mentioned : mentions_[id]) {
      const auto use = static_cast<uint32_t>(uses_.size());
      if (estimateOf(mentioned)) uses_.push_back({id, std::exchange(members_[mentioned].firstUse, use)});
    }
  }
  std::vector<TypeDeclId> queue(group.begin(), group.end());
  for (size_t next = 0; next < queue.size(); ++next) {
    Member& member = members_[queue[next]];
    member.isQueued = false;
    const Kind raised = join(*member.estimate, estimate(queue[next]));
    if (std::exchange(member.estimate, raised) == raised) continue;
    for (uint32_t use = member.firstUse; use != 0; use = uses_[use].next) {
      if (!std::exchange(members_[uses_[use].user].isQueued, true)) queue.push_back(uses_[use].user);
    }
  }
  std::vector<Kind> kinds;
  kinds.reserve(group.size());
  for (const TypeDeclId id : group) kinds.push_back(*std::exchange(members_[id], {}).estimate);
  return kinds;
}

bool isSharedLoop(const Kinding& kinding, NodeId binder, NodeId body) {
  const Tree& tree = kinding.tree;
  const std::optional<Kind> written = writtenKind(kinding, binder);
  if (!kinding.rules.hasAbsorbingKinds || !written || written->isLinear()) return false;
  const auto isItself = [&](NodeId node) {
    const Referent used = kinding.program.referents[node];
    const Referent bound = kinding.program.referents[binder];
    return used.is == bound.is && used.id == bound.id;
  };
  const std::span<const NodeId> parts = tree.children(body);
  if (tree[body].kind == NodeKind::SequenceType) {
    return parts.size() == 2 && tree[parts[0]].kind == NodeKind::MessageType && isItself(parts[1]);
  }
  return tree[body].kind == NodeKind::ChoiceType &&
         std::all_of(parts.begin(), parts.end(),
                     [&](NodeId field) { return isItself(tree.child(field, 0)); });
}

}  // namespace parley::check
