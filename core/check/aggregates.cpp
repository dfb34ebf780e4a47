// Tuples, records and lists: TA-Record.
#include "check/mismatch.h"
#include "check/wording.h"

namespace parley::check {
namespace {

// The type of a part that can be told without checking it.
std::optional<TypeId> evidentType(const Checker& checker, NodeId node) {
  if (checker.tree[node].kind != NodeKind::Name) return std::nullopt;
  const std::optional<LocalId> local = checker.context.visible.find(checker.tree[node].name);
  return local ? std::optional(checker.program.locals[*local].type) : std::nullopt;
}

// Two parts in each other's places are one mistake.
bool reportSwapped(Checker& checker, NodeId pair, const std::vector<TypeId>& wanted,
                   const Expected& expected) {
  const std::span<const NodeId> parts = checker.tree.children(pair);
  const auto isMisplaced = [&](size_t i) {
    const std::optional<TypeId> type = evidentType(checker, parts[i]);
    return type && !checker.equivalence.equivalent(*type, wanted[i]) &&
           checker.equivalence.equivalent(*type, wanted[1 - i]);
  };
  if (!isMisplaced(0) && !isMisplaced(1)) return false;
  const TypeId first = checkExpression(checker, parts[0], nullptr);
  const TypeId second = checkExpression(checker, parts[1], nullptr);
  const size_t before = checker.diagnostics.size();
  conform(checker, pair, checker.types.pair(first, second), &expected);
  if (checker.diagnostics.size() > before &&
      checker.equivalence.equivalent(checker.types.pair(second, first), expected.type)) {
    Diagnostic& error = checker.diagnostics.back();
    error.notes = {"The two parts are in each other's places."};
    error.fix("Swap them", swapEdits(checker, checker.span(parts[0]), checker.span(parts[1])));
  }
  return true;
}

}  // namespace

TypeId checkTuple(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> parts = checker.tree.children(node);
  // The expected type is handed to the parts only if it has room for each.
  std::vector<TypeId> wanted;
  if (expected != nullptr) {
    wanted.push_back(expected->type);
    while (wanted.size() < parts.size()) {
      const auto pair = pairParts(checker, wanted.back());
      if (!pair) break;
      wanted.back() = pair->first;
      wanted.push_back(pair->second);
    }
  }
  const bool directed = expected != nullptr && wanted.size() == parts.size();
  if (directed && parts.size() == 2 && reportSwapped(checker, node, wanted, *expected)) return TypeId::Error;
  const bool writtenAlike = directed && checker.tree[expected->written].childCount == parts.size();
  std::vector<TypeId> types;
  types.reserve(parts.size());
  for (uint32_t i = 0; i < parts.size(); ++i) {
    if (!directed) {
      types.push_back(checkExpression(checker, parts[i], nullptr));
      continue;
    }
    const Expected part = expected->part(
        wanted[i],
        writtenAlike ? writtenPart(checker, expected->written, NodeKind::TupleType, i) : NodeId::None);
    checkExpression(checker, parts[i], &part);
  }
  if (directed) return expected->type;
  TypeId type = types.back();
  for (size_t i = types.size() - 1; i-- > 0;) type = checker.types.pair(types[i], type);
  return conform(checker, node, type, expected);
}

TypeId checkRecord(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> written = checker.tree.children(node);
  const std::optional<TypeId> record = expectedAs(checker, expected, Form::Record);
  std::vector<Field> fields;
  for (const NodeId field : written) {
    const Symbol label = checker.tree[field].name;
    const std::optional<TypeId> wanted = record ? fieldType(checker, *record, label) : std::nullopt;
    const std::optional<Expected> part = wanted ? std::optional(expected->part(*wanted)) : std::nullopt;
    const TypeId type = checkExpression(checker, checker.tree.child(field, 0), part ? &*part : nullptr);
    fields.push_back({label, wanted.value_or(type)});
  }
  return conform(checker, node, checker.types.record(fields), expected);
}

TypeId checkList(Checker& checker, NodeId node, const Expected* expected) {
  Expected element{TypeId::Int, Expected::Why::Element, checker.span(node)};
  const uint32_t errors = checker.errors;
  for (const NodeId item : checker.tree.children(node)) {
    checkExpression(checker, item, &element);
    if (checker.errors != errors) element.type = TypeId::Error;
  }
  return conform(checker, node, TypeId::IntList, expected);
}

}  // namespace parley::check
