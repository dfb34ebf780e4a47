#include "check/kinds/kinding.h"

#include <unordered_map>

#include "check/names/type_names.h"
#include "types/kinds.h"

namespace parley::check {
namespace {

// Whether some way through the protocol ends or recurs, which is all that FreeST asks of the kind A.
bool endsSomewhere(Types& types, TypeId session) {
  std::vector<TypeId> work{session};
  // A type stays in `work` while its parts are visited. This has its height there, and 0 afterwards.
  std::unordered_map<TypeId, size_t> heights;
  while (!work.empty()) {
    const TypeId type = work.back();
    if (const auto [entry, isNew] = heights.emplace(type, work.size()); !isNew) {
      if (entry->second != 0 && entry->second != work.size()) return true;
      entry->second = 0;
      work.pop_back();
      continue;
    }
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
  if (kinding.rules.hasTypeOperators || !endsSomewhere(kinding.types, type))
    return kinding.fail(kinding.span(written), fault::Unended{written, type});
  kinding.fail(kinding.span(written), fault::PartlyEnded{type});
  return type;
}

}  // namespace

std::pair<Symbol, infer::KindVariable&> declareVariable(Kinding& kinding, NodeId binder) {
  const std::optional<Kind> written =
      isMultiplicityVariable(kinding, binder) ? kind::any : writtenKind(kinding, binder);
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

bool hasKind(Kinding& kinding, TypeId type, TypeId kind, Demand demand) {
  Types& types = kinding.types;
  if (types.isSubkind(types.kindOf(type), kind) || types.containsError(type)) return true;
  infer::KindSolver& solver = kinding.binders.solver;
  return solver.isCollecting() && solver.require(types, type, kind, demand);
}

TypeId requireProper(Kinding& kinding, TypeId type, NodeId written) {
  if (!kinding.types.isOperator(type)) return type;
  if (kinding.types.containsError(type)) return TypeId::Error;
  return kinding.fail(kinding.span(written), fault::NotProper{written, type});
}

TypeId requireChannel(Kinding& kinding, TypeId type, NodeId written) {
  type = requireSession(kinding, type, written);
  if (hasKind(kinding, type, kind::channel, {Demand::By::NewChannel, kinding.span(written)})) return type;
  return failUnended(kinding, type, written);
}

TypeId requireSession(Kinding& kinding, TypeId type, NodeId written) {
  type = requireProper(kinding, type, written);
  const Span where = kinding.span(written);
  if (hasKind(kinding, type, kind::session, {Demand::By::SessionPlace, where})) return type;
  return kinding.fail(where, fault::NotASession{written, type});
}

// KA-Msg
TypeId requirePayload(Kinding& kinding, TypeId type, NodeId written) {
  type = requireProper(kinding, type, written);
  const Span where = kinding.span(written);
  if (hasKind(kinding, type, kinding.rules.payloadKind, {Demand::By::Payload, where})) return type;
  return kinding.fail(where, fault::NotAPayload{type});
}

// TA-TApp
TypeId requireArgumentKind(Kinding& kinding, TypeId quantifier, TypeId argument, NodeId written) {
  const Types& types = kinding.types;
  return requireArgumentKind(
      kinding, {written, argument, types.name(quantifier), types.binderKind(quantifier), NodeId::None});
}

TypeId requireArgumentKind(Kinding& kinding, const fault::ArgumentKind& given) {
  Types& types = kinding.types;
  const Span where = kinding.span(given.written);
  TypeId argument = types.form(given.kind) == Form::ProperKind
                        ? requireProper(kinding, given.argument, given.written)
                        : given.argument;
  // A list is as linear as its elements, so `[]` has two kinds, and the place decides.
  if (types.isListOperator(argument) && types.resultKind(given.kind) == kind::unrestricted)
    argument = types.unrestrictedListOperator();
  if (infer::KindSolver& solver = kinding.binders.solver; solver.isCollecting()) {
    solver.requireBelow(argument, given.parameter, where);
    if (types.isOperator(argument) && solver.narrow(types, given.parameter, given.kind, argument))
      return argument;
  }
  if (hasKind(kinding, argument, given.kind, {Demand::By::TypeArgument, where})) return argument;
  // That the result must be unrestricted may have come out only in solving. The program is then read again.
  if (types.isListOperator(argument))
    kinding.binders.solver.narrow(types, given.parameter, given.kind, argument);
  if (onlyLacksAnEnd(kinding, argument, types.kind(given.kind)))
    return failUnended(kinding, argument, given.written);
  return kinding.fail(where, given);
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
