#include "check/inference/propose.h"
#include "check/kinds/elaborate.h"

namespace parley::check {
namespace {

// TA-New
TypeId checkNew(Checker& checker, NodeId node) {
  const NodeId written = checker.tree.child(node, 0);
  const TypeId session = requireSession(checker.kinding, readWrittenType(checker.kinding, written), written);
  if (checker.types.containsError(session)) return TypeId::Error;
  return checker.types.pair(session, checker.types.dual(session));
}

TypeId checkAscription(Checker& checker, NodeId node) {
  const NodeId written = checker.tree.child(node, 1);
  const Expected stated{readWrittenType(checker.kinding, written), Expected::By::Annotation, written};
  checkExpression(checker, checker.tree.child(node, 0), &stated);
  return stated.type;
}

TypeId checkNegation(Checker& checker, NodeId node) {
  const Expected number{checker.tree[node].flag ? TypeId::Float : TypeId::Int, Expected::By::Negation, node};
  checkExpression(checker, checker.tree.child(node, 0), &number);
  return number.type;
}

// The expressions that have no use for an expected type.
TypeId synthesiseLeaf(Checker& checker, NodeId node) {
  switch (checker.tree[node].kind) {
    case NodeKind::IntLiteral:
      return TypeId::Int;
    case NodeKind::FloatLiteral:
      return TypeId::Float;
    case NodeKind::CharLiteral:
      return TypeId::Char;
    case NodeKind::StringLiteral:
      return TypeId::String;
    case NodeKind::UnitLiteral:
      return TypeId::Unit;
    case NodeKind::New:
      return checkNew(checker, node);
    case NodeKind::Ascription:
      return checkAscription(checker, node);
    case NodeKind::Negate:
      return checkNegation(checker, node);
    default:
      return checker.skip(checker.span(node));
  }
}

[[gnu::always_inline]] inline TypeId checkByKind(Checker& checker, NodeId node, const Expected* expected) {
  switch (checker.tree[node].kind) {
    case NodeKind::Name:
    case NodeKind::UpperName:
    case NodeKind::Select:
    case NodeKind::Channel:
    case NodeKind::SendType:
    case NodeKind::ReceiveType:
    case NodeKind::Apply:
      return checkApply(checker, node, expected);
    case NodeKind::Pipeline:
      return checkPipeline(checker, node, expected);
    case NodeKind::Operators:
      return checkOperators(checker, node, expected);
    case NodeKind::Section:
      return checkSection(checker, node, expected);
    case NodeKind::Tuple:
      return checkTuple(checker, node, expected);
    case NodeKind::Record:
      return checkRecord(checker, node, expected);
    case NodeKind::List:
      return isNil(checker, node) ? checkApply(checker, node, expected) : checkList(checker, node, expected);
    case NodeKind::Pack:
      return checkPack(checker, node, expected);
    case NodeKind::Lambda:
      return checkLambda(checker, node, expected);
    case NodeKind::TypeLambda:
      return checkTypeLambda(checker, node, expected);
    case NodeKind::Case:
      return checkCase(checker, node, expected);
    case NodeKind::Block:
      return checkBlock(checker, node, expected);
    default:
      return conform(checker, node, synthesiseLeaf(checker, node), expected);
  }
}

}  // namespace

TypeId checkExpression(Checker& checker, NodeId node, const Expected* expected) {
  if (checker.rules.instantiatesByDefault && expected != nullptr &&
      isUnderQuantifiers(checker, node, *expected))
    return checkUnderQuantifiers(checker, node, *expected);
  const TypeId type = checkByKind(checker, node, expected);
  // A rule that met a mismatch has recorded the type that the expression really has.
  if (checker.program.types[node] == TypeId::Error) checker.learnt.types[node] = type;
  return type;
}

bool fits(Checker& checker, TypeId actual, TypeId expected, Span where) {
  if (actual == expected) return true;
  if (checker.inference.isProposing()) {
    checker.unknowns.equate(actual, expected);
    return true;
  }
  infer::KindSolver& kinds = checker.kinding.binders.solver;
  if (!isAssignable(checker, actual, expected))
    return kinds.isCollecting() && kinds.reconcile(checker.types, actual, expected, where);
  if (kinds.isCollecting()) kinds.requireAlike(actual, expected, where);
  return true;
}

TypeId conform(Checker& checker, NodeId node, TypeId actual, const Expected* expected) {
  if (checker.inference.isProposing()) {
    actual = proposeInstance(checker, {node, Site::For::Result}, node, actual, expected);
  } else if (checker.inference.isOn()) {
    actual = instantiateResult(checker, {node, node, checker.span(node), {}}, actual);
  }
  if (expected == nullptr || fits(checker, actual, expected->type, checker.span(node))) return actual;
  checker.learnt.types[node] = actual;
  return checker.fail(checker.span(node), fault::Mismatch{node, actual, *expected});
}

}  // namespace parley::check
