// A run of `let`, `;` and `if … else`, checked in a loop however long it is.
#include <algorithm>

#include "check/coverage.h"
#include "check/pattern_slips.h"
#include "check/patterns.h"
#include "check/wording.h"

namespace parley::check {
namespace {

// An `if` whose `else` is the rest of the block.
struct OpenBranch {
  Branches branches;
  ScopeMark mark;
  Span rest;
};

// The type that a `new` names, if that is what the expression is.
NodeId newChannelType(const Checker& checker, NodeId value) {
  const Tree& tree = checker.tree;
  if (tree[value].kind == NodeKind::New) return tree.child(value, 0);
  if (tree[value].kind != NodeKind::Apply) return NodeId::None;
  const std::optional<GlobalId> head = globalAt(checker, tree.child(value, 0));
  const bool isNew = head && checker.globals[*head].special == Special::New;
  return isNew ? writtenPart(checker, tree.child(value, 1), NodeKind::TypeArgument, 0) : NodeId::None;
}

void linkEnds(Checker& checker, NodeId pattern, NodeId value) {
  if (checker.tree[pattern].kind != NodeKind::TuplePattern) return;
  const NodeId written = newChannelType(checker, value);
  const std::optional<LocalId> first = localAt(checker, checker.tree.child(pattern, 0));
  const std::optional<LocalId> second = localAt(checker, checker.tree.child(pattern, 1));
  if (written == NodeId::None || !first || !second) return;
  checker.context.states[*first].written = checker.context.states[*second].written = written;
  checker.context.states[*first].otherEnd = second;
  checker.context.states[*second].otherEnd = first;
}

// Remembers where the rest of a channel went, if `value` was an operation on a variable.
std::optional<LocalId> noteRebinding(Checker& checker, NodeId step, NodeId value, NodeId pattern,
                                     NodeId next) {
  const LastStep& last = checker.lastStep;
  if (last.span != checker.span(value) || !last.channel) return std::nullopt;
  const bool isTakenApart = last.inPair && checker.tree[pattern].kind == NodeKind::TuplePattern;
  if (isTakenApart) pattern = checker.lastChild(pattern);
  checker.context.states[*last.channel].rebinding = {step, pattern, checker.span(next),
                                                     last.inPair && !isTakenApart};
  return last.channel;
}

void checkLet(Checker& checker, NodeId step, NodeId next, Span block) {
  const NodeId pattern = checker.tree.child(step, 0);
  const NodeId value = checker.tree.child(step, 1);
  const TypeId type = checkExpression(checker, value, nullptr);
  const std::optional<LocalId> channel = noteRebinding(checker, step, value, pattern, next);
  const uint32_t doubts = checker.doubts;
  PatternBinder(checker, {checker.span(value).end, block.end}, false).bind(pattern, type);
  linkEnds(checker, pattern, value);
  if (channel && checker.lastStep.inPair) noteReversedPair(checker, pattern, *channel);
  const std::span<const NodeId> parts = checker.tree.children(pattern);
  const bool mayFail = std::any_of(parts.begin(), parts.end(), [&](NodeId part) {
    return checker.tree[part].childCount > 0 || checker.tree[part].kind == NodeKind::UpperName;
  });
  if (mayFail && doubts == checker.doubts && !checker.types.containsError(type)) {
    checkCoverage(checker,
                  {{checker.tree.children(step).first(1)}, checker.span(pattern), "pattern", true, {}});
  }
}

void checkDiscard(Checker& checker, NodeId step, NodeId next) {
  const NodeId value = checker.tree.child(step, 0);
  const TypeId type = checkExpression(checker, value, nullptr);
  discard(checker, {checker.span(value), type, noteRebinding(checker, step, value, NodeId::None, next)});
}

}  // namespace

TypeId checkBlock(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> steps = checker.tree.children(node);
  const Span block{checker.span(node).begin, checker.span(steps.back()).end};
  const ScopeMark outer = checker.context.mark();
  BranchType result(expected);
  std::vector<OpenBranch> open;
  for (size_t i = 0; i + 1 < steps.size(); ++i) {
    const NodeId step = steps[i];
    if (checker.tree[step].kind == NodeKind::Let) {
      checkLet(checker, step, steps[i + 1], block);
    } else if (checker.tree[step].kind == NodeKind::Discard) {
      checkDiscard(checker, step, steps[i + 1]);
    } else {
      const Expected condition{TypeId::Bool, Expected::Why::Condition, checker.span(step)};
      checkExpression(checker, checker.tree.child(step, 0), &condition);
      open.push_back(
          {Branches(checker), checker.context.mark(), {checker.span(steps[i + 1]).begin, block.end}});
      const NodeId consequence = checker.tree.child(step, 1);
      result.check(checker, consequence);
      open.back().branches.endBranch(checker.span(consequence), checker.span(consequence));
    }
  }
  result.check(checker, steps.back());
  for (; !open.empty(); open.pop_back()) {
    OpenBranch& branch = open.back();
    leaveScope(checker, branch.mark);
    branch.branches.endBranch(branch.rest, branch.rest);
    branch.branches.merge();
  }
  leaveScope(checker, outer);
  return result.type();
}

}  // namespace parley::check
