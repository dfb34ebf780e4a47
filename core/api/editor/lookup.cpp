#include "api/lookup.h"

namespace parley {
namespace {

// A field's own span is its label alone.
Span extentOf(const Tree& tree, NodeId node) {
  const bool holdsMore = tree[node].kind == NodeKind::Field && tree[node].childCount > 0;
  return holdsMore ? cover(tree[node].span, tree[tree.child(node, 0)].span) : tree[node].span;
}

}  // namespace

bool isInMainFile(const Analysis& analysis, Span span) {
  const SourceFile& file = analysis.mainFile();
  return span.begin >= file.base && span.begin - file.base <= file.text.size();
}

TypeId recordedType(const Program& program, NodeId node) {
  return indexOf(node) < program.types.size() ? program.types[node] : TypeId::Error;
}

Referent recordedReferent(const Program& program, NodeId node) {
  return indexOf(node) < program.referents.size() ? program.referents[node] : Referent{};
}

std::vector<LocalId> availableLocals(const Program& program, uint32_t offset) {
  std::vector<bool> isGone(program.locals.size());
  for (const Consumption& consumption : program.consumptions) {
    if (consumption.gone.touches(offset) && !consumption.use.touches(offset))
      isGone[indexOf(consumption.local)] = true;
  }
  std::vector<LocalId> available;
  for (uint32_t index = 0; index < program.locals.size(); ++index) {
    const Local& local = program.locals[LocalId{index}];
    if (local.scope.touches(offset) && !isGone[index] && local.name != Symbol::None)
      available.push_back(LocalId{index});
  }
  return available;
}

std::vector<NodeId> nodesAround(const Analysis& analysis, uint32_t offset) {
  const Tree& tree = analysis.tree();
  std::vector<NodeId> path;
  for (NodeId parent = analysis.mainModule();;) {
    NodeId best = NodeId::None;
    uint32_t bestLength = ~0U;
    for (const NodeId child : tree.children(parent)) {
      const Span extent = extentOf(tree, child);
      // Where two parts meet, the one that starts at the offset wins.
      if (extent.touches(offset) && (extent.end - extent.begin < bestLength || extent.begin == offset)) {
        best = child;
        bestLength = extent.end - extent.begin;
      }
    }
    if (best == NodeId::None) return path;
    path.push_back(best);
    parent = best;
  }
}

}  // namespace parley
