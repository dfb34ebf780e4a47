#include "api/talk/holdings.h"

namespace parley::talk {

std::string Holdings::freshName(std::string name) {
  while (names_.contains(name) || analysis_.checked().findGlobal(analysis_.names().intern(name)))
    name += '\'';
  names_.insert(name);
  return name;
}

Held& Holdings::addEnd(TypeId protocol, Handle handle, uint32_t channel) {
  Held& end = all_.emplace_back(Held{{freshName("c" + std::to_string(channel)), protocol}, handle, protocol});
  if (isChannel(protocol)) ends_.push_back(&end);
  return end;
}

Held& Holdings::addValue(TypeId type, Handle handle) {
  return all_.emplace_back(Held{{freshName("x" + std::to_string(++values_)), type}, handle});
}

void Holdings::giveAway(Held& held) {
  held.isGone = true;
  finish(held);
}

Held* Holdings::find(std::string_view name) {
  if (!names_.contains(name)) return nullptr;
  for (Held& held : all_) {
    if (held.name == name) return &held;
  }
  return nullptr;
}

Turn Holdings::turnOf(const Held& end) {
  using Is = ClientStep::Is;
  auto [head, rest] = types_.step(end.type);
  const bool isShared = types_.form(head) == Form::Shared || !types_.kind(end.type).isLinear();
  if (types_.form(head) == Form::Shared) rest = std::exchange(head, types_.left(head));
  const bool isOut = types_.direction(head) == Direction::Out;
  switch (types_.form(head)) {
    case Form::Message:
      return {isOut ? Is::Send : Is::Receive, head, rest, isShared};
    case Form::Choice:
      return {isOut ? Is::Select : Is::Match, head, rest, isShared};
    case Form::TypeMessage:
      return {isOut ? Is::SendType : Is::ReceiveType, head, rest, isShared};
    default:
      // Nothing ever comes on an end whose protocol is unknown or void.
      return {head == TypeId::Close ? Is::Close : Is::Wait, head, TypeId::Skip, false};
  }
}

TypeId Holdings::after(const Held& end, Symbol label, TypeId type) {
  const Turn turn = turnOf(end);
  if (turn.isShared) return end.type;
  if (type != TypeId::Error) return types_.sequence(types_.instantiate(turn.head, type), turn.rest);
  return label == Symbol::None ? turn.rest : types_.sequence(*types_.field(turn.head, label), turn.rest);
}

void Holdings::step(Held& end, Symbol label, TypeId type) {
  const Turn turn = turnOf(end);
  end.type = after(end, label, type);
  if (!turn.isShared) end.steps.push_back(label);
  end.isGone = turn.is == ClientStep::Is::Close || turn.is == ClientStep::Is::Wait;
  if (!isChannel(end.type)) finish(end);
}

std::vector<TypeId> Holdings::partsAroundChannel(TypeId type, uint32_t depth) {
  constexpr uint32_t deepest = 8;
  type = types_.expose(type);
  const bool isTuple =
      types_.form(type) == Form::Record && (types_.dialect() == Dialect::FreeST5 || types_.isPair(type));
  if (!isTuple || depth == deepest) return {};
  std::vector<TypeId> parts;
  bool hasChannel = false;
  for (const Field& field : types_.fields(type)) {
    parts.push_back(field.type);
    hasChannel |= types_.kind(field.type).isSession() || !partsAroundChannel(field.type, depth + 1).empty();
  }
  return hasChannel ? parts : std::vector<TypeId>{};
}

}  // namespace parley::talk
