#include "check/expressions.h"

#include "check/elaborate.h"
#include "check/kinding.h"
#include "check/mismatch.h"
#include "check/wording.h"

namespace parley::check {
namespace {

// TA-New
TypeId checkNew(Checker& checker, NodeId node) {
  const NodeId written = checker.tree.child(node, 0);
  const TypeId session =
      requireSession(checker, readWrittenType(checker, written), checker.span(written), "after `new`");
  if (checker.types.containsError(session)) return TypeId::Error;
  return checker.types.pair(session, checker.types.dual(session));
}

TypeId checkAscription(Checker& checker, NodeId node) {
  const NodeId written = checker.tree.child(node, 1);
  const Expected stated{readWrittenType(checker, written), Expected::Why::Annotation, checker.span(written),
                        written};
  checkExpression(checker, checker.tree.child(node, 0), &stated);
  return stated.type;
}

TypeId checkNegation(Checker& checker, NodeId node) {
  const Expected number{checker.tree[node].flag ? TypeId::Float : TypeId::Int, Expected::Why::Argument,
                        firstCharacterOf(checker, node)};
  checkExpression(checker, checker.tree.child(node, 0), &number);
  return number.type;
}

// The expressions that have no use for an expected type.
TypeId synthesiseLeaf(Checker& checker, NodeId node) {
  switch (checker.tree[node].kind) {
    case NodeKind::IntLiteral:
      return TypeId::Int;
    case NodeKind::FloatLiteral:
      return TypeId::Float;
    case NodeKind::CharLiteral:
      return TypeId::Char;
    case NodeKind::StringLiteral:
      return TypeId::String;
    case NodeKind::UnitLiteral:
      return TypeId::Unit;
    case NodeKind::New:
      return checkNew(checker, node);
    case NodeKind::Ascription:
      return checkAscription(checker, node);
    case NodeKind::Negate:
      return checkNegation(checker, node);
    default:
      ++checker.doubts;
      return TypeId::Error;
  }
}

[[gnu::always_inline]] inline TypeId checkByKind(Checker& checker, NodeId node, const Expected* expected) {
  switch (checker.tree[node].kind) {
    case NodeKind::Name:
    case NodeKind::UpperName:
    case NodeKind::Select:
    case NodeKind::Apply:
      return checkApply(checker, node, expected);
    case NodeKind::Pipeline:
      return checkPipeline(checker, node, expected);
    case NodeKind::Operators:
      return checkOperators(checker, node, expected);
    case NodeKind::Section:
      return checkSection(checker, node, expected);
    case NodeKind::Tuple:
      return checkTuple(checker, node, expected);
    case NodeKind::Record:
      return checkRecord(checker, node, expected);
    case NodeKind::List:
      return checkList(checker, node, expected);
    case NodeKind::Lambda:
      return checkLambda(checker, node, expected);
    case NodeKind::TypeLambda:
      return checkTypeLambda(checker, node, expected);
    case NodeKind::Case:
      return checkCase(checker, node, expected);
    case NodeKind::Block:
      return checkBlock(checker, node, expected);
    default:
      return conform(checker, node, synthesiseLeaf(checker, node), expected);
  }
}

template <typename Id>
std::optional<Id> referentAt(const Checker& checker, NodeId node, Referent::Is is) {
  const Referent referent = checker.program.referents[node];
  return referent.is == is ? std::optional(referent.as<Id>()) : std::nullopt;
}

}  // namespace

TypeId checkExpression(Checker& checker, NodeId node, const Expected* expected) {
  const TypeId type = checkByKind(checker, node, expected);
  // A rule that met a mismatch has recorded the type that the expression really has.
  if (checker.program.types[node] == TypeId::Error) checker.program.types[node] = type;
  return type;
}

std::optional<TypeId> exposeAs(Checker& checker, TypeId type, Form form) {
  if (checker.types.form(type) != form) type = checker.types.expose(type);
  return checker.types.form(type) == form ? std::optional(type) : std::nullopt;
}

std::optional<TypeId> expectedAs(Checker& checker, const Expected* expected, Form form) {
  return expected == nullptr ? std::nullopt : exposeAs(checker, expected->type, form);
}

NodeId writtenPart(const Checker& checker, NodeId written, NodeKind kind, uint32_t index) {
  const Node& node = checker.tree[written];
  return node.kind == kind && index < node.childCount ? checker.tree.child(written, index) : NodeId::None;
}

std::optional<TypeId> fieldType(const Checker& checker, TypeId type, Symbol label) {
  constexpr size_t maxScanned = 64;
  if (checker.types.fields(type).size() <= maxScanned) return checker.types.field(type, label);
  const auto [entry, isNew] = checker.fieldIndexes.try_emplace(type);
  if (isNew) {
    for (const Field& field : checker.types.fields(type)) entry->second.emplace(field.label, field.type);
  }
  const auto found = entry->second.find(label);
  return found == entry->second.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::pair<TypeId, TypeId>> pairParts(Checker& checker, TypeId type) {
  const std::optional<TypeId> record = exposeAs(checker, type, Form::Record);
  if (!record || checker.types.fields(*record).size() != 2) return std::nullopt;
  const std::optional<TypeId> first = fieldType(checker, *record, checker.firstLabel);
  const std::optional<TypeId> second = fieldType(checker, *record, checker.secondLabel);
  if (!first || !second) return std::nullopt;
  return std::pair(*first, *second);
}

std::optional<LocalId> localAt(const Checker& checker, NodeId node) {
  return referentAt<LocalId>(checker, node, Referent::Is::Local);
}

std::optional<GlobalId> globalAt(const Checker& checker, NodeId node) {
  return referentAt<GlobalId>(checker, node, Referent::Is::Global);
}

void BranchType::check(Checker& checker, NodeId branch) {
  const TypeId type = checkExpression(checker, branch, expected_ ? &*expected_ : nullptr);
  if (expected_ || type == TypeId::Error) return;
  const NodeId value = checker.tree[branch].kind == NodeKind::Block ? checker.lastChild(branch) : branch;
  expected_ = Expected{type, Expected::Why::Branch, checker.span(value)};
}

}  // namespace parley::check
