// Bringing the first action of a type to the top.
#include <bit>

#include "source/limits.h"
#include "types/types.h"

namespace parley {

TypeId Types::headOf(TypeId type) const {
  while (form(type) == Form::Dual || form(type) == Form::Application) type = left(type);
  return type;
}

bool Types::canUnfold(TypeId type) const {
  const TypeId head = headOf(type);
  return form(head) == Form::Named || form(head) == Form::Rec || (form(head) == Form::Lambda && head != type);
}

TypeId Types::unfold(TypeId type) {
  if (form(type) == Form::Named) return definition(type);
  if (!canUnfold(type)) return type;
  if (form(type) == Form::Dual) return dual(unfold(left(type)));
  if (const TypeId* known = unfoldings_.find(indexOf(type))) return *known;
  TypeId body = TypeId::Error;
  if (form(type) == Form::Rec) {
    body = instantiate(type, type);
  } else {
    const auto [head, arguments] = spine(type);
    body = reduce(unfold(head), arguments);
  }
  unfoldings_.insert(indexOf(type), body);
  return body;
}

bool Types::isTerminated(TypeId type) {
  if (nodes_[type].terminated != Answer::Unknown) return nodes_[type].terminated == Answer::Yes;
  // Only names, applications, their duals and sequences are ever unknown. Each counts as "no" until its parts
  // say otherwise, which is also the answer for one that contains itself.
  std::vector<TypeId> path{type};
  nodes_[type].terminated = Answer::No;
  try {
    while (!path.empty()) {
      const TypeId last = path.back();
      TypeId next = form(last) == Form::Application ? unfold(last) : left(last);
      if (form(last) == Form::Sequence && nodes_[next].terminated == Answer::Yes) next = right(last);
      if (nodes_[next].terminated == Answer::No) return false;
      if (nodes_[next].terminated == Answer::Yes) {
        nodes_[last].terminated = Answer::Yes;
        path.pop_back();
      } else {
        nodes_[next].terminated = Answer::No;
        path.push_back(next);
      }
    }
  } catch (const TooComplex&) {
    for (const TypeId undecided : path) nodes_[undecided].terminated = Answer::Unknown;
    throw;
  }
  return true;
}

// Leaves in `aliases_` the types passed on the way that have the same normal form.
TypeId Types::normalise(TypeId type) {
  aliases_.clear();
  TypeId rest = TypeId::Skip;
  // What is unfolded is not terminated, so meeting it again is a loop without an action. Brent's method finds
  // one with a single mark. The loop's kind is the least of its names', wherever it is entered.
  TypeId mark = TypeId::Error;
  Kind least;
  for (uint32_t unfoldings = 0;;) {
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
    } else if (!canUnfold(type)) {
      const bool absorbs = type == TypeId::Close || type == TypeId::Wait || type == TypeId::Error ||
                           form(type) == Form::Void || form(type) == Form::Shared;
      return absorbs ? type : sequence(type, rest);
    } else if (type != mark) {
      if (std::has_single_bit(++unfoldings)) {
        mark = type;
        least = {};
      }
      if (form(headOf(type)) == Form::Named)
        least = {std::min(least.sort, kind(type).sort), std::min(least.multiplicity, multiplicity(type))};
      type = unfold(type);
    } else if (dialect_ == Dialect::FreeST5) {
      return voidOf(isOperator(type) ? kindOf(type) : kindTerm(least));
    } else {
      throw TooComplex("a recursive type unfolds for ever without an action");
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
    case Form::Application:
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
