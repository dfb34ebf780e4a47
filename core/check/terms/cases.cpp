// `case` and `match`: TA-Case and TA-Match. The types of their variables come from patterns/patterns.cpp.
#include <algorithm>

#include "check/patterns/coverage.h"
#include "check/patterns/patterns.h"
#include "check/terms/channels.h"

namespace parley::check {
namespace {

// `match` takes a channel that offers a choice, and `case` anything else. FreeST 3's `case` takes both.
TypeId checkScrutinee(Checker& checker, NodeId node, std::span<const NodeId> arms) {
  const Tree& tree = checker.tree;
  const NodeId scrutinee = tree.child(node, 0);
  const TypeId type = checkExpression(checker, scrutinee, nullptr);
  const bool isMatch = tree[node].flag;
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

[[gnu::noinline]] void coverArms(Checker& checker, NodeId node, bool onChannel) {
  Rows rows{node, headOfCase(checker, node), checker.rules.hasClauses && !onChannel, {}};
  const std::span<const NodeId> arms = checker.tree.children(node).subspan(1);
  rows.patterns.reserve(arms.size());
  for (const NodeId arm : arms) rows.patterns.push_back(checker.tree.children(arm).first(1));
  checkCoverage(checker, rows);
}

}  // namespace

TypeId checkCase(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> arms = checker.tree.children(node).subspan(1);
  const TypeId type = checkScrutinee(checker, node, arms);
  const bool onChannel = checker.isSession(type);
  bool patternsHold = !checker.types.containsError(type);
  BranchType result(expected);
  Branches branches(checker.context);
  for (const NodeId arm : arms) {
    const NodeId pattern = checker.tree.child(arm, 0);
    const size_t mark = checker.context.mark();
    PatternBinder binder(checker, {checker.span(pattern).end, checker.span(arm).end}, onChannel);
    binder.bind(pattern, type);
    patternsHold &= binder.holds();
    result.check(checker, checker.tree.child(arm, 1));
    checker.context.leave(mark);
    branches.endBranch(checker.span(arm), checker.span(pattern));
  }
  branches.merge();
  if (patternsHold && !arms.empty()) coverArms(checker, node, onChannel);
  return result.type();
}

}  // namespace parley::check
