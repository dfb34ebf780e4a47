#include "check/terms/type_arguments.h"

#include <algorithm>

#include "equivalence/matcher.h"
#include "types/kinds.h"

namespace parley::check {
namespace {

class Proposer : TypeArgumentProposal {
 public:
  Proposer(const Subject& subject, const Call& call, const Expected* expected)
      : subject_(subject), types_(subject.types), call_(call), expected_(expected) {}

  TypeArgumentProposal propose(TypeId headType) && {
    open(headType);
    solve();
    mends = verify();
    if (mends && std::none_of(slots.begin(), slots.end(), [](const Slot& slot) { return slot.changed; }))
      resultIfOnlyMissing = substitute(result_);
    return std::move(*this);
  }

 private:
  void open(TypeId type) {
    Span last = subject_.span(call_.head);
    const bool wantsMonomorphic = expected_ != nullptr && !expectedAs(subject_, expected_, Form::Forall);
    constexpr size_t maxSlots = 1000;
    for (size_t next = 0; slots.size() < maxSlots;) {
      const Argument* argument = next < call_.arguments.size() ? &call_.arguments[next] : nullptr;
      const bool isType = argument != nullptr && subject_.isTypeArgument(*argument);
      const TypeId exposed = types_.expose(type);
      if (types_.form(exposed) == Form::Forall && (argument != nullptr || wantsMonomorphic)) {
        slots.push_back({types_.variable(types_.name(exposed), types_.boundKind(exposed)),
                         isType ? argument : nullptr, last});
        type = types_.instantiate(exposed, slots.back().unknown);
        blocksArgument |= argument != nullptr && !isType;
        if (!isType) continue;
      } else if (types_.form(exposed) == Form::Function && argument != nullptr && !isType) {
        constraints.push_back({types_.left(exposed), argument});
        type = types_.right(exposed);
      } else {
        result_ = argument == nullptr ? type : TypeId::Error;
        return;
      }
      ++next;
      if (!call_.piped || next < call_.arguments.size()) last = argument->span;
    }
  }

  static TypeId typeOf(const Argument& argument) { return argument.type.value_or(TypeId::Error); }

  void solve() {
    std::vector<TypeId> unknowns;
    unknowns.reserve(slots.size());
    for (const Slot& slot : slots) unknowns.push_back(slot.unknown);
    Matcher matcher(types_, subject_.equivalence, std::move(unknowns));
    const auto match = [&](TypeId pattern, TypeId actual) {
      if (!types_.containsError(actual)) matcher.match(pattern, actual);
    };
    for (const Constraint& constraint : constraints)
      match(constraint.parameter, typeOf(*constraint.argument));
    if (expected_ != nullptr) match(result_, expected_->type);
    for (Slot& slot : slots) {
      slot.solution = matcher.solution(slot.unknown);
      if (slot.written == nullptr) continue;
      slot.changed = slot.solution && !subject_.equivalence.equivalent(*slot.solution, typeOf(*slot.written));
      if (!slot.changed) slot.solution = typeOf(*slot.written);
    }
  }

  TypeId substitute(TypeId type) {
    for (const Slot& slot : slots)
      type = types_.substitute(type, slot.unknown, slot.solution.value_or(TypeId::Error));
    return type;
  }

  bool verify() {
    const auto wellKinded = [&](const Slot& slot) {
      return slot.solution && isSubkind(types_.kind(*slot.solution), types_.kind(slot.unknown));
    };
    const auto holds = [&](const Constraint& constraint) {
      return isAssignable(subject_, typeOf(*constraint.argument), substitute(constraint.parameter));
    };
    return result_ != TypeId::Error && std::all_of(slots.begin(), slots.end(), wellKinded) &&
           std::all_of(constraints.begin(), constraints.end(), holds) &&
           (expected_ == nullptr || isAssignable(subject_, substitute(result_), expected_->type));
  }

  const Subject& subject_;
  Types& types_;
  const Call& call_;
  const Expected* expected_;
  TypeId result_ = TypeId::Error;
};

}  // namespace

TypeArgumentProposal proposeTypeArguments(const Subject& subject, const Call& call, TypeId headType,
                                          const Expected* expected) {
  return Proposer(subject, call, expected).propose(headType);
}

}  // namespace parley::check
