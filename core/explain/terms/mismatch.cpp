#include "explain/terms/mismatch.h"

#include <algorithm>

#include "equivalence/matcher.h"
#include "explain/terms/calls.h"
#include "explain/terms/protocol_hints.h"
#include "explain/terms/steps.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// Where the two are written alike, as `Tree _` and `Tree Int` are.
TypeId filledByShape(Types& types, TypeId pattern, TypeId model) {
  constexpr size_t mostParts = 200;
  std::vector<std::pair<TypeId, TypeId>> pairs{{pattern, model}};
  for (size_t next = 0; next < std::min(pairs.size(), mostParts); ++next) {
    const auto [own, other] = pairs[next];
    if (types.isUnknown(own)) {
      if (types.isSubkind(types.kindOf(other), types.kindOf(own)))
        pattern = types.substitute(pattern, own, other);
    } else if (types.hasUnknown(own) && types.form(own) == types.form(other) && !types.isBinder(own) &&
               types.form(own) != Form::Sequence && types.partCount(own) == types.partCount(other)) {
      for (uint32_t part = 0; part < types.partCount(own); ++part)
        pairs.emplace_back(types.part(own, part), types.part(other, part));
    }
  }
  return pattern;
}

// The pattern, with its unknowns replaced as far as `model` shows what they are.
TypeId filledFrom(Explainer& explainer, TypeId pattern, TypeId model) {
  Types& types = explainer.types;
  if (!types.hasUnknown(pattern)) return pattern;
  pattern = filledByShape(types, pattern, model);
  std::vector<TypeId> unknowns = types.freeVariables(pattern);
  std::erase_if(unknowns, [&](TypeId variable) {
    return !types.isUnknown(variable) || types.isMultiplicity(variable) || types.isOperator(variable);
  });
  Matcher matcher(types, explainer.equivalence, unknowns);
  matcher.match(pattern, model);
  for (const TypeId unknown : unknowns) {
    if (const std::optional<TypeId> solution = matcher.solution(unknown))
      pattern = types.substitute(pattern, unknown, *solution);
  }
  return pattern;
}

void reportMissingArguments(Explainer& explainer, Span where, const std::string& subject,
                            const std::vector<TypeId>& parameters, const Expected& expected) {
  std::string list;
  for (const TypeId parameter : parameters) list += (list.empty() ? "" : ", ") + quote(explainer, parameter);
  Diagnostic& error = explainer.error(
      Code::MissingArgument, where,
      fmt::format("{} needs {} before it gives the {} that is expected here.", subject,
                  counted(parameters.size(), "more argument"), quote(explainer, expected.type)));
  if (std::any_of(parameters.begin(), parameters.end(),
                  [&](TypeId type) { return explainer.types.isUnknown(type); }))
    return;
  error.note(
      fmt::format("Still missing: {} of type {}.", parameters.size() == 1 ? "a value" : "values", list));
}

