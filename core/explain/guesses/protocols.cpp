// The step is right and the type is wrong: it lacks its ending, or is that of the other end, or is not
// shared.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// The right side of the program's own declaration that a type names.
NodeId definitionNamedBy(const Explainer& explainer, NodeId type) {
  if (explainer.tree[type].kind == NodeKind::AppliedType) type = explainer.tree.child(type, 0);
  const Referent name = explainer.program.referents[type];
  if (name.is != Referent::Is::TypeDecl) return NodeId::None;
  const TypeDeclInfo& declared = explainer.program.typeDecls[name.as<TypeDeclId>()];
  const bool isOwn = !declared.inLibrary && explainer.tree[declared.declaration].kind == NodeKind::TypeDecl;
  return isOwn ? explainer.lastChild(declared.declaration) : NodeId::None;
}

// The last steps of a written protocol, through the declarations that it names.
std::vector<NodeId> lastStepsOf(const Explainer& explainer, NodeId written) {
  std::vector<NodeId> steps;
  std::set<NodeId> seen{written};
  for (std::vector<NodeId> work{written}; !work.empty();) {
    const NodeId node = work.back();
    work.pop_back();
    const NodeKind kind = explainer.tree[node].kind;
    const NodeId definition = definitionNamedBy(explainer, node);
    if (kind == NodeKind::ChoiceType) {
      for (const NodeId field : explainer.tree.children(node)) work.push_back(explainer.lastChild(field));
    } else if (kind == NodeKind::SequenceType || kind == NodeKind::DualType || kind == NodeKind::RecType ||
               kind == NodeKind::TypeMessageType) {
      work.push_back(explainer.lastChild(node));
    } else if (definition == NodeId::None) {
      steps.push_back(node);
    } else if (seen.insert(definition).second) {
      work.push_back(definition);
    }
  }
  return steps;
}

void addEndingAfter(const Explainer& explainer, NodeId type, std::string_view ending,
                    std::vector<Edit>& edits) {
  const Span span = bareSpan(explainer, type);
  const bool isBare =
      explainer.origins.parentKind(type) == NodeKind::TypeArgument && !explainer.tree[type].bracketed;
  if (explainer.nameOf(type) == "Skip") return edits.push_back({span, std::string(ending)});
  if (isBare) edits.push_back({span.start(), "("});
  edits.push_back({span.finish(), fmt::format("; {}{}", ending, isBare ? ")" : "")});
}

void guessMissingEnding(const Scene& scene, NodeId written) {
  const Explainer& explainer = scene.explainer;
  std::vector<NodeId> open = lastStepsOf(explainer, written);
  std::erase_if(open, [&](NodeId step) {
    return explainer.tree[step].kind != NodeKind::MessageType && explainer.nameOf(step) != "Skip";
  });
  // A protocol that is done before another, as a tree's branches are, gets its ending where it is used.
  for (const std::vector<NodeId>& places : {open, std::vector{written}}) {
    for (const std::string_view ending : {"Close", "Wait"}) {
      std::vector<Edit> edits;
      for (const NodeId place : places) addEndingAfter(explainer, place, ending, edits);
      if (edits.empty()) continue;
      Proposal& guess = scene.guess(fmt::format("End the protocol with `{}`", ending), std::move(edits));
      guess.followUps = {"Add `close`", "Add `wait`"};
      if (scene.error().labels.empty() || scene.error().code != Code::UnendedProtocol)
        guess.label(explainer.span(places[0]), fmt::format("no `{}` follows this", ending));
    }
  }
}

void guessOtherEnding(const Scene& scene, NodeId written) {
  const Explainer& explainer = scene.explainer;
  std::vector<Edit> edits;
  for (const NodeId step : lastStepsOf(explainer, written)) {
    const std::string_view name = explainer.nameOf(step);
    if (name == "Close" || name == "Wait")
      edits.push_back({bareSpan(explainer, step), name == "Wait" ? "Close" : "Wait"});
  }
  if (edits.empty()) return;
  const Edit first = edits[0];
  scene.guess(fmt::format("End the protocol with `{}`", first.text), std::move(edits))
      .label(first.span, "the protocol ends here");
}

