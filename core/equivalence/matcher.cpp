#include "equivalence/matcher.h"

#include <algorithm>

#include "source/limits.h"

namespace parley {
namespace {

// Matching only proposes, so it can give up where equivalence may not.
constexpr uint32_t matchFuel = 250'000;
constexpr uint32_t longestSearchedSequence = 1000;

}  // namespace

Matcher::Matcher(Types& types, Equivalence& equivalence, std::vector<TypeId> unknowns)
    : types_(types),
      equivalence_(equivalence),
      unknowns_(std::move(unknowns)),
      solutions_(unknowns_.size()) {}

std::optional<TypeId> Matcher::solution(TypeId unknown) const {
  const auto found = std::find(unknowns_.begin(), unknowns_.end(), unknown);
  if (found == unknowns_.end()) return std::nullopt;
  if (const auto solved = solutions_[static_cast<size_t>(found - unknowns_.begin())]) return solved;
  const auto mentionsIt = [&](TypeId type) { return types_.mentions(type, unknown); };
  if (!types_.kind(unknown).isSession() || std::none_of(unreached_.begin(), unreached_.end(), mentionsIt))
    return std::nullopt;
  return TypeId::Skip;
}

bool Matcher::hasUnsolved(TypeId type) {
  if (types_.isClosed(type)) return false;
  for (size_t index = 0; index < unknowns_.size(); ++index) {
    if (!solutions_[index] && types_.mentions(type, unknowns_[index])) return true;
  }
  return false;
}

std::optional<size_t> Matcher::unknownAt(TypeId type) const {
  if (types_.form(type) == Form::Dual) type = types_.left(type);
  const auto found = std::find(unknowns_.begin(), unknowns_.end(), type);
  if (found == unknowns_.end()) return std::nullopt;
  return static_cast<size_t>(found - unknowns_.begin());
}

void Matcher::solve(TypeId pattern, TypeId actual) {
  std::optional<TypeId>& solution = solutions_[*unknownAt(pattern)];
  const auto escapes = [&](TypeId variable) { return types_.mentions(actual, variable); };
  if (solution || std::any_of(opened_.begin(), opened_.end(), escapes)) return;
  solution = types_.form(pattern) == Form::Dual ? types_.dual(actual) : actual;
}

void Matcher::match(TypeId pattern, TypeId actual) {
  fuel_ = matchFuel;
  goals_.assign(1, {pattern, actual});
  opened_.clear();
  // A recursive pattern meets the same first parts again and again, with ever longer tails.
  unfolded_ = {};
  FlatSet seen;
  for (size_t next = 0; next < goals_.size() && fuel_ > 0; ++next) {
    --fuel_;
    const auto [wanted, found] = goals_[next];
    if (!hasUnsolved(wanted)) continue;
    if (unknownAt(wanted)) {
      solve(wanted, found);
    } else if (next == 0 || seen.insert(pairKey(wanted, found))) {
      types_.kind(wanted).isSession() ? matchSession(wanted, found) : matchFunctional(wanted, found);
    }
  }
}

void Matcher::matchFunctional(TypeId pattern, TypeId actual) {
  pattern = types_.expose(pattern);
  actual = types_.expose(actual);
  if (types_.form(pattern) != types_.form(actual)) return;
  if (types_.form(pattern) == Form::Function) {
    goals_.emplace_back(types_.left(pattern), types_.left(actual));
    goals_.emplace_back(types_.right(pattern), types_.right(actual));
  } else if (types_.form(pattern) == Form::Forall && opened_.size() < limits::nesting) {
    opened_.push_back(types_.variable(types_.name(actual), types_.boundKind(actual)));
    const TypeId body = types_.instantiate(pattern, opened_.back());
    goals_.emplace_back(body, types_.instantiate(actual, opened_.back()));
  }
  matchFields({pattern, TypeId::Skip}, {actual, TypeId::Skip});
}

void Matcher::matchFields(Step pattern, Step actual) {
  for (const Field& field : types_.fields(pattern.head)) {
    if (const auto fellow = types_.field(actual.head, field.label)) {
      const TypeId wanted = types_.sequence(field.type, pattern.rest);
      goals_.emplace_back(wanted, types_.sequence(*fellow, actual.rest));
    }
  }
}

// Takes the pattern's known parts off the front of both types until an unknown comes to the front.
void Matcher::matchSession(TypeId pattern, TypeId actual) {
  for (; fuel_ > 0 && pattern != TypeId::Skip; --fuel_) {
    const Step wanted = types_.firstPart(pattern);
    if (const auto unknown = unknownAt(wanted.head)) {
      if (!solutions_[*unknown]) solve(wanted.head, partBefore(wanted.rest, actual));
      if (!solutions_[*unknown] || !hasUnsolved(wanted.rest)) return;
      pattern = types_.sequence(types_.substitute(wanted.head, unknowns_[*unknown], *solutions_[*unknown]),
                                wanted.rest);
      continue;
    }
    const Step found = types_.firstPart(actual);
    const bool isKnown = !hasUnsolved(wanted.head);
    if (isKnown && wanted.head == found.head) {
      pattern = wanted.rest;
      actual = found.rest;
      continue;
    }
    if (isKnown && !equivalence_.canFinish(wanted.head)) return unreached_.push_back(wanted.rest);
    if (!isKnown && types_.form(wanted.head) == Form::Rec &&
        !unfolded_.insert(pairKey(wanted.head, found.head)))
      return;
    if (!stepBoth(pattern, actual)) return;
  }
}

bool Matcher::stepBoth(TypeId& pattern, TypeId& actual) {
  const Step wanted = types_.step(pattern);
  if (unknownAt(wanted.head)) {
    pattern = types_.sequence(wanted.head, wanted.rest);
    return true;
  }
  const Step found = types_.step(actual);
  const Form form = types_.form(wanted.head);
  if (form != types_.form(found.head) || types_.direction(wanted.head) != types_.direction(found.head))
    return false;
  pattern = wanted.rest;
  actual = found.rest;
  if (form == Form::Message && !types_.isClosed(wanted.head)) {
    goals_.emplace_back(types_.left(wanted.head), types_.left(found.head));
  }
  if (form != Form::Choice) return true;
  if (hasUnsolved(wanted.head)) {
    matchFields(wanted, found);
    return false;
  }
  const std::optional<Field> exit = equivalence_.shortestBranch(wanted.head);
  const std::optional<TypeId> fellow = exit ? types_.field(found.head, exit->label) : std::nullopt;
  if (!fellow) return false;
  pattern = types_.sequence(exit->type, pattern);
  actual = types_.sequence(*fellow, actual);
  return true;
}

// The front of `actual` that leaves something like `suffix`, for an unknown that `suffix` follows.
TypeId Matcher::partBefore(TypeId suffix, TypeId actual) {
  if (suffix == TypeId::Skip) return actual;
  const bool isKnown = !hasUnsolved(suffix);
  const TypeId next = types_.firstPart(suffix).head;
  if (!isKnown && unknownAt(next)) return types_.firstPart(actual).head;
  for (size_t index = 0; index < unknowns_.size(); ++index) {
    if (solutions_[index]) suffix = types_.substitute(suffix, unknowns_[index], *solutions_[index]);
  }
  const auto fits = [&](TypeId rest) {
    if (isKnown) return equivalence_.equivalent(suffix, rest);
    const TypeId head = types_.step(rest).head;
    const TypeId wanted = types_.step(suffix).head;
    if (!hasUnsolved(wanted)) return equivalence_.equivalent(wanted, head);
    return types_.form(wanted) == types_.form(head) && types_.direction(wanted) == types_.direction(head);
  };
  // First by the parts as written, then by those that unfolding shows.
  for (const bool unfolds : {false, true}) {
    TypeId front = TypeId::Skip;
    TypeId rest = actual;
    for (uint32_t count = 0; count < longestSearchedSequence; ++count) {
      if (fits(rest)) return front;
      const Step first = unfolds ? types_.step(rest) : types_.firstPart(rest);
      if (first.rest == TypeId::Skip) break;
      front = types_.sequence(front, first.head);
      rest = first.rest;
    }
  }
  return actual;
}

}  // namespace parley