void hintAtConversion(Explainer& explainer, Diagnostic& error, NodeId node, TypeId actual, TypeId expected) {
  const TypeId from = explainer.types.expose(actual);
  const TypeId to = explainer.types.expose(expected);
  const Span span = explainer.span(node);
  const std::string_view text = explainer.sources.text(span);
  const auto parts = pairParts(explainer, actual);
  const std::optional<TypeId> function = exposeAs(explainer, expected, Form::Function);
  if (parts && explainer.isSession(parts->second) &&
      (explainer.equivalence.equivalent(parts->first, expected) ||
       explainer.equivalence.equivalent(parts->second, expected))) {
    error.note(
        "This is a pair of a value and the rest of a channel. Take it apart first: `let (x, c) = … in …`.");
    if (const std::optional<LocalId> pair = localAt(explainer, node))
      explainer.symptoms.noteBrokenPattern(explainer.program.locals[*pair].scope);
  } else if (explainer.isSession(actual) && to == TypeId::Unit) {
    error.note(from == TypeId::Skip ? "The channel is finished. To give `()` in its place, go on with `; ()`."
               : !explainer.types.kind(actual).isLinear()
                   ? "A step on a shared channel gives that channel back. To give `()`, go on with `; ()`."
                   : "This is a channel with steps still to take. " + adviceOn(explainer, actual, "c"));
  } else if (explainer.types.form(from) == Form::Application && explainer.types.right(from) == expected) {
    error.note("Take it apart with `case` to get at what it holds.");
  } else if (explainer.types.form(from) == Form::Variable && !explainer.types.isUnknown(from) &&
             explainer.types.isClosed(to)) {
    error.note(fmt::format("The caller chooses which type {} stands for, so the function must work for any.",
                           quote(explainer, from)));
  } else if (node == NodeId::None || (error.span != span && error.span != bareSpan(explainer, node))) {
    return;
  } else if (from == TypeId::Int && to == TypeId::Float &&
             explainer.tree[node].kind == NodeKind::IntLiteral) {
    error.fix("Write it as a `Float`", {{bareSpan(explainer, node).finish(), ".0"}});
  } else if (from == TypeId::Int && to == TypeId::Float) {
    error.note("`fromInteger` turns an `Int` into a `Float`.");
  } else if (from == TypeId::Float && to == TypeId::Int) {
    error.note(
        "The operators on `Float` end in a dot, as `+.` does, and `round` turns a `Float` into an `Int`.");
  } else if (to == explainer.types.expose(TypeId::String) && from != TypeId::Unit &&
             explainer.topLevel.values.exported.find(explainer.names.intern("show"))) {
    error.fix(
        "Turn it into text with `show`",
        {{span,
          fmt::format("(show {}{})", isFreeST5(explainer) ? "" : typeArgumentText(explainer, actual) + " ",
                      isAtomic(explainer, node) ? std::string(text) : fmt::format("({})", text))}});
  } else if (function && explainer.types.left(*function) == TypeId::Unit &&
             couldBe(explainer, actual, explainer.types.right(*function))) {
    const auto isHeld = [&](const Consumption& one) {
      return error.span.touches(one.use.begin) &&
             !error.span.touches(explainer.span(explainer.program.locals[one.local].pattern).begin);
    };
    const std::vector<Consumption>& uses = explainer.program.consumptions;
    const bool linear =
        explainer.types.kind(*function).isLinear() || std::any_of(uses.begin(), uses.end(), isHeld);
    error.fix("Wrap it in a function",
              {{span, fmt::format("(\\_{} {} {})", isFreeST5(explainer) ? "" : ":()",
                                  linear ? linearArrow(explainer) : "->",
                                  explainer.sources.text(bareSpan(explainer, node)))}});
  } else if (function && explainer.origins.parentKind(node) == NodeKind::Clause) {
    error.note("The definition has fewer parameters than its signature, so its body must be a function.");
  } else if (explainer.types.form(to) == Form::Forall && explainer.types.form(from) != Form::Forall) {
    const std::string_view variable = explainer.text(explainer.types.name(to));
    error.note(fmt::format(
        "A polymorphic value is written `{} …`.",
        isFreeST5(explainer) ? fmt::format("\\@{} ->", variable) : fmt::format("\\\\{} =>", variable)));
  }
}

// A channel that is passed on: its function may be the one at fault, or the function that holds the call.
void blameProtocol(Explainer& explainer, NodeId node, const Expected& expected) {
  if (expected.by != Expected::By::Function && expected.by != Expected::By::Payload)
    return explainer.symptoms.noteWrongProtocol(explainer.current());
  explainer.symptoms.blame(explainer.findings.all.back(), globalAt(explainer, expected.source));
  explainer.symptoms.blame(explainer.findings.all.back(), globalAt(explainer, node));
}

void reportMismatch(Explainer& explainer, NodeId node, Span where, TypeId actual, const Expected& expected) {
  const std::string subject =
      node == NodeId::None ? fmt::format("The value passed to {}", quoteSource(explainer, where, "this"))
                           : quoteSource(explainer, where, "This expression");
  if (explainer.tree[node].kind == NodeKind::Lambda &&
      explainer.origins.parentKind(node) == NodeKind::Lambda &&
      !explainer.sources.text(where).starts_with('\\') && !explainer.tree[node].bracketed) {
    Diagnostic& error =
        explainer.error(Code::TypeMismatch, explainer.span(explainer.tree.child(node, 0)),
                        fmt::format("This parameter is one too many: the function must give {} before it.",
                                    quote(explainer, expected.type)));
    return labelOrigin(explainer, error, expected, explainer.origins.writtenExpectation(node, expected));
  }
  if (const auto parameters = missingParameters(explainer, actual, expected.type); !parameters.empty()) {
    reportMissingArguments(explainer, where, subject, parameters, expected);
    explainer.findings.all.back().mismatchedType = actual;
    return;
  }
  const bool sessions = explainer.isSession(actual) && explainer.isSession(expected.type);
  const std::string wanted = quote(explainer, expected.type);
  const std::string found = quote(explainer, actual);
  const std::string_view noun = sessions ? "protocol" : "type";
  // Long types are cut short, perhaps before they differ.
  Diagnostic& error = explainer.report(
      Code::TypeMismatch, where,
      found == wanted ? fmt::format("{} does not have the {} that is expected, though both start with {}.",
                                    subject, noun, found)
                      : fmt::format("{} has the {} {}, but {} is expected.", subject, noun, found, wanted));
  explainer.findings.all.back().mismatchedType = actual;
  explainer.findings.all.back().expectedType = expected.type;
  explainer.findings.all.back().variable = localAt(explainer, node);
  // Between plain values, nothing linear can have gone astray.
  if (explainer.types.kind(actual).isLinear() || explainer.types.kind(expected.type).isLinear() ||
      explainer.isSession(expected.type) || exposeAs(explainer, actual, Form::Function) ||
      exposeAs(explainer, expected.type, Form::Function)) {
    explainer.doubt();
  }
  labelOrigin(explainer, error, expected, explainer.origins.writtenExpectation(node, expected));
  if (const NodeId before = explainer.origins.stageBefore(expected.source);
      node == NodeId::None && before != NodeId::None)
    error.label(explainer.span(before), fmt::format("this gives {}", found));
  if (!explainDifference(explainer, error, actual, expected.type)) {
    return hintAtConversion(explainer, error, node, actual, expected.type);
  }
  error.code = Code::ProtocolMismatch;
  const bool isArgument = expected.by == Expected::By::Function;
  if (sessions) {
    hintAtProtocol(explainer, error, node, actual, expected.type,
                   isArgument ? globalAt(explainer, expected.source) : std::nullopt);
  }
  blameProtocol(explainer, node, expected);
}

