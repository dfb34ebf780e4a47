// Infix operators and sections. Each operator is an application of its name.
#include <array>

#include "check/call.h"
#include "check/mismatch.h"
#include "check/operator_mistakes.h"
#include "check/wording.h"

namespace parley::check {
namespace {

bool isLogical(const Checker& checker, NodeId operatorNode) {
  const std::optional<GlobalId> global =
      checker.values.find(checker.tree[operatorNode].name, checker.inLibrary);
  return global && checker.globals[*global].special == Special::Logical;
}

// `&&` and `||` may skip an operand only if that leaves no linear variable unused.
TypeId checkLogical(Checker& checker, NodeId node) {
  const std::span<const NodeId> parts = checker.tree.children(node);
  const std::vector<LocalId>& log = checker.context.log;
  size_t lastConsumer = 0;
  for (size_t i = 0; i < parts.size(); i += 2) {
    const NodeId operatorNode = parts[i == 0 ? 1 : i - 1];
    const Expected operand{TypeId::Bool, Expected::Why::Argument, checker.span(operatorNode)};
    const size_t logged = log.size();
    const uint32_t firstInner = checker.program.locals.size();
    checkExpression(checker, parts[i], &operand);
    if (i == 0) continue;
    lookUpName(checker, operatorNode);
    for (size_t entry = logged; entry < log.size(); ++entry) {
      if (indexOf(log[entry]) < firstInner) lastConsumer = i;
    }
    checker.program.referents[operatorNode].eager = lastConsumer == i;
  }
  for (size_t i = 1; checker.tree[node].flag && i < lastConsumer; i += 2)
    checker.program.referents[parts[i]].eager = true;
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
  const size_t reported = checker.diagnostics.size();
  const uint32_t doubts = checker.doubts;
  for (size_t step = 0; step < count; ++step) {
    const size_t at = rightward ? parts.size() - 2 - (2 * step) : 1 + (2 * step);
    const Argument next = argumentAt(checker, parts[rightward ? at - 1 : at + 1]);
    std::array arguments = rightward ? std::array{next, done} : std::array{done, next};
    const bool isLast = step + 1 == count;
    const Span span = isLast ? checker.span(node) : cover(done.span, next.span);
    type = checkCall(checker, {node, parts[at], span, arguments}, isLast ? expected : nullptr);
    done = {NodeId::None, span, type};
  }
  const bool isSound = checker.diagnostics.size() == reported && checker.doubts == doubts;
  return isSound || !explainOperators(checker, node, reported, expected) ? type : TypeId::Error;
}

TypeId checkSection(Checker& checker, NodeId node, const Expected* expected) {
  std::array operand{argumentAt(checker, checker.tree.child(node, 1))};
  const Call call{node, checker.tree.child(node, 0), checker.span(node), operand};
  if (!checker.tree[node].flag) return checkCall(checker, call, expected);

  Types& types = checker.types;
  const TypeId type = checkExpression(checker, call.head, nullptr);
  const std::optional<TypeId> outer = exposeAs(checker, type, Form::Function);
  const std::optional<TypeId> inner =
      outer ? exposeAs(checker, types.right(*outer), Form::Function) : std::nullopt;
  if (!outer || !inner) {
    if (type != TypeId::Error) {
      checker.error(Code::TypeMismatch, checker.span(call.head),
                    fmt::format("A section needs an operator of two arguments, but this has the type {}.",
                                quote(checker, type)));
    }
    skipArguments(checker, operand);
    return TypeId::Error;
  }
  checkArgument(checker, call, operand[0], types.left(*inner));
  const bool holdsLinear = types.kind(types.left(*inner)).isLinear();
  const TypeId section =
      types.function(types.left(*outer), holdsLinear ? Multiplicity::Linear : types.multiplicity(*outer),
                     types.right(*inner));
  return conform(checker, node, section, expected);
}

}  // namespace parley::check
