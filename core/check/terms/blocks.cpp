// A run of declarations, `;` and `if … else`, checked in a loop however long it is.
#include "check/declarations/guards.h"
#include "check/declarations/ordered.h"

namespace parley::check {
namespace {

// An `if` whose `else` is the rest of the block.
struct OpenBranch {
  Branches branches;
  Context::Mark mark;
  Span rest;
};

}  // namespace

TypeId checkBlock(Checker& checker, NodeId node, const Expected* expected, const NextRows* next) {
  Context& context = checker.context;
  const std::span<const NodeId> steps = checker.tree.children(node);
  const Span block{checker.span(node).begin,
                   std::max(checker.span(node).end, checker.span(steps.back()).end)};
  if (checker.rules.declaresInOrder) collectLocalDefinitions(checker, steps);
  const Context::Mark outer = context.mark();
  const Context::Moment start = context.now();
  BranchType result(expected);
  std::vector<OpenBranch> open;
  for (size_t i = 0; i + 1 < steps.size(); ++i) {
    const NodeId step = steps[i];
    switch (checker.tree[step].kind) {
      case NodeKind::Let:
        checkLet(checker, step, block);
        break;
      case NodeKind::Discard: {
        const NodeId value = checker.tree.child(step, 0);
        context.drop(value, checkExpression(checker, value, nullptr), block);
        break;
      }
      case NodeKind::Branch: {
        if (next != nullptr && open.empty()) requireUnspentWhere(checker, step, start, *next);
        checkGuard(checker, step);
        open.push_back({Branches(context), context.mark(), {checker.span(steps[i + 1]).begin, block.end}});
        const NodeId consequence = checker.tree.child(step, 1);
        result.add(consequence, checkExpression(checker, consequence, result.expected()));
        open.back().branches.endBranch(checker.span(consequence), checker.span(consequence));
        break;
      }
      default:
        checkLocalDeclaration(checker, step, block);
    }
  }
  // What falls through is no branch: the next clause takes over, or the run stops.
  bool hasElse = checker.tree[steps.back()].kind != NodeKind::FallThrough;
  if (hasElse) result.add(steps.back(), checkExpression(checker, steps.back(), result.expected()));
  const TypeId type = context.keepInside(outer, result.type(), steps.back());
  for (; !open.empty(); open.pop_back()) {
    OpenBranch& branch = open.back();
    context.leave(branch.mark);
    if (std::exchange(hasElse, true)) branch.branches.endBranch(branch.rest, branch.rest);
    branch.branches.merge();
  }
  context.leave(outer);
  return type;
}

}  // namespace parley::check
