// A forgotten `close` or `wait`, and the `End` of older programs.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// `close` or `wait`, if that is all that is left to do.
std::string_view endingOf(Explainer& explainer, TypeId type) {
  if (!explainer.isSession(type)) return "";
  const TypeId head = explainer.types.step(type).head;
  return head == TypeId::Close ? "close" : head == TypeId::Wait ? "wait" : "";
}

std::string titleFor(std::string_view ending) { return fmt::format("Add `{}`", ending); }

// Passes the value of an expression to `ending`.
void addEnding(const Explainer& explainer, NodeId node, std::string_view ending, std::vector<Edit>& edits) {
  const Span span = bareSpan(explainer, node);
  if (explainer.tree[node].kind == NodeKind::Name) {
    edits.push_back({span.start(), fmt::format("{} ", ending)});
  } else if (explainer.tree[node].kind == NodeKind::Pipeline &&
             explainer.span(explainer.tree.child(node, 0)).begin == span.begin) {
    edits.push_back({span.finish(), fmt::format(" |> {}", ending)});
  } else {
    edits.push_back({span.start(), fmt::format("{} (", ending)});
    edits.push_back({span.finish(), ")"});
  }
}

void guessEndingOfResult(const Scene& scene, NodeId node, TypeId type) {
  Explainer& explainer = scene.explainer;
  while (explainer.tree[node].kind == NodeKind::Lambda) node = explainer.lastChild(node);
  const std::string_view ending = endingOf(explainer, type);
  if (ending.empty() || node == NodeId::None) return;
  std::vector<Edit> edits;
  for (const NodeId result : resultsOf(explainer, node)) addEnding(explainer, result, ending, edits);
  scene.guess(titleFor(ending), std::move(edits));
}

// The last place that every run of an expression passes, after `from`. A `wait` that came sooner could block.
NodeId lastCommonStep(const Explainer& explainer, NodeId node, uint32_t from) {
  const Tree& tree = explainer.tree;
  if (tree[node].kind != NodeKind::Block) return node;
  for (const NodeId step : tree.children(node)) {
    if (tree[step].kind == NodeKind::Branch && explainer.span(step).begin >= from) return step;
  }
  return explainer.lastChild(node);
}

Edit stepBefore(const Explainer& explainer, NodeId node, const std::string& step) {
  const uint32_t place = bareSpan(explainer, node).begin;
  return {{place, place},
          step + (startsLine(explainer, place) ? ";\n" + indentationAt(explainer, place) : "; ")};
}

// The expression in which the variables of a pattern are in scope.
NodeId scopeOf(const Explainer& explainer, NodeId pattern) {
  const Origins& origins = explainer.origins;
  while (explainer.tree[pattern].kind >= NodeKind::VariablePattern ||
         explainer.tree[pattern].kind == NodeKind::Field)
    pattern = origins.parent(pattern);
  if (explainer.tree[pattern].childCount == 0) return NodeId::None;
  return explainer.tree[pattern].kind == NodeKind::Let ? origins.parent(pattern)
                                                       : explainer.lastChild(pattern);
}

// `naming` gives the channel its name, if it has none.
void guessEndingIn(const Scene& scene, NodeId scope, uint32_t from, std::string_view name, TypeId type,
                   const std::vector<Edit>& naming = {}) {
  Explainer& explainer = scene.explainer;
  const std::string_view ending = endingOf(explainer, type);
  if (ending.empty() || scope == NodeId::None) return;
  const std::string step = fmt::format("{} {}", ending, name);
  const auto guess = [&](std::vector<Edit> edits) {
    edits.insert(edits.end(), naming.begin(), naming.end());
    scene.guess(titleFor(ending), std::move(edits));
  };
  if (explainer.tree[scope].kind == NodeKind::Module)
    return guess({{explainer.span(explainer.lastChild(scope)).finish(), "\n_ = " + step}});
  const NodeId last = lastCommonStep(explainer, scope, from);
  if (explainer.tree[last].kind == NodeKind::UnitLiteral) return guess({{explainer.span(last), step}});
  if (!explainer.tree[last].flag || explainer.tree[last].kind != NodeKind::Branch)
    guess({stepBefore(explainer, last, step)});
  // Guards have no common step.
  if (explainer.tree[last].kind != NodeKind::Branch) return;
  std::vector<Edit> edits;
  for (const NodeId result : resultsOf(explainer, scope))
    edits.push_back(stepBefore(explainer, result, step));
  guess(std::move(edits));
}

