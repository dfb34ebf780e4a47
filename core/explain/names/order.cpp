#include "explain/names/order.h"

#include <algorithm>

#include "explain/wording.h"

namespace parley::explain {
namespace {

NodeId definerIn(const Explainer& explainer, NodeId declaration, Symbol name) {
  for (const NodeId binder : namesDefinedBy(explainer.tree, declaration)) {
    if (explainer.tree[binder].name == name) return binder;
  }
  return NodeId::None;
}

// The declarations of the `let` or `where` that holds this one. They stand in one column.
std::span<const NodeId> fellowsOf(const Explainer& explainer, NodeId declaration) {
  const std::span<const NodeId> all = explainer.tree.children(explainer.origins.parent(declaration));
  if (explainer.origins.parentKind(declaration) == NodeKind::Module) return all;
  const auto continues = [&](size_t i) {
    const NodeKind kind = explainer.tree[all[i]].kind;
    return (kind == NodeKind::Let || kind == NodeKind::Signature || kind == NodeKind::Function ||
            kind == NodeKind::Mutual) &&
           startsLine(explainer, explainer.span(all[i]).begin) &&
           !explainer.sources.text(explainer.span(all[i])).starts_with("let ");
  };
  size_t first = explainer.origins.placeOf(declaration);
  size_t end = first + 1;
  while (first > 0 && continues(first)) --first;
  while (end < all.size() && continues(end)) ++end;
  return all.subspan(first, end - first);
}

void reportSelfUse(Explainer& explainer, NodeId name, NodeId value, NodeId binder) {
  const std::string_view text = explainer.nameOf(name);
  Diagnostic& error =
      explainer.error(Code::UsedBeforeDefinition, bareSpan(explainer, name),
                      fmt::format("`{}` is a value, so it cannot be used in its own definition.", text));
  error.label(explainer.span(binder), "it is defined here, without parameters");
  error.note(
      explainer.tree[value].kind == NodeKind::Lambda
          ? fmt::format("Only a function with parameters before its `=` may call itself: `{} x = …`.", text)
          : fmt::format("A value is computed once, where it stands. For something that repeats, define a "
                        "function: `{} () = …`.",
                        text));
}

void reportEarlyUse(Explainer& explainer, NodeId name, NodeId user, NodeId binder) {
  const std::span<const NodeId> fellows = fellowsOf(explainer, user);
  const std::optional<Fix> fix = sortDeclarations(explainer, fellows);
  // One fix puts them all in order.
  if (!explainer.symptoms.isFirst(Code::UsedBeforeDefinition, fix ? fellows[0] : binder)) return;
  Diagnostic& error =
      explainer.error(Code::UsedBeforeDefinition, bareSpan(explainer, name),
                      fmt::format("`{}` is used here, before it is defined.", explainer.nameOf(name)));
  error.label(explainer.span(binder), "its definition comes later");
  error.note(
      "A name can be used only below its definition. Functions that call each other stand together under "
      "`mutual`.");
  if (fix) error.fixes.push_back(*fix);
}

}  // namespace

std::vector<NodeId> namesDefinedBy(const Tree& tree, NodeId declaration) {
  std::vector<NodeId> names;
  for (std::vector<NodeId> work{declaration}; !work.empty();) {
    const NodeId node = work.back();
    work.pop_back();
    const NodeKind kind = tree[node].kind;
    if (kind == NodeKind::Function) {
      names.push_back(tree.child(node, 0));
    } else if (kind == NodeKind::VariablePattern) {
      names.push_back(node);
    } else if (kind == NodeKind::Let) {
      work.push_back(tree.child(node, 0));
    } else if (kind == NodeKind::Mutual || kind > NodeKind::VariablePattern) {
      work.insert(work.end(), tree.children(node).begin(), tree.children(node).end());
    }
  }
  return names;
}

bool explainEarlyUse(Explainer& explainer, NodeId name) {
  // Each search may go through the whole file, and a name may be unknown on every line.
  constexpr size_t mostSearched = 1'000'000;
  if (!isFreeST5(explainer) || explainer.declarationsSearched > mostSearched) return false;
  const Origins& origins = explainer.origins;
  const Symbol symbol = explainer.tree[name].name;
  for (NodeId user = name; user != NodeId::None; user = origins.parent(user)) {
    if (origins.parentKind(user) != NodeKind::Module && origins.parentKind(user) != NodeKind::Block) continue;
    const std::span<const NodeId> steps = explainer.tree.children(origins.parent(user));
    explainer.declarationsSearched += steps.size();
    for (const NodeId later : steps.subspan(origins.placeOf(user))) {
      const NodeId binder = definerIn(explainer, later, symbol);
      if (binder == NodeId::None || (later == user && explainer.tree[user].kind != NodeKind::Let)) continue;
      if (later != user) {
        reportEarlyUse(explainer, name, user, binder);
      } else if (explainer.origins.parentKind(binder) != NodeKind::Let) {
        return false;
      } else if (explainer.symptoms.isFirst(Code::UsedBeforeDefinition, binder)) {
        reportSelfUse(explainer, name, explainer.lastChild(user), binder);
      }
      return true;
    }
  }
  return false;
}

}  // namespace parley::explain
