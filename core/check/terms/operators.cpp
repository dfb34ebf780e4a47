// Infix operators and sections. Each operator is an application of its name.
#include <array>

#include "check/inference/propose.h"

namespace parley::check {
namespace {

bool isLogical(const Checker& checker, NodeId operatorNode) {
  const std::optional<GlobalId> global = checker.find(checker.topLevel.values, operatorNode);
  return global && checker.program.globals[*global].special == Special::Logical;
}

// `&&` and `||` may skip an operand only if that leaves no linear variable unused.
TypeId checkLogical(Checker& checker, NodeId node) {
  const std::span<const NodeId> parts = checker.tree.children(node);
  size_t lastConsumer = 0;
  for (size_t i = 0; i < parts.size(); i += 2) {
    const NodeId operatorNode = parts[i == 0 ? 1 : i - 1];
    const Expected operand{TypeId::Bool, Expected::By::Function, operatorNode};
    const Context::Moment before = checker.context.now();
    checkExpression(checker, parts[i], &operand);
    if (i == 0) continue;
    lookUpName(checker, operatorNode);
    if (!checker.context.consumedSince(before).empty()) lastConsumer = i;
    checker.learnt.referents[operatorNode].eager = lastConsumer == i;
  }
  for (size_t i = 1; checker.tree[node].flag && i < lastConsumer; i += 2)
    checker.learnt.referents[parts[i]].eager = true;
  return TypeId::Bool;
}

}  // namespace

TypeId checkOperators(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> parts = checker.tree.children(node);
  if (isLogical(checker, parts[1])) return conform(checker, node, checkLogical(checker, node), expected);
  const bool rightward = checker.tree[node].flag;
  const size_t count = parts.size() / 2;
  Argument done = argumentAt(checker, rightward ? parts.back() : parts.front());
  TypeId type = TypeId::Error;
  const uint32_t errors = checker.faults.errors();
  for (size_t step = 0; step < count; ++step) {
    const size_t at = rightward ? parts.size() - 2 - (2 * step) : 1 + (2 * step);
    const Argument next = argumentAt(checker, parts[rightward ? at - 1 : at + 1]);
    std::array arguments = rightward ? std::array{next, done} : std::array{done, next};
    const bool isLast = step + 1 == count;
    const Span span = isLast ? checker.span(node) : cover(done.span, next.span);
    type = checkCall(checker, {node, parts[at], span, arguments}, isLast ? expected : nullptr);
    done = {NodeId::None, span, type};
  }
  if (checker.faults.errors() == errors) return type;
  return checker.fail(
      checker.span(node),
      fault::BadOperators{node, expected == nullptr ? std::nullopt : std::optional(expected->type)});
}

TypeId checkSection(Checker& checker, NodeId node, const Expected* expected) {
  std::array operand{argumentAt(checker, checker.tree.child(node, 1))};
  const Call call{node, checker.tree.child(node, 0), checker.span(node), operand};
  if (!checker.tree[node].flag) return checkCall(checker, call, expected);

  Types& types = checker.types;
  std::optional<Expected> binary;
  if (checker.inference.isProposing())
    binary = {types.function(unknownOf(checker),
                             checker.rules.hasTypeOperators ? unknownMultiplicity(checker) : TypeId::Many,
                             unknownFunction(checker))};
  const TypeId type =
      checkCall(checker, {node, call.head, checker.span(call.head), {}}, binary ? &*binary : nullptr);
  const std::optional<TypeId> outer = exposeAs(checker, type, Form::Function);
  const std::optional<TypeId> inner =
      outer ? exposeAs(checker, types.right(*outer), Form::Function) : std::nullopt;
  if (!outer || !inner) {
    if (type != TypeId::Error) checker.fail(checker.span(call.head), fault::NotBinary{type});
    skipArguments(checker, operand);
    return TypeId::Error;
  }
  checkArgument(checker, call, operand[0], {types.left(*inner), Expected::By::Function, call.head});
  // The section holds the operator and the operand.
  TypeId arrow =
      types.joinMultiplicities(types.multiplicityOf(*outer), types.multiplicityOf(types.left(*inner)));
  if (checker.rules.hasTypeOperators) arrow = types.joinMultiplicities(arrow, types.multiplicityOf(type));
  if (checker.inference.isProposing() && checker.rules.hasTypeOperators) {
    arrow = unknownMultiplicity(checker);
    checker.unknowns.requireBelow(type, arrow);
    checker.unknowns.requireBelow(types.left(*inner), arrow);
  }
  const TypeId section = types.function(types.left(*outer), arrow, types.right(*inner));
  return conform(checker, node, section, expected);
}

}  // namespace parley::check