void guessEndingOfWildcard(const Scene& scene, const fault::Dropped& dropped) {
  const Explainer& explainer = scene.explainer;
  const NodeId value = explainer.origins.valueOf(dropped.node);
  if (explainer.origins.parentKind(dropped.node) == NodeKind::Let)
    return guessEndingOfResult(scene, value, dropped.type);
  const std::optional<LocalId> channel = explainer.origins.channelOf(value);
  const std::string name(channel ? explainer.text(explainer.program.locals[*channel].name) : "c");
  const Span wildcard = explainer.span(dropped.node);
  guessEndingIn(scene, scopeOf(explainer, dropped.node), wildcard.end, name, dropped.type,
                {{wildcard, name}});
}

// The branch that starts at the error: a clause or an arm, one side of an `if`, or the rest of its block.
void guessEndingOfBranch(const Scene& scene, const fault::UnevenUse& uneven) {
  const Explainer& explainer = scene.explainer;
  const Span head = scene.finding.fault->span;
  NodeId branch = explainer.origins.nodeAt(head);
  if (explainer.origins.parentKind(branch) >= NodeKind::VariablePattern)
    branch = explainer.origins.parent(branch);
  if (explainer.tree[branch].kind >= NodeKind::VariablePattern) branch = scopeOf(explainer, branch);
  const NodeKind kind = explainer.tree[branch].kind;
  if (kind == NodeKind::Arm || kind == NodeKind::Clause) branch = explainer.lastChild(branch);
  const Local& local = explainer.program.locals[uneven.local];
  guessEndingIn(scene, branch, head.begin, explainer.text(local.name), local.type);
}

// Whether the action before an `End` is an output, so that the two ends of a channel get dual endings.
bool followsOutput(const Explainer& explainer, NodeId end) {
  const Origins& origins = explainer.origins;
  for (NodeId node = end; node != NodeId::None; node = origins.parent(node)) {
    const NodeId around = origins.parent(node);
    if (explainer.tree[around].kind == NodeKind::ChoiceType) return explainer.tree[around].flag;
    if (explainer.tree[around].kind != NodeKind::SequenceType) continue;
    for (uint32_t place = origins.placeOf(node); place-- > 0;) {
      const Node& part = explainer.tree[explainer.tree.child(around, place)];
      if (part.kind == NodeKind::MessageType || part.kind == NodeKind::ChoiceType) return part.flag;
    }
  }
  return true;
}

void guessEnd(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  const std::vector<NodeId> ends = unboundLike(explainer, scene.node);
  const auto guess = [&](auto closes) {
    std::vector<Edit> edits;
    for (const NodeId end : ends) edits.push_back({bareSpan(explainer, end), closes(end) ? "Close" : "Wait"});
    const auto isLikeFirst = [&](const Edit& edit) { return edit.text == edits[0].text; };
    const bool areAlike = std::all_of(edits.begin(), edits.end(), isLikeFirst);
    const std::string title =
        areAlike ? fmt::format("Write `{}`", edits[0].text) : "Write `Close` and `Wait`";
    scene.guess(title, std::move(edits)).followUps = {"Write `wait`", "Write `close`"};
  };
  guess([](NodeId) { return true; });
  guess([&](NodeId end) { return followsOutput(explainer, end); });
}

}  // namespace

void guessEnding(const Scene& scene) {
  Explainer& explainer = scene.explainer;
  if (!explainer.rules.hasAbsorbingKinds) return;
  if (const auto* unused = scene.fault<fault::Unused>()) {
    const Local& local = explainer.program.locals[unused->local];
    guessEndingIn(scene, scopeOf(explainer, local.pattern), local.scope.begin, explainer.text(local.name),
                  local.type);
  } else if (const auto* dropped = scene.fault<fault::Dropped>()) {
    if (explainer.tree[dropped->node].kind == NodeKind::WildcardPattern)
      return guessEndingOfWildcard(scene, *dropped);
    guessEndingOfResult(scene, dropped->node, dropped->type);
  } else if (const auto* uneven = scene.fault<fault::UnevenUse>()) {
    guessEndingOfBranch(scene, *uneven);
  } else if (const auto* drops = scene.fault<fault::ForkDrops>()) {
    guessEndingOfResult(scene, scene.node, drops->type);
  } else if (const auto* dropping = scene.fault<fault::ArgumentKind>()) {
    // The result of the function that `fork` or `forkWith` is given.
    guessEndingOfResult(scene, explainer.origins.lastArgumentOf(dropping->written), dropping->argument);
  } else if (scene.finding.mismatchedType) {
    guessEndingOfResult(scene, scene.node, *scene.finding.mismatchedType);
  } else if (scene.error().code == Code::UnknownType && explainer.nameOf(scene.node) == "End") {
    guessEnd(scene);
  }
}

}  // namespace parley::explain
