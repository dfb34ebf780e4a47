// Tuples, records and lists: TA-Record.
#include "check/inference/propose.h"

namespace parley::check {

TypeId checkTuple(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> parts = checker.tree.children(node);
  // The expected type is handed to the parts only if it has room for each.
  const std::vector<TypeId> wanted =
      expected == nullptr ? std::vector<TypeId>() : componentsOf(checker, expected->type, parts.size());
  if (expected != nullptr && !wanted.empty()) {
    for (uint32_t i = 0; i < parts.size(); ++i) {
      const Expected part = expected->part(wanted[i]);
      checkExpression(checker, parts[i], &part);
    }
    return expected->type;
  }
  std::vector<TypeId> types;
  types.reserve(parts.size());
  for (const NodeId part : parts) types.push_back(checkExpression(checker, part, nullptr));
  return conform(checker, node, tupleOf(checker, types), expected);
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
  if (checker.rules.hasTypeOperators) {
    const Form form = checker.tree[node].flag ? Form::LinearList : Form::List;
    const std::optional<TypeId> list = expectedAs(checker, expected, form);
    const std::optional<Expected> wanted =
        list ? std::optional(expected->part(checker.types.left(*list))) : std::nullopt;
    BranchType element(wanted ? &*wanted : nullptr);
    for (const NodeId item : checker.tree.children(node))
      element.add(item, checkExpression(checker, item, element.expected()));
    return list ? expected->type : conform(checker, node, checker.types.list(element.type(), form), expected);
  }
  const Expected element{TypeId::Int, Expected::By::List, node};
  for (const NodeId item : checker.tree.children(node)) checkExpression(checker, item, &element);
  return conform(checker, node, TypeId::IntList, expected);
}

}  // namespace parley::check
