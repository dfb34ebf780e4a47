#include "check/mismatch.h"

#include "check/channels.h"
#include "check/protocol_hints.h"
#include "check/wording.h"

namespace parley::check {
namespace {

// An unrestricted function as a linear one, where the dialect allows that and a linear one is expected.
TypeId widened(Checker& checker, TypeId actual, TypeId expected) {
  if (!checker.rules.functionsWiden) return actual;
  Types& types = checker.types;
  const std::optional<TypeId> function = exposeAs(checker, actual, Form::Function);
  const std::optional<TypeId> wanted = exposeAs(checker, expected, Form::Function);
  if (!function || !wanted || types.multiplicity(*function) >= types.multiplicity(*wanted)) return actual;
  return types.function(types.left(*function), Multiplicity::Linear, types.right(*function));
}

void reportMissingArguments(Checker& checker, Span where, const std::string& subject,
                            const std::vector<TypeId>& parameters, const Expected& expected) {
  std::string list;
  for (const TypeId parameter : parameters) list += (list.empty() ? "" : ", ") + quote(checker, parameter);
  Diagnostic& error =
      checker.error(Code::MissingArgument, where,
                    fmt::format("{} needs {} before it gives the {} that is expected here.", subject,
                                counted(parameters.size(), "more argument"), quote(checker, expected.type)));
  error.note(
      fmt::format("Still missing: {} of type {}.", parameters.size() == 1 ? "a value" : "values", list));
}

void hintAtConversion(Checker& checker, Diagnostic& error, NodeId node, TypeId actual, TypeId expected) {
  const TypeId from = checker.types.expose(actual);
  const TypeId to = checker.types.expose(expected);
  const std::string_view text = checker.sources.text(error.span);
  const auto parts = pairParts(checker, actual);
  const std::optional<TypeId> function = exposeAs(checker, expected, Form::Function);
  if (parts && checker.isSession(parts->second) &&
      (checker.equivalence.equivalent(parts->first, expected) ||
       checker.equivalence.equivalent(parts->second, expected))) {
    error.note(
        "This is a pair of a value and the rest of a channel. Take it apart first: `let (x, c) = … in …`.");
    if (const std::optional<LocalId> pair = localAt(checker, node))
      checker.afterBrokenPattern = checker.program.locals[*pair].scope;
  } else if (node == NodeId::None || error.span != checker.span(node)) {
    return;
  } else if (from == TypeId::Int && to == TypeId::Float && checker.tree[node].kind == NodeKind::IntLiteral) {
    error.fix("Write it as a `Float`", {{bareSpan(checker, node).finish(), ".0"}});
  } else if (from == TypeId::Int && to == TypeId::Float) {
    error.note("`fromInteger` turns an `Int` into a `Float`.");
  } else if (from == TypeId::Float && to == TypeId::Int) {
    error.note(
        "The operators on `Float` end in a dot, as `+.` does, and `round` turns a `Float` into an `Int`.");
  } else if (to == TypeId::String && checker.values.exported.find(checker.names.intern("show"))) {
    const bool isAtom =
        checker.tree[node].bracketed || (checker.tree[node].childCount == 0 && !text.starts_with('-'));
    error.fix("Turn it into text with `show`",
              {{error.span, fmt::format("(show {} {})", typeArgumentText(checker, actual),
                                        isAtom ? std::string(text) : fmt::format("({})", text))}});
  } else if (function && checker.types.left(*function) == TypeId::Unit &&
             checker.equivalence.equivalent(actual, checker.types.right(*function))) {
    const bool linear = checker.types.multiplicity(*function) == Multiplicity::Linear;
    error.fix("Wrap it in a function",
              {{error.span, fmt::format("(\\_:() {} {})", linear ? checker.rules.linearArrow : "->",
                                        checker.sources.text(bareSpan(checker, node)))}});
  } else if (checker.types.form(to) == Form::Forall && checker.types.form(from) != Form::Forall) {
    error.note(
        fmt::format("A polymorphic value is written `\\\\{} => …`.", checker.text(checker.types.name(to))));
  } else if (checker.isSession(actual) && to == TypeId::Unit) {
    error.note(from == TypeId::Skip
                   ? "The channel is finished. To give `()` in its place, go on with `; ()`."
                   : "This is a channel with steps still to take. " + adviceOn(checker, actual, "c"));
  }
}

}  // namespace

std::vector<TypeId> missingParameters(Checker& checker, TypeId actual, TypeId expected) {
  constexpr size_t maxParameters = 16;
  std::vector<TypeId> parameters;
  while (const std::optional<TypeId> function = exposeAs(checker, actual, Form::Function)) {
    parameters.push_back(checker.types.left(*function));
    actual = checker.types.right(*function);
    if (checker.equivalence.equivalent(actual, expected)) return parameters;
    if (parameters.size() == maxParameters) break;
  }
  return {};
}

bool fits(Checker& checker, TypeId actual, TypeId expected, Span where) {
  if (actual == expected || checker.equivalence.equivalent(actual, expected)) return true;
  if (const TypeId wider = widened(checker, actual, expected);
      wider != actual && checker.equivalence.equivalent(wider, expected))
    return true;
  return checker.inferring && checker.inference.reconcile(checker.types, actual, expected, where);
}

TypeId conform(Checker& checker, NodeId node, TypeId actual, const Expected* expected) {
  if (expected == nullptr || fits(checker, actual, expected->type, checker.span(node))) return actual;
  checker.program.types[node] = actual;
  reportMismatch(checker, node, checker.span(node), actual, *expected);
  return TypeId::Error;
}

void blameOn(Checker& checker, std::optional<GlobalId> function) {
  // A function's own later errors must not excuse its first.
  if (function && checker.current &&
      (function != checker.current || checker.globals[*function].wrongProtocol)) {
    checker.blamedCalls.push_back({checker.diagnostics.size() - 1, *function, *checker.current});
  }
}

void noteWrongProtocol(Checker& checker) {
  if (checker.current) checker.globals[*checker.current].wrongProtocol = true;
}

void labelOrigin(Checker& checker, Diagnostic& error, const Expected& expected) {
  switch (expected.why) {
    case Expected::Why::Signature:
    case Expected::Why::Annotation:
      error.label(expected.written == NodeId::None ? expected.origin : checker.span(expected.written),
                  expected.why == Expected::Why::Signature ? "the signature asks for this"
                                                           : "this is the stated type");
      break;
    case Expected::Why::Argument:
      if (expected.origin.begin < error.span.begin || expected.origin.end > error.span.end) {
        error.label(expected.origin,
                    fmt::format("in an argument of {}", quoteSource(checker, expected.origin, "this")));
      }
      break;
    case Expected::Why::Branch:
      error.label(expected.origin, "every branch must have the type of this one");
      break;
    case Expected::Why::Condition:
      error.note("A condition is a `Bool`, such as `n > 0`.");
      break;
    case Expected::Why::Element:
      error.note("FreeST 3 has lists of `Int` only.");
      break;
  }
}

bool explainDifference(Checker& checker, Diagnostic& error, TypeId actual, TypeId expected) {
  const Difference difference = checker.equivalence.difference(widened(checker, actual, expected), expected);
  const bool inProtocol = difference.sessions || !difference.whyNoTrace.empty();
  if (inProtocol || !difference.path.empty())
    error.note(difference.describe(checker.types, "this one", "the expected one"));
  if (inProtocol) return true;
  const std::optional<TypeId> left = exposeAs(checker, difference.left, Form::Function);
  const std::optional<TypeId> right = exposeAs(checker, difference.right, Form::Function);
  if (left && right && checker.types.multiplicity(*left) != checker.types.multiplicity(*right)) {
    error.note(
        fmt::format("The arrows differ: a function with `{}` is called exactly once, and one with `->` any "
                    "number of times.",
                    checker.rules.linearArrow));
  }
  return false;
}

void reportMismatch(Checker& checker, NodeId node, Span where, TypeId actual, const Expected& expected) {
  const std::string subject = node == NodeId::None
                                  ? fmt::format("The value passed to {}", quoteSource(checker, where, "this"))
                                  : quoteSource(checker, where, "This expression");
  checker.mismatchedTypes[checker.diagnostics.size()] = actual;
  if (const auto parameters = missingParameters(checker, actual, expected.type); !parameters.empty()) {
    return reportMissingArguments(checker, where, subject, parameters, expected);
  }
  const bool sessions = checker.isSession(actual) && checker.isSession(expected.type);
  Diagnostic& error = checker.report(
      Code::TypeMismatch, where,
      fmt::format("{} has the {} {}, but {} is expected.", subject, sessions ? "protocol" : "type",
                  quote(checker, actual), quote(checker, expected.type)));
  // Between plain values, nothing linear can have gone astray.
  if (checker.types.kind(actual).isLinear() || checker.types.kind(expected.type).isLinear() ||
      checker.isSession(expected.type) || exposeAs(checker, actual, Form::Function) ||
      exposeAs(checker, expected.type, Form::Function)) {
    ++checker.doubts;
  }
  labelOrigin(checker, error, expected);
  if (!explainDifference(checker, error, actual, expected.type)) {
    return hintAtConversion(checker, error, node, actual, expected.type);
  }
  error.code = Code::ProtocolMismatch;
  if (sessions) hintAtProtocol(checker, error, node, actual, expected.type, expected.callee);
  if (expected.why == Expected::Why::Argument) {
    blameOn(checker, expected.callee);
    blameOn(checker, globalAt(checker, node));
  } else {
    noteWrongProtocol(checker);
  }
}

}  // namespace parley::check
