#include "check/kind_inference.h"

#include <algorithm>
#include <set>
#include <utility>

#include "types/kinds.h"

namespace parley::check {
namespace {

struct Demand {
  TypeId type;
  Kind bound;
};

// Without FreeST 2's M, the sorts are a chain.
Kind meet(Kind a, Kind b) { return {std::min(a.sort, b.sort), std::min(a.multiplicity, b.multiplicity)}; }

TypeId openForall(Types& types, TypeId forall) {
  return types.instantiate(forall, types.variable(types.name(forall), types.boundKind(forall)));
}

// Adds what the parts must satisfy for the whole to. False if no kinds of the parts would be enough.
bool demandOfParts(Types& types, Demand demand, std::vector<Demand>& work) {
  const auto [type, bound] = demand;
  switch (types.form(type)) {
    case Form::Dual:
      work.push_back({types.left(type), bound});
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
      if (bound.isSession()) return false;
      work.push_back({openForall(types, type), bound});
      return true;
    default:
      return false;
  }
}

}  // namespace

TypeBinder& KindInference::binder(Names& names, const Tree& tree, NodeId node, Kind kind, bool inferred) {
  auto [entry, isNew] = symbols_.try_emplace(node);
  if (isNew) entry->second = names.twin(tree[node].name);
  return binders_.try_emplace(entry->second, TypeBinder{node, entry->second, kind, inferred, {}})
      .first->second;
}

TypeBinder* KindInference::find(Symbol symbol) {
  const auto found = binders_.find(symbol);
  return found == binders_.end() ? nullptr : &found->second;
}

bool KindInference::lowerBinder(Symbol symbol, Kind bound, KindReason reason) {
  TypeBinder* binder = find(symbol);
  if (binder == nullptr || !binder->inferred) return false;
  if (!isSubkind(binder->kind, bound)) {
    binder->kind = meet(binder->kind, bound);
    binder->reason = reason;
    lowered_.push_back(symbol);
  }
  return true;
}

bool KindInference::lower(Types& types, TypeId type, Kind bound, KindReason reason) {
  std::vector<Demand> work{{type, bound}};
  std::vector<Demand> plan;
  std::set<std::pair<TypeId, Sort>> seen;
  while (!work.empty()) {
    const Demand demand = work.back();
    work.pop_back();
    if (isSubkind(types.kind(demand.type), demand.bound)) continue;
    if (!seen.emplace(demand.type, demand.bound.sort).second) continue;
    if (types.form(demand.type) == Form::Variable) {
      const TypeBinder* binder = find(types.name(demand.type));
      if (binder == nullptr || !binder->inferred) return false;
      plan.push_back(demand);
    } else if (!demandOfParts(types, demand, work)) {
      return false;
    }
  }
  for (const Demand& demand : plan) lowerBinder(types.name(demand.type), demand.bound, reason);
  return !plan.empty() && !lowered_.empty();
}

bool KindInference::reconcile(Types& types, TypeId left, TypeId right, Span where) {
  constexpr int maxVisits = 10000;
  const KindReason reason{where, "it must agree with the type expected here"};
  std::vector<std::pair<TypeId, TypeId>> work{{left, right}};
  std::set<std::pair<TypeId, TypeId>> seen;
  bool found = false;
  for (int visits = 0; !work.empty() && visits < maxVisits; ++visits) {
    const TypeId a = types.expose(work.back().first);
    const TypeId b = types.expose(work.back().second);
    work.pop_back();
    if (a == b || types.form(a) != types.form(b) || !seen.emplace(a, b).second) continue;
    switch (types.form(a)) {
      case Form::Forall:
        if (!isSubkind(types.boundKind(a), types.boundKind(b))) {
          found |= lowerBinder(types.name(a), types.boundKind(b), reason);
        }
        if (!isSubkind(types.boundKind(b), types.boundKind(a))) {
          found |= lowerBinder(types.name(b), types.boundKind(a), reason);
        }
        work.emplace_back(openForall(types, a), openForall(types, b));
        break;
      case Form::Function:
      case Form::Sequence:
        work.emplace_back(types.right(a), types.right(b));
        [[fallthrough]];
      case Form::Message:
        work.emplace_back(types.left(a), types.left(b));
        break;
      case Form::Record:
      case Form::Variant:
      case Form::Choice:
        for (size_t i = 0; i < std::min(types.fields(a).size(), types.fields(b).size()); ++i) {
          work.emplace_back(types.fields(a)[i].type, types.fields(b)[i].type);
        }
        break;
      default:
        break;
    }
  }
  return found && !lowered_.empty();
}

void KindInference::noteArgument(Symbol parameter, TypeId argument, Span where) {
  const TypeBinder* binder = find(parameter);
  if (binder != nullptr && binder->inferred) uses_[parameter].push_back({argument, where});
}

bool KindInference::finishPass(Types& types) {
  // Following the arguments here saves a pass for each link in a chain of polymorphic calls.
  for (size_t next = 0; next < lowered_.size(); ++next) {
    const Symbol parameter = lowered_[next];
    for (const Use& use : uses_[parameter]) {
      lower(types, use.argument, find(parameter)->kind, {use.where, "it is a type argument here"});
    }
  }
  const bool changed = !lowered_.empty() || !regretted_.empty();
  if (!lowered_.empty()) regretted_.clear();
  for (const Symbol continuation : std::exchange(regretted_, {})) {
    TypeBinder& binder = binders_.at(continuation);
    binder.kind.multiplicity = Multiplicity::Linear;
    binder.inferred = false;
  }
  lowered_.clear();
  uses_.clear();
  return changed;
}

}  // namespace parley::check
