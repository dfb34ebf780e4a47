// An expression that is one small step from what its place needs.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/terms/calls.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

constexpr size_t mostRivals = 5;

// Applies `function` to the expression.
std::vector<Edit> callOn(const Explainer& explainer, NodeId node, std::string_view function) {
  const Span span = explainer.span(node);
  const bool isArgument = explainer.origins.parentKind(node) == NodeKind::Apply;
  const bool isAtom = isAtomic(explainer, node);
  if (!isAtom && explainer.tree[node].kind == NodeKind::Pipeline && explainer.dialect != Dialect::FreeST2 &&
      explainer.span(explainer.tree.child(node, 0)).begin == span.begin)
    return {{span.finish(), fmt::format(" |> {}", function)}};
  return {{span.start(), fmt::format("{}{} {}", isArgument ? "(" : "", function, isAtom ? "" : "(")},
          {span.finish(), fmt::format("{}{}", isAtom ? "" : ")", isArgument ? ")" : "")}};
}

// A choice that is still to be made. `channel` is None if it comes down a pipeline into `stage`.
void guessChoice(const Scene& scene, TypeId type, NodeId channel, NodeId stage) {
  Explainer& explainer = scene.explainer;
  if (!explainer.isSession(type)) return;
  const TypeId head = explainer.types.step(type).head;
  if (actionOf(explainer, head) != Action::Select) return;
  const std::vector<Symbol> labels = labelsOf(explainer, head);
  if (labels.size() > mostRivals) return;
  if (explainer.origins.parentKind(channel) == NodeKind::Pipeline) {
    stage = explainer.tree.child(explainer.origins.parent(channel), 1);
    if (explainer.span(stage).begin > explainer.span(channel).begin) channel = NodeId::None;
  }
  for (const Symbol label : labels) {
    const std::string select = fmt::format("select {}", explainer.text(label));
    const std::string pipe = explainer.dialect == Dialect::FreeST2 ? " & " : " |> ";
    scene
        .guess(fmt::format("Insert `{}`", select),
               channel == NodeId::None ? std::vector<Edit>{{explainer.span(stage).start(), select + pipe}}
                                       : callOn(explainer, channel, select))
        .hasRivals = true;
  }
}

void guessWrapping(const Scene& scene, TypeId expected) {
  Explainer& explainer = scene.explainer;
  const Span span = explainer.span(scene.node);
  if (const auto parts = pairParts(explainer, expected); parts && explainer.isSession(parts->second)) {
    for (const Local* local : idleVariables(scene)) {
      const std::string_view name = explainer.text(local->name);
      scene
          .guess(fmt::format("Give `{}` back too", name),
                 {{span.start(), "("}, {span.finish(), fmt::format(", {})", name)}})
          .note("The rest of the channel is part of the result, so that the caller can go on with it.");
    }
  }
  const TypeId data = explainer.types.headOf(explainer.types.expose(expected));
  size_t rivals = 0;
  for (const ConstructorInfo& constructor : explainer.program.constructors) {
    if (explainer.types.form(data) != Form::Data || explainer.types.headOf(constructor.dataType) != data ||
        constructor.fields.size() != 1 || rivals++ >= mostRivals) {
      continue;
    }
    const std::string_view name = explainer.text(constructor.name);
    scene.guess(fmt::format("Wrap it in `{}`", name), callOn(explainer, scene.node, name)).hasRivals = true;
  }
}

// No arrow stands in for another, but a lambda around a function can have any.
void guessLambda(const Scene& scene, TypeId actual, TypeId expected) {
  Explainer& explainer = scene.explainer;
  const std::optional<TypeId> wanted = exposeAs(explainer, expected, Form::Function);
  if (!wanted || !isFreeST5(explainer) || explainer.tree[scene.node].kind == NodeKind::Lambda) return;
  const std::string_view arrow = explainer.types.kind(*wanted).isLinear() ? "-1->" : "->";
  const Span span = explainer.span(scene.node);
  const std::string_view text = explainer.sources.text(bareSpan(explainer, scene.node));
  const std::string_view name = text.find('x') == std::string_view::npos ? "x" : "x'";
  if (exposeAs(explainer, actual, Form::Function)) {
    scene.guess(fmt::format("Wrap it in a function with `{}`", arrow),
                {{span, fmt::format("(\\{0} {1} {2} {0})", name, arrow, text)}});
  }
}

// A channel that may be dropped, where `()` is due.
void guessUnitResult(const Scene& scene, TypeId actual, TypeId expected) {
  const Explainer& explainer = scene.explainer;
  if (expected == TypeId::Unit && explainer.isSession(actual) && !explainer.types.kind(actual).isLinear())
    scene.guess("Go on with `; ()`", {{bareSpan(explainer, scene.node).finish(), "; ()"}});
}

// `let (c, _) = receive_ s`
void guessWholeValue(const Scene& scene, NodeId pattern) {
  const Explainer& explainer = scene.explainer;
  if (explainer.tree[pattern].kind != NodeKind::TuplePattern || explainer.tree[pattern].childCount != 2)
    return;
  const NodeId value = explainer.origins.valueOf(pattern);
  const NodeId call = explainer.tree[value].kind == NodeKind::Pipeline ? explainer.lastChild(value) : value;
  const std::string_view function = explainer.nameOf(headOfCall(explainer, call));
  for (const NodeId part : explainer.tree.children(pattern)) {
    if (explainer.tree[part].kind != NodeKind::VariablePattern) continue;
    Proposal& guess = scene.guess("Bind it without a pair",
                                  {{explainer.span(pattern), std::string(explainer.nameOf(part))}});
    if (function == "receive_")
      guess.note("`receive_` gives just the value, as a shared channel stays as it is.");
  }
}

}  // namespace

void guessValue(const Scene& scene) {
  Explainer& explainer = scene.explainer;
  const Finding& finding = scene.finding;
  const bool isStage = explainer.origins.parentKind(scene.node) == NodeKind::Pipeline &&
                       explainer.origins.placeOf(scene.node) > 0;
  if (finding.use) {
    guessChoice(scene, finding.use->type, finding.use->channel, explainer.origins.callOf(finding.use->site));
  } else if (finding.mismatchedType && finding.expectedType) {
    guessChoice(scene, *finding.mismatchedType, isStage ? NodeId::None : scene.node, scene.node);
    if (isStage) return;
    guessWrapping(scene, *finding.expectedType);
    guessUnitResult(scene, *finding.mismatchedType, *finding.expectedType);
    guessLambda(scene, *finding.mismatchedType, *finding.expectedType);
  } else if (const auto* wrong = scene.fault<fault::WrongPattern>()) {
    guessWholeValue(scene, wrong->pattern);
  } else if (scene.fault<fault::UsedTwice>() != nullptr && scene.error().fixes.empty()) {
    for (const Local* local : idleVariables(scene)) {
      const std::string name(explainer.text(local->name));
      scene.guess(fmt::format("Use `{}`", name), {{scene.error().span, name}})
          .label(explainer.span(local->pattern), "this one is never used");
    }
  }
}

}  // namespace parley::explain