// A variable that is taken for the same other type again.
bool isRepeat(Explainer& explainer, NodeId node, Span where, const Expected& expected) {
  constexpr size_t mostLabels = 4;
  const std::optional<LocalId> local = localAt(explainer, node);
  // The operands of one operator are judged together.
  if (!local || explainer.origins.parentKind(node) == NodeKind::Operators) return false;
  for (Finding& earlier : explainer.findings.all) {
    if (earlier.superseded || earlier.variable != local || earlier.expectedType != expected.type) continue;
    if (earlier.diagnostic.labels.size() < mostLabels) earlier.diagnostic.label(where, "likewise here");
    return true;
  }
  return false;
}

// Two parts of a pair in each other's places are one mistake.
bool explainSwappedParts(Explainer& explainer, NodeId part, const Expected& expected) {
  const NodeId pair = explainer.origins.parent(part);
  if (explainer.tree[pair].kind != NodeKind::Tuple || explainer.tree[pair].childCount != 2) return false;
  const TypeId whole = explainer.program.types[pair];
  const auto wanted = pairParts(explainer, whole);
  if (!wanted) return false;
  const std::span<const NodeId> parts = explainer.tree.children(pair);
  const auto typeOf = [&](size_t i) { return typeFound(explainer, parts[i]); };
  const auto isMisplaced = [&](size_t i) {
    return localAt(explainer, parts[i]) &&
           !explainer.equivalence.equivalent(typeOf(i), i == 0 ? wanted->first : wanted->second) &&
           explainer.equivalence.equivalent(typeOf(i), i == 0 ? wanted->second : wanted->first);
  };
  if ((!isMisplaced(0) && !isMisplaced(1)) || explainer.types.containsError(typeOf(0)) ||
      explainer.types.containsError(typeOf(1))) {
    return false;
  }
  if (!explainer.symptoms.isFirst(Code::TypeMismatch, pair)) return true;
  reportMismatch(explainer, pair, explainer.span(pair), explainer.types.pair(typeOf(0), typeOf(1)),
                 expected.part(whole));
  if (couldBe(explainer, explainer.types.pair(typeOf(1), typeOf(0)), whole)) {
    Diagnostic& error = explainer.findings.all.back().diagnostic;
    error.notes = {"The two parts are in each other's places."};
    error.fix("Swap them", swapEdits(explainer, explainer.span(parts[0]), explainer.span(parts[1])));
  }
  return true;
}

// What `send` and `fork` ask of their argument comes from their own rules.
void explainOperand(Explainer& explainer, NodeId node, const Expected& expected) {
  Diagnostic& error = explainer.findings.all.back().diagnostic;
  const NodeId call = explainer.origins.callOf(expected.source);
  const std::span<const NodeId> parts = explainer.tree.children(call);
  const bool isApplied = explainer.tree[call].kind == NodeKind::Apply;
  if (expected.by == Expected::By::Payload && isApplied && error.span == explainer.span(parts[1])) {
    const NodeId piped = explainer.origins.flowingInto(expected.source);
    const bool comesFirst = piped != NodeId::None && explainer.origins.placeOf(call) == 1;
    const NodeId channel = parts.size() > 2 ? parts[2] : comesFirst ? piped : expected.source;
    error.labels = {{explainer.span(channel),
                     fmt::format("the protocol goes on with {}",
                                 quote(explainer, explainer.types.message(Direction::Out, expected.type)))}};
  } else if (explainer.rules.forkTakesThunk && explainer.nameOf(expected.source) == "fork" &&
             libraryHas(explainer, "fork") && expected.by == Expected::By::Function &&
             (!isApplied || parts[1] == node)) {
    error.note(fmt::format("In FreeST {}, `fork` takes a function of `()`, which the new process calls.",
                           indexOf(explainer.dialect)));
  }
}

}  // namespace

