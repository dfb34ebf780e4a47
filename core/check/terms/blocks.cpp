// A run of `let`, `;` and `if … else`, checked in a loop however long it is.
#include <algorithm>

#include "check/patterns/coverage.h"
#include "check/patterns/patterns.h"

namespace parley::check {
namespace {

// An `if` whose `else` is the rest of the block.
struct OpenBranch {
  Branches branches;
  size_t mark;
  Span rest;
};

void checkLet(Checker& checker, NodeId step, Span block) {
  const NodeId pattern = checker.tree.child(step, 0);
  const NodeId value = checker.tree.child(step, 1);
  const TypeId type = checkExpression(checker, value, nullptr);
  PatternBinder binder(checker, {checker.span(value).end, block.end}, false);
  binder.bind(pattern, type);
  const std::span<const NodeId> parts = checker.tree.children(pattern);
  const bool mayFail = std::any_of(parts.begin(), parts.end(), [&](NodeId part) {
    return checker.tree[part].childCount > 0 || checker.tree[part].kind == NodeKind::UpperName;
  });
  if (mayFail && binder.holds() && !checker.types.containsError(type))
    checkCoverage(checker, {step, checker.span(pattern), true, {checker.tree.children(step).first(1)}});
}

}  // namespace

TypeId checkBlock(Checker& checker, NodeId node, const Expected* expected) {
  Context& context = checker.context;
  const std::span<const NodeId> steps = checker.tree.children(node);
  const Span block{checker.span(node).begin, checker.span(steps.back()).end};
  const size_t outer = context.mark();
  BranchType result(expected);
  std::vector<OpenBranch> open;
  for (size_t i = 0; i + 1 < steps.size(); ++i) {
    const NodeId step = steps[i];
    const NodeId first = checker.tree.child(step, 0);
    if (checker.tree[step].kind == NodeKind::Let) {
      checkLet(checker, step, block);
    } else if (checker.tree[step].kind == NodeKind::Discard) {
      context.drop(first, checkExpression(checker, first, nullptr), block);
    } else {
      const Expected condition{TypeId::Bool, Expected::By::Condition, step};
      checkExpression(checker, first, &condition);
      open.push_back({Branches(context), context.mark(), {checker.span(steps[i + 1]).begin, block.end}});
      const NodeId consequence = checker.tree.child(step, 1);
      result.check(checker, consequence);
      open.back().branches.endBranch(checker.span(consequence), checker.span(consequence));
    }
  }
  result.check(checker, steps.back());
  for (; !open.empty(); open.pop_back()) {
    OpenBranch& branch = open.back();
    context.leave(branch.mark);
    branch.branches.endBranch(branch.rest, branch.rest);
    branch.branches.merge();
  }
  context.leave(outer);
  return result.type();
}

}  // namespace parley::check
