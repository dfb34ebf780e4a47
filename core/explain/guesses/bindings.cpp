// A variable that is bound in the wrong place, or not at all.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// `let (rest, n) = receive c`
void guessSwappedNames(const Scene& scene, NodeId mention) {
  const Explainer& explainer = scene.explainer;
  const std::optional<LocalId> local = localAt(explainer, mention);
  const NodeId pair =
      local ? explainer.origins.parent(explainer.program.locals[*local].pattern) : NodeId::None;
  if (explainer.tree[pair].kind != NodeKind::TuplePattern || explainer.tree[pair].childCount != 2) return;
  const std::span<const NodeId> parts = explainer.tree.children(pair);
  const bool isFirstChannel = explainer.isSession(explainer.program.types[parts[0]]);
  const bool isSecondChannel = explainer.isSession(explainer.program.types[parts[1]]);
  // The ends of a new channel have a fix of their own.
  if (isFirstChannel && isSecondChannel) return;
  Proposal& guess = scene.guess("Swap the two names",
                                swapEdits(explainer, explainer.span(parts[0]), explainer.span(parts[1])));
  const char* const order = isSecondChannel ? "the value comes first, and then the rest of the channel"
                                            : "these two are in each other's places";
  if (scene.error().code != Code::KindMismatch) {
    guess.label(explainer.span(pair), order);
    return;
  }
  // Inference has followed the wrong name, and its complaint would mislead.
  guess.instead(Code::TypeMismatch, explainer.span(pair), "These two names are in each other's places.");
  if (isSecondChannel) guess.note(capitalised(order) + ".");
}

// `Cons xs x`
void guessSwappedFields(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  const std::optional<LocalId> local = localAt(explainer, scene.node);
  const NodeId field = local ? explainer.program.locals[*local].pattern : NodeId::None;
  const NodeId pattern = explainer.origins.parent(field);
  constexpr size_t mostFields = 6;
  if (explainer.tree[pattern].kind != NodeKind::ConstructorPattern ||
      explainer.tree[pattern].childCount > mostFields)
    return;
  for (const NodeId other : explainer.tree.children(pattern).subspan(1)) {
    if (other == field || explainer.tree[other].kind != NodeKind::VariablePattern) continue;
    scene.guess("Swap the two names", swapEdits(explainer, explainer.span(field), explainer.span(other)))
        .label(explainer.span(pattern), "the fields come in the order of the `data` declaration")
        .mustExplainMore = true;
  }
}

void guessParameter(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  NodeId definition = scene.node;
  const auto isDefinition = [&](NodeId node) {
    return explainer.tree[node].kind == NodeKind::Clause ||
           explainer.origins.parentKind(node) == NodeKind::Module;
  };
  while (definition != NodeId::None && !isDefinition(definition))
    definition = explainer.origins.parent(definition);
  const std::span<const NodeId> parts = explainer.tree.children(definition);
  if (parts.size() < 2 || parts.size() > 8 ||
      !exposeAs(
          explainer,
          explainer.program.types[explainer.tree[definition].kind == NodeKind::Let ? parts[0] : definition],
          Form::Function))
    return;
  const std::string_view name = explainer.nameOf(scene.node);
  for (size_t before = parts.size() - 1; before-- > 0;) {
    scene
        .guess(fmt::format("Add the parameter `{}`", name),
               {{explainer.span(parts[before]).finish(), fmt::format(" {}", name)}})
        .label(cover(explainer.span(parts[0]), explainer.span(parts[parts.size() - 2])),
               "the signature has room for another parameter");
  }
}

bool isReceivedFrom(const Explainer& explainer, Span use) {
  const std::vector<ChannelStep>& steps = explainer.program.channelSteps;
  return std::any_of(steps.begin(), steps.end(), [&](const ChannelStep& step) {
    return step.span.touches(use.begin) && explainer.nameOf(step.site).starts_with("receive");
  });
}

// The name was to be received from a channel that is used where it still has a value to receive.
void guessReceive(const Scene& scene) {
  Explainer& explainer = scene.explainer;
  const Origins& origins = explainer.origins;
  const Span declaration = origins.declarationAround(scene.node);
  for (const Consumption& use : explainer.program.consumptions) {
    const Local& local = explainer.program.locals[use.local];
    if (!declaration.touches(use.use.begin) || !local.scope.touches(scene.error().span.begin) ||
        !explainer.isSession(local.type) ||
        actionOf(explainer, explainer.types.step(local.type).head) != Action::Receive ||
        isReceivedFrom(explainer, use.use))
      continue;
    NodeId step = origins.nodeAt(use.use.begin < scene.error().span.begin ? use.use : scene.error().span);
    for (NodeKind around = origins.parentKind(step); step != NodeId::None && around != NodeKind::Block &&
                                                     around != NodeKind::Arm && around != NodeKind::Clause;
         around = origins.parentKind(step))
      step = origins.parent(step);
    if (step == NodeId::None) return;
    const uint32_t place = explainer.span(step).begin;
    const std::string_view name = explainer.text(local.name);
    scene
        .guess(fmt::format("Receive `{}` from `{}`", explainer.nameOf(scene.node), name),
               {{{place, place},
                 fmt::format("let ({0}, {1}) = receive {1} in{2}", explainer.nameOf(scene.node), name,
                             startsLine(explainer, place) ? "\n" + indentationAt(explainer, place) : " ")}})
        .label(use.use, fmt::format("`{}` still has a value to receive here", name));
    return;
  }
}

// A function is called again though its first arrow says that it is called once.
void guessUnrestrictedFunction(const Scene& scene, GlobalId function) {
  const Explainer& explainer = scene.explainer;
  const NodeId signature = explainer.program.definition(function).signature;
  if (signature == NodeId::None) return;
  NodeId type = explainer.lastChild(signature);
  while (explainer.tree[type].kind == NodeKind::ForallType &&
         !explainer.tree[explainer.origins.writtenPart(type, NodeKind::ForallType, 2)].flag)
    type = explainer.tree.child(type, 1);
  const NodeId arrow = explainer.tree[type].kind == NodeKind::ForallType
                           ? explainer.tree.child(type, 2)
                           : explainer.origins.writtenPart(type, NodeKind::FunctionType, 1);
  if (!explainer.tree[arrow].flag) return;
  scene.guess("Make the first arrow unrestricted: `->`", {{explainer.span(arrow), "->"}})
      .note(
          "The first arrow tells how often the function itself may be called, not how it uses its argument.")
      .label(explainer.span(arrow), "this arrow makes the function linear");
}

}  // namespace

void guessBinding(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  const Code code = scene.error().code;
  const std::optional<GlobalId> global = globalAt(explainer, scene.node);
  if (code == Code::UnknownName) {
    guessParameter(scene);
    guessReceive(scene);
  } else if (const auto* call = scene.fault<fault::LinearSelfCall>()) {
    guessUnrestrictedFunction(scene, call->function);
  } else if (const auto* member = scene.fault<fault::LinearInMutual>()) {
    guessUnrestrictedFunction(scene, member->function);
  } else if (global &&
             (code == Code::UsedTwice || code == Code::CapturedLinear || code == Code::UnusedLinear)) {
    guessUnrestrictedFunction(scene, *global);
  } else if (scene.error().fixes.empty() || code == Code::KindMismatch) {
    guessSwappedFields(scene);
    guessSwappedNames(
        scene, localAt(explainer, scene.node) ? scene.node : explainer.origins.lastArgumentOf(scene.node));
  }
}

}  // namespace parley::explain
