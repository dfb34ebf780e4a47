#include "check/terms/quantifiers.h"

#include <algorithm>

#include "check/kinds/elaborate.h"

namespace parley::check {

bool bindsMultiplicity(const Subject& subject, TypeId quantifier) {
  return subject.types.binderKind(quantifier) == TypeId::MultiplicityKind;
}

bool isArgumentFor(const Subject& subject, NodeId argument, TypeId quantifier) {
  return subject.tree[argument].kind ==
         (bindsMultiplicity(subject, quantifier) ? NodeKind::MultiplicityArgument : NodeKind::TypeArgument);
}

TypeId readArgument(Checker& checker, NodeId argument, TypeId quantifier) {
  if (checker.tree[argument].kind == NodeKind::MultiplicityArgument)
    return readMultiplicity(checker.kinding, argument);
  if (checker.tree.isOmittedArgument(argument)) return TypeId::Error;
  return readTypeArgument(checker.kinding, checker.tree.child(argument, 0),
                          quantifier == TypeId::Error ? quantifier : checker.types.binderKind(quantifier));
}

TypeId takeProposal(Checker& checker, Site site, NodeId shown, TypeId quantifier) {
  Types& types = checker.types;
  const TypeId proposal = checker.inference.proposalAt(site).value_or(TypeId::Error);
  const bool isMultiplicity = quantifier != TypeId::Error && bindsMultiplicity(checker, quantifier);
  if (types.containsError(proposal) || types.isMultiplicity(proposal) != isMultiplicity ||
      (quantifier == TypeId::Error && types.isOperator(proposal)))
    return checker.fail(checker.span(shown), fault::Unsettled{shown, quantifier});
  if (const std::optional<TypeId> stray = checker.context.variableOutOfScope(proposal))
    return checker.fail(checker.span(shown), fault::Escapes{shown, *stray, proposal, true});
  return proposal;
}

void record(Checker& checker, const Instantiation& instantiation, bool isInfix) {
  if (!checker.inference.isOn()) return;
  checker.learnt.instantiations.push_back(instantiation);
  const bool isWritten =
      instantiation.written != NodeId::None && !checker.tree.isOmittedArgument(instantiation.written);
  if (isWritten || isInfix || !checker.demandsArguments || checker.inLibrary(instantiation.callee)) return;
  checker.fail(checker.span(instantiation.callee), fault::Unwritten{instantiation});
}

TypeId instantiate(Checker& checker, const Instantiation& instantiation, bool isInfix) {
  TypeId argument = instantiation.argument;
  const NodeId written = instantiation.written;
  if (!bindsMultiplicity(checker, instantiation.quantifier)) {
    argument =
        requireArgumentKind(checker.kinding, instantiation.quantifier, argument,
                            written == NodeId::None ? instantiation.callee : checker.tree.child(written, 0));
  }
  if (checker.types.containsError(argument)) return TypeId::Error;
  record(checker, instantiation, isInfix);
  return checker.types.instantiate(instantiation.quantifier, argument);
}

TypeId instantiateResult(Checker& checker, const Call& call, TypeId type) {
  for (Site site = siteAfter(call); site.index < Site::longestRow && checker.inference.proposalAt(site);
       ++site.index) {
    const std::optional<TypeId> forall = exposeAs(checker, type, Form::Forall);
    if (!forall) break;
    const TypeId argument = takeProposal(checker, site, call.head, *forall);
    type = instantiate(
        checker,
        {call.head, checker.valuesAmong(call.arguments), NodeId::None, NodeId::None, *forall, argument},
        checker.isInfix(call));
  }
  return type;
}

// The variable keeps the quantifier's symbol, by which its uses can lower that one's kind.
TypeId openQuantifier(Checker& checker, Site site, TypeId quantifier) {
  Types& types = checker.types;
  const TypeId variable = checker.inference.variableAt(
      site, types.variable(types.name(quantifier), types.binderKind(quantifier)));
  checker.context.open(variable);
  return variable;
}

TypeId openBinder(Checker& checker, NodeId binder, TypeId quantifier) {
  const TypeId variable = checker.inference.variableAt({binder, Site::For::Variable},
                                                       bindVariable(checker.kinding, binder, quantifier));
  checker.context.open(variable);
  return checker.learnt.types[binder] = variable;
}

void recordAbstraction(Checker& checker, NodeId site, uint32_t count) {
  while (checker.tree[site].kind == NodeKind::TypeLambda) site = checker.tree.child(site, 1);
  if (count == 0 || checker.inference.isProposing() || checker.tree[site].kind == NodeKind::Lambda) return;
  std::vector<Abstraction>& all = checker.learnt.abstractions;
  if (all.empty() || all.back().site != site) all.push_back({site, 0});
  all.back().count += count;
}

}  // namespace parley::check
