// Type lambdas, written or implied. Before FreeST 5 their bodies are values.
#include <algorithm>

#include "check/inference/propose.h"
#include "check/kinds/elaborate.h"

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

// The paper's type lambda, which has no arrow.
TypeId checkValueAbstraction(Checker& checker, NodeId node, const Expected* expected) {
  const NodeId binder = checker.tree.child(node, 0);
  const NodeId body = checker.tree.child(node, 1);
  TypeId variable = makeVariable(checker.kinding, binder);
  checker.refer(binder, Referent::Is::TypeVariable, binder);
  const std::optional<TypeId> forall = expectedAs(checker, expected, Form::Forall);
  if (forall) variable = matchVariable(checker, binder, expected->part(*forall));
  variable = checker.learnt.types[binder] =
      checker.inference.variableAt({binder, Site::For::Variable}, variable);
  std::optional<Expected> inside;
  if (forall) inside = expected->part(checker.types.instantiate(*forall, variable));
  const Context::Mark mark = checker.context.mark();
  checker.kinding.scope.bind(checker.tree[binder].name, binder);
  checker.context.open(variable);
  checker.inference.keepsQuantifiers = body;
  const TypeId bodyType =
      checker.unknowns.resolve(checkExpression(checker, body, inside ? &*inside : nullptr));
  checker.context.leave(mark);
  if (!isValue(checker, body)) checker.fail(checker.span(body), fault::NotAValue{node});
  return forall ? expected->type : conform(checker, node, checker.types.forall(variable, bodyType), expected);
}

// Opens the quantifiers at the front of a type while `isOpened` holds of them, each as a closure.
template <typename IsOpened>
uint32_t openImplied(Checker& checker, NodeId node, Expected& expected, IsOpened isOpened) {
  Site site{node, Site::For::Variable};
  for (;; ++site.index) {
    const std::optional<TypeId> forall = exposeAs(checker, expected.type, Form::Forall);
    if (!forall || !isOpened(*forall)) return site.index;
    if (site.index == Site::longestRow) throw TooComplex("its type has too many type variables in a row");
    checker.context.enterClosure(
        {checker.program.locals.size(), node, expected, checker.types.multiplicityOf(*forall), NodeId::None});
    const TypeId variable = openQuantifier(checker, site, *forall);
    if (!checker.inference.isProposing())
      checker.learnt.impliedVariables.push_back(
          {node, variable, NodeId::None, checker.types.multiplicityOf(*forall)});
    expected.type = checker.types.instantiate(*forall, variable);
  }
}

}  // namespace

// TA-TAbs
TypeId checkTypeLambda(Checker& checker, NodeId node, const Expected* expected) {
  if (!checker.rules.hasTypeOperators) return checkValueAbstraction(checker, node, expected);
  const NodeId binder = checker.tree.child(node, 0);
  const NodeId body = checker.tree.child(node, 1);
  const Context::Mark mark = checker.context.mark();
  Expected inside = expected == nullptr ? Expected{TypeId::Error} : *expected;
  // `\@a` passes over multiplicities, and `\#m` over types.
  const uint32_t passed = openImplied(checker, node, inside, [&](TypeId forall) {
    return bindsMultiplicity(checker, forall) != checker.tree[binder].flag;
  });
  const std::optional<TypeId> forall = exposeAs(checker, inside.type, Form::Forall);
  checker.context.enterClosure(closureOf(checker, node, forall, &inside));
  const TypeId variable = openBinder(checker, binder, forall.value_or(TypeId::Error));
  if (forall) inside.type = checker.types.instantiate(*forall, variable);
  const TypeId bodyType =
      checker.unknowns.resolve(checkExpression(checker, body, forall ? &inside : nullptr));
  recordAbstraction(checker, body, passed + 1);
  checker.context.leave(mark);
  bool holds = true;
  for (uint32_t i = 0; i <= passed; ++i) holds &= checker.context.leaveClosure();
  if (!holds) return TypeId::Error;
  if (expected != nullptr && forall) return expected->type;
  if (expected != nullptr && passed > 0)
    return checker.fail(checker.span(binder), fault::ExtraTypeParameter{binder, expected->type});
  const TypeId arrow = checker.program.types[checker.lastChild(node)];
  return conform(checker, node, checker.types.forall(variable, arrow, bodyType), expected);
}

bool isUnderQuantifiers(Checker& checker, NodeId node, const Expected& expected) {
  const std::optional<TypeId> forall = exposeAs(checker, expected.type, Form::Forall);
  if (!forall) return false;
  const Site site{node, Site::For::Abstraction};
  if (checker.inference.isProposing() && proposeAbstraction(checker, node, *forall))
    checker.inference.note(site, TypeId::Unit);
  return checker.inference.proposalAt(site).has_value();
}

TypeId checkUnderQuantifiers(Checker& checker, NodeId node, const Expected& expected) {
  const Context::Mark mark = checker.context.mark();
  Expected inside = expected;
  const uint32_t opened = openImplied(checker, node, inside, [](TypeId) { return true; });
  bool holds = checkExpression(checker, node, &inside) != TypeId::Error;
  recordAbstraction(checker, node, opened);
  checker.context.leave(mark);
  for (uint32_t i = 0; i < opened; ++i) holds &= checker.context.leaveClosure();
  return holds ? expected.type : TypeId::Error;
}

}  // namespace parley::check
