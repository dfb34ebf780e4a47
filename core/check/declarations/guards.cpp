#include "check/declarations/guards.h"

#include <algorithm>

namespace parley::check {
namespace {

bool mayOverlap(const Tree& tree, NodeId one, NodeId other);

bool mayOverlap(const Tree& tree, std::span<const NodeId> ours, std::span<const NodeId> theirs) {
  return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(),
                    [&](NodeId one, NodeId other) { return mayOverlap(tree, one, other); });
}

// False only if no value matches both.
bool mayOverlap(const Tree& tree, NodeId one, NodeId other) {
  const auto isEmptyAgainstCons = [&](NodeId list, NodeId cons) {
    return tree[list].kind == NodeKind::ListPattern && tree[list].childCount == 0 &&
           tree[cons].kind == NodeKind::ConstructorPattern;
  };
  if (tree[one].kind != tree[other].kind)
    return !isEmptyAgainstCons(one, other) && !isEmptyAgainstCons(other, one);
  switch (tree[one].kind) {
    case NodeKind::UpperName:
      return tree[one].name == tree[other].name;
    case NodeKind::IntLiteral:
    case NodeKind::CharLiteral:
      return tree[one].payload == tree[other].payload;
    case NodeKind::UnpackPattern:
    case NodeKind::ReceiveTypePattern:
      return mayOverlap(tree, tree.children(one).back(), tree.children(other).back());
    default:
      return mayOverlap(tree, tree.children(one), tree.children(other));
  }
}

bool mayBeTried(const Tree& tree, const NextRows& next) {
  const std::span<const std::span<const NodeId>> rows = std::span(next.rows->patterns).subspan(next.row);
  return std::any_of(rows.begin() + 1, rows.end(),
                     [&](std::span<const NodeId> later) { return mayOverlap(tree, rows[0], later); });
}

void requireUnrestricted(Checker& checker, const std::vector<LocalId>& locals, NodeId guard, bool inWhere) {
  for (const LocalId local : locals) {
    const NodeId use = checker.context.useOf(local);
    const Span where = checker.span(use == NodeId::None ? checker.program.locals[local].pattern : use);
    if (!hasKind(checker.kinding, checker.program.locals[local].type, kind::unrestricted,
                 {Demand::By::DropInBranch, where})) {
      checker.fail(where, fault::SpentBeforeGuard{local, guard, inWhere});
      return;
    }
  }
}

}  // namespace

bool canFallThrough(const Subject& subject, NodeId body) {
  return subject.tree[body].kind == NodeKind::Block &&
         subject.tree[subject.lastChild(body)].kind == NodeKind::FallThrough;
}

TypeId checkRowBody(Checker& checker, NodeId body, const Expected* expected, const Rows& rows, size_t row) {
  if (!canFallThrough(checker, body)) return checkExpression(checker, body, expected);
  const NextRows next{&rows, row};
  return checker.learnt.types[body] = checkBlock(checker, body, expected, &next);
}

void checkGuard(Checker& checker, NodeId guard) {
  const Expected condition{TypeId::Bool, Expected::By::Condition, guard};
  const Context::Moment before = checker.context.now();
  checkExpression(checker, checker.tree.child(guard, 0), &condition);
  if (checker.tree[guard].flag)
    requireUnrestricted(checker, checker.context.consumedSince(before), guard, false);
}

void requireUnspentWhere(Checker& checker, NodeId guard, Context::Moment start, const NextRows& next) {
  std::vector<LocalId> spent = checker.context.consumedSince(start);
  const std::vector<LocalId> made = checker.context.unusedSince(start);
  spent.insert(spent.end(), made.begin(), made.end());
  if (!spent.empty() && mayBeTried(checker.tree, next)) requireUnrestricted(checker, spent, guard, true);
}

}  // namespace parley::check
