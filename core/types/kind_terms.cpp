// Multiplicities and kinds as terms of the store.
#include <tuple>

#include "source/sorting.h"
#include "types/kinds.h"
#include "types/types.h"

namespace parley {

std::vector<TypeId> Types::summands(TypeId multiplicity) const {
  std::vector<TypeId> variables;
  if (form(multiplicity) == Form::Variable || form(multiplicity) == Form::Bound)
    variables.push_back(multiplicity);
  for (const Field& summand : fields(multiplicity)) variables.push_back(summand.type);
  return variables;
}

TypeId Types::sum(const std::vector<TypeId>& multiplicities) {
  std::vector<TypeId> variables;
  for (const TypeId multiplicity : multiplicities) {
    if (multiplicity == TypeId::One) return TypeId::One;
    for (const TypeId variable : summands(multiplicity)) variables.push_back(variable);
  }
  sortStably(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  if (variables.size() <= 1) return variables.empty() ? TypeId::Many : variables[0];
  std::vector<Field> parts;
  parts.reserve(variables.size());
  for (const TypeId variable : variables) parts.push_back({Symbol::None, variable});
  return intern(withKind(TypeId::MultiplicityKind, {.form = Form::Sum}), parts);
}

TypeId Types::joinMultiplicities(TypeId first, TypeId second) {
  if (first == second || first == TypeId::One || second == TypeId::Many) return first;
  return first == TypeId::Many ? second : sum({first, second});
}

bool Types::isSubmultiplicity(TypeId lower, TypeId upper) const {
  if (lower == upper || lower == TypeId::Many || upper == TypeId::One) return true;
  if (lower == TypeId::Error || upper == TypeId::Error) return true;
  const std::vector<TypeId> few = summands(lower);
  const std::vector<TypeId> many = summands(upper);
  return lower != TypeId::One && std::includes(many.begin(), many.end(), few.begin(), few.end());
}

TypeId Types::multiplicityOf(TypeId type) const {
  const TypeId kind = kindOf(type);
  return form(kind) == Form::ProperKind ? left(kind) : TypeId::One;
}

Kind Types::resultKind(TypeId kind) const {
  while (form(kind) == Form::ArrowKind) kind = right(kind);
  return nodes_[kind].kind;
}

TypeId Types::properKind(Sort sort, TypeId multiplicity) {
  if (multiplicity == TypeId::Many || multiplicity == TypeId::Error)
    return kindTerm({sort, Multiplicity::Unrestricted});
  if (multiplicity == TypeId::One) return kindTerm({sort, Multiplicity::Linear});
  return intern({.form = Form::ProperKind, .kind = {sort, Multiplicity::Linear}, .left = multiplicity});
}

TypeId Types::arrowKind(TypeId parameter, TypeId result) {
  return intern({.form = Form::ArrowKind, .left = parameter, .right = result});
}

bool Types::isSubkind(TypeId lower, TypeId upper, const std::function<bool(TypeId, TypeId)>& compare) const {
  std::vector<std::pair<TypeId, TypeId>> pending;
  FlatSet seen;
  for (;; std::tie(lower, upper) = pending.back(), pending.pop_back()) {
    if (lower != upper && lower != TypeId::Error && upper != TypeId::Error) {
      if (form(lower) != form(upper)) return false;
      if (form(lower) == Form::ProperKind) {
        if (!parley::isSubkind(kind(lower), {kind(upper).sort, Multiplicity::Linear})) return false;
        if (!(compare ? compare(left(lower), left(upper)) : isSubmultiplicity(left(lower), left(upper))))
          return false;
      } else if (seen.insert(pairKey(lower, upper))) {
        pending.emplace_back(right(lower), right(upper));
        pending.emplace_back(left(upper), left(lower));
      }
    }
    if (pending.empty()) return true;
  }
}

}  // namespace parley
