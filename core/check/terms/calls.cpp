// The ways to write a call, and the heads that have rules of their own.

#include "check/inference/propose.h"
#include "check/patterns/coverage.h"
#include "check/terms/channels.h"

namespace parley::check {
namespace {

// TA-Variant
std::optional<TypeId> checkInjection(Checker& checker, const Call& call, const Expected* expected) {
  if (expected == nullptr || !checker.rules.hasVariants) return std::nullopt;
  if (!checker.find(checker.topLevel.constructors, call.head)) isStuckOn(checker, expected->type);
  const Symbol label = checker.tree[call.head].name;
  const std::optional<TypeId> variant = expectedAs(checker, expected, Form::Variant);
  if (!variant && expected->type != TypeId::Error) return std::nullopt;
  const std::optional<TypeId> payload = variant ? fieldType(checker, *variant, label) : std::nullopt;
  if (!payload && checker.find(checker.topLevel.constructors, call.head)) return std::nullopt;
  if (!variant) {
    checker.skip(call.span);
  } else if (!payload) {
    checker.fail(checker.span(call.head),
                 fault::UnknownLabel{call.head, *variant, NodeId::None, expected->type});
  } else if (call.arguments.size() != 1 || checker.isTypeArgument(call.arguments[0])) {
    checker.fail(call.span, fault::InjectionArity{call.head, *payload, call.arguments.empty()});
  } else {
    checker.refer(call.head, Referent::Is::VariantLabel, label);
    checkArgument(checker, call, call.arguments[0], {*payload, Expected::By::Function, call.head});
  }
  skipArguments(checker, call.arguments);
  return expected->type;
}

TypeId checkStage(Checker& checker, NodeId node, const Argument* piped, const Expected* expected) {
  std::vector<Argument> arguments;
  NodeId head = node;
  if (checker.tree[node].kind == NodeKind::Apply) {
    const std::span<const NodeId> children = checker.tree.children(node);
    head = children[0];
    arguments.reserve(children.size());
    for (const NodeId child : children.subspan(1)) arguments.push_back(argumentAt(checker, child));
  }
  if (piped != nullptr) arguments.push_back(*piped);
  return checkCall(checker, {node, head, checker.span(node), arguments, piped != nullptr}, expected);
}

}  // namespace

TypeId synthesise(Checker& checker, Argument& argument) {
  if (!argument.type) {
    argument.type = checker.isTypeArgument(argument) ? readArgument(checker, argument.node, TypeId::Error)
                                                     : checkExpression(checker, argument.node, nullptr);
  }
  return *argument.type;
}

bool checkArgument(Checker& checker, const Call& call, Argument& argument, const Expected& expected) {
  if (!argument.type) {
    argument.type = checkExpression(checker, argument.node, &expected);
    return argument.type != TypeId::Error;
  }
  if (fits(checker, *argument.type, expected.type, argument.span)) return true;
  const bool flowsIn = argument.node == NodeId::None && call.piped;
  const NodeId node = flowsIn || argument.node != NodeId::None ? argument.node : call.node;
  checker.fail(flowsIn ? call.span : argument.span, fault::Mismatch{node, *argument.type, expected});
  return false;
}

void skipArguments(Checker& checker, std::span<Argument> arguments) {
  static constexpr Expected anything{TypeId::Error, Expected::By::Function, NodeId::None};
  for (Argument& argument : arguments) {
    if (argument.type) continue;
    argument.type = checker.isTypeArgument(argument) ? synthesise(checker, argument)
                                                     : checkExpression(checker, argument.node, &anything);
  }
}

TypeId checkCall(Checker& checker, const Call& call, const Expected* expected) {
  Operation head{TypeId::Error, 0};
  switch (checker.tree[call.head].kind) {
    case NodeKind::Select:
    case NodeKind::SendType:
    case NodeKind::ReceiveType:
      head = checkKeywordStep(checker, call, expected);
      break;
    case NodeKind::Channel:
      head = checkChannel(checker, call);
      break;
    case NodeKind::UpperName:
      if (const std::optional<TypeId> variant = checkInjection(checker, call, expected)) return *variant;
      head.result = lookUpConstructor(checker, call.head);
      break;
    case NodeKind::Name:
      head.result = lookUpName(checker, call.head);
      if (!checker.inference.isProposing()) checker.leniency.noteCall(call);
      head = checkOperation(checker, call).value_or(head);
      break;
    default:
      head.result = checker.tree[call.head].kind == NodeKind::List && isNil(checker, call.head)
                        ? checker.program.constructors[nilOf(checker.tree[call.head])].type
                        : checkExpression(checker, call.head, nullptr);
  }
  return checker.inference.isProposing() ? proposeCall(checker, call, head, expected)
                                         : applyTo(checker, call, head, expected);
}

TypeId checkApply(Checker& checker, NodeId node, const Expected* expected) {
  return checkStage(checker, node, nullptr, expected);
}

TypeId checkPipeline(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> children = checker.tree.children(node);
  Argument value = argumentAt(checker, children[0]);
  TypeId type = TypeId::Error;
  for (const NodeId stage : children.subspan(1)) {
    type = checkStage(checker, stage, &value, stage == children.back() ? expected : nullptr);
    if (checker.tree[stage].kind == NodeKind::Apply && checker.program.types[stage] == TypeId::Error)
      checker.learnt.types[stage] = type;
    value = {NodeId::None, cover(value.span, checker.span(stage)), type};
  }
  return type;
}

}  // namespace parley::check
