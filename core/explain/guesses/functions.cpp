// The arrow of a lambda, and type arguments and parameters where the rest is inferred.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// The function that takes the lambda may accept either arrow.
void guessLinearArrows(const Scene& scene, const fault::Captured& captured) {
  std::vector<Edit> edits;
  std::set<NodeId> seen;
  for (const Closure& closure : captured.closures) {
    if (closure.arrow != NodeId::None && seen.insert(closure.arrow).second)
      edits.push_back(makeLinear(scene.explainer, closure.arrow));
  }
  if (!edits.empty())
    scene.guess(fmt::format("Make the arrow linear: `{}`", linearArrow(scene.explainer)), std::move(edits));
}

bool sharesArrow(const Tree& tree, NodeId one, NodeId other) {
  return tree[one].kind == NodeKind::Lambda && tree[other].kind == NodeKind::Lambda &&
         tree.child(one, 2) == tree.child(other, 2);
}

// Ends the lambda around `inner` with an unrestricted arrow, and starts another.
Edit splitBefore(const Explainer& explainer, NodeId inner) {
  const uint32_t start = explainer.span(explainer.origins.parent(inner)).begin;
  const std::string_view before =
      explainer.sources.text({start, explainer.span(explainer.tree.child(inner, 0)).begin});
  const uint32_t place = start + static_cast<uint32_t>(before.find_last_not_of("( ") + 1);
  const uint32_t next =
      start + static_cast<uint32_t>(std::min(before.size(), before.find('(', place - start)));
  return {{place, next}, " -> \\"};
}

// The parameters of one lambda share its arrow, but the first may have to stay unrestricted.
void guessTwoLambdas(const Scene& scene, const Closure& closure) {
  const Explainer& explainer = scene.explainer;
  if (!sharesArrow(explainer.tree, explainer.origins.parent(closure.lambda), closure.lambda)) return;
  scene
      .guess("Split the lambda, and make the second arrow linear",
             {splitBefore(explainer, closure.lambda), makeLinear(explainer, closure.arrow)})
      .note(
          "One arrow is that of every parameter of a lambda. After a linear parameter the next arrow must be "
          "linear.");
}

// The linear arrow may have been meant for the later parameters alone.
void guessLaterArrow(const Scene& scene, const fault::WrongArrow& wrong) {
  const Tree& tree = scene.explainer.tree;
  Types& types = scene.explainer.types;
  TypeId type = types.expose(wrong.function.type);
  for (NodeId lambda = wrong.lambda; sharesArrow(tree, lambda, tree.child(lambda, 3));) {
    lambda = tree.child(lambda, 3);
    type = types.expose(types.right(type));
    if (types.form(type) != Form::Function) return;
    if (types.multiplicityOf(type) == TypeId::Many) continue;
    scene
        .guess("Split the lambda, so that only the second arrow is linear",
               {splitBefore(scene.explainer, lambda)})
        .note("One arrow is that of every parameter of a lambda, and here the first arrow must be `->`.");
    return;
  }
}

// A local signature quantifies a variable anew, unless a parameter of the function around it has named it.
void guessTypeParameters(const Scene& scene) {
  Explainer& explainer = scene.explainer;
  const std::optional<GlobalId> inner = explainer.current();
  if (!inner || !explainer.program.isLocal(*inner)) return;
  const Global& local = explainer.program.definition(*inner);
  std::set<std::string_view> quantified;
  for (TypeId type = local.type; explainer.types.form(type) == Form::Forall;
       type = explainer.types.left(type))
    quantified.insert(explainer.text(explainer.types.name(type)));
  std::vector<Edit> edits;
  std::string parameters;
  std::string_view shared;
  for (const ImpliedVariable& implied : explainer.program.impliedVariables) {
    const Span site = explainer.span(implied.site);
    if (implied.next == NodeId::None || !site.touches(explainer.span(local.binder).begin)) continue;
    const std::string_view name = explainer.text(explainer.types.name(implied.variable));
    const std::string parameter =
        fmt::format("{}{} ", explainer.types.isMultiplicity(implied.variable) ? '#' : '@', name);
    edits.push_back({explainer.span(implied.next).start(), parameter});
    parameters += parameter;
    if (quantified.contains(name)) shared = name;
  }
  if (shared.empty()) return;
  parameters.pop_back();
  scene.guess(fmt::format("Add `{}`", parameters), std::move(edits))
      .instead(
          scene.error().code, explainer.span(explainer.lastChild(local.signature)),
          fmt::format("The `{}` in this signature is a new variable, and not that of the function around it.",
                      shared))
      .label(scene.error().span, "here they would have to be the same")
      .note(fmt::format(
          "A signature's variables are in scope in the body only through parameters such as `@{}`.", shared));
}

void guessTypeArgument(const Scene& scene, NodeId call) {
  const Explainer& explainer = scene.explainer;
  const std::span<const NodeId> parts = explainer.tree.children(call);
  for (size_t i = 1; i < std::min<size_t>(parts.size(), 4); ++i) {
    const Node& part = explainer.tree[parts[i]];
    const bool isTypeName =
        part.kind == NodeKind::UpperName && !explainer.find(explainer.topLevel.constructors, parts[i]);
    if (isTypeName && !bracketsTypeArguments(explainer)) {
      scene.guess("Insert `@`", {{part.span.start(), "@"}})
          .instead(Code::UnknownConstructor, part.span,
                   fmt::format("`{}` is a type, but a value is needed here.", explainer.nameOf(parts[i])))
          .note(fmt::format("A type argument is written `@{}`.", explainer.nameOf(parts[i])));
    }
    if (part.kind != NodeKind::TypeArgument || !isFreeST5(explainer) ||
        scene.error().code == Code::ExtraTypeArgument)
      continue;
    const Span written = explainer.span(explainer.tree.child(parts[i], 0));
    const auto blame = [&](Proposal& guess) {
      if (!part.span.touches(scene.error().span.begin))
        guess.label(written, "this type argument does not fit");
    };
    blame(
        scene.guess("Insert `@_` before it", {{part.span.start(), "@_ "}})
            .note("Type arguments go to the variables of the `forall` in order, and `@_` passes over one."));
    blame(scene.guess("Leave the type argument out",
                      {{{explainer.span(parts[i - 1]).end, part.span.end}, ""}}));
  }
}

}  // namespace

void guessFunction(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  if (const auto* captured = scene.fault<fault::Captured>()) {
    if (!scene.error().fixes.empty()) return;
    guessLinearArrows(scene, *captured);
    guessTwoLambdas(scene, captured->closures.front());
  } else if (const auto* wrong = scene.fault<fault::WrongArrow>()) {
    const NodeId arrow = explainer.tree.child(wrong->lambda, 2);
    if (!explainer.tree[arrow].flag) return;
    scene.guess("Make the arrow unrestricted: `->`", {{explainer.span(arrow), "->"}});
    guessLaterArrow(scene, *wrong);
  } else {
    guessTypeParameters(scene);
    NodeId call = scene.node;
    while (explainer.tree[call].kind < NodeKind::IntLiteral && call != NodeId::None)
      call = explainer.origins.parent(call);
    std::vector<NodeId> calls = callsNear(scene);
    if (explainer.tree[call].kind == NodeKind::TypeArgument) calls = {explainer.origins.parent(call)};
    for (const NodeId near : calls) {
      if (explainer.tree[near].kind == NodeKind::Apply) guessTypeArgument(scene, near);
    }
  }
}

}  // namespace parley::explain
