// Substitution and duality, both as one walk that rebuilds a type from its leaves up.
#include "types/types.h"

namespace parley {

// `leaf(type, binders)` gives the new form of a part that lies under that many binders, or nothing to have
// it rebuilt by `build(type, newParts, binders)`; it may first change `type` to have another part rebuilt in
// its place. Both may start rewrites of their own, on top of the same stacks.
template <typename Leaf, typename Build>
TypeId Types::rewrite(TypeId root, Leaf leaf, Build build) {
  // Most types are small, and are done sooner without a table of their shared parts.
  constexpr uint32_t fewParts = 64;
  FlatMap<TypeId> done;
  uint32_t built = 0;
  const auto enter = [&](TypeId type, uint32_t binders) {
    if (const std::optional<TypeId> result = leaf(type, binders)) {
      results_.push_back(*result);
    } else if (const TypeId* known = done.find(pairKey(type, binders))) {
      results_.push_back(*known);
    } else {
      visits_.push_back({type, binders, 0});
    }
  };

  const size_t base = visits_.size();
  enter(root, 0);
  while (visits_.size() > base) {
    const Visit visit = visits_.back();
    const uint32_t count = partCount(visit.type);
    if (visit.nextPart < count) {
      ++visits_.back().nextPart;
      const bool binds = visit.nextPart == 0 && isBinder(visit.type);
      enter(part(visit.type, visit.nextPart), visit.binders + (binds ? 1 : 0));
      continue;
    }
    visits_.pop_back();
    const size_t firstPart = results_.size() - count;
    const TypeId result =
        build(visit.type, std::span<const TypeId>(results_).subspan(firstPart), visit.binders);
    rebuilt_ += count;
    results_.resize(firstPart);
    results_.push_back(result);
    if (++built > fewParts) done.insert(pairKey(visit.type, visit.binders), result);
  }
  const TypeId result = results_.back();
  results_.pop_back();
  return result;
}

template <typename Leaf>
TypeId Types::rewrite(TypeId root, Leaf leaf) {
  return rewrite(root, leaf, [this](TypeId type, std::span<const TypeId> parts, uint32_t) {
    return withParts(type, parts, direction(type));
  });
}

TypeId Types::withParts(TypeId type, std::span<const TypeId> parts, Direction direction) {
  switch (form(type)) {
    case Form::Function:
      if (parts.size() == 2) return function(parts[0], multiplicity(type), parts[1]);
      return function(parts[0], left(parts[2]), parts[1]);
    case Form::Sequence:
      return sequence(parts[0], parts[1]);
    case Form::Message:
      return message(direction, parts[0]);
    case Form::Dual:
      return dual(parts[0]);
    case Form::Forall:
    case Form::Rec:
    case Form::Exists:
    case Form::Lambda:
    case Form::TypeMessage:
      return binder(form(type), name(type), parts.size() > 1 ? parts[1] : binderKind(type), parts[0],
                    direction, parts.size() > 2 ? left(parts[2]) : multiplicityOf(type));
    case Form::Application: {
      // A proper argument starts no further reduction, so this goes one level deep.
      const bool isNewRedex = form(parts[0]) == Form::Lambda && form(left(type)) != Form::Lambda &&
                              form(binderKind(parts[0])) == Form::ProperKind && !isOperator(parts[1]);
      return isNewRedex ? beta(parts[0], parts[1]) : apply(parts[0], parts[1]);
    }
    case Form::List:
    case Form::LinearList:
      return list(parts[0], form(type));
    case Form::Void:
      return voidOf(parts[0]);
    case Form::Shared:
      return shared(parts[0]);
    case Form::ProperKind:
      return properKind(kind(type).sort, parts[0]);
    case Form::ArrowKind:
      return arrowKind(parts[0], parts[1]);
    case Form::Sum:
      return sum({parts.begin(), parts.end()});
    case Form::Bound:
      return parts.empty() ? type : bound(boundIndex(type), parts[0]);
    default:
      if (parts.empty()) return type;
      newFields_.assign(fields(type).begin(), fields(type).end());
      for (size_t index = 0; index < parts.size(); ++index) newFields_[index].type = parts[index];
      return labelled(form(type), direction, newFields_);
  }
}

TypeId Types::abstract(TypeId body, TypeId variable) {
  return rewrite(body, [&](TypeId type, uint32_t binders) -> std::optional<TypeId> {
    if (type == variable) return bound(binders, kindOf(variable));
    if (nodes_[type].newestVariable < variable) return type;
    return std::nullopt;
  });
}

TypeId Types::substitute(TypeId type, TypeId variable, TypeId replacement) {
  return rewrite(type, [&](TypeId inner, uint32_t) -> std::optional<TypeId> {
    if (inner == variable) return replacement;
    if (nodes_[inner].newestVariable < variable) return inner;
    return std::nullopt;
  });
}

TypeId Types::replaceName(TypeId type, TypeId name, TypeId replacement) {
  return rewrite(type, [&](TypeId inner, uint32_t) -> std::optional<TypeId> {
    if (inner > name) return std::nullopt;
    return inner == name ? replacement : inner;
  });
}

TypeId Types::resolve(TypeId type, const std::function<std::optional<TypeId>(TypeId)>& solutionOf) {
  if (!hasUnknown(type)) return type;
  return rewrite(type, [&](TypeId& inner, uint32_t) -> std::optional<TypeId> {
    while (isUnknown(inner)) {
      const std::optional<TypeId> solution = solutionOf(inner);
      if (!solution) return inner;
      inner = *solution;
    }
    if (!hasUnknown(inner)) return inner;
    return std::nullopt;
  });
}

// Adds `shift` to the indices that reach out of `body`, but puts `argument`, if given, for the least of them.
TypeId Types::reindex(TypeId body, int shift, std::optional<TypeId> argument) {
  if (shift == 0 || openBinders(body) == 0) return body;
  return rewrite(
      body,
      [&](TypeId type, uint32_t binders) -> std::optional<TypeId> {
        if (openBinders(type) <= binders) return type;
        if (!argument || form(type) != Form::Bound || boundIndex(type) != binders) return std::nullopt;
        return reindex(*argument, static_cast<int>(binders));
      },
      [&](TypeId type, std::span<const TypeId> parts, uint32_t binders) {
        if (form(type) != Form::Bound || boundIndex(type) < binders)
          return withParts(type, parts, direction(type));
        return bound(boundIndex(type) + static_cast<uint32_t>(shift),
                     parts.empty() ? kindOf(type) : parts[0]);
      });
}

TypeId Types::instantiate(TypeId binder, TypeId argument) { return reindex(left(binder), -1, argument); }

std::optional<TypeId> Types::dualOfLeaf(TypeId type) {
  switch (form(type)) {
    case Form::Close:
      return TypeId::Wait;
    case Form::Wait:
      return TypeId::Close;
    case Form::Message:
      return message(opposite(direction(type)), left(type));
    case Form::Dual:
      return left(type);
    case Form::Variable:
    case Form::Bound:
    case Form::Named:
    case Form::Application:
      return intern(withKind(kindOf(type), {.form = Form::Dual, .left = type}));
    case Form::Shared:
    case Form::TypeMessage:
    case Form::Choice:
    case Form::Sequence:
    case Form::Rec:
      if (const TypeId* known = duals_.find(indexOf(type))) return *known;
      return std::nullopt;
    default:
      return type;
  }
}

// In the dual of `rec a . T`, `a` names the dual, so what was `a` becomes `dualof a`. That undoes the
// `dualof` on the occurrences that continue the protocol, and keeps the meaning of those in payloads.
TypeId Types::dualiseOwnVariable(TypeId body) {
  return rewrite(body, [&](TypeId type, uint32_t binders) -> std::optional<TypeId> {
    if (openBinders(type) <= binders) return type;
    if (form(type) == Form::Bound) return boundIndex(type) == binders ? dualOfLeaf(type) : type;
    return std::nullopt;
  });
}

TypeId Types::dual(TypeId session) {
  return rewrite(
      session, [this](TypeId type, uint32_t) { return dualOfLeaf(type); },
      [this](TypeId type, std::span<const TypeId> parts, uint32_t) {
        const TypeId result = form(type) == Form::Rec
                                  ? binder(Form::Rec, name(type), kindOf(type), dualiseOwnVariable(parts[0]))
                                  : withParts(type, parts, opposite(direction(type)));
        duals_.insert(indexOf(type), result);
        duals_.insert(indexOf(result), type);
        return result;
      });
}

}  // namespace parley
