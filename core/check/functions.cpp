// Lambdas and type lambdas.
#include <algorithm>

#include "check/elaborate.h"
#include "check/kinding.h"
#include "check/mismatch.h"
#include "check/patterns.h"
#include "check/wording.h"
#include "types/kinds.h"

namespace parley::check {
namespace {

TypeId checkParameterType(Checker& checker, NodeId written, TypeId type, TypeId wanted,
                          const Expected& expected) {
  if (fits(checker, type, wanted, checker.span(written))) return type;
  Diagnostic& error =
      checker.error(Code::TypeMismatch, checker.span(written),
                    fmt::format("This function must take {}, but its parameter has the type {}.",
                                quote(checker, wanted), quote(checker, type)));
  labelOrigin(checker, error,
              expected.part(wanted, writtenPart(checker, expected.written, NodeKind::FunctionType, 0)));
  if (explainDifference(checker, error, type, wanted)) error.code = Code::ProtocolMismatch;
  const bool needsBrackets = checker.types.form(wanted) == Form::Function ||
                             checker.types.form(wanted) == Form::Forall ||
                             checker.types.form(wanted) == Form::Rec;
  error.fix(fmt::format("Change it to {}", quote(checker, wanted)),
            {{error.span, sourceText(checker, wanted, needsBrackets)}});
  return TypeId::Error;
}

// False after a report.
bool checkArrow(Checker& checker, NodeId arrow, TypeId function, const Expected& expected) {
  const bool isLinear = checker.tree[arrow].flag;
  const bool wantsLinear = checker.types.multiplicity(function) == Multiplicity::Linear;
  if (isLinear == wantsLinear || (wantsLinear && checker.rules.functionsWiden)) return true;
  // The parameters of one lambda share its arrow.
  if (!checker.diagnostics.empty() && checker.diagnostics.back().span == checker.span(arrow)) return false;
  Diagnostic& error =
      checker.report(Code::TypeMismatch, checker.span(arrow),
                     fmt::format("This arrow makes the function {}, but the {} {} is expected.",
                                 isLinear ? "linear" : "unrestricted", isLinear ? "unrestricted" : "linear",
                                 quote(checker, expected.type)));
  const NodeId expectedArrow = writtenPart(checker, expected.written, NodeKind::FunctionType, 1);
  labelOrigin(checker, error, expected.part(function, expectedArrow));
  if (wantsLinear || expectedArrow != NodeId::None) {
    error.fix(fmt::format("Make {} arrow linear: `{}`", wantsLinear ? "the" : "the type's",
                          checker.rules.linearArrow),
              {makeLinear(checker, wantsLinear ? arrow : expectedArrow)});
  }
  return false;
}

bool isValue(const Checker& checker, NodeId node);

bool areValues(const Checker& checker, std::span<const NodeId> nodes) {
  return std::all_of(nodes.begin(), nodes.end(), [&](NodeId node) { return isValue(checker, node); });
}

// A constant that still waits for an argument is a value, as `send [Int] 5` is.
bool isPartialConstant(const Checker& checker, NodeId apply) {
  const std::span<const NodeId> parts = checker.tree.children(apply);
  const std::optional<GlobalId> head = globalAt(checker, parts[0]);
  if (!head || checker.globals[*head].special == Special::None) return false;
  const auto values = std::count_if(parts.begin() + 1, parts.end(), [&](NodeId part) {
    return checker.tree[part].kind != NodeKind::TypeArgument;
  });
  return values <= (checker.globals[*head].special == Special::Send ? 1 : 0);
}

bool isValue(const Checker& checker, NodeId node) {
  const std::span<const NodeId> parts = checker.tree.children(node);
  switch (checker.tree[node].kind) {
    case NodeKind::Tuple:
    case NodeKind::Record:
    case NodeKind::List:
    case NodeKind::Field:
    case NodeKind::Section:
      return areValues(checker, parts);
    case NodeKind::Ascription:
      return isValue(checker, parts[0]);
    case NodeKind::Apply:
      return (checker.tree[parts[0]].kind == NodeKind::UpperName || isPartialConstant(checker, node)) &&
             areValues(checker, parts.subspan(1));
    case NodeKind::New:
    case NodeKind::Pipeline:
    case NodeKind::Operators:
    case NodeKind::Negate:
    case NodeKind::Case:
    case NodeKind::Block:
      return false;
    default:
      return true;
  }
}

void checkBoundKind(Checker& checker, NodeId binder, TypeId forall, const Expected& expected) {
  const TypeId variable = checker.program.types[binder];
  const Kind own = checker.types.kind(variable);
  const Kind wanted = checker.types.boundKind(forall);
  const TypeId mine = checker.types.forall(variable, TypeId::Unit);
  const TypeId theirs =
      checker.types.forall(checker.types.variable(checker.types.name(forall), wanted), TypeId::Unit);
  if (own == wanted || fits(checker, mine, theirs, checker.span(binder))) return;
  Diagnostic& error = checker.error(
      Code::KindMismatch, checker.span(binder),
      fmt::format("`{}` has the kind `{}`, but a variable of kind `{}` is expected.", checker.nameOf(binder),
                  spelling(own, checker.dialect), spelling(wanted, checker.dialect)));
  labelOrigin(checker, error, expected);
  offerKind(checker, error, binder, wanted);
  checker.program.types[binder] = checker.types.variable(checker.types.name(variable), wanted);
}

}  // namespace

// TA-LinAbs, TA-UnAbs
TypeId checkLambda(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> parts = checker.tree.children(node);
  const NodeId written = parts[1];
  const NodeId arrow = parts[2];
  const NodeId body = parts[3];
  TypeId parameter = readWrittenType(checker, written);
  const std::optional<TypeId> function = expectedAs(checker, expected, Form::Function);
  std::optional<Expected> result;
  Closure closure{checker.program.locals.size(), arrow, NodeId::None};
  bool arrowHolds = true;
  if (function) {
    parameter = checkParameterType(checker, written, parameter, checker.types.left(*function), *expected);
    arrowHolds = checkArrow(checker, arrow, *function, *expected);
    result = expected->part(checker.types.right(*function),
                            writtenPart(checker, expected->written, NodeKind::FunctionType, 2));
    if (checker.types.multiplicity(*function) == Multiplicity::Unrestricted) {
      closure.expectedArrow = writtenPart(checker, expected->written, NodeKind::FunctionType, 1);
      if (closure.expectedArrow == NodeId::None) closure.arrow = NodeId::None;
    }
  }
  const bool isLinear = checker.tree[arrow].flag;
  const bool guarded = !isLinear && arrowHolds;
  if (guarded) checker.context.closures.push_back(closure);
  const ScopeMark mark = checker.context.mark();
  PatternBinder(checker, {checker.span(arrow).end, checker.span(body).end}, false)
      .bind(parts[0], parameter, written);
  const TypeId bodyType = checkExpression(checker, body, result ? &*result : nullptr);
  leaveScope(checker, mark);
  const bool captured = guarded && checker.context.closures.back().captured;
  if (guarded) checker.context.closures.pop_back();
  const TypeId type =
      checker.types.function(parameter, isLinear ? Multiplicity::Linear : Multiplicity::Unrestricted,
                             result ? result->type : bodyType);
  if (captured) return TypeId::Error;
  return function ? type : conform(checker, node, type, expected);
}

// TA-TAbs
TypeId checkTypeLambda(Checker& checker, NodeId node, const Expected* expected) {
  const NodeId binder = checker.tree.child(node, 0);
  const NodeId body = checker.tree.child(node, 1);
  makeVariable(checker, binder);
  checker.refer(binder, Referent::Is::TypeVariable, binder);
  const std::optional<TypeId> forall = expectedAs(checker, expected, Form::Forall);
  std::optional<Expected> inside;
  if (forall) {
    checkBoundKind(checker, binder, *forall, *expected);
    inside = expected->part(checker.types.instantiate(*forall, checker.program.types[binder]),
                            writtenPart(checker, expected->written, NodeKind::ForallType, 1));
  }
  const TypeId variable = checker.program.types[binder];
  const size_t mark = checker.typeScope.mark();
  checker.typeScope.bind(checker.tree[binder].name, binder);
  const TypeId bodyType = checkExpression(checker, body, inside ? &*inside : nullptr);
  checker.typeScope.leave(mark);
  if (!isValue(checker, body)) {
    checker
        .report(Code::NotAValue, checker.span(body),
                fmt::format("The body of `\\\\{} =>` must be a value, but this has to be computed.",
                            checker.nameOf(binder)))
        .note(
            "A value is a function, a literal, a variable, or a tuple or constructor of values. To delay the "
            "computation, put it under a lambda.");
  }
  return forall ? expected->type : conform(checker, node, checker.types.forall(variable, bodyType), expected);
}

}  // namespace parley::check
