// Bringing the first action of a type to the top.
#include "source/limits.h"
#include "types/types.h"

namespace parley {

TypeId Types::unfold(TypeId type) {
  switch (form(type)) {
    case Form::Named:
      return definition(type);
    case Form::Dual:
      return form(left(type)) == Form::Named ? dual(definition(left(type))) : type;
    case Form::Rec: {
      if (const TypeId* known = unfoldings_.find(indexOf(type))) return *known;
      const TypeId body = instantiate(type, type);
      unfoldings_.insert(indexOf(type), body);
      return body;
    }
    default:
      return type;
  }
}

// Leaves in `aliases_` the types passed on the way that have the same normal form.
TypeId Types::normalise(TypeId type) {
  aliases_.clear();
  TypeId rest = TypeId::Skip;
  // A contractive type meets each name and rec at most once, or twice with its dual, before it acts.
  for (uint32_t unfoldings = 2 * size();;) {
    if (rest == TypeId::Skip) {
      if (nodes_[type].exposed != TypeId::Error) return nodes_[type].exposed;
      aliases_.push_back(type);
    }
    if (isTerminated(type)) {
      if (rest == TypeId::Skip) return rest;
      type = std::exchange(rest, TypeId::Skip);
    } else if (form(type) == Form::Sequence) {
      rest = sequence(right(type), rest);
      type = left(type);
    } else if (const TypeId unfolded = unfold(type); unfolded != type || form(type) == Form::Rec) {
      if (unfoldings-- == 0) throw TooComplex("a recursive type unfolds for ever without an action");
      type = unfolded;
    } else {
      const bool absorbs = type == TypeId::Close || type == TypeId::Wait || type == TypeId::Error;
      return absorbs ? type : sequence(type, rest);
    }
  }
}

TypeId Types::expose(TypeId type) {
  switch (form(type)) {
    case Form::Sequence:
      if (form(left(type)) == Form::Message || form(left(type)) == Form::Choice) return type;
      break;
    case Form::Named:
    case Form::Rec:
    case Form::Dual:
      break;
    default:
      return type;
  }
  const TypeId normal = normalise(type);
  for (const TypeId alias : aliases_) nodes_[alias].exposed = normal;
  return normal;
}

Step Types::firstPart(TypeId session) {
  TypeId rest = TypeId::Skip;
  for (; form(session) == Form::Sequence; session = left(session)) rest = sequence(right(session), rest);
  return {session, rest};
}

Step Types::step(TypeId session) {
  const TypeId normal = expose(session);
  if (form(normal) == Form::Sequence) return {left(normal), right(normal)};
  return {normal, TypeId::Skip};
}

}  // namespace parley
