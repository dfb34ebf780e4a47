// Calls with an argument too many or too few, often for want of brackets.
#include <algorithm>

#include "check/call.h"
#include "check/mismatch.h"
#include "check/wording.h"

namespace parley::check {
namespace {

size_t countValues(const Checker& checker, std::span<const Argument> arguments) {
  return static_cast<size_t>(std::count_if(arguments.begin(), arguments.end(), [&](const Argument& argument) {
    return !isTypeArgument(checker, argument);
  }));
}

size_t countWritten(const Call& call) { return call.arguments.size() - (call.piped ? 1 : 0); }

bool isCallable(Checker& checker, TypeId type) {
  return exposeAs(checker, type, Form::Function) || exposeAs(checker, type, Form::Forall);
}

void offerBrackets(const Checker& checker, Diagnostic& error, const Call& call, size_t first, size_t last) {
  if (last >= countWritten(call) || checker.tree[call.node].kind != NodeKind::Apply ||
      checker.tree[call.arguments[first].node].bracketed)
    return;
  error.fix("Add the brackets",
            {{call.arguments[first].span.start(), "("}, {call.arguments[last].span.finish(), ")"}});
}

}  // namespace

void reportTooManyArguments(Checker& checker, const Call& call, size_t index, TypeId type) {
  const size_t taken = countValues(checker, call.arguments.first(index));
  const Span head = checker.span(call.head);
  const std::string name = quoteSource(checker, head, "This expression");
  const Span extra = call.arguments[index].span;
  const bool isPiped = index == countWritten(call);
  Diagnostic& error = checker.error(
      Code::TooManyArguments, taken == 0 || isPiped ? head : extra,
      taken == 0 ? fmt::format("{} is given an argument, but it is no function: its type is {}.", name,
                               quote(checker, type))
                 : fmt::format("{} takes {}, but is given {}.", name, counted(taken, "argument"),
                               countValues(checker, call.arguments)));
  if (isPiped) {
    error.note("The value that comes down the pipeline counts as the last argument.");
  } else if (checker.sources.position(extra.begin).line > checker.sources.position(head.begin).line) {
    error.note("If this line is meant as a step of its own, end the one before it with `;`.");
    error.fix("Insert `;`", {{(index == 0 ? head : call.arguments[index - 1].span).finish(), ";"}});
  } else if (taken > 0 && isCallable(checker, call.arguments[index - 1].type.value_or(TypeId::Error))) {
    error.note("An argument that is itself a call goes in brackets, as in `f (g x)`.");
    offerBrackets(checker, error, call, index - 1, countWritten(call) - 1);
  }
}

bool explainMiscount(Checker& checker, const Call& call, size_t index, TypeId function) {
  const Argument& argument = call.arguments[index];
  const TypeId actual = checker.program.types[argument.node];
  const TypeId parameter = checker.types.left(function);
  Diagnostic& error = checker.diagnostics.back();
  if (actual == TypeId::Error || error.span != argument.span) return actual == TypeId::Error;
  if (error.code == Code::MissingArgument && !checker.tree[argument.node].bracketed) {
    error.note("An argument that is itself a call goes in brackets, as in `f (g x)`.");
    offerBrackets(checker, error, call, index, index + missingParameters(checker, actual, parameter).size());
    return true;
  }
  const std::optional<TypeId> following = exposeAs(checker, checker.types.right(function), Form::Function);
  if (!following) return index + 1 < call.arguments.size();
  if (checker.tree[argument.node].kind == NodeKind::Tuple && !pairParts(checker, parameter)) {
    error.note("Arguments stand side by side, as in `f x y`. Brackets and commas make a tuple.");
    return true;
  }
  if (!checker.equivalence.equivalent(actual, checker.types.left(*following))) return false;
  error.note(fmt::format("It would fit as the next argument. {} takes a value of type {} before it.",
                         quoteSource(checker, checker.span(call.head), "The function"),
                         quote(checker, parameter)));
  return true;
}

}  // namespace parley::check
