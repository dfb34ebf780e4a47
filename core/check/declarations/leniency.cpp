#include "check/declarations/leniency.h"

namespace parley::check {

uint32_t Leniency::arityOf(GlobalId function) const {
  const std::vector<NodeId>& clauses = pass_.program.globals[function].clauses;
  return clauses.empty() ? 0 : pass_.arityOf(clauses[0]);
}

bool Leniency::mayHold(GlobalId function, TypeId parameter) const {
  if (!pass_.rules.isLenient) return false;
  if (pass_.types.kind(pass_.program.globals[function].type).isLinear()) return true;
  // FreeST 2 takes a data type without a written kind to be unrestricted, whatever it holds.
  const std::optional<TypeId> data = exposeAs(pass_, parameter, Form::Data);
  const std::optional<TypeDeclId> declared =
      data ? pass_.topLevel.typeNames.own.find(pass_.types.name(*data)) : std::nullopt;
  return declared && !writtenKind(pass_, pass_.tree.child(pass_.program.typeDecls[*declared].declaration, 0));
}

void Leniency::hold(Span where, fault::HeldParameter held, uint32_t last) {
  held_.push_back({where, std::move(held), last});
}

void Leniency::noteCall(const Call& call) {
  const std::optional<GlobalId> function = globalAt(pass_, call.head);
  if (!function || !pass_.rules.isLenient) return;
  uint32_t given = 0;
  uint32_t constants = 0;
  for (const Argument& argument : call.arguments) {
    if (pass_.isTypeArgument(argument)) continue;
    if (constants == given && pass_.tree[argument.node].kind == NodeKind::UpperName) ++constants;
    ++given;
  }
  if (given >= arityOf(*function)) return;
  PartialCall& worst = partialCalls_.try_emplace(*function, PartialCall{call.span, constants}).first->second;
  if (constants < worst.constants) worst = {call.span, constants};
}

void Leniency::settleHeldParameters() {
  for (Held held : held_) {
    const auto call = partialCalls_.find(held.fault.function);
    held.fault.tolerated = call == partialCalls_.end() || call->second.constants > held.last;
    if (!held.fault.tolerated) held.fault.partialCall = call->second.span;
    pass_.fail(held.where, std::move(held.fault));
  }
  partialCalls_.clear();
}

bool Leniency::allowsSelfCall(GlobalId function) const {
  return pass_.rules.isLenient && arityOf(function) > 0;
}

bool Leniency::isLinearFork(const Call& call, TypeId expected) const {
  if (!pass_.rules.isLenient || !call.arguments.empty() || specialAt(pass_, call.head) != Special::Fork)
    return false;
  Types& types = pass_.types;
  const TypeId result = types.variable(pass_.names.intern("a"), kind::any);
  return pass_.equivalence.equivalent(
      types.forall(result, types.function(result, Multiplicity::Unrestricted, TypeId::Unit)), expected);
}

}  // namespace parley::check
