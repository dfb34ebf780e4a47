// Steps in the wrong order, and the patterns that take a step.
#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// Two neighbouring steps of a block or stages of a pipeline.
void guessStepOrder(const Scene& scene, NodeId site) {
  const Explainer& explainer = scene.explainer;
  const Origins& origins = explainer.origins;
  NodeId step = origins.callOf(site);
  if (origins.parentKind(step) == NodeKind::Let) step = origins.parent(step);
  const NodeKind around = origins.parentKind(step);
  if (around != NodeKind::Pipeline && around != NodeKind::Block) return;
  const std::span<const NodeId> steps = explainer.tree.children(origins.parent(step));
  const uint32_t place = origins.placeOf(step);
  if (place + 1 == steps.size()) return;
  const NodeId next = steps[place + 1];
  if (around == NodeKind::Block &&
      (explainer.tree[step].kind != NodeKind::Let || explainer.tree[next].kind != NodeKind::Let))
    return;
  const auto textOf = [&](NodeId node) {
    const std::span<const NodeId> parts = explainer.tree.children(node);
    return around == NodeKind::Block ? cover(explainer.span(parts[0]), explainer.span(parts[1]))
                                     : explainer.span(node);
  };
  scene.guess("Swap the two steps", swapEdits(explainer, textOf(step), textOf(next)))
      .label(textOf(next), "the protocol has this step first")
      .note("The steps are taken in the order of the type.");
}

// `&L c` and `*&L`, `?x ; c` and `*?x`
void guessSharing(const Scene& scene, NodeId pattern) {
  const Explainer& explainer = scene.explainer;
  const Span sign = firstCharacterOf(explainer, pattern);
  if (explainer.tree[pattern].flag) {
    scene.guess("Remove the `*`", {{sign, ""}});
  } else {
    scene.guess("Insert `*`", {{sign.start(), "*"}});
  }
}

// `f (Stop c)` for `f (&Stop c)`
void guessLabelPattern(const Scene& scene, NodeId pattern) {
  const Explainer& explainer = scene.explainer;
  const NodeId label = explainer.tree.child(pattern, 0);
  const TypeId type = explainer.program.types[pattern];
  if (!explainer.isSession(type)) return;
  if (explainer.nameOf(label) == "Close") {
    scene.guess("Name the channel, and close it", {{explainer.span(pattern), "c"}})
        .instead(scene.error().code, explainer.span(label), "There is no pattern for `Close`.")
        .note(
            "A pattern takes only a step that comes in: `?`, `&` or `Wait`. `Close` is done with `close c`.")
        .followUps = {"Add `close`"};
    return;
  }
  const bool isShared = explainer.types.form(explainer.types.step(type).head) == Form::Shared;
  const std::string_view sign = isShared ? "*&" : "&";
  scene.guess(fmt::format("Insert `{}`", sign), {{explainer.span(label).start(), std::string(sign)}})
      .instead(scene.error().code, explainer.span(label),
               fmt::format("`{0}` is a label of this channel, and its pattern is written `{1}{0}`.",
                           explainer.nameOf(label), sign));
}

}  // namespace

void guessStep(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  if (const std::optional<ChannelUse>& use = scene.finding.use) {
    const Node& site = explainer.tree[use->site];
    if (site.kind == NodeKind::ChoicePattern || site.kind == NodeKind::ReceivePattern)
      return guessSharing(scene, use->site);
    if (site.kind == NodeKind::Select && isFreeST5(explainer)) {
      const std::string_view other = site.flag ? "select" : "select_";
      const Span word{bareSpan(explainer, use->site).begin,
                      explainer.span(explainer.tree.child(use->site, 0)).begin};
      scene.guess(fmt::format("Write `{}`", other), {{word, fmt::format("{} ", other)}});
    }
    return guessStepOrder(scene, use->site);
  }
  const bool isLabel = explainer.tree[scene.node].kind == NodeKind::UpperName;
  const NodeId pattern = isLabel ? explainer.origins.parent(scene.node) : scene.node;
  if (isFreeST5(explainer) && explainer.tree[pattern].kind == NodeKind::ConstructorPattern)
    guessLabelPattern(scene, pattern);
}

}  // namespace parley::explain
