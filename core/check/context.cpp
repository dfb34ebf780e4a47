#include "check/context.h"

#include <algorithm>

#include "check/checker.h"
#include "check/kinding.h"
#include "check/linearity_errors.h"
#include "source/limits.h"

namespace parley::check {
namespace {

void consume(Checker& checker, LocalId local, Span use, uint32_t from) {
  LocalState& state = checker.context.states[local];
  state.used = true;
  state.use = use;
  state.consumption = static_cast<uint32_t>(checker.program.consumptions.size());
  const uint32_t end = std::max(from, checker.program.locals[local].scope.end);
  checker.program.consumptions.push_back({local, use, {from, end}});
  checker.context.log.push_back(local);
}

bool mayBeUnrestricted(Checker& checker, LocalId local, KindReason reason) {
  return hasKind(checker, checker.program.locals[local].type, kind::unrestricted, reason);
}

void unbindDownTo(Checker& checker, size_t count) {
  Context& context = checker.context;
  for (; context.bindings.size() > count; context.bindings.pop_back()) {
    const auto [local, hidden] = context.bindings.back();
    context.visible.set(checker.program.locals[local].name, hidden);
  }
}

}  // namespace

LocalId addLocal(Checker& checker, NodeId binder, TypeId type, Span scope) {
  const bool linear = !checker.types.containsError(type) && checker.types.kind(type).isLinear();
  checker.context.states.add({.doubts = checker.doubts});
  return checker.program.locals.add({checker.tree[binder].name, binder, type, linear, scope});
}

LocalId bindLocal(Checker& checker, NodeId pattern, TypeId type, Span scope) {
  const LocalId local = addLocal(checker, pattern, type, scope);
  const Symbol name = checker.tree[pattern].name;
  const std::optional<LocalId> hidden = checker.context.visible.find(name);
  if (hidden) checker.context.states[*hidden].hiddenBy = pattern;
  checker.context.bindings.push_back({local, hidden});
  checker.context.visible.set(name, local);
  checker.refer(pattern, Referent::Is::Local, local);
  return local;
}

TypeId useLocal(Checker& checker, LocalId local, Span use) {
  const TypeId type = checker.program.locals[local].type;
  if (!checker.program.locals[local].linear) return type;
  LocalState& state = checker.context.states[local];
  if (state.used) {
    if (mayBeUnrestricted(checker, local, {use, "a value of that type is used a second time here"}))
      return type;
    if (!state.excused && !checker.afterBrokenPattern.touches(use.begin))
      reportUsedTwice(checker, local, use);
    state.excused = true;
    ++checker.doubts;
    return TypeId::Error;
  }
  const std::vector<Closure>& closures = checker.context.closures;
  if (!closures.empty() && indexOf(local) < closures.back().firstLocal && !closures.back().captured &&
      !mayBeUnrestricted(checker, local,
                         {use, "an unrestricted function captures a value of that type here"})) {
    reportCaptured(checker, local, use);
  }
  state.rebinding = {};
  consume(checker, local, use, use.end);
  return type;
}

void discard(Checker& checker, Discard dropped) {
  if (hasKind(checker, dropped.type, kind::unrestricted,
              {dropped.span, "a value of that type is dropped here"})) {
    return;
  }
  dropped.doubts = checker.doubts;
  checker.context.discards.push_back(dropped);
}

void requireUsed(Checker& checker, LocalId local) {
  const LocalState& state = checker.context.states[local];
  const Local& variable = checker.program.locals[local];
  if (!variable.linear || state.used || state.excused) return;
  const Span span = checker.tree[variable.pattern].span;
  if (mayBeUnrestricted(checker, local, {span, "this value of that type is never used"})) return;
  if (state.doubts == checker.doubts) reportUnused(checker, local);
}

void leaveScope(Checker& checker, ScopeMark mark) {
  Context& context = checker.context;
  for (size_t i = mark.discards; i < context.discards.size(); ++i) {
    if (context.discards[i].doubts == checker.doubts) reportDiscarded(checker, context.discards[i]);
  }
  context.discards.resize(mark.discards);
  for (size_t i = mark.bindings; i < context.bindings.size(); ++i)
    requireUsed(checker, context.bindings[i].local);
  unbindDownTo(checker, mark.bindings);
}

void abandonScopes(Checker& checker) {
  unbindDownTo(checker, 0);
  checker.context.discards.clear();
  checker.context.closures.clear();
  checker.context.log.clear();
  checker.typeScope.leave(0);
  checker.unknownTypeVariablesExcused = false;
}

Branches::Branches(Checker& checker)
    : checker_(&checker),
      logStart_(checker.context.log.size()),
      firstLocal_(checker.program.locals.size()),
      doubts_(checker.doubts) {}

void Branches::endBranch(Span span, Span head) {
  Context& context = checker_->context;
  Taken& branch = taken_.emplace_back(Taken{span, head, {}});
  for (size_t i = logStart_; i < context.log.size(); ++i) {
    const LocalId local = context.log[i];
    if (indexOf(local) >= firstLocal_) continue;
    LocalState& state = context.states[local];
    state.used = false;
    Span& gone = checker_->program.consumptions[state.consumption].gone;
    gone.end = std::max(gone.begin, span.end);
    branch.used.push_back(local);
  }
  context.log.resize(logStart_);
  std::sort(branch.used.begin(), branch.used.end());
}

// TA-Case, TA-Match: every branch leaves the same linear variables.
void Branches::merge() {
  Checker& checker = *checker_;
  // Each variable is merged once for every branch around its use, which can be quadratic.
  constexpr size_t maxMerged = 4'000'000;
  if (checker.program.consumptions.size() > maxMerged + checker.tree.size()) {
    throw TooComplex("it takes linear variables through branches more than 4,000,000 times");
  }
  const bool trusted = doubts_ == checker.doubts;
  for (const Taken& branch : taken_) {
    for (const LocalId local : branch.used) {
      LocalState& state = checker.context.states[local];
      if (state.used) continue;
      consume(checker, local, state.use, taken_.back().span.end);
      const auto lacking = std::find_if(taken_.begin(), taken_.end(), [&](const Taken& other) {
        return !std::binary_search(other.used.begin(), other.used.end(), local);
      });
      if (lacking == taken_.end() || state.excused ||
          mayBeUnrestricted(checker, local, {lacking->head, "this branch drops a value of that type"})) {
        continue;
      }
      if (trusted) reportUneven(checker, local, lacking->head);
      state.excused = true;
    }
  }
}

}  // namespace parley::check