void guessShared(const Scene& scene, NodeId written) {
  const Explainer& explainer = scene.explainer;
  if (explainer.tree[written].kind == NodeKind::DualType) written = explainer.tree.child(written, 0);
  if (const NodeId named = definitionNamedBy(explainer, written); named != NodeId::None) written = named;
  if (explainer.tree[written].kind != NodeKind::MessageType) return;
  scene.guess("Make the channel shared", {{bareSpan(explainer, written).start(), "*"}})
      .label(explainer.span(written), "this is one message on a linear channel")
      .note("A channel that many processes use, as often as they like, has a type that starts with `*`.");
}

// The written types that the channels in an error come from.
std::vector<NodeId> protocolsNear(const Scene& scene) {
  Explainer& explainer = scene.explainer;
  const Origins& origins = explainer.origins;
  std::vector<NodeId> found;
  const auto add = [&](NodeId written) {
    if (written != NodeId::None && explainer.isSession(explainer.program.types[written]) &&
        std::count(found.begin(), found.end(), written) == 0)
      found.push_back(written);
  };
  if (const auto* unended = scene.fault<fault::Unended>()) {
    if (explainer.tree[unended->written].kind < NodeKind::IntLiteral) add(unended->written);
    for (const TypeId name : explainer.types.namesIn(unended->type)) {
      for (const TypeDeclInfo& declared : explainer.program.typeDecls) {
        if (declared.type == name && !declared.inLibrary && found.empty())
          add(explainer.lastChild(declared.declaration));
      }
    }
  }
  if (const auto* claim = scene.fault<fault::DeclaredKind>())
    add(explainer.lastChild(explainer.program.typeDecls[claim->declared].declaration));
  add(origins.writtenProtocolOf(scene.node));
  for (const NodeId call : callsNear(scene)) {
    add(origins.writtenProtocolOf(origins.flowingInto(headOfCall(explainer, call))));
    if (explainer.tree[call].kind == NodeKind::Apply)
      add(origins.writtenProtocolOf(explainer.lastChild(call)));
  }
  found.resize(std::min<size_t>(found.size(), 2));
  return found;
}

// A protocol that may finish without its ending is only warned of, but errors follow where that is expected.
void guessEndingOfTolerated(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  const auto warned =
      std::find_if(explainer.findings.all.begin(), explainer.findings.all.end(),
                   [](const Finding& other) { return other.diagnostic.code == Code::PartlyEndedProtocol; });
  if (warned == explainer.findings.all.end() || !explainer.mainFile.touches(warned->diagnostic.span.begin))
    return;
  const Diagnostic& warning = warned->diagnostic;
  const NodeId written = explainer.origins.nodeAt(warning.span);
  if (explainer.tree[written].kind >= NodeKind::IntLiteral) return;
  const size_t first = scene.proposals.size();
  guessMissingEnding(scene, written);
  for (Proposal& guess : std::span(scene.proposals).subspan(first)) {
    guess.instead(Code::UnendedProtocol, warning.span, warning.message)
        .label(scene.error().span, "this counts on the ending");
  }
}

}  // namespace

void guessProtocol(const Scene& scene) {
  guessEndingOfTolerated(scene);
  const Code code = scene.error().code;
  if (!scene.explainer.rules.hasAbsorbingKinds ||
      (code != Code::UnendedProtocol &&
       (code != Code::WrongTypeArgument || scene.explainer.findings.errors < 2) && code != Code::WrongStep &&
       code != Code::ProtocolMismatch && scene.fault<fault::DeclaredKind>() == nullptr)) {
    return;
  }
  for (const NodeId written : protocolsNear(scene)) {
    if (scene.explainer.types.kind(scene.explainer.program.types[written]).sort == Sort::Absorbing) {
      guessOtherEnding(scene, written);
    } else {
      guessMissingEnding(scene, written);
    }
    guessShared(scene, written);
  }
}

}  // namespace parley::explain
