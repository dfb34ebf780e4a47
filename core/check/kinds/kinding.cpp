#include "check/kinds/kinding.h"

#include <unordered_set>

#include "types/kinds.h"

namespace parley::check {
namespace {

// Whether some way through the protocol cannot finish, which is all that FreeST asks of the kind A.
bool endsSomewhere(Types& types, TypeId session) {
  std::vector<TypeId> work{session};
  std::unordered_set<TypeId> seen;
  while (!work.empty()) {
    const TypeId type = work.back();
    work.pop_back();
    if (!seen.insert(type).second) continue;
    if (types.kind(type).sort == Sort::Absorbing) return true;
    switch (types.form(type)) {
      case Form::Named:
        work.push_back(types.definition(type));
        break;
      case Form::Rec:
        work.push_back(types.expose(type));
        break;
      case Form::Sequence:
        work.push_back(types.right(type));
        [[fallthrough]];
      case Form::Dual:
        work.push_back(types.left(type));
        break;
      case Form::Choice:
        for (const Field& field : types.fields(type)) work.push_back(field.type);
        break;
      default:
        break;
    }
  }
  return false;
}

bool onlyLacksAnEnd(const Kinding& kinding, TypeId type, Kind bound) {
  return bound.sort == Sort::Absorbing &&
         isSubkind(kinding.types.kind(type), {Sort::Session, bound.multiplicity});
}

TypeId failUnended(const Kinding& kinding, TypeId type, NodeId written) {
  if (!endsSomewhere(kinding.types, type))
    return kinding.fail(kinding.span(written), fault::Unended{written, type});
  kinding.fail(kinding.span(written), fault::PartlyEnded{type});
  return type;
}

}  // namespace

std::pair<Symbol, infer::KindVariable&> declareVariable(Kinding& kinding, NodeId binder) {
  const std::optional<Kind> written = writtenKind(kinding, binder);
  const Symbol symbol = kinding.binders.symbolOf(binder, kinding.tree[binder].name, kinding.names);
  const bool inferred = !written && kinding.rules.infersKinds && !kinding.inLibrary(binder);
  return {symbol,
          kinding.binders.solver.declare(symbol, written.value_or(kinding.rules.unwrittenKind), inferred)};
}

bool hasKind(Kinding& kinding, TypeId type, Kind bound, Demand demand) {
  if (isSubkind(kinding.types.kind(type), bound) || kinding.types.containsError(type)) return true;
  infer::KindSolver& solver = kinding.binders.solver;
  return solver.isCollecting() && solver.require(kinding.types, type, bound, demand);
}

TypeId requireSession(Kinding& kinding, TypeId type, NodeId written) {
  const Span where = kinding.span(written);
  if (hasKind(kinding, type, kind::session, {Demand::By::SessionPlace, where})) return type;
  return kinding.fail(where, fault::NotASession{written, type});
}

// KA-Msg
TypeId requirePayload(Kinding& kinding, TypeId type, NodeId written) {
  const Span where = kinding.span(written);
  if (hasKind(kinding, type, kinding.rules.payloadKind, {Demand::By::Payload, where})) return type;
  return kinding.fail(where, fault::NotAPayload{type});
}

// TA-TApp
TypeId requireArgumentKind(Kinding& kinding, TypeId forall, TypeId argument, NodeId written) {
  const Kind bound = kinding.types.boundKind(forall);
  const Span where = kinding.span(written);
  if (infer::KindSolver& solver = kinding.binders.solver; solver.isCollecting())
    solver.requireBelow(argument, kinding.types.name(forall), where);
  if (hasKind(kinding, argument, bound, {Demand::By::TypeArgument, where})) return argument;
  if (onlyLacksAnEnd(kinding, argument, bound)) return failUnended(kinding, argument, written);
  return kinding.fail(where, fault::ArgumentKind{forall, argument});
}

// KA-Rec
void settleKindClaims(Kinding& kinding) {
  for (const fault::ClaimedKind& claim : std::exchange(kinding.claims, {})) {
    const Kind claimed = writtenKind(kinding, claim.binder).value_or(kind::any);
    if (hasKind(kinding, claim.type, claimed, {Demand::By::WrittenKind, kinding.span(claim.binder)}))
      continue;
    if (onlyLacksAnEnd(kinding, claim.type, claimed)) {
      failUnended(kinding, claim.type, claim.written);
    } else {
      kinding.fail(kinding.span(kinding.tree.child(claim.binder, 0)), claim);
    }
  }
}

}  // namespace parley::check
