// Type names that come from a habit.
#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {

void guessTypeName(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  const Origins& origins = explainer.origins;
  const bool isApplied =
      origins.parentKind(scene.node) == NodeKind::AppliedType && origins.placeOf(scene.node) == 0;
  const NodeId whole = isApplied ? origins.parent(scene.node) : scene.node;
  if (explainer.tree[whole].kind != NodeKind::AppliedType) return;
  const NodeId head = explainer.tree.child(whole, 0);
  const NodeId around = origins.parent(whole);
  const bool isUnknown = scene.error().code == Code::UnknownType;
  if (isUnknown && explainer.nameOf(head) == "List" && explainer.tree[whole].childCount == 2) {
    const Span element = explainer.span(explainer.lastChild(whole));
    scene
        .guess("Write it with square brackets",
               {{{scene.error().span.begin, element.begin}, "["}, {element.finish(), "]"}})
        .note("The type of lists of `T` is written `[T]`.");
  } else if (explainer.tree[around].kind == NodeKind::TypeDecl && scene.error().fixes.empty() &&
             (isUnknown || explainer.nameOf(head) == explainer.nameOf(explainer.tree.child(around, 0)))) {
    const uint32_t start = explainer.span(around).begin;
    scene.guess("Write `data`", {{{start, start + 4}, "data"}})
        .instead(scene.error().code, explainer.span(head),
                 fmt::format("`{}` stands here as a constructor, which `type` cannot declare.",
                             explainer.nameOf(head)))
        .note(
            "`type` gives a name to a type that exists. A new type with constructors is declared with "
            "`data`.");
  }
}

}  // namespace parley::explain
