#include "check/terms/context.h"

#include <algorithm>

#include "source/sorting.h"

namespace parley::check {

LocalId Context::add(NodeId binder, TypeId type, Span scope) {
  const bool linear = counts_ && kinding_.types.kind(type).isLinear() && !kinding_.types.containsError(type);
  states_.add({});
  return kinding_.learnt.locals.add({kinding_.tree[binder].name, binder, type, linear, scope});
}

LocalId Context::bind(NodeId pattern, TypeId type, Span scope) {
  const LocalId local = add(pattern, type, scope);
  const Symbol name = kinding_.tree[pattern].name;
  bindings_.push_back({local, visible_.find(name)});
  visible_.set(name, local);
  kinding_.refer(pattern, Referent::Is::Local, local);
  return local;
}

void Context::addLinearGlobal(GlobalId global) {
  const Global& declared = kinding_.program.globals[global];
  linearGlobals_[global] = add(declared.binder, declared.type, {});
}

void Context::define(GlobalId global) {
  const Global& declared = kinding_.program.globals[global];
  defined_.set(declared.name, global);
  if (kinding_.types.kind(declared.type).isLinear() && !declared.isBroken) addLinearGlobal(global);
}

std::optional<TypeId> Context::variableOutOfScope(TypeId type) {
  const Types& types = kinding_.types;
  if (types.isClosed(type)) return std::nullopt;
  std::vector<TypeId> work{type};
  while (!work.empty()) {
    const TypeId part = work.back();
    work.pop_back();
    if (types.isClosed(part) || !inScope_.insert(indexOf(part))) continue;
    if (types.form(part) != Form::Variable) {
      for (uint32_t i = 0; i < types.partCount(part); ++i) work.push_back(types.part(part, i));
    } else if (!types.isUnknown(part) &&
               std::find(variables_.rbegin(), variables_.rend(), part) == variables_.rend()) {
      inScope_ = {};
      return part;
    }
  }
  return std::nullopt;
}

TypeId Context::keepInside(Mark mark, TypeId type, NodeId result) {
  if (!counts_ || mark.variables == variables_.size() || kinding_.types.isClosed(type)) return type;
  for (const TypeId variable : kinding_.types.freeVariables(type)) {
    if (std::find(variables_.begin() + static_cast<ptrdiff_t>(mark.variables), variables_.end(), variable) !=
        variables_.end())
      return kinding_.fail(kinding_.span(result), fault::Escapes{result, variable, type, false});
  }
  return type;
}

void Context::forgetLocalsFrom(uint32_t first) {
  states_.resize(first);
  kinding_.learnt.locals.resize(first);
}

std::optional<LocalId> Context::linearGlobal(GlobalId global) const {
  if (linearGlobals_.empty()) return std::nullopt;
  const auto found = linearGlobals_.find(global);
  return found == linearGlobals_.end() ? std::nullopt : std::optional(found->second);
}

bool Context::isUnrestricted(LocalId local, Demand demand) {
  return hasKind(kinding_, kinding_.program.locals[local].type, kind::unrestricted, demand);
}

void Context::consume(LocalId local, NodeId use, uint32_t from) {
  states_[local] = {true, use, static_cast<uint32_t>(kinding_.program.consumptions.size())};
  const uint32_t end = std::max(from, kinding_.program.locals[local].scope.end);
  kinding_.learnt.consumptions.push_back({local, kinding_.span(use), {from, end}});
  log_.push_back(local);
}

TypeId Context::use(LocalId local, NodeId name) {
  const Local& variable = kinding_.program.locals[local];
  if (!variable.linear || !counts_) return variable.type;
  const Span where = kinding_.span(name);
  if (states_[local].used) {
    if (isUnrestricted(local, {Demand::By::SecondUse, where})) return variable.type;
    return kinding_.fail(where, fault::UsedTwice{local, states_[local].use});
  }
  if (!closures_.empty() && indexOf(local) < closures_.back().firstLocal) requireUncaptured(local, where);
  consume(local, name, where.end);
  return variable.type;
}

void Context::requireUncaptured(LocalId local, Span use) {
  const TypeId type = kinding_.program.locals[local].type;
  fault::Captured captured{local, {}};
  for (auto closure = closures_.rbegin(); closure != closures_.rend() && indexOf(local) < closure->firstLocal;
       ++closure) {
    if (closure->multiplicity == TypeId::One) continue;
    if (closure->captures && captured.closures.empty()) return;
    if (hasKind(kinding_, type, kinding_.types.properKind(Sort::Top, closure->multiplicity),
                {Demand::By::Capture, use}))
      continue;
    closure->captures = true;
    captured.closures.push_back(*closure);
  }
  std::reverse(captured.closures.begin(), captured.closures.end());
  if (!captured.closures.empty()) kinding_.fail(use, std::move(captured));
}

bool Context::leaveClosure() {
  const bool captures = closures_.back().captures;
  closures_.pop_back();
  return !captures;
}

void Context::drop(NodeId node, TypeId type, Span scope) {
  const Span where = kinding_.span(node);
  if (counts_ && !hasKind(kinding_, type, kind::unrestricted, {Demand::By::Drop, where}))
    kinding_.fail(where, fault::Dropped{node, type, scope});
}

void Context::requireUsed(LocalId local) {
  const Local& variable = kinding_.program.locals[local];
  if (!variable.linear || states_[local].used) return;
  const Span where = kinding_.span(variable.pattern);
  if (!isUnrestricted(local, {Demand::By::NoUse, where})) kinding_.fail(where, fault::Unused{local});
}

void Context::unbindDownTo(Mark mark) {
  kinding_.scope.leave(mark.typeNames);
  if (variables_.size() > mark.variables) {
    variables_.resize(mark.variables);
    inScope_ = {};
  }
  for (; bindings_.size() > mark.bindings; bindings_.pop_back()) {
    const auto [local, hidden] = bindings_.back();
    visible_.set(kinding_.program.locals[local].name, hidden);
  }
}

void Context::leave(Mark mark) {
  for (size_t i = mark.bindings; i < bindings_.size(); ++i) requireUsed(bindings_[i].local);
  unbindDownTo(mark);
}

void Context::reset() {
  unbindDownTo(top_);
  closures_.clear();
  log_.clear();
}

std::vector<LocalId> Context::consumedSince(Moment moment) const {
  std::vector<LocalId> consumed;
  std::copy_if(log_.begin() + static_cast<ptrdiff_t>(moment.uses), log_.end(), std::back_inserter(consumed),
               [&](LocalId local) { return indexOf(local) < moment.locals; });
  return consumed;
}

std::vector<LocalId> Context::unusedSince(Moment moment) const {
  std::vector<LocalId> unused;
  for (auto binding = bindings_.rbegin();
       binding != bindings_.rend() && indexOf(binding->local) >= moment.locals; ++binding) {
    if (kinding_.program.locals[binding->local].linear && !states_[binding->local].used)
      unused.push_back(binding->local);
  }
  return unused;
}

void Branches::endBranch(Span span, Span head) {
  Context& context = *context_;
  Taken& branch = taken_.emplace_back(Taken{span, head, {}});
  for (size_t i = start_.uses; i < context.log_.size(); ++i) {
    const LocalId local = context.log_[i];
    if (indexOf(local) >= start_.locals) continue;
    Context::State& state = context.states_[local];
    state.used = false;
    Span& gone = context.kinding_.learnt.consumptions[state.consumption].gone;
    gone.end = std::max(gone.begin, span.end);
    branch.used.push_back(local);
  }
  context.log_.resize(start_.uses);
  sortStably(branch.used);
}

// TA-Case, TA-Match: every branch leaves the same linear variables.
void Branches::merge() {
  Context& context = *context_;
  const Pass& pass = context.kinding_;
  // Each variable is merged once for every branch around its use, which can be quadratic.
  constexpr size_t maxMerged = 4'000'000;
  if (pass.program.consumptions.size() > maxMerged + pass.tree.size()) {
    throw TooComplex("it takes linear variables through branches more than 4,000,000 times");
  }
  for (const Taken& branch : taken_) {
    for (const LocalId local : branch.used) {
      const Context::State state = context.states_[local];
      if (state.used) continue;
      context.consume(local, state.use, taken_.back().span.end);
      const auto lacking = std::find_if(taken_.begin(), taken_.end(), [&](const Taken& other) {
        return !std::binary_search(other.used.begin(), other.used.end(), local);
      });
      if (lacking == taken_.end() || context.isUnrestricted(local, {Demand::By::DropInBranch, lacking->head}))
        continue;
      pass.fail(lacking->head, fault::UnevenUse{local, state.use, cover(taken_[0].span, taken_.back().span)});
    }
  }
}

}  // namespace parley::check
