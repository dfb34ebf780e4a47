// Questions about the parts of a type.
#include <algorithm>

#include "types/types.h"

namespace parley {
namespace {

// Calls `enter` once on each part reached, and goes inside those for which it is true.
template <typename Enter>
void forEachPart(const Types& types, TypeId root, Enter enter) {
  FlatSet seen;
  std::vector<TypeId> pending{root};
  while (!pending.empty()) {
    const TypeId type = pending.back();
    pending.pop_back();
    if (!seen.insert(indexOf(type)) || !enter(type)) continue;
    if (types.form(type) == Form::Named) pending.push_back(types.definition(type));
    for (uint32_t index = types.partCount(type); index-- > 0;) pending.push_back(types.part(type, index));
  }
}

}  // namespace

std::optional<TypeId> Types::field(TypeId type, Symbol label) const {
  for (const Field& candidate : fields(type)) {
    if (candidate.label == label) return candidate.type;
  }
  return std::nullopt;
}

bool Types::isPair(TypeId type) const {
  const auto both = fields(type);
  return form(type) == Form::Record && both.size() == 2 && both[0].label == first_ &&
         both[1].label == second_;
}

uint32_t Types::partCount(TypeId type) const {
  switch (form(type)) {
    case Form::Function:
      return hasPlainKind(type) ? 2 : 3;
    case Form::Sequence:
    case Form::Application:
    case Form::ArrowKind:
      return 2;
    case Form::Forall:
      if (!hasPlainKind(type)) return 3;
      [[fallthrough]];
    case Form::Exists:
    case Form::Lambda:
    case Form::TypeMessage:
      return right(type) == TypeId::Error ? 1 : 2;
    case Form::Rec:
    case Form::Dual:
    case Form::Message:
    case Form::List:
    case Form::LinearList:
    case Form::Void:
    case Form::Shared:
    case Form::ProperKind:
      return 1;
    case Form::Bound:
      return hasPlainKind(type) ? 0 : 1;
    default:
      return static_cast<uint32_t>(fields(type).size());
  }
}

TypeId Types::part(TypeId type, uint32_t index) const {
  if (nodes_[type].fieldList != 0) return fields(type)[index].type;
  if (index == 2 || form(type) == Form::Bound) return kindOf(type);
  if (index == 0) return left(type);
  return isBinder(type) ? binderKind(type) : right(type);
}

bool Types::reachesError(TypeId type) const {
  if (const bool* known = reachesError_.find(indexOf(type))) return *known;
  bool found = false;
  std::vector<TypeId> entered;
  forEachPart(*this, type, [&](TypeId inner) {
    const bool* known = reachesError_.find(indexOf(inner));
    found = found || nodes_[inner].hasError || (known != nullptr && *known);
    if (found || known != nullptr) return false;
    entered.push_back(inner);
    return true;
  });
  if (found) entered = {type};
  for (const TypeId inner : entered) reachesError_.insert(indexOf(inner), found);
  return found;
}

bool Types::mentions(TypeId type, TypeId variable) {
  if (nodes_[type].newestVariable <= variable) return nodes_[type].newestVariable == variable;
  bool found = false;
  forEachPart(*this, type, [&](TypeId inner) {
    found = found || nodes_[inner].newestVariable == variable;
    return !found && nodes_[inner].newestVariable > variable;
  });
  return found;
}

std::vector<TypeId> Types::freeVariables(TypeId type) const {
  std::vector<TypeId> variables;
  if (isClosed(type)) return variables;
  forEachPart(*this, type, [&](TypeId inner) {
    if (form(inner) == Form::Variable) variables.push_back(inner);
    return !isClosed(inner);
  });
  return variables;
}

std::vector<TypeId> Types::namesIn(TypeId type) const {
  std::vector<TypeId> found;
  forEachPart(*this, type, [&](TypeId inner) {
    const bool isName =
        form(inner) == Form::Variable || form(inner) == Form::Named || form(inner) == Form::Data;
    if (isName && !isUnknown(inner)) found.push_back(inner);
    return !isName;
  });
  return found;
}

}  // namespace parley
