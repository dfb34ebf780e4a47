// Lambdas: TA-LinAbs and TA-UnAbs.
#include "check/kinds/elaborate.h"
#include "check/patterns/patterns.h"

namespace parley::check {

TypeId checkLambda(Checker& checker, NodeId node, const Expected* expected) {
  Types& types = checker.types;
  const std::span<const NodeId> parts = checker.tree.children(node);
  const NodeId written = parts[1];
  const NodeId arrow = parts[2];
  const NodeId body = parts[3];
  const Multiplicity multiplicity =
      checker.tree[arrow].flag ? Multiplicity::Linear : Multiplicity::Unrestricted;
  TypeId parameter = readWrittenType(checker.kinding, written);
  bool isClosure = multiplicity == Multiplicity::Unrestricted;

  const std::optional<TypeId> function = expectedAs(checker, expected, Form::Function);
  std::optional<Expected> result;
  if (function) {
    if (!fits(checker, parameter, types.left(*function), checker.span(written)))
      parameter = checker.fail(checker.span(written), fault::ParameterType{node, parameter, *expected});
    if (multiplicity != types.multiplicity(*function) && !(isClosure && checker.rules.functionsWiden)) {
      checker.fail(checker.span(arrow), fault::WrongArrow{node, *expected});
      isClosure = false;
    }
    result = expected->part(types.right(*function));
  }

  if (isClosure) checker.context.enterClosure(node, function ? expected : nullptr);
  const size_t mark = checker.context.mark();
  PatternBinder(checker, {checker.span(arrow).end, checker.span(body).end}, false).bind(parts[0], parameter);
  const TypeId bodyType = checkExpression(checker, body, result ? &*result : nullptr);
  checker.context.leave(mark);
  if (isClosure && !checker.context.leaveClosure()) return TypeId::Error;

  const TypeId type = types.function(parameter, multiplicity, result ? result->type : bodyType);
  return function ? type : conform(checker, node, type, expected);
}

}  // namespace parley::check
