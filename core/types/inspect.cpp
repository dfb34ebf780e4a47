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
    case Form::Sequence:
      return 2;
    case Form::Forall:
    case Form::Rec:
    case Form::Dual:
    case Form::Message:
      return 1;
    default:
      return static_cast<uint32_t>(fields(type).size());
  }
}

TypeId Types::part(TypeId type, uint32_t index) const {
  if (nodes_[type].fieldList != 0) return fields(type)[index].type;
  return index == 0 ? left(type) : right(type);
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

bool Types::isTerminated(TypeId type) {
  if (nodes_[type].terminated != Answer::Unknown) return nodes_[type].terminated == Answer::Yes;
  // Only names, their duals and sequences are ever unknown. Each counts as "no" until its parts say
  // otherwise, which is also the answer for one that contains itself.
  std::vector<TypeId> path{type};
  nodes_[type].terminated = Answer::No;
  while (!path.empty()) {
    Node& node = nodes_[path.back()];
    const bool leftIsDone = node.form == Form::Sequence && nodes_[node.left].terminated == Answer::Yes;
    const TypeId next = leftIsDone ? node.right : node.left;
    if (nodes_[next].terminated == Answer::No) return false;
    if (nodes_[next].terminated == Answer::Yes) {
      node.terminated = Answer::Yes;
      path.pop_back();
    } else {
      nodes_[next].terminated = Answer::No;
      path.push_back(next);
    }
  }
  return true;
}

}  // namespace parley
