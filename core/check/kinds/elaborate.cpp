#include "check/kinds/elaborate.h"

#include "check/kinds/contractivity.h"
#include "check/kinds/kinding.h"
#include "check/kinds/least_kinds.h"

namespace parley::check {
namespace {

Direction directionOf(const Node& node) { return node.flag ? Direction::Out : Direction::In; }

TypeId elaborateSession(Kinding& kinding, NodeId node) {
  return requireSession(kinding, elaborateType(kinding, node), node);
}

std::vector<Field> elaborateFields(Kinding& kinding, NodeId node) {
  const Tree& tree = kinding.tree;
  std::vector<Field> fields;
  for (const NodeId field : tree.children(node)) {
    TypeId type = TypeId::Skip;
    if (tree[field].childCount > 0) {
      type = tree[node].kind == NodeKind::ChoiceType ? elaborateSession(kinding, tree.child(field, 0))
                                                     : elaborateType(kinding, tree.child(field, 0));
    }
    fields.push_back({tree[field].name, type});
  }
  return fields;
}

// KA-Seq, and KA-Record for tuples. Both nest to the right.
TypeId elaborateChain(Kinding& kinding, NodeId node) {
  const bool isSequence = kinding.tree[node].kind == NodeKind::SequenceType;
  const std::span<const NodeId> parts = kinding.tree.children(node);
  for (const NodeId part : parts) {
    kinding.learnt.types[part] = isSequence ? elaborateSession(kinding, part) : elaborateType(kinding, part);
  }
  TypeId type = kinding.program.types[parts.back()];
  for (size_t i = parts.size() - 1; i-- > 0;) {
    const TypeId part = kinding.program.types[parts[i]];
    type = isSequence ? kinding.types.sequence(part, type) : kinding.types.pair(part, type);
  }
  return type;
}

// KA-Rec
TypeId elaborateRec(Kinding& kinding, NodeId node) {
  const NodeId binder = kinding.tree.child(node, 0);
  const NodeId body = kinding.tree.child(node, 1);
  const auto entry = kinding.recKinds.find(binder);
  if (entry == kinding.recKinds.end()) return elaborateType(kinding, body);
  if (!isContractiveRec(kinding, node)) return TypeId::Error;
  const Kind kind = entry->second;
  const TypeId variable = kinding.types.variable(kinding.tree[binder].name, kind);
  kinding.learnt.types[binder] = variable;
  const TypeId inside = elaborateType(kinding, body);
  if (kinding.types.containsError(inside)) return TypeId::Error;
  if (writtenKind(kinding, binder) && !isSharedLoop(kinding, binder, body)) {
    kinding.claims.push_back({binder, body, inside});
  }
  return kinding.types.rec(variable, kind, inside);
}

TypeId elaborateList(Kinding& kinding, NodeId node) {
  const NodeId element = kinding.tree.child(node, 0);
  const TypeId type = elaborateType(kinding, element);
  if (type == TypeId::Int) return TypeId::IntList;
  if (kinding.types.containsError(type)) return TypeId::Error;
  return kinding.fail(kinding.span(element), fault::NotAnElement{type});
}

TypeId elaborateName(Kinding& kinding, NodeId node) {
  const Referent referent = kinding.program.referents[node];
  switch (referent.is) {
    case Referent::Is::TypeDecl:
      return kinding.program.typeDecls[referent.as<TypeDeclId>()].type;
    case Referent::Is::TypeVariable:
      return kinding.program.types[referent.as<NodeId>()];
    default:
      return kinding.topLevel.baseTypes.find(kinding.tree[node].name).value_or(TypeId::Error);
  }
}

TypeId elaborateNode(Kinding& kinding, NodeId node) {
  Types& types = kinding.types;
  const Tree& tree = kinding.tree;
  const auto child = [&](uint32_t index) { return elaborateType(kinding, tree.child(node, index)); };
  switch (tree[node].kind) {
    case NodeKind::TypeName:
    case NodeKind::TypeVariable:
      return elaborateName(kinding, node);
    case NodeKind::UnitType:
      return TypeId::Unit;
    case NodeKind::ListType:
      return elaborateList(kinding, node);
    case NodeKind::FunctionType: {  // KA-Arrow
      const TypeId parameter = child(0);
      const bool linear = tree[tree.child(node, 1)].flag;
      return types.function(parameter, linear ? Multiplicity::Linear : Multiplicity::Unrestricted, child(2));
    }
    case NodeKind::TupleType:
    case NodeKind::SequenceType:
      return elaborateChain(kinding, node);
    case NodeKind::RecordType:
      return types.record(elaborateFields(kinding, node));
    case NodeKind::VariantType:
      return types.variant(elaborateFields(kinding, node));
    case NodeKind::MessageType:
      return types.message(directionOf(tree[node]), requirePayload(kinding, child(0), tree.child(node, 0)));
    case NodeKind::ChoiceType:  // KA-Ch
      return types.choice(directionOf(tree[node]), elaborateFields(kinding, node));
    case NodeKind::SharedType: {
      const TypeId action = child(0);
      return types.containsError(action) ? TypeId::Error : types.shared(action);
    }
    case NodeKind::ForallType: {  // KA-TAbs
      const TypeId variable = makeVariable(kinding, tree.child(node, 0));
      return types.forall(variable, child(1));
    }
    case NodeKind::RecType:
      return elaborateRec(kinding, node);
    case NodeKind::DualType: {
      const TypeId session = elaborateSession(kinding, tree.child(node, 0));
      return types.containsError(session) ? TypeId::Error : types.dual(session);
    }
    default:
      return TypeId::Error;
  }
}

}  // namespace

TypeId makeVariable(Kinding& kinding, NodeId binder) {
  const auto [symbol, variable] = declareVariable(kinding, binder);
  return kinding.learnt.types[binder] = kinding.types.variable(symbol, variable.kind);
}

TypeId elaborateType(Kinding& kinding, NodeId written) {
  return kinding.learnt.types[written] = elaborateNode(kinding, written);
}

TypeId readWrittenType(Kinding& kinding, NodeId written, FreeVariables free) {
  const Resolution resolution = resolveTypeNames(kinding, written, free);
  if (resolution.hasRec) settleRecKinds(kinding, written);
  for (const NodeId mention : resolution.quantified) makeVariable(kinding, mention);
  TypeId type = elaborateType(kinding, written);
  settleKindClaims(kinding);
  for (size_t i = resolution.quantified.size(); i-- > 0;) {
    type = kinding.types.forall(kinding.program.types[resolution.quantified[i]], type);
  }
  return type;
}

}  // namespace parley::check
