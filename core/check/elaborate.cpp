#include "check/elaborate.h"

#include "check/contractivity.h"
#include "check/kinding.h"
#include "check/least_kinds.h"
#include "check/wording.h"

namespace parley::check {
namespace {

Direction directionOf(const Node& node) { return node.flag ? Direction::Out : Direction::In; }

TypeId elaborateSession(Checker& checker, NodeId node, std::string_view place) {
  return requireSession(checker, elaborateType(checker, node), checker.span(node), place);
}

std::vector<Field> elaborateFields(Checker& checker, NodeId node) {
  const Tree& tree = checker.tree;
  std::vector<Field> fields;
  for (const NodeId field : tree.children(node)) {
    TypeId type = TypeId::Skip;
    if (tree[field].childCount > 0) {
      type = tree[node].kind == NodeKind::ChoiceType
                 ? elaborateSession(checker, tree.child(field, 0), "in each branch of a choice")
                 : elaborateType(checker, tree.child(field, 0));
    }
    fields.push_back({tree[field].name, type});
  }
  return fields;
}

// KA-Seq, and KA-Record for tuples. Both nest to the right.
TypeId elaborateChain(Checker& checker, NodeId node) {
  const bool isSequence = checker.tree[node].kind == NodeKind::SequenceType;
  const std::span<const NodeId> parts = checker.tree.children(node);
  for (const NodeId part : parts) {
    checker.program.types[part] =
        isSequence ? elaborateSession(checker, part, "on each side of `;`") : elaborateType(checker, part);
  }
  TypeId type = checker.program.types[parts.back()];
  for (size_t i = parts.size() - 1; i-- > 0;) {
    const TypeId part = checker.program.types[parts[i]];
    type = isSequence ? checker.types.sequence(part, type) : checker.types.pair(part, type);
  }
  return type;
}

// KA-Rec
TypeId elaborateRec(Checker& checker, NodeId node) {
  const NodeId binder = checker.tree.child(node, 0);
  const NodeId body = checker.tree.child(node, 1);
  const auto entry = checker.recKinds.find(binder);
  if (entry == checker.recKinds.end()) return elaborateType(checker, body);
  if (!isContractiveRec(checker, node)) return TypeId::Error;
  const Kind kind = entry->second;
  const TypeId variable = checker.types.variable(checker.tree[binder].name, kind);
  checker.program.types[binder] = variable;
  const TypeId inside = elaborateType(checker, body);
  if (checker.types.containsError(inside)) return TypeId::Error;
  if (writtenKind(checker, binder) && !isSharedLoop(checker, binder, body)) {
    checker.kindClaims.push_back({binder, body, inside});
  }
  return checker.types.rec(variable, kind, inside);
}

TypeId elaborateList(Checker& checker, NodeId node) {
  const NodeId element = checker.tree.child(node, 0);
  const TypeId type = elaborateType(checker, element);
  if (type == TypeId::Int) return TypeId::IntList;
  if (checker.types.containsError(type)) return TypeId::Error;
  checker
      .error(Code::TypeMismatch, checker.span(element),
             fmt::format("FreeST 3 has lists of `Int` only, not of {}.", quote(checker, type)))
      .note("For other elements, declare a list of your own: `data Items = None | More Char Items`.");
  return TypeId::Error;
}

TypeId elaborateName(Checker& checker, NodeId node) {
  const Referent referent = checker.program.referents[node];
  switch (referent.is) {
    case Referent::Is::TypeDecl:
      return checker.program.typeDecls[referent.as<TypeDeclId>()].type;
    case Referent::Is::TypeVariable:
      return checker.program.types[referent.as<NodeId>()];
    default:
      return checker.baseTypes.find(checker.tree[node].name).value_or(TypeId::Error);
  }
}

TypeId elaborateNode(Checker& checker, NodeId node) {
  Types& types = checker.types;
  const Tree& tree = checker.tree;
  const auto child = [&](uint32_t index) { return elaborateType(checker, tree.child(node, index)); };
  switch (tree[node].kind) {
    case NodeKind::TypeName:
    case NodeKind::TypeVariable:
      return elaborateName(checker, node);
    case NodeKind::UnitType:
      return TypeId::Unit;
    case NodeKind::ListType:
      return elaborateList(checker, node);
    case NodeKind::FunctionType: {  // KA-Arrow
      const TypeId parameter = child(0);
      const bool linear = tree[tree.child(node, 1)].flag;
      return types.function(parameter, linear ? Multiplicity::Linear : Multiplicity::Unrestricted, child(2));
    }
    case NodeKind::TupleType:
    case NodeKind::SequenceType:
      return elaborateChain(checker, node);
    case NodeKind::RecordType:
      return types.record(elaborateFields(checker, node));
    case NodeKind::VariantType:
      return types.variant(elaborateFields(checker, node));
    case NodeKind::MessageType:
      return types.message(directionOf(tree[node]),
                           requirePayload(checker, child(0), checker.span(tree.child(node, 0))));
    case NodeKind::ChoiceType:  // KA-Ch
      return types.choice(directionOf(tree[node]), elaborateFields(checker, node));
    case NodeKind::SharedType: {
      const TypeId action = child(0);
      return types.containsError(action) ? TypeId::Error : types.shared(action);
    }
    case NodeKind::ForallType: {  // KA-TAbs
      const TypeId variable = makeVariable(checker, tree.child(node, 0));
      return types.forall(variable, child(1));
    }
    case NodeKind::RecType:
      return elaborateRec(checker, node);
    case NodeKind::DualType: {
      const TypeId session = elaborateSession(checker, tree.child(node, 0), "after `dualof`");
      return types.containsError(session) ? TypeId::Error : types.dual(session);
    }
    default:
      return TypeId::Error;
  }
}

}  // namespace

TypeId makeVariable(Checker& checker, NodeId binder) {
  const TypeBinder& record = binderOf(checker, binder);
  return checker.program.types[binder] = checker.types.variable(record.symbol, record.kind);
}

TypeId elaborateType(Checker& checker, NodeId written) {
  return checker.program.types[written] = elaborateNode(checker, written);
}

TypeId readWrittenType(Checker& checker, NodeId written, FreeVariables free) {
  const Resolution resolution = resolveTypeNames(checker, written, free);
  if (resolution.hasRec) settleRecKinds(checker, written);
  for (const NodeId mention : resolution.quantified) makeVariable(checker, mention);
  TypeId type = elaborateType(checker, written);
  settleKindClaims(checker);
  for (size_t i = resolution.quantified.size(); i-- > 0;) {
    type = checker.types.forall(checker.program.types[resolution.quantified[i]], type);
  }
  return type;
}

}  // namespace parley::check
