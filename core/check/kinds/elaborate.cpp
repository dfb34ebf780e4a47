#include "check/kinds/elaborate.h"

#include "check/kinds/contractivity.h"
#include "check/kinds/kinding.h"
#include "check/kinds/least_kinds.h"
#include "check/kinds/unwritten_kinds.h"

namespace parley::check {
namespace {

Direction directionOf(const Node& node) { return node.flag ? Direction::Out : Direction::In; }

Form listForm(const Node& node) { return node.flag ? Form::LinearList : Form::List; }

TypeId elaborateProper(Kinding& kinding, NodeId node) {
  return requireProper(kinding, elaborateType(kinding, node), node);
}

TypeId elaborateMultiplicity(Kinding& kinding, NodeId node) {
  const Node& written = kinding.tree[node];
  const bool isLinear = written.kind == NodeKind::KindName ? written.writtenKind().isLinear() : written.flag;
  TypeId sum = isLinear ? TypeId::One : TypeId::Many;
  for (const NodeId summand : kinding.tree.children(node)) {
    const TypeId variable = elaborateType(kinding, summand);
    if (!kinding.types.isMultiplicity(variable)) return TypeId::Error;
    sum = kinding.types.joinMultiplicities(sum, variable);
  }
  return written.kind == NodeKind::Error ? TypeId::Error : sum;
}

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

// KA-Seq, and KA-Record for tuples. Both nest to the right, but for the tuples of FreeST 5.
TypeId elaborateChain(Kinding& kinding, NodeId node) {
  const bool isSequence = kinding.tree[node].kind == NodeKind::SequenceType;
  const std::span<const NodeId> parts = kinding.tree.children(node);
  for (const NodeId part : parts) {
    kinding.learnt.types[part] =
        isSequence ? elaborateSession(kinding, part) : elaborateProper(kinding, part);
  }
  if (!isSequence && kinding.rules.hasTypeOperators) {
    std::vector<TypeId> components;
    for (const NodeId part : parts) components.push_back(kinding.program.types[part]);
    return kinding.types.tuple(components);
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
  const TypeId type = elaborateProper(kinding, element);
  if (kinding.rules.hasTypeOperators) return kinding.types.list(type, listForm(kinding.tree[node]));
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

// `[]`, `(!)`, `(*!)`, `(->)` and their like, which leave out a part.
bool isBuiltInOperator(const Tree& tree, NodeId node) {
  if (tree[node].kind == NodeKind::SharedType) node = tree.child(node, 0);
  const NodeKind kind = tree[node].kind;
  return kind == NodeKind::ArrowOperator ||
         (tree[node].childCount == 0 && (kind == NodeKind::ListType || kind == NodeKind::MessageType));
}

TypeId elaborateBuiltInOperator(Kinding& kinding, NodeId node) {
  Types& types = kinding.types;
  const Tree& tree = kinding.tree;
  const bool isList = tree[node].kind == NodeKind::ListType;
  const TypeId operand =
      types.variable(kinding.names.intern("a"), isList ? kinding.unwrittenKinds[node] : kindTerm(kind::any));
  if (isList) return types.lambda(operand, types.list(operand, listForm(tree[node])));
  if (tree[node].kind == NodeKind::MessageType)
    return types.lambda(operand, types.message(directionOf(tree[node]), operand));
  const NodeId inner = tree.child(node, 0);
  if (tree[node].kind == NodeKind::SharedType)
    return types.lambda(operand, types.shared(types.message(directionOf(tree[inner]), operand)));
  const TypeId arrow = elaborateMultiplicity(kinding, inner);
  if (arrow == TypeId::Error) return arrow;
  if (tree[node].childCount == 2)
    return types.lambda(operand,
                        types.function(operand, arrow, elaborateProper(kinding, tree.child(node, 1))));
  const TypeId result = types.variable(kinding.names.intern("b"), kind::any);
  return types.lambda(operand, types.lambda(result, types.function(operand, arrow, result)));
}

// The variable that an operator has for its argument at `index`, if it was declared with one.
Symbol parameterAt(Kinding& kinding, NodeId head, size_t index) {
  const Referent referent = kinding.program.referents[head];
  if (referent.is != Referent::Is::TypeDecl) return Symbol::None;
  const std::span<const NodeId> parts =
      kinding.tree.children(kinding.program.typeDecls[referent.as<TypeDeclId>()].declaration);
  if (index + 1 >= parts.size() || kinding.tree[parts[index + 1]].kind != NodeKind::Binder)
    return Symbol::None;
  return declareVariable(kinding, parts[index + 1]).first;
}

TypeId elaborateApplication(Kinding& kinding, NodeId node) {
  Types& types = kinding.types;
  const NodeId head = kinding.tree.child(node, 0);
  TypeId applied = elaborateType(kinding, head);
  uint32_t given = 0;
  for (const NodeId written : kinding.tree.children(node).subspan(1)) {
    TypeId argument = elaborateType(kinding, written);
    if (applied == TypeId::Error) continue;
    if (!types.isOperator(applied)) {
      applied = types.containsError(applied)
                    ? TypeId::Error
                    : kinding.fail(kinding.span(node), fault::NotAnOperator{node, given});
      continue;
    }
    argument = requireArgumentKind(kinding, {written, argument, parameterAt(kinding, head, given++),
                                             types.left(types.kindOf(applied)), node});
    if (types.containsError(argument)) {
      applied = TypeId::Error;
    } else if (types.form(applied) == Form::Lambda && isBuiltInOperator(kinding.tree, head)) {
      applied = types.instantiate(applied, argument);
    } else {
      applied = types.apply(applied, argument);
    }
  }
  return applied;
}

// KA-TAbs, and its like for the other binders.
TypeId elaborateBinder(Kinding& kinding, NodeId node) {
  Types& types = kinding.types;
  const Node& written = kinding.tree[node];
  const TypeId arrow =
      written.childCount > 2 ? elaborateMultiplicity(kinding, kinding.tree.child(node, 2)) : TypeId::Many;
  const TypeId variable = makeVariable(kinding, kinding.tree.child(node, 0));
  const NodeId inside = kinding.tree.child(node, 1);
  const TypeId body = written.kind == NodeKind::LambdaType        ? elaborateType(kinding, inside)
                      : written.kind == NodeKind::TypeMessageType ? elaborateSession(kinding, inside)
                                                                  : elaborateProper(kinding, inside);
  if (variable == TypeId::Error || arrow == TypeId::Error) return TypeId::Error;
  if (written.kind == NodeKind::ForallType) return types.forall(variable, arrow, body);
  if (types.isMultiplicity(variable) || types.containsError(body)) return TypeId::Error;
  if (written.kind == NodeKind::ExistsType) return types.exists(variable, body);
  if (written.kind == NodeKind::LambdaType) return types.lambda(variable, body);
  return types.typeMessage(directionOf(written), variable, body);
}

TypeId elaborateNode(Kinding& kinding, NodeId node) {
  Types& types = kinding.types;
  const Tree& tree = kinding.tree;
  const auto child = [&](uint32_t index) { return elaborateProper(kinding, tree.child(node, index)); };
  if (isBuiltInOperator(tree, node)) return elaborateBuiltInOperator(kinding, node);
  switch (tree[node].kind) {
    case NodeKind::TypeName:
    case NodeKind::TypeVariable:
    case NodeKind::MultiplicityVariable:
      return elaborateName(kinding, node);
    case NodeKind::UnitType:
      return TypeId::Unit;
    case NodeKind::ListType:
      return elaborateList(kinding, node);
    case NodeKind::FunctionType: {  // KA-Arrow
      const TypeId parameter = child(0);
      const TypeId arrow = elaborateMultiplicity(kinding, tree.child(node, 1));
      const TypeId result = child(2);
      return arrow == TypeId::Error ? arrow : types.function(parameter, arrow, result);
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
    case NodeKind::ChoiceType:                               // KA-Ch
      if (tree[node].childCount == 0) return TypeId::Error;  // the parser has said why
      return types.choice(directionOf(tree[node]), elaborateFields(kinding, node));
    case NodeKind::SharedType: {
      const TypeId action = child(0);
      return types.containsError(action) ? TypeId::Error : types.shared(action);
    }
    case NodeKind::ForallType:
    case NodeKind::ExistsType:
    case NodeKind::LambdaType:
    case NodeKind::TypeMessageType:
      return elaborateBinder(kinding, node);
    case NodeKind::AppliedType:
      return elaborateApplication(kinding, node);
    case NodeKind::VoidType: {
      const TypeId kind = elaborateKind(kinding, tree.child(node, 0));
      return kind == TypeId::Error ? kind : types.voidOf(kind);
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

TypeId kindOfBinder(Kinding& kinding, NodeId binder) {
  if (isMultiplicityVariable(kinding, binder)) return TypeId::MultiplicityKind;
  if (kinding.tree[binder].childCount > 0) return elaborateKind(kinding, kinding.tree.child(binder, 0));
  const auto found = kinding.unwrittenKinds.find(binder);
  return found != kinding.unwrittenKinds.end() ? found->second
                                               : kindTerm(declareVariable(kinding, binder).second.kind);
}

TypeId read(Kinding& kinding, NodeId written, TypeId kind, bool isProper, FreeVariables free) {
  const Resolution resolution = resolveTypeNames(kinding, written, free);
  // Each is bound by a pass over the whole type.
  if (kinding.rules.hasTypeOperators && resolution.quantified.size() > limits::nesting)
    throw TooComplex("a signature has more than 512 variables");
  if (resolution.hasRec) settleRecKinds(kinding, written);
  if (resolution.lacksKinds && kinding.rules.hasTypeOperators &&
      !inferKinds(kinding, written, resolution.quantified, kind))
    return TypeId::Error;
  for (const NodeId mention : resolution.quantified) makeVariable(kinding, mention);
  TypeId type = isProper ? elaborateProper(kinding, written) : elaborateType(kinding, written);
  settleKindClaims(kinding);
  for (size_t i = resolution.quantified.size(); i-- > 0;) {
    type = kinding.types.forall(kinding.program.types[resolution.quantified[i]], type);
  }
  return type;
}

}  // namespace

TypeId makeVariable(Kinding& kinding, NodeId binder) {
  const auto [symbol, variable] = declareVariable(kinding, binder);
  const TypeId kind =
      kinding.rules.hasTypeOperators ? kindOfBinder(kinding, binder) : kindTerm(variable.kind);
  if (kind == TypeId::Error) return kinding.learnt.types[binder] = kind;
  variable.kind = kinding.types.resultKind(kind);
  return kinding.learnt.types[binder] = kinding.types.variable(symbol, kind);
}

TypeId bindVariable(Kinding& kinding, NodeId binder, TypeId quantifier) {
  Types& types = kinding.types;
  const std::span<const NodeId> kinds = kinding.tree.children(binder);
  for (const NodeId kind : kinds) resolveTypeNames(kinding, kind, FreeVariables::Error);
  enterScope(kinding, binder);
  if (!types.isBinder(quantifier)) return makeVariable(kinding, binder);
  const Symbol name = kinding.tree[binder].name;
  const Symbol symbol =
      kinding.binders.symbolOf(binder, name == Symbol::None ? types.name(quantifier) : name, kinding.names);
  kinding.binders.solver.alias(symbol, types.name(quantifier));
  const TypeId variable = kinding.learnt.types[binder] = types.variable(symbol, types.binderKind(quantifier));
  for (const NodeId kind : kinds) {
    const TypeId written = elaborateKind(kinding, kind);
    if (!types.hasUnknown(types.binderKind(quantifier)) &&
        !hasKind(kinding, variable, written, {Demand::By::WrittenKind, kinding.span(kind)}))
      kinding.fail(kinding.span(kind), fault::OpenedKind{binder, written, quantifier});
  }
  return variable;
}

TypeId elaborateKind(Kinding& kinding, NodeId written) {
  const Node& node = kinding.tree[written];
  if (node.kind == NodeKind::ArrowKind) {
    const TypeId parameter = elaborateKind(kinding, kinding.tree.child(written, 0));
    const TypeId result = elaborateKind(kinding, kinding.tree.child(written, 1));
    return parameter == TypeId::Error || result == TypeId::Error ? TypeId::Error
                                                                 : kinding.types.arrowKind(parameter, result);
  }
  const TypeId multiplicity = elaborateMultiplicity(kinding, written);
  return multiplicity == TypeId::Error ? multiplicity
                                       : kinding.types.properKind(node.writtenKind().sort, multiplicity);
}

TypeId elaborateType(Kinding& kinding, NodeId written) {
  return kinding.learnt.types[written] = elaborateNode(kinding, written);
}

TypeId readWrittenType(Kinding& kinding, NodeId written, FreeVariables free) {
  return read(kinding, written, kindTerm(kind::any), true, free);
}

TypeId readTypeArgument(Kinding& kinding, NodeId written, TypeId kind, FreeVariables free) {
  return read(kinding, written, kind, false, free);
}

TypeId readMultiplicity(Kinding& kinding, NodeId written) {
  if (kinding.tree[written].childCount > 0) resolveTypeNames(kinding, written, FreeVariables::Error);
  return elaborateMultiplicity(kinding, written);
}

}  // namespace parley::check
