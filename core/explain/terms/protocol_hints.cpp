#include "explain/terms/protocol_hints.h"

#include "explain/terms/mismatch.h"
#include "explain/terms/steps.h"
#include "explain/wording.h"
#include "types/kinds.h"

namespace parley::explain {
namespace {

void addDualEdits(const Explainer& explainer, NodeId written, std::vector<Edit>& edits) {
  const Node& node = explainer.tree[written];
  if (node.kind == NodeKind::SequenceType) {
    for (const NodeId part : explainer.tree.children(written)) {
      // A variable at the end stands for whatever the caller goes on with.
      if (explainer.tree[part].kind != NodeKind::TypeVariable) addDualEdits(explainer, part, edits);
    }
  } else if (node.kind == NodeKind::MessageType) {
    edits.push_back({firstCharacterOf(explainer, written), node.flag ? "?" : "!"});
  } else if (const TypeId type = explainer.program.types[written];
             node.kind == NodeKind::TypeName && (type == TypeId::Close || type == TypeId::Wait)) {
    edits.push_back({node.span, type == TypeId::Close ? "Wait" : "Close"});
  } else if (node.kind == NodeKind::DualType) {
    edits.push_back({bareSpan(explainer, written),
                     std::string(explainer.sources.text(explainer.span(explainer.tree.child(written, 0))))});
  } else {
    const bool isAtom =
        node.bracketed || node.kind == NodeKind::TypeName || node.kind == NodeKind::ChoiceType;
    const std::string_view text = explainer.sources.text(node.span);
    const std::string dual =
        fmt::format("{} {}{}{}", dualKeyword(explainer), isAtom ? "" : "(", text, isAtom ? "" : ")");
    const bool isArgument =
        isFreeST5(explainer) && explainer.origins.parentKind(written) == NodeKind::TypeArgument;
    edits.push_back({node.span, isArgument ? fmt::format("({})", dual) : dual});
  }
}

// If the type given to `new` is wrong for one end, it is wrong for the other.
void spoilOtherEnd(Explainer& explainer, NodeId channel) {
  const std::optional<LocalId> local = localAt(explainer, channel);
  const std::optional<LocalId> other = local ? explainer.origins.otherEnd(*local) : std::nullopt;
  if (other && !explainer.origins.isUsedAt(*other, explainer.span(channel).begin))
    explainer.symptoms.spoil(*other);
}

// What `whole` goes on with, if it starts with all of `start`.
std::optional<TypeId> restAfter(Explainer& explainer, TypeId whole, TypeId start) {
  constexpr int mostParts = 16;
  if (explainer.types.isTerminated(start)) return std::nullopt;
  TypeId rest = whole;
  for (int part = 0; part < mostParts && (rest = explainer.types.firstPart(rest).rest) != TypeId::Skip;
       ++part) {
    if (explainer.equivalence.equivalent(explainer.types.sequence(start, rest), whole)) return rest;
  }
  return std::nullopt;
}

void adviseContinuation(Explainer& explainer, Diagnostic& error, GlobalId function, TypeId start,
                        TypeId rest) {
  const Global& callee = explainer.program.globals[function];
  if (callee.inLibrary || explainer.types.form(callee.type) == Form::Forall) return;
  error.note(fmt::format(
      "The channel goes on with {0} afterwards. To work on the first part of a protocol, `{1}` "
      "must be polymorphic "
      "in the rest, and give it back: `{2}… {3}; k -> … k`.",
      quote(explainer, rest), explainer.text(callee.name),
      isFreeST5(explainer) ? "forall (k : 1S) -> "
                           : fmt::format("forall k:{} . ", spelling(kind::session, explainer.dialect)),
      sourceText(explainer, start, explainer.types.form(start) == Form::Rec)));
}

}  // namespace

void hintAtProtocol(Explainer& explainer, Diagnostic& error, NodeId node, TypeId actual, TypeId expected,
                    std::optional<GlobalId> callee) {
  Types& types = explainer.types;
  const std::optional<LocalId> local = localAt(explainer, node);
  const NodeId written =
      local ? explainer.origins.writtenTypeOf(explainer.program.locals[*local].pattern) : NodeId::None;
  const bool isParameter = local && written != NodeId::None && !explainer.origins.otherEnd(*local);
  if (isParameter) explainer.symptoms.noteSuspect(explainer.current());
  if (couldBe(explainer, types.dual(actual), expected)) {
    error.note("The two are duals, so the other end of this channel would fit.");
    return offerDual(explainer, error, node);
  }
  spoilOtherEnd(explainer, node);
  if (written != NodeId::None && !isParameter)
    error.label(explainer.span(written), "its type comes from here");
  const Step step = types.step(actual);
  if (isParameter && explainer.equivalence.equivalent(types.dual(step.head), types.step(expected).head)) {
    error.note(fmt::format("One starts as the other's dual does, so a `{}` may be missing or one too many.",
                           dualKeyword(explainer)));
    if (types.hasUnknown(expected)) return;
    error.fix(
        fmt::format("Give `{}` the type {}", explainer.nameOf(node), quote(explainer, expected)),
        {{explainer.span(written), sourceText(explainer, expected, types.form(expected) == Form::Rec)}});
  } else if (const std::optional<TypeId> rest = restAfter(explainer, actual, expected);
             rest && callee && types.form(step.head) == Form::Choice) {
    adviseContinuation(explainer, error, *callee, expected, *rest);
  } else if (step.head != TypeId::Skip && couldBe(explainer, step.rest, expected)) {
    error.note("One step is still to be taken first. " +
               adviceOn(explainer, actual, local ? explainer.nameOf(node) : "c"));
  } else if (rest && callee) {
    adviseContinuation(explainer, error, *callee, expected, *rest);
  }
}

void offerDual(Explainer& explainer, Diagnostic& error, NodeId channel) {
  const std::optional<LocalId> local = localAt(explainer, channel);
  if (!local) return;
  const Local& own = explainer.program.locals[*local];
  const NodeId written = explainer.origins.writtenTypeOf(own.pattern);
  if (written == NodeId::None) return;
  if (const std::optional<LocalId> otherEnd = explainer.origins.otherEnd(*local)) {
    if (explainer.origins.isUsedAt(*otherEnd, explainer.span(channel).begin)) return;
    const Local& other = explainer.program.locals[*otherEnd];
    error.fix(fmt::format("Swap `{}` and `{}`", explainer.text(own.name), explainer.text(other.name)),
              {{explainer.span(own.pattern), std::string(explainer.text(other.name))},
               {explainer.span(other.pattern), std::string(explainer.text(own.name))}});
    spoilOtherEnd(explainer, channel);
  }
  offerDualOfWritten(explainer, error, written);
  // Its uses in other branches would be wrong in the same way.
  explainer.symptoms.spoil(*local);
}

void offerDualOfWritten(const Explainer& explainer, Diagnostic& error, NodeId written) {
  if (written == NodeId::None) return;
  std::vector<Edit> edits;
  addDualEdits(explainer, written, edits);
  if (edits.empty()) return;
  error.label(explainer.span(written), "its type comes from here");
  const bool isDual = explainer.tree[written].kind == NodeKind::DualType;
  error.fix(fmt::format("{} `{}`", isDual ? "Remove" : "Turn the type round with", dualKeyword(explainer)),
            std::move(edits));
}

}  // namespace parley::explain
