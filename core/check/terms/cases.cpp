// `case` and `match`: TA-Case and TA-Match. The types of their variables come from patterns/patterns.cpp.
#include <algorithm>

#include "check/declarations/guards.h"
#include "check/inference/propose.h"
#include "check/patterns/patterns.h"
#include "check/terms/channels.h"

namespace parley::check {
namespace {

// `match` takes a channel that offers a choice, and `case` anything else. FreeST 3's `case` takes both.
TypeId checkScrutinee(Checker& checker, NodeId node, std::span<const NodeId> arms) {
  const Tree& tree = checker.tree;
  const NodeId scrutinee = tree.child(node, 0);
  TypeId type = checkExpression(checker, scrutinee, nullptr);
  if (checker.rules.hasSessionPatterns) return type;
  const bool isMatch = tree[node].flag;
  if (isMatch) isStuckOn(checker, type);
  type = checker.unknowns.resolve(type);
  if (isMatch && (exposeAs(checker, type, Form::Data) || exposeAs(checker, type, Form::Variant))) {
    checker.fail(checker.span(scrutinee), fault::MatchOnData{node, type});
    return type;
  }
  const auto isNamed = [&](NodeId arm) {
    return tree[tree.child(arm, 0)].kind == NodeKind::ConstructorPattern;
  };
  if (!isMatch && !(checker.isSession(type) && std::any_of(arms.begin(), arms.end(), isNamed))) return type;
  const Span head = headOfCase(checker, node);
  if (!takeStep(checker, head, {Action::Match, node, scrutinee, type})) return TypeId::Error;
  if (!isMatch && !checker.rules.hasClauses) checker.fail(head, fault::CaseOnChannel{node});
  return type;
}

[[gnu::noinline]] Rows rowsOf(Checker& checker, NodeId node, bool onChannel) {
  Rows rows{node, headOfCase(checker, node), checker.rules.hasClauses && !onChannel, {}};
  const std::span<const NodeId> arms = checker.tree.children(node).subspan(1);
  rows.patterns.reserve(arms.size());
  for (const NodeId arm : arms) {
    rows.patterns.push_back(checker.tree.children(arm).first(1));
    if (checker.rules.declaresInOrder)
      rows.guarded.push_back(canFallThrough(checker, checker.lastChild(arm)));
  }
  return rows;
}

}  // namespace

TypeId checkCase(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> arms = checker.tree.children(node).subspan(1);
  const TypeId type = checkScrutinee(checker, node, arms);
  const bool onChannel = checker.isSession(type) && !checker.rules.hasSessionPatterns;
  const Rows rows = rowsOf(checker, node, onChannel);
  bool patternsHold = !checker.types.containsError(type);
  BranchType result(expected);
  Branches branches(checker.context);
  for (size_t row = 0; row < arms.size(); ++row) {
    const NodeId arm = arms[row];
    const NodeId pattern = checker.tree.child(arm, 0);
    const NodeId body = checker.tree.child(arm, 1);
    const Context::Mark mark = checker.context.mark();
    PatternBinder binder(checker, {checker.span(pattern).end, checker.span(arm).end}, onChannel);
    binder.bind(pattern, type);
    patternsHold &= binder.holds();
    result.add(body, checker.context.keepInside(
                         mark, checkRowBody(checker, body, result.expected(), rows, row), body));
    checker.context.leave(mark);
    branches.endBranch(checker.span(arm), checker.span(pattern));
  }
  branches.merge();
  if (patternsHold && !arms.empty()) checkCoverage(checker, rows);
  return result.type();
}

}  // namespace parley::check
