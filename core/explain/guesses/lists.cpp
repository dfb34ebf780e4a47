// FreeST 5's two sorts of list, one written for the other.
#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// The place of the `'` that makes a list linear, or where it would go.
std::optional<Span> primeOf(const Explainer& explainer, NodeId node) {
  const NodeKind kind = explainer.tree[node].kind;
  const std::string_view name = explainer.nameOf(node);
  const bool isList = kind == NodeKind::List || kind == NodeKind::ListPattern || kind == NodeKind::ListType;
  if (!isList && !name.starts_with("::") && !name.starts_with("++")) return std::nullopt;
  const Span span = bareSpan(explainer, node);
  const std::string_view text = explainer.sources.text(span);
  if (text.ends_with(')')) return std::nullopt;
  return Span{span.end - (text.ends_with('\'') ? 1 : 0), span.end};
}

}  // namespace

void guessListSort(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  if (!isFreeST5(explainer)) return;
  const Span declaration = explainer.origins.declarationAround(scene.node);
  const uint32_t line = explainer.sources.position(scene.error().span.begin).line;
  std::vector<Edit> onLine[2];
  std::vector<Edit> all[2];
  for (uint32_t index = 0; index < explainer.tree.size(); ++index) {
    const NodeId node{index};
    if (!declaration.touches(explainer.span(node).begin) || explainer.origins.parent(node) == NodeId::None)
      continue;
    const std::optional<Span> prime = primeOf(explainer, node);
    if (!prime) continue;
    const bool isPlain = prime->begin == prime->end;
    all[isPlain].push_back({*prime, isPlain ? "'" : ""});
    if (explainer.sources.position(prime->begin).line == line) onLine[isPlain].push_back(all[isPlain].back());
  }
  for (const bool isPlain : {true, false}) {
    const auto guess = [&](const std::vector<Edit>& edits) {
      scene.guess(isPlain ? "Make the list linear" : "Make the list plain", edits)
          .note("A linear list is a type of its own. It is written `[T]'`, `[x, y]'`, `[]'` and `x ::' xs`.");
    };
    for (size_t i = 0; i < onLine[isPlain].size() && i < 3; ++i) guess({onLine[isPlain][i]});
    if (all[isPlain].size() > std::min<size_t>(1, onLine[isPlain].size())) guess(all[isPlain]);
  }
}

}  // namespace parley::explain
