// Where several places disagree with one written type, that type is the likelier mistake.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/terms/calls.h"
#include "explain/terms/mismatch.h"
#include "explain/terms/protocol_hints.h"
#include "explain/terms/steps.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

class TypeRepairs {
 public:
  explicit TypeRepairs(const Scene& scene)
      : scene_(scene), explainer_(scene.explainer), tree_(explainer_.tree), types_(explainer_.types) {}

  void guessStep(const ChannelUse& use) {
    collect(writtenProtocols(use));
    const TypeId head = types_.step(use.type).head;
    const std::optional<Action> next = actionOf(explainer_, head);
    if (next && areDual(*next, use.action)) {
      for (const NodeId node : written_) {
        if (isLike(node, head)) turnRound(node);
      }
      for (const NodeId node : written_) {
        const bool isAlias = tree_[node].kind == NodeKind::TypeName &&
                             explainer_.origins.parentKind(node) == NodeKind::TypeDecl;
        if (isAlias || tree_[node].kind == NodeKind::DualType ||
            std::count(roots_.begin(), roots_.end(), node) > 0)
          toggleDual(node);
      }
    }
    const NodeId call = explainer_.origins.callOf(use.site);
    if (use.action == Action::Send && tree_[call].kind == NodeKind::Apply)
      insertMessage(use.type, typeFound(explainer_, tree_.child(call, 1)));
  }

  void guessMismatch(TypeId actual, TypeId expected) {
    collect(writtenProtocols({Action::Send, scene_.node, scene_.node}));

    if (const auto parts = pairParts(explainer_, actual);
        parts && couldBe(explainer_, types_.pair(parts->second, parts->first), expected)) {
      for (const NodeId node : written_) {
        if (tree_[node].kind == NodeKind::TupleType && tree_[node].childCount == 2) swapParts(node);
      }
      return;
    }
    const Difference difference = explainer_.equivalence.difference(actual, expected);
    if (!difference.leftNext.empty() && !difference.rightNext.empty())
      turnRoundAll({difference.leftNext[0][0], difference.rightNext[0][0]});
    if (types_.hasUnknown(actual) || types_.hasUnknown(expected)) return;
    replace(difference.right, difference.left);
    replace(difference.left, difference.right);
    replaceVariable(difference.left, difference.right);
  }

 private:
  TypeId typeOf(NodeId written) const { return explainer_.program.types[written]; }

  NodeId signatureOf(std::optional<GlobalId> id) const {
    const NodeId signature = id ? explainer_.program.definition(*id).signature : NodeId::None;
    return signature == NodeId::None || explainer_.inLibrary(signature) ? NodeId::None
                                                                        : explainer_.lastChild(signature);
  }

  // The channel's own type first, and then the signatures around.
  std::vector<NodeId> writtenProtocols(const ChannelUse& use) {
    const Origins& origins = explainer_.origins;
    for (const NodeId source : {use.channel, use.site, origins.flowingInto(use.site)}) {
      if (const NodeId written = origins.writtenProtocolOf(source); written != NodeId::None)
        roots_.push_back(written);
    }
    std::vector<NodeId> all = roots_;
    for (const NodeId call : callsNear(scene_)) {
      const NodeId head = headOfCall(explainer_, call);
      all.push_back(signatureOf(globalAt(explainer_, head)));
      all.push_back(origins.writtenProtocolOf(origins.lastArgumentOf(head)));
    }
    all.push_back(signatureOf(explainer_.current()));
    NodeId around = scene_.node;
    while (around != NodeId::None && origins.parentKind(around) != NodeKind::Module)
      around = origins.parent(around);
    if (tree_[around].kind == NodeKind::Let)
      all.push_back(signatureOf(globalAt(explainer_, tree_.child(around, 0))));
    return all;
  }

  // All the parts of these types, and of the program's declarations that they name.
  void collect(const std::vector<NodeId>& types) {
    std::set<NodeId> seen{NodeId::None};
    for (const NodeId root : types) {
      for (std::vector<NodeId> work{root}; !work.empty() && written_.size() < mostParts;) {
        const NodeId node = work.back();
        work.pop_back();
        if (!seen.insert(node).second || !explainer_.mainFile.touches(tree_[node].span.begin)) continue;
        const NodeKind kind = tree_[node].kind;
        if (kind >= NodeKind::TypeName && kind != NodeKind::Field && typeOf(node) != TypeId::Error)
          written_.push_back(node);
        work.insert(work.end(), tree_.children(node).rbegin(), tree_.children(node).rend());
        if (const Referent name = explainer_.program.referents[node];
            kind == NodeKind::TypeName && name.is == Referent::Is::TypeDecl)
          work.push_back(explainer_.program.typeDecls[name.as<TypeDeclId>()].declaration);
      }
    }
  }

  // Whether a written step may be `head`, at either end of the channel.
  bool isLike(NodeId node, TypeId head) const {
    const NodeKind kind = tree_[node].kind;
    if (types_.form(head) == Form::Shared) head = types_.left(head);
    if (tree_[node].childCount == 0)
      return kind == NodeKind::TypeName && isEnding(typeOf(node)) && isEnding(head);
    switch (types_.form(head)) {
      case Form::Message: {
        const TypeId payload = typeOf(tree_.child(node, 0));
        return kind == NodeKind::MessageType && (payload == types_.left(head) || !types_.isClosed(payload));
      }
      case Form::Choice:
        return kind == NodeKind::ChoiceType &&
               tree_[tree_.child(node, 0)].name == types_.fields(head)[0].label;
      default:
        return kind == NodeKind::TypeMessageType && types_.form(head) == Form::TypeMessage;
    }
  }

