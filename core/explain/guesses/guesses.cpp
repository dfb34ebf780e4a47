#include "explain/guesses/guesses.h"

#include <algorithm>

namespace parley::explain {
namespace {

bool isCall(NodeKind kind) {
  return kind == NodeKind::Apply || kind == NodeKind::Name || kind == NodeKind::UpperName ||
         kind == NodeKind::Select || kind == NodeKind::Channel || kind == NodeKind::SendType;
}

// The call that gives an expression its value, and for a variable the one that it was bound to.
NodeId lastCallOf(const Explainer& explainer, NodeId node) {
  if (const std::optional<LocalId> local = localAt(explainer, node))
    node = explainer.origins.valueOf(explainer.program.locals[*local].pattern);
  return explainer.tree[node].kind == NodeKind::Pipeline ? explainer.lastChild(node) : node;
}

// Whether the error's own fixes take one of several likely reasons for it.
bool isOneOfSeveralReasons(const Scene& scene) {
  const auto* captured = scene.fault<fault::Captured>();
  return scene.error().code == Code::WrongStep || scene.error().code == Code::ProtocolMismatch ||
         scene.fault<fault::ArgumentKind>() != nullptr ||
         (captured != nullptr &&
          scene.explainer.origins.parentKind(captured->closures[0].lambda) == NodeKind::Apply &&
          isFreeST5(scene.explainer));
}

void guessAbout(const Scene& scene) {
  guessHabits(scene);
  guessOperation(scene);
  guessEnding(scene);
  guessSignature(scene);
  guessArguments(scene);
  guessStep(scene);
  guessFunction(scene);
  guessTypeName(scene);
  guessBinding(scene);
  guessValue(scene);
  guessListSort(scene);
  guessProtocol(scene);
  guessDeclaredType(scene);
}

}  // namespace

NodeId headOfCall(const Explainer& explainer, NodeId call) {
  return explainer.tree[call].kind == NodeKind::Apply ? explainer.tree.child(call, 0) : call;
}

std::vector<NodeId> callsNear(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  const Origins& origins = explainer.origins;
  std::vector<NodeId> calls;
  const auto add = [&](NodeId node) {
    node = origins.callOf(node);
    if (isCall(explainer.tree[node].kind) && std::count(calls.begin(), calls.end(), node) == 0)
      calls.push_back(node);
  };
  const bool isPattern = explainer.tree[scene.node].kind >= NodeKind::VariablePattern;
  NodeId node = isPattern ? origins.valueOf(scene.node) : scene.node;
  if (explainer.tree[node].kind == NodeKind::Binder) node = origins.parent(node);
  if (scene.error().code == Code::WrongTypeArgument) node = origins.parent(origins.parent(node));
  add(explainer.tree[node].kind == NodeKind::Pipeline ? explainer.lastChild(node) : node);
  node = origins.callOf(node);
  const NodeId around = origins.parent(node);
  if (explainer.tree[around].kind == NodeKind::Apply) add(around);
  if (explainer.tree[around].kind == NodeKind::Pipeline) {
    const uint32_t place = origins.placeOf(node);
    const NodeId neighbour = explainer.tree.child(around, place == 0 ? 1 : place - 1);
    add(neighbour);
    add(lastCallOf(explainer, neighbour));
  }
  add(lastCallOf(explainer, node));
  if (explainer.tree[node].kind == NodeKind::Apply) add(lastCallOf(explainer, explainer.lastChild(node)));
  return calls;
}

std::vector<NodeId> resultsOf(const Explainer& explainer, NodeId expression) {
  const Tree& tree = explainer.tree;
  std::vector<NodeId> results;
  for (std::vector<NodeId> work{expression}; !work.empty();) {
    const NodeId node = work.back();
    work.pop_back();
    const NodeKind kind = tree[node].kind;
    if (kind != NodeKind::Block && kind != NodeKind::Case) {
      if (kind != NodeKind::FallThrough) results.push_back(node);
      continue;
    }
    if (kind == NodeKind::Block) work.push_back(explainer.lastChild(node));
    for (const NodeId part : tree.children(node)) {
      if (tree[part].kind == NodeKind::Branch || tree[part].kind == NodeKind::Arm)
        work.push_back(explainer.lastChild(part));
    }
  }
  return results;
}

std::vector<const Local*> idleVariables(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  constexpr size_t most = 4;
  std::vector<const Local*> idle;
  for (const Fault& fault : explainer.faults) {
    const auto* unused = fault.as<fault::Unused>();
    if (unused == nullptr || idle.size() == most) continue;
    const Local& local = explainer.program.locals[unused->local];
    if (local.scope.touches(scene.error().span.begin)) idle.push_back(&local);
  }
  return idle;
}

Proposals propose(Explainer& explainer) {
  constexpr uint64_t stepsPerNode = 8;
  Proposals proposals{{},
                      explainer.tree.size() + explainer.types.size() + explainer.program.consumptions.size() +
                          (explainer.equivalence.work() / stepsPerNode)};
  const auto isPastLimit = [](const Fault& fault) { return fault.as<fault::PastLimit>() != nullptr; };
  if (!proposals.canBeTried() || std::any_of(explainer.faults.begin(), explainer.faults.end(), isPastLimit))
    return {};
  constexpr size_t mostErrors = 20;
  size_t errors = 0;
  for (const Finding& finding : explainer.findings.all) {
    const Diagnostic& error = finding.diagnostic;
    if (finding.superseded || !finding.isError() || !explainer.mainFile.touches(error.span.begin)) continue;
    if (errors++ == mostErrors) break;
    const size_t first = proposals.all.size();
    explainer.at = finding.fault;
    explainer.spellings.startAt(error.span);
    const Scene scene{explainer, finding, explainer.origins.nodeAt(error.span), proposals.all};
    try {
      guessAbout(scene);
    } catch (const TooComplex&) {
      return {};
    }
    for (const Fix& fix : error.fixes) {
      Proposal& offer = scene.guess(fix.title, fix.edits);
      offer.isOffered = true;
      offer.fallsIfRefuted = isOneOfSeveralReasons(scene);
    }
    const Span declaration = explainer.origins.declarationAround(scene.node);
    for (size_t i = first; i < proposals.all.size(); ++i) proposals.all[i].declaration = declaration;
  }
  return proposals;
}

}  // namespace parley::explain
