// Tuples, records and lists: TA-Record.
#include "check/terms/checker.h"

namespace parley::check {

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
  if (expected != nullptr && wanted.size() == parts.size()) {
    for (uint32_t i = 0; i < parts.size(); ++i) {
      const Expected part = expected->part(wanted[i]);
      checkExpression(checker, parts[i], &part);
    }
    return expected->type;
  }
  std::vector<TypeId> types;
  types.reserve(parts.size());
  for (const NodeId part : parts) types.push_back(checkExpression(checker, part, nullptr));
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
  const Expected element{TypeId::Int, Expected::By::List, node};
  for (const NodeId item : checker.tree.children(node)) checkExpression(checker, item, &element);
  return conform(checker, node, TypeId::IntList, expected);
}

}  // namespace parley::check
