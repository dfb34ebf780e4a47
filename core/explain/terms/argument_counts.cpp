// Calls with an argument too many or too few, often for want of brackets.
#include <algorithm>

#include "explain/terms/calls.h"
#include "explain/terms/mismatch.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

size_t countValues(const Explainer& explainer, std::span<const Argument> arguments) {
  return static_cast<size_t>(std::count_if(arguments.begin(), arguments.end(), [&](const Argument& argument) {
    return !explainer.isTypeArgument(argument);
  }));
}

size_t countWritten(const Call& call) { return call.arguments.size() - (call.piped ? 1 : 0); }

bool isCallable(Explainer& explainer, TypeId type) {
  return exposeAs(explainer, type, Form::Function) || exposeAs(explainer, type, Form::Forall);
}

void offerBrackets(const Explainer& explainer, Diagnostic& error, const Call& call, size_t first,
                   size_t last) {
  if (last == first || last >= countWritten(call) || explainer.tree[call.node].kind != NodeKind::Apply ||
      explainer.tree[call.arguments[first].node].bracketed)
    return;
  error.fix("Add the brackets",
            {{call.arguments[first].span.start(), "("}, {call.arguments[last].span.finish(), ")"}});
}

}  // namespace

void reportTooManyArguments(Explainer& explainer, const Call& call, size_t index, TypeId type) {
  const size_t taken = countValues(explainer, call.arguments.first(index));
  const Span head = explainer.span(call.head);
  const std::string name = quoteSource(explainer, head, "This expression");
  const Span extra = call.arguments[index].span;
  const bool isPiped = index == countWritten(call);
  Diagnostic& error = explainer.error(
      Code::TooManyArguments, taken == 0 || isPiped ? head : extra,
      taken == 0 ? fmt::format("{} is given an argument, but it is no function: its type is {}.", name,
                               quote(explainer, type))
                 : fmt::format("{} takes {}, but is given {}.", name, counted(taken, "argument"),
                               countValues(explainer, call.arguments)));
  if (isPiped) {
    error.note("The value that comes down the pipeline counts as the last argument.");
  } else if (explainer.sources.position(extra.begin).line > explainer.sources.position(head.begin).line) {
    error.note("If this line is meant as a step of its own, end the one before it with `;`.");
    error.fix("Insert `;`", {{(index == 0 ? head : call.arguments[index - 1].span).finish(), ";"}});
  } else if (taken > 0 && isCallable(explainer, call.arguments[index - 1].type.value_or(TypeId::Error))) {
    error.note("An argument that is itself a call goes in brackets, as in `f (g x)`.");
    offerBrackets(explainer, error, call, index - 1, countWritten(call) - 1);
  }
}

bool explainMiscount(Explainer& explainer, const Call& call, size_t index, TypeId function) {
  const Argument& argument = call.arguments[index];
  const TypeId actual = explainer.program.types[argument.node];
  const TypeId parameter = explainer.types.left(function);
  if (actual == TypeId::Error || explainer.findings.all.empty()) return true;
  Diagnostic& error = explainer.findings.all.back().diagnostic;
  if (error.span != argument.span) return false;
  if (error.code == Code::MissingArgument && !explainer.tree[argument.node].bracketed) {
    error.note("An argument that is itself a call goes in brackets, as in `f (g x)`.");
    offerBrackets(explainer, error, call, index,
                  index + missingParameters(explainer, argument.type.value_or(actual), parameter).size());
    return true;
  }
  const std::optional<TypeId> following =
      exposeAs(explainer, explainer.types.right(function), Form::Function);
  if (!following) return index + 1 < call.arguments.size();
  if (explainer.tree[argument.node].kind == NodeKind::Tuple && !pairParts(explainer, parameter)) {
    error.note("Arguments stand side by side, as in `f x y`. Brackets and commas make a tuple.");
    return true;
  }
  if (!explainer.equivalence.equivalent(actual, explainer.types.left(*following))) return false;
  error.note(fmt::format("It would fit as the next argument. {} takes a value of type {} before it.",
                         quoteSource(explainer, explainer.span(call.head), "The function"),
                         quote(explainer, parameter)));
  return true;
}

}  // namespace parley::explain
