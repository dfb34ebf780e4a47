// Type lambdas, whose bodies are values.
#include <algorithm>

#include "check/kinds/elaborate.h"
#include "check/terms/checker.h"

namespace parley::check {
namespace {

bool isValue(const Checker& checker, NodeId node);

bool areValues(const Checker& checker, std::span<const NodeId> nodes) {
  return std::all_of(nodes.begin(), nodes.end(), [&](NodeId node) { return isValue(checker, node); });
}

// A constant that still waits for an argument is a value, as `send [Int] 5` is.
bool isPartialConstant(const Checker& checker, NodeId apply) {
  const std::span<const NodeId> parts = checker.tree.children(apply);
  const Special special = specialAt(checker, parts[0]);
  if (special == Special::None) return false;
  const auto values = std::count_if(parts.begin() + 1, parts.end(), [&](NodeId part) {
    return checker.tree[part].kind != NodeKind::TypeArgument;
  });
  return values <= (special == Special::Send ? 1 : 0);
}

bool isValue(const Checker& checker, NodeId node) {
  const std::span<const NodeId> parts = checker.tree.children(node);
  switch (checker.tree[node].kind) {
    case NodeKind::Tuple:
    case NodeKind::Record:
    case NodeKind::List:
    case NodeKind::Field:
    case NodeKind::Section:
      return areValues(checker, parts);
    case NodeKind::Ascription:
      return isValue(checker, parts[0]);
    case NodeKind::Apply:
      return (checker.tree[parts[0]].kind == NodeKind::UpperName || isPartialConstant(checker, node)) &&
             areValues(checker, parts.subspan(1));
    case NodeKind::New:
    case NodeKind::Pipeline:
    case NodeKind::Operators:
    case NodeKind::Negate:
    case NodeKind::Case:
    case NodeKind::Block:
      return false;
    default:
      return true;
  }
}

// The variable of a type lambda has the kind that the expected forall gives its own.
TypeId matchVariable(Checker& checker, NodeId binder, const Expected& forall) {
  Types& types = checker.types;
  const TypeId variable = checker.program.types[binder];
  const Kind wanted = types.boundKind(forall.type);
  const TypeId mine = types.forall(variable, TypeId::Unit);
  const TypeId theirs = types.forall(types.variable(types.name(forall.type), wanted), TypeId::Unit);
  if (fits(checker, mine, theirs, checker.span(binder))) return variable;
  checker.fail(checker.span(binder), fault::BoundKind{binder, types.kind(variable), forall});
  return checker.learnt.types[binder] = types.variable(types.name(variable), wanted);
}

}  // namespace

// TA-TAbs
TypeId checkTypeLambda(Checker& checker, NodeId node, const Expected* expected) {
  const NodeId binder = checker.tree.child(node, 0);
  const NodeId body = checker.tree.child(node, 1);
  TypeId variable = makeVariable(checker.kinding, binder);
  checker.refer(binder, Referent::Is::TypeVariable, binder);
  const std::optional<TypeId> forall = expectedAs(checker, expected, Form::Forall);
  std::optional<Expected> inside;
  if (forall) {
    variable = matchVariable(checker, binder, expected->part(*forall));
    inside = expected->part(checker.types.instantiate(*forall, variable));
  }
  TypeScope& scope = checker.kinding.scope;
  const size_t mark = scope.mark();
  scope.bind(checker.tree[binder].name, binder);
  const TypeId bodyType = checkExpression(checker, body, inside ? &*inside : nullptr);
  scope.leave(mark);
  if (!isValue(checker, body)) checker.fail(checker.span(body), fault::NotAValue{node});
  return forall ? expected->type : conform(checker, node, checker.types.forall(variable, bodyType), expected);
}

}  // namespace parley::check
