#include "infer/kind_solver.h"

#include <algorithm>
#include <set>
#include <unordered_set>
#include <utility>

#include "types/kinds.h"

namespace parley::infer {
namespace {

struct Goal {
  TypeId type;
  Kind bound;
};

// Without FreeST 2's M, the sorts are a chain.
Kind meet(Kind a, Kind b) { return {std::min(a.sort, b.sort), std::min(a.multiplicity, b.multiplicity)}; }

TypeId openForall(Types& types, TypeId forall) {
  return types.instantiate(forall, types.variable(types.name(forall), types.binderKind(forall)));
}

bool isQuantifier(const Types& types, TypeId type) {
  return types.isBinder(type) && types.form(type) != Form::Rec && types.form(type) != Form::Lambda;
}

std::vector<Kind> parameterKinds(const Types& types, TypeId kind) {
  std::vector<Kind> parameters;
  for (; types.form(kind) == Form::ArrowKind; kind = types.right(kind))
    parameters.push_back(types.kind(types.left(kind)));
  return parameters;
}

// The kind of an application may follow those of its arguments. This tries lower ones, and asks for those
// that it cannot do without.
bool splitApplication(Types& types, Goal goal, std::vector<Goal>& work) {
  const TypeId head = types.headOf(goal.type);
  const std::vector<TypeId> arguments = types.spine(goal.type).arguments;
  if (types.form(head) == Form::Variable) {
    work.push_back({head, goal.bound});
    return true;
  }
  const auto holdsWith = [&](std::span<const TypeId> given) {
    return isSubkind(types.kind(types.apply(head, given)), goal.bound);
  };
  std::vector<TypeId> lowered = arguments;
  for (TypeId& argument : lowered) {
    if (!types.isOperator(argument) && !types.isClosed(argument))
      argument = types.voidOf(kindTerm(meet(types.kind(argument), goal.bound)));
  }
  if (!holdsWith(lowered)) return false;
  for (size_t i = 0; i < arguments.size(); ++i) {
    const TypeId low = std::exchange(lowered[i], arguments[i]);
    if (holdsWith(lowered)) continue;
    lowered[i] = low;
    work.push_back({arguments[i], types.kind(low)});
  }
  return true;
}

// Adds what the parts must satisfy for the whole to. False if no kinds of the parts would be enough.
bool splitGoal(Types& types, Goal goal, std::vector<Goal>& work) {
  const auto [type, bound] = goal;
  switch (types.form(type)) {
    case Form::Dual:
      work.push_back({types.left(type), bound});
      return true;
    case Form::Named:
      if (bound.isSession() || types.kind(type).isSession()) return false;
      work.push_back({types.definition(type), bound});
      return true;
    case Form::Sequence: {
      const Kind anySession{Sort::Session, bound.multiplicity};
      const bool endsAlready = types.kind(type).sort == Sort::Absorbing;
      work.push_back({types.left(type), anySession});
      work.push_back({types.right(type), endsAlready ? anySession : bound});
      return true;
    }
    case Form::Choice:
    case Form::Record:
    case Form::Variant:
      if (types.form(type) == Form::Choice ? !bound.isLinear() : bound.isSession()) return false;
      for (const Field& field : types.fields(type)) work.push_back({field.type, bound});
      return true;
    case Form::Forall:
      if (types.dialect() == Dialect::FreeST5) return false;
      [[fallthrough]];
    case Form::Exists:
    case Form::TypeMessage:
      if (types.form(type) == Form::TypeMessage ? !bound.isLinear() : bound.isSession()) return false;
      work.push_back({openForall(types, type), bound});
      return true;
    case Form::List:
      work.push_back({types.left(type), bound});
      return !bound.isSession();
    case Form::Application:
      return splitApplication(types, goal, work);
    default:
      return false;
  }
}

}  // namespace

KindVariable& KindSolver::declare(Symbol variable, Kind kind, bool inferred) {
  hasInferred_ |= inferred;
  return variables_.try_emplace(variable, KindVariable{kind, inferred, {}, {}}).first->second;
}

Symbol KindSolver::original(Symbol variable) const {
  const auto found = aliases_.find(variable);
  return found == aliases_.end() ? variable : found->second;
}

const KindVariable* KindSolver::find(Symbol variable) const {
  const auto found = variables_.find(original(variable));
  return found == variables_.end() ? nullptr : &found->second;
}

bool KindSolver::isInferred(Symbol variable) const {
  const KindVariable* found = find(variable);
  return found != nullptr && found->inferred;
}

bool KindSolver::planBounds(Types& types, TypeId type, Kind bound, Demand demand,
                            std::vector<Bound>& plan) const {
  const size_t planned = plan.size();
  std::vector<Goal> work{{type, bound}};
  std::set<std::pair<TypeId, Sort>> seen;
  while (!work.empty()) {
    const Goal goal = work.back();
    work.pop_back();
    if (isSubkind(types.resultKind(types.kindOf(goal.type)), goal.bound)) continue;
    if (types.isUnknown(goal.type)) continue;
    if (!seen.emplace(goal.type, goal.bound.sort).second) continue;
    if (types.form(goal.type) == Form::Variable && isInferred(types.name(goal.type))) {
      plan.push_back({original(types.name(goal.type)), goal.bound, demand});
    } else if (!splitGoal(types, goal, work)) {
      plan.resize(planned);
      return false;
    }
  }
  return true;
}

bool KindSolver::require(Types& types, TypeId type, Kind bound, Demand demand) {
  const size_t noted = bounds_.size();
  return planBounds(types, type, bound, demand, bounds_) && bounds_.size() > noted;
}

bool KindSolver::require(Types& types, TypeId type, TypeId kind, Demand demand) {
  if (parameterKinds(types, types.kindOf(type)).size() != parameterKinds(types, kind).size()) return false;
  while (types.form(kind) == Form::ArrowKind) kind = types.right(kind);
  // Only `*` is sure to be below a multiplicity variable.
  const Multiplicity most =
      types.left(kind) == TypeId::One ? Multiplicity::Linear : Multiplicity::Unrestricted;
  return require(types, type, Kind{types.kind(kind).sort, most}, demand);
}

bool KindSolver::narrow(Symbol variable, std::span<const Kind> parameters) {
  std::vector<Kind>& most = variables_.at(variable).parameters;
  const std::vector<Kind> before = most;
  if (most.size() < parameters.size()) most.resize(parameters.size());
  for (size_t i = 0; i < parameters.size(); ++i) most[i] = meet(most[i], parameters[i]);
  return most != before;
}

bool KindSolver::narrow(const Types& types, Symbol parameter, TypeId kind, TypeId argument) {
  if (!isInferred(parameter)) return false;
  parameter = original(parameter);
  if (types.form(argument) == Form::Variable)
    operatorsPassedTo_[original(types.name(argument))].push_back(parameter);
  const std::vector<Kind> asked = parameterKinds(types, kind);
  const std::vector<Kind> taken = parameterKinds(types, types.kindOf(argument));
  if (asked.size() != taken.size() || std::equal(asked.begin(), asked.end(), taken.begin(), isSubkind))
    return false;
  if (narrow(parameter, taken)) narrowed_.push_back(parameter);
  return true;
}

void KindSolver::requireBelow(TypeId argument, Symbol parameter, Span where) {
  if (isInferred(parameter)) arguments_[original(parameter)].push_back({argument, where});
}

bool KindSolver::quantifies(const Types& types, TypeId type) {
  std::vector<TypeId> work{type};
  std::unordered_set<TypeId> seen{type};
  while (!work.empty()) {
    const TypeId next = work.back();
    work.pop_back();
    ++steps_;
    const auto known = quantifies_.find(next);
    if (known == quantifies_.end() ? isQuantifier(types, next) : known->second)
      return quantifies_[type] = true;
    if (known != quantifies_.end()) continue;
    const auto visit = [&](TypeId part) {
      if (seen.insert(part).second) work.push_back(part);
    };
    if (types.form(next) == Form::Named) visit(types.definition(next));
    for (uint32_t i = 0; i < types.partCount(next); ++i) visit(types.part(next, i));
  }
  for (const TypeId plain : seen) quantifies_[plain] = false;
  return false;
}

// Makes peers of the variables that are bound at the same place. True if that asks for a lower kind at once.
bool KindSolver::align(Types& types, Pair pair) {
  // Two protocols can unfold side by side for ever.
  const uint64_t lastStep = steps_ + 50'000;
  const size_t noted = bounds_.size();
  const auto follow = [&](TypeId forall, TypeId other) {
    if (!isInferred(types.name(forall))) return;
    const Symbol variable = original(types.name(forall));
    peers_[original(types.name(other))].push_back({variable, pair.where});
    const Kind kind = types.resultKind(types.binderKind(other));
    if (!isSubkind(types.resultKind(types.binderKind(forall)), kind))
      bounds_.push_back({variable, kind, {Demand::By::ExpectedType, pair.where}});
  };
  std::vector<std::pair<TypeId, TypeId>> work{{pair.left, pair.right}};
  std::set<std::pair<TypeId, TypeId>> seen;
  for (; !work.empty() && steps_ < lastStep; ++steps_) {
    auto [a, b] = work.back();
    work.pop_back();
    if (a == b || !quantifies(types, a) || !quantifies(types, b)) continue;
    const bool startAlike = types.form(a) == types.form(b) && types.left(a) == types.left(b);
    if (startAlike && types.form(a) == Form::Sequence) {
      work.emplace_back(types.right(a), types.right(b));
      continue;
    }
    a = types.expose(a);
    b = types.expose(b);
    if (a == b || types.form(a) != types.form(b) || !seen.emplace(a, b).second) continue;
    switch (types.form(a)) {
      case Form::Forall:
      case Form::Exists:
      case Form::Lambda:
      case Form::TypeMessage:
        follow(a, b);
        follow(b, a);
        work.emplace_back(openForall(types, a), openForall(types, b));
        break;
      case Form::Record:
      case Form::Variant:
      case Form::Choice:
        for (const Field& field : types.fields(a))
          work.emplace_back(field.type, types.field(b, field.label).value_or(field.type));
        break;
      default:
        for (uint32_t i = 0; i < std::min(types.partCount(a), types.partCount(b)); ++i)
          work.emplace_back(types.part(a, i), types.part(b, i));
    }
  }
  return bounds_.size() > noted;
}

bool KindSolver::reconcile(Types& types, TypeId left, TypeId right, Span where) {
  return align(types, {left, right, where});
}

// Where the constraints conflict, no kinds will do and it remains to choose which one fails. A continuation
// that is given a linear protocol stays linear, which leaves the fault with the use that drops or copies it.
void KindSolver::keepContinuationsLinear(Types& types) {
  std::vector<Symbol> linear;
  std::unordered_map<Symbol, std::vector<Symbol>> passedTo;
  for (const auto& [parameter, arguments] : arguments_) {
    const Kind kind = find(parameter)->kind;
    if (!kind.isSession() || kind.isLinear()) continue;
    for (const Argument& argument : arguments) {
      if (!types.kind(argument.type).isSession()) continue;
      std::vector<Bound> plan;
      if (!planBounds(types, argument.type, {Sort::Session, kind.multiplicity}, {}, plan))
        linear.push_back(parameter);
      for (const Bound& bound : plan) passedTo[bound.variable].push_back(parameter);
    }
  }
  for (size_t next = 0; next < linear.size(); ++next) {
    KindVariable& variable = variables_.at(linear[next]);
    if (!std::exchange(variable.inferred, false)) continue;
    variable.kind.multiplicity = Multiplicity::Linear;
    const std::vector<Symbol>& further = passedTo[linear[next]];
    linear.insert(linear.end(), further.begin(), further.end());
  }
}

bool KindSolver::spreadNarrowing() {
  for (size_t next = 0; next < narrowed_.size(); ++next) {
    const std::vector<Kind> parameters = variables_.at(narrowed_[next]).parameters;
    for (const Symbol further : operatorsPassedTo_[narrowed_[next]]) {
      if (narrow(further, parameters)) narrowed_.push_back(further);
    }
  }
  return !std::exchange(narrowed_, {}).empty();
}

bool KindSolver::solve(Types& types) {
  const bool isNarrowed = spreadNarrowing();
  if (!std::exchange(collecting_, false) || (bounds_.empty() && !isNarrowed)) return isNarrowed;
  std::set<std::pair<TypeId, TypeId>> aligned;
  for (const Pair pair : pairs_) {
    if (aligned.emplace(pair.left, pair.right).second) align(types, pair);
  }
  // A kind can fall only a few times, so this takes time in proportion to the constraints.
  for (size_t next = 0; next < bounds_.size(); ++next) {
    const Bound bound = bounds_[next];
    KindVariable& variable = variables_.at(bound.variable);
    if (isSubkind(variable.kind, bound.kind)) continue;
    variable.kind = meet(variable.kind, bound.kind);
    variable.reason = bound.demand;
    for (const Argument& argument : arguments_[bound.variable])
      planBounds(types, argument.type, variable.kind, {Demand::By::TypeArgument, argument.where}, bounds_);
    for (const Peer& peer : peers_[bound.variable])
      bounds_.push_back({peer.variable, variable.kind, {Demand::By::ExpectedType, peer.where}});
  }
  keepContinuationsLinear(types);
  return true;
}

}  // namespace parley::infer
