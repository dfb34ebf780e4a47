#include "infer/unifier.h"

#include <algorithm>

#include "equivalence/matcher.h"

namespace parley::infer {

void Unifier::unify(TypeId left, TypeId right) {
  for (size_t next = 0;; std::tie(left, right) = goals_[next++]) {
    unknowns_.spend();
    compare(unknowns_.resolve(left), unknowns_.resolve(right));
    if (next == goals_.size()) return;
  }
}

void Unifier::compare(TypeId left, TypeId right) {
  if (isSettled(left, right)) return;
  if (left == TypeId::Error || right == TypeId::Error) return unknowns_.noteClash();
  if (types_.isMultiplicity(left) && types_.isMultiplicity(right)) return compareMultiplicities(left, right);
  if (assignEither(left, right) || compareArguments(left, right)) return;
  if (types_.kind(left).isSession() && types_.kind(right).isSession()) return compareProtocols(left, right);
  if (isBlocked(left)) return wait(left, right);
  if (isBlocked(right)) return wait(right, left);
  if (!types_.canUnfold(left) && !types_.canUnfold(right)) return compareForms(left, right);
  if (unfolded_.insert(pairKey(left, right))) goals_.emplace_back(types_.expose(left), types_.expose(right));
}

void Unifier::compareMultiplicities(TypeId left, TypeId right) {
  if (unknowns_.entryOf(left) == nullptr || (unknowns_.entryOf(right) != nullptr && right > left))
    std::swap(left, right);
  if (unknowns_.entryOf(left) != nullptr && !types_.mentions(right, left))
    return unknowns_.assign(left, right);
  unknowns_.sums_.emplace_back(left, right);
}

// `?a = T` and `Dual ?a = T`. Of two unknowns, the one that says less gives way, or else the later one.
bool Unifier::assignEither(TypeId left, TypeId right) {
  const auto bare = [&](TypeId type) {
    return unknowns_.entryOf(types_.form(type) == Form::Dual ? types_.left(type) : type);
  };
  const Unknowns::Entry* one = bare(left);
  const Unknowns::Entry* other = bare(right);
  if (one == other) return one != nullptr;
  if (one == nullptr ||
      (other != nullptr && std::pair(other->sort, other->unknown) > std::pair(one->sort, one->unknown))) {
    std::swap(left, right);
    one = other;
  }
  if (left == one->unknown) {
    unknowns_.assign(left, right);
  } else if (unknowns_.suitsKind(*one, right)) {
    unknowns_.assign(one->unknown, types_.dual(right));
  } else {
    unknowns_.noteClash();
  }
  return true;
}

// `N ?a = N T`. Trying the arguments first keeps the names that the program gives its types.
bool Unifier::compareArguments(TypeId left, TypeId right) {
  const size_t before = goals_.size();
  for (; left != right && types_.form(left) == types_.form(right);
       left = types_.left(left), right = types_.left(right)) {
    if (types_.form(left) == Form::Application) {
      goals_.emplace_back(types_.right(left), types_.right(right));
    } else if (types_.form(left) != Form::Dual) {
      break;
    }
  }
  if (left != right) goals_.resize(before);
  return left == right;
}

std::optional<TypeId> Unifier::commonVariable(TypeId left, TypeId right) {
  const TypeId leftKind = types_.binderKind(left);
  const TypeId rightKind = types_.binderKind(right);
  if (!haveOneShape(types_, leftKind, rightKind)) {
    unknowns_.noteClash();
    return std::nullopt;
  }
  types_.isSubkind(leftKind, rightKind, [&](TypeId one, TypeId other) {
    goals_.emplace_back(one, other);
    return true;
  });
  const bool leftIsLower = types_.boundKind(left).sort <= types_.boundKind(right).sort;
  return types_.variable(types_.name(left), leftIsLower ? leftKind : rightKind);
}

void Unifier::compareForms(TypeId left, TypeId right) {
  const Form form = types_.form(left);
  if (form != types_.form(right)) return unknowns_.noteClash();
  if (form == Form::Function || form == Form::Forall)
    goals_.emplace_back(types_.multiplicityOf(left), types_.multiplicityOf(right));
  switch (form) {
    case Form::Function:
      goals_.emplace_back(types_.left(left), types_.left(right));
      goals_.emplace_back(types_.right(left), types_.right(right));
      return;
    case Form::List:
    case Form::LinearList:
      goals_.emplace_back(types_.left(left), types_.left(right));
      return;
    case Form::Record:
    case Form::Variant:
      return compareFields({left, TypeId::Skip}, {right, TypeId::Skip});
    case Form::Forall:
    case Form::Exists:
    case Form::Lambda:
      if (const std::optional<TypeId> variable = commonVariable(left, right)) {
        const TypeId body = types_.instantiate(left, *variable);
        goals_.emplace_back(body, types_.instantiate(right, *variable));
      }
      return;
    default:
      return unknowns_.noteClash();
  }
}

void Unifier::compareFields(Step left, Step right) {
  const std::span<const Field> ours = types_.fields(left.head);
  const std::span<const Field> theirs = types_.fields(right.head);
  if (ours.size() != theirs.size()) unknowns_.noteClash();
  for (size_t i = 0; i < ours.size(); ++i) {
    const bool isInPlace = i < theirs.size() && theirs[i].label == ours[i].label;
    const std::optional<TypeId> fellow = isInPlace ? theirs[i].type : types_.field(right.head, ours[i].label);
    if (!fellow) return unknowns_.noteClash();
    const TypeId part = types_.sequence(ours[i].type, left.rest);
    goals_.emplace_back(part, types_.sequence(*fellow, right.rest));
  }
}

bool Unifier::canFinish(TypeId part) {
  if (types_.kind(part).sort == Sort::Absorbing) return false;
  const Form form = types_.form(types_.headOf(part));
  return form == Form::Message || form == Form::Variable || unknowns_.equivalence_.canFinish(part);
}

// `S ; ?b = T`. A prefix that can finish cancels, so what remains of T after one way through S is the only
// solution. One that cannot says nothing about what follows it.
void Unifier::compareProtocols(TypeId left, TypeId right) {
  while (!isSettled(left, right) && !assignEither(left, right)) {
    unknowns_.spend();
    const Step ours = types_.firstPart(left);
    const Step theirs = types_.firstPart(right);
    if (compareArguments(ours.head, theirs.head)) {
      if (isSettled(ours.rest, theirs.rest) || !canFinish(ours.head)) return;
      left = ours.rest;
      right = theirs.rest;
    } else if (isBlocked(ours.head)) {
      return wait(left, right);
    } else if (isBlocked(theirs.head)) {
      return wait(right, left);
    } else if (!goesOnFrom(left, right) || !takeStep(left, right)) {
      return;
    }
  }
}

// What follows an endless name is cut off, so a loop comes back to a pair that has been met.
bool Unifier::goesOnFrom(TypeId& left, TypeId& right) {
  bool isEndless = false;
  for (TypeId* side : {&left, &right}) {
    const TypeId first = types_.firstPart(*side).head;
    if (!types_.canUnfold(first) || canFinish(first)) continue;
    *side = first;
    isEndless = true;
  }
  return !isEndless || (!isSettled(left, right) && unfolded_.insert(pairKey(left, right)));
}

bool Unifier::takeStep(TypeId& left, TypeId& right) {
  const Step ours = types_.step(left);
  const Step theirs = types_.step(right);
  if (isBlocked(ours.head) || isBlocked(theirs.head)) {
    TypeId& blocked = isBlocked(ours.head) ? left : right;
    blocked = types_.expose(blocked);
    return true;
  }
  left = ours.rest;
  right = theirs.rest;
  if (compareArguments(ours.head, theirs.head)) return canFinish(ours.head);
  const Form form = types_.form(ours.head);
  if (form == types_.form(theirs.head) && types_.direction(ours.head) == types_.direction(theirs.head)) {
    switch (form) {
      case Form::Message:
      case Form::Shared:
        if (!isSettled(ours.head, theirs.head))
          goals_.emplace_back(types_.left(ours.head), types_.left(theirs.head));
        return form == Form::Message;
      case Form::Choice:
        return takeBranch(ours, theirs, left, right);
      case Form::TypeMessage: {
        const std::optional<TypeId> variable = commonVariable(ours.head, theirs.head);
        if (!variable || !unfolded_.insert(pairKey(ours.head, theirs.head))) return false;
        left = types_.sequence(types_.instantiate(ours.head, *variable), left);
        right = types_.sequence(types_.instantiate(theirs.head, *variable), right);
        return true;
      }
      default:
        break;
    }
  }
  unknowns_.noteClash();
  return false;
}

// Every branch is compared the first time that two choices with unknowns meet. Otherwise the unknowns lie
// beyond, and the shortest way there will do.
bool Unifier::takeBranch(Step left, Step right, TypeId& leftRest, TypeId& rightRest) {
  if (!isSettled(left.head, right.head) && branched_.insert(pairKey(left.head, right.head))) {
    compareFields(left, right);
    return false;
  }
  std::optional<Field> exit;
  for (const Step side : {left, right}) {
    if (!exit && types_.hasUnknown(side.rest)) exit = unknowns_.equivalence_.shortestBranch(side.head);
  }
  if (!exit) return false;
  const std::optional<TypeId> ours = types_.field(left.head, exit->label);
  const std::optional<TypeId> theirs = types_.field(right.head, exit->label);
  if (!ours || !theirs) {
    unknowns_.noteClash();
    return false;
  }
  leftRest = types_.sequence(*ours, left.rest);
  rightRest = types_.sequence(*theirs, right.rest);
  return true;
}

// `?f A = T` and `?a ; S = T` can have several solutions, so another equation gets the chance to choose.
void Unifier::wait(TypeId blocked, TypeId other) {
  Unknowns* unknowns = &unknowns_;
  unknowns_.await(
      blocked, [=] { unknowns->equate(blocked, other); },
      [=] { Unifier(*unknowns).takeApart(unknowns->resolve(blocked), unknowns->resolve(other)); });
}

void Unifier::takeApart(TypeId blocked, TypeId other) {
  const Step first = types_.firstPart(types_.expose(blocked));
  const bool isDual = types_.form(first.head) == Form::Dual;
  const TypeId front = isDual ? types_.left(first.head) : first.head;
  if (types_.form(front) != Form::Application) {
    if (unknowns_.entryOf(front) == nullptr) return;
    if (!types_.kind(other).isSession()) return unknowns_.noteClash();
    std::vector<TypeId> open = types_.freeVariables(blocked);
    std::erase_if(open, [&](TypeId variable) { return unknowns_.entryOf(variable) == nullptr; });
    Matcher matcher(types_, unknowns_.equivalence_, std::move(open));
    matcher.match(blocked, other);
    const std::optional<TypeId> solution = matcher.solution(front);
    return solution ? unify(front, *solution) : unknowns_.noteClash();
  }
  TypeId whole = first.rest == TypeId::Skip ? other : types_.firstPart(other).head;
  if (isDual && types_.kind(whole).isSession()) whole = types_.dual(whole);
  constexpr int mostUnfoldings = 100;
  for (int unfoldings = 0; unfoldings < mostUnfoldings; ++unfoldings, whole = types_.unfold(whole)) {
    const auto parts = types_.asApplication(whole);
    if (parts && haveOneShape(types_, types_.kindOf(types_.left(front)), types_.kindOf(parts->first)))
      return unify(types_.left(front), parts->first);
  }
  unknowns_.noteClash();
}

}  // namespace parley::infer
