// Existential packages. patterns/ takes them apart.
#include "check/inference/propose.h"

namespace parley::check {

TypeId checkPack(Checker& checker, NodeId node, const Expected* expected) {
  static constexpr Expected anything{TypeId::Error, Expected::By::Annotation, NodeId::None};
  const std::span<const NodeId> parts = checker.tree.children(node);
  const Expected whole = expected == nullptr ? anything : *expected;
  TypeId inside = whole.type;
  bool holds = expected != nullptr && !isStuckOn(checker, inside);
  for (const NodeId witness : parts.first(parts.size() - 1)) {
    const std::optional<TypeId> exists = holds ? exposeAs(checker, inside, Form::Exists) : std::nullopt;
    holds = exists.has_value();
    const TypeId hidden = checkWitness(checker, witness, exists.value_or(TypeId::Error));
    inside = !exists || hidden == TypeId::Error ? TypeId::Error : checker.types.instantiate(*exists, hidden);
  }
  if (!holds && expected != nullptr && checker.types.containsError(whole.type)) {
    checker.skip(checker.span(node));
  } else if (!holds) {
    checker.fail(checker.span(node),
                 fault::MisplacedPack{node, expected == nullptr ? std::nullopt : std::optional(whole)});
  }
  const Expected contents = whole.part(inside);
  checkExpression(checker, parts.back(), &contents);
  return holds ? whole.type : TypeId::Error;
}

TypeId checkWitness(Checker& checker, NodeId argument, TypeId quantifier) {
  const Site site{argument, Site::For::Argument};
  if (quantifier == TypeId::Error) {
    readArgument(checker, argument, quantifier);
    return checker.skip(checker.span(argument));
  }
  const bool isWritten = !checker.tree.isOmittedArgument(argument);
  if (checker.inference.isProposing()) {
    return isWritten ? proposeWritten(checker, quantifier, readArgument(checker, argument, quantifier))
                     : checker.inference.unknownAt(site, checker.types.name(quantifier),
                                                   checker.types.binderKind(quantifier));
  }
  const TypeId type = isWritten ? readArgument(checker, argument, quantifier)
                                : takeProposal(checker, site, argument, quantifier);
  const NodeId written = checker.tree.child(argument, 0);
  checker.learnt.types[written] = requireArgumentKind(checker.kinding, quantifier, type, written);
  return checker.types.containsError(checker.program.types[written]) ? TypeId::Error : type;
}

}  // namespace parley::check