bool couldBe(Explainer& explainer, TypeId one, TypeId other) {
  other = filledFrom(explainer, other, one);
  return explainer.equivalence.equivalent(filledFrom(explainer, one, other), other);
}

std::vector<TypeId> missingParameters(Explainer& explainer, TypeId actual, TypeId expected) {
  constexpr size_t maxParameters = 16;
  std::vector<TypeId> parameters;
  while (const std::optional<TypeId> function = exposeAs(explainer, actual, Form::Function)) {
    parameters.push_back(explainer.types.left(*function));
    actual = explainer.types.right(*function);
    if (couldBe(explainer, actual, expected)) return parameters;
    if (parameters.size() == maxParameters) break;
  }
  return {};
}

void labelOrigin(Explainer& explainer, Diagnostic& error, const Expected& expected, NodeId written) {
  const NodeId source = expected.source;
  switch (expected.by) {
    case Expected::By::Signature:
    case Expected::By::Annotation:
      error.label(
          explainer.span(written == NodeId::None ? source : written),
          expected.by == Expected::By::Signature ? "the signature asks for this" : "this is the stated type");
      break;
    case Expected::By::Function:
    case Expected::By::Payload:
    case Expected::By::Negation: {
      const Span origin = expected.by == Expected::By::Negation ? firstCharacterOf(explainer, source)
                                                                : explainer.span(source);
      if (origin.begin < error.span.begin || origin.end > error.span.end)
        error.label(origin, fmt::format("in an argument of {}", quoteSource(explainer, origin, "this")));
      break;
    }
    case Expected::By::Branch:
      error.label(explainer.span(explainer.tree[source].kind == NodeKind::Block ? explainer.lastChild(source)
                                                                                : source),
                  "every branch must have the type of this one");
      break;
    case Expected::By::Condition:
      error.note("A condition is a `Bool`, such as `n > 0`.");
      break;
    case Expected::By::List:
      error.note(isFreeST5(explainer) ? "All the elements of a list have one type."
                                      : "FreeST 3 has lists of `Int` only.");
      break;
  }
}

bool explainDifference(Explainer& explainer, Diagnostic& error, TypeId actual, TypeId expected) {
  expected = filledFrom(explainer, expected, actual);
  actual = filledFrom(explainer, actual, expected);
  if (explainer.equivalence.equivalent(actual, expected)) return false;
  explainer.spellings.of(expected);
  const Renaming renaming = explainer.spellings.of(actual);
  const Difference difference =
      explainer.equivalence.difference(widened(explainer, actual, expected), expected, renaming);
  const bool inProtocol = difference.sessions || !difference.whyNoTrace.empty();
  if (inProtocol || !difference.path.empty())
    error.note(difference.describe(explainer.types, "this one", "the expected one", renaming));
  if (inProtocol) return true;
  const std::optional<TypeId> left = exposeAs(explainer, difference.left, Form::Function);
  const std::optional<TypeId> right = exposeAs(explainer, difference.right, Form::Function);
  if (left && right && explainer.types.multiplicity(*left) != explainer.types.multiplicity(*right)) {
    error.note(
        fmt::format("The arrows differ: a function with `{}` is called exactly once, and one with `->` any "
                    "number of times.",
                    linearArrow(explainer)));
  }
  return false;
}

void explainMismatch(Explainer& explainer, NodeId node, Span where, TypeId actual, const Expected& expected) {
  // The last stage of a pipeline is checked against the type of the whole.
  if (explainer.origins.parentKind(node) == NodeKind::Pipeline && where != explainer.span(node))
    node = explainer.origins.parent(node);
  if (isRepeat(explainer, node, where, expected)) return explainer.doubt();
  if (explainSwappedParts(explainer, node, expected) || reportOtherStep(explainer, node, actual, expected))
    return;
  // One wrong element is enough to tell of a list.
  if (expected.by == Expected::By::List) explainer.symptoms.settle(expected.source);
  reportMismatch(explainer, node, where, actual, expected);
  explainOperand(explainer, node, expected);
}

void explain(Explainer& explainer, const fault::Mismatch& mismatch) {
  if (isExplainedByCall(explainer, mismatch.node, mismatch.expected)) return;
  explainMismatch(explainer, mismatch.node, explainer.at->span, mismatch.actual, mismatch.expected);
}

}  // namespace parley::explain