  static bool isEnding(TypeId type) { return type == TypeId::Close || type == TypeId::Wait; }

  void guess(std::string title, std::vector<Edit> edits, Span where, std::string label) {
    if (guesses_++ >= mostGuesses) return;
    scene_.guess(std::move(title), std::move(edits))
        .label(where, std::move(label))
        .note("Other places disagree with this type in the same way, so the type is the likely mistake.")
        .mustExplainMore = true;
  }

  void turnRound(NodeId node) {
    const bool isOut = tree_[node].flag;
    const bool isName = tree_[node].kind == NodeKind::TypeName;
    const Span span = isName ? bareSpan(explainer_, node) : firstCharacterOf(explainer_, node);
    const std::string other = isName ? (typeOf(node) == TypeId::Close ? "Wait" : "Close")
                              : tree_[node].kind == NodeKind::ChoiceType ? (isOut ? "&" : "+")
                                                                         : (isOut ? "?" : "!");
    guess(fmt::format("Write `{}` in the type", other), {{span, other}}, span,
          fmt::format("the program takes this step as `{}`", other));
  }

  // Where two protocols part with dual actions, known by their first characters.
  void turnRoundAll(const std::set<char>& signs) {
    for (const NodeId node : written_) {
      const NodeKind kind = tree_[node].kind;
      if ((signs == std::set{'C', 'W'} && kind == NodeKind::TypeName && isEnding(typeOf(node))) ||
          (signs == std::set{'!', '?'} && kind == NodeKind::MessageType) ||
          (signs == std::set{'+', '&'} && kind == NodeKind::ChoiceType)) {
        turnRound(node);
      }
    }
  }

  void toggleDual(NodeId node) {
    if (!explainer_.isSession(typeOf(node))) return;
    Diagnostic probe{};
    offerDualOfWritten(explainer_, probe, node);
    for (const Fix& fix : probe.fixes)
      guess(fix.title, fix.edits, tree_[node].span, "the program uses the other end of this");
  }

  // Before the part of a written protocol with which `rest` starts.
  void insertMessage(TypeId rest, TypeId payload) {
    if (types_.containsError(payload) || types_.hasUnknown(payload) || rest == TypeId::Skip) return;
    const TypeId first = types_.firstPart(rest).head;
    for (const NodeId node : written_) {
      const NodeKind around = explainer_.origins.parentKind(node);
      if (!explainer_.isSession(typeOf(node)) || around == NodeKind::DualType ||
          around == NodeKind::MessageType)
        continue;
      for (const Direction direction : {Direction::Out, Direction::In}) {
        const TypeId seen = direction == Direction::Out ? typeOf(node) : types_.dual(typeOf(node));
        if (seen != first && seen != types_.step(rest).head) continue;
        const std::string message = sourceText(explainer_, types_.message(direction, payload));
        guess(fmt::format("Add `{}` to the protocol", message), {{tree_[node].span.start(), message + "; "}},
              tree_[node].span, fmt::format("the program has `{}` before this", message));
      }
    }
  }

  void swapParts(NodeId pair) {
    const std::span<const NodeId> parts = tree_.children(pair);
    guess("Swap the parts of the type", swapEdits(explainer_, tree_[parts[0]].span, tree_[parts[1]].span),
          tree_[pair].span, "the program has these the other way round");
  }

  void replace(TypeId old, TypeId replacement) {
    for (const NodeId node : written_) {
      if (typeOf(node) != old || types_.containsError(replacement) || types_.form(old) == Form::Variable)
        continue;
      const NodeKind around = explainer_.origins.parentKind(node);
      const bool isLoose = around == NodeKind::Signature || around == NodeKind::TypeDecl ||
                           around == NodeKind::TupleType ||
                           (around == NodeKind::FunctionType && types_.form(replacement) != Form::Function);
      const std::string shown = quote(explainer_, replacement);
      guess(fmt::format("Change the type to {}", shown),
            {{tree_[node].span, sourceText(explainer_, replacement, !isLoose)}}, tree_[node].span,
            fmt::format("the program uses this as {}", shown));
    }
  }

  // All through the signature.
  void replaceVariable(TypeId variable, TypeId replacement) {
    const Span signature = tree_[signatureOf(explainer_.current())].span;
    if (types_.form(variable) != Form::Variable || !types_.isClosed(replacement)) return;
    std::vector<NodeId> mentions;
    std::copy_if(written_.begin(), written_.end(), std::back_inserter(mentions), [&](NodeId node) {
      return tree_[node].kind == NodeKind::TypeVariable && signature.touches(tree_[node].span.begin) &&
             explainer_.nameOf(node) == explainer_.text(types_.name(variable));
    });
    if (mentions.empty()) return;
    const std::string shown = quote(explainer_, replacement);
    guess(fmt::format("Change the type to {}", shown),
          respell(explainer_, mentions, sourceText(explainer_, replacement, true)), tree_[mentions[0]].span,
          fmt::format("the program uses this as {}", shown));
  }

  static constexpr size_t mostParts = 400;
  static constexpr size_t mostGuesses = 10;

  const Scene& scene_;
  Explainer& explainer_;
  const Tree& tree_;
  Types& types_;
  std::vector<NodeId> roots_;
  std::vector<NodeId> written_;
  size_t guesses_ = 0;
};

}  // namespace

void guessDeclaredType(const Scene& scene) {
  const Finding& finding = scene.finding;
  if (scene.explainer.findings.errors < 2) return;
  if (finding.use) {
    TypeRepairs(scene).guessStep(*finding.use);
  } else if (finding.mismatchedType && finding.expectedType) {
    TypeRepairs(scene).guessMismatch(*finding.mismatchedType, *finding.expectedType);
  }
}

}  // namespace parley::explain
