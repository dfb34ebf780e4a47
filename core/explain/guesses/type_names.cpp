// Unknown type names that come from a habit.
#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {

void guessTypeName(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  const Origins& origins = explainer.origins;
  if (scene.error().code != Code::UnknownType) return;
  const bool isApplied =
      origins.parentKind(scene.node) == NodeKind::AppliedType && origins.placeOf(scene.node) == 0;
  const NodeId whole = isApplied ? origins.parent(scene.node) : scene.node;
  if (isApplied && explainer.nameOf(scene.node) == "List" && explainer.tree[whole].childCount == 2) {
    const Span element = explainer.span(explainer.lastChild(whole));
    scene
        .guess("Write it with square brackets",
               {{{scene.error().span.begin, element.begin}, "["}, {element.finish(), "]"}})
        .note("The type of lists of `T` is written `[T]`.");
  } else if (isApplied && origins.parentKind(whole) == NodeKind::TypeDecl && scene.error().fixes.empty()) {
    const uint32_t start = explainer.span(origins.parent(whole)).begin;
    scene.guess("Write `data`", {{{start, start + 4}, "data"}})
        .note(
            "`type` gives a name to a type that exists. A new type with constructors is declared with "
            "`data`.");
  }
}

}  // namespace parley::explain
