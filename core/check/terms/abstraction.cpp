// Lambdas: TA-LinAbs and TA-UnAbs.
#include "check/inference/propose.h"
#include "check/kinds/elaborate.h"
#include "check/patterns/coverage.h"
#include "check/patterns/patterns.h"

namespace parley::check {
namespace {

[[gnu::noinline]] TypeId parameterOf(Checker& checker, NodeId lambda, const Expected* expected,
                                     std::optional<TypeId> function) {
  const NodeId written = checker.tree.child(lambda, 1);
  if (checker.tree[written].kind == NodeKind::OmittedType)
    return inferParameter(checker, lambda, checker.tree.child(lambda, 0), expected);
  const TypeId type = readWrittenType(checker.kinding, written);
  if (!function || fits(checker, type, checker.types.left(*function), checker.span(written))) return type;
  return checker.fail(checker.span(written), fault::ParameterType{lambda, type, *expected});
}

}  // namespace

TypeId checkLambda(Checker& checker, NodeId node, const Expected* expected) {
  Types& types = checker.types;
  const std::span<const NodeId> parts = checker.tree.children(node);
  const NodeId body = parts[3];
  const std::optional<TypeId> function = expectedAs(checker, expected, Form::Function);
  const TypeId parameter = parameterOf(checker, node, expected, function);
  const Closure closure = closureOf(checker, node, function, expected);
  std::optional<Expected> result;
  if (function) result = expected->part(types.right(*function));

  checker.context.enterClosure(closure);
  const Context::Mark mark = checker.context.mark();
  PatternBinder binder(checker, {checker.span(parts[2]).end, checker.span(body).end}, false);
  binder.standBeside(parts[2]);
  binder.bind(parts[0], parameter);
  if (checker.rules.hasSessionPatterns && binder.holds()) coverOne(checker, node, parts[0]);
  TypeId bodyType = checkExpression(checker, body, result ? &*result : nullptr);
  bodyType = result ? result->type : checker.context.keepInside(mark, bodyType, body);
  checker.context.leave(mark);
  if (!checker.context.leaveClosure()) return TypeId::Error;

  const TypeId type = types.function(parameter, checker.program.types[parts[2]], bodyType);
  return function ? type : conform(checker, node, type, expected);
}

Closure closureOf(Checker& checker, NodeId lambda, std::optional<TypeId> like, const Expected* expected) {
  const NodeId arrow = checker.tree.child(lambda, 2);
  const TypeId own = checker.learnt.types[arrow] = readMultiplicity(checker.kinding, arrow);
  Closure closure{checker.program.locals.size(), lambda, std::nullopt, own, arrow};
  if (!like) return closure;
  closure.expected = *expected;
  const TypeId wanted = checker.types.multiplicityOf(*like);
  if (checker.inference.isProposing()) {
    checker.unknowns.equate(own, wanted);
  } else if (own != wanted && own != TypeId::Error &&
             !(own == TypeId::Many && checker.rules.functionsWiden)) {
    checker.fail(checker.span(arrow), fault::WrongArrow{lambda, *expected});
    closure.multiplicity = TypeId::One;
  }
  return closure;
}

TypeId inferParameter(Checker& checker, NodeId function, NodeId shown, const Expected* expected) {
  const Site site{function, Site::For::Parameter};
  const std::optional<TypeId> like = expectedAs(checker, expected, Form::Function);
  if (checker.inference.isProposing()) {
    if (!like) return checker.inference.unknownAt(site, Symbol::None, kindTerm(kind::any));
    checker.inference.note(site, checker.types.left(*like));
  }
  if (like) return checker.types.left(*like);
  if (expected != nullptr && expected->type == TypeId::Error) return checker.skip(checker.span(shown));
  return takeProposal(checker, site, shown, TypeId::Error);
}

}  // namespace parley::check
