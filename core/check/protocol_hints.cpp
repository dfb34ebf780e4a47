#include "check/protocol_hints.h"

#include "check/channels.h"
#include "check/wording.h"
#include "types/kinds.h"

namespace parley::check {
namespace {

void addDualEdits(const Checker& checker, NodeId written, std::vector<Edit>& edits) {
  const Node& node = checker.tree[written];
  if (node.kind == NodeKind::SequenceType) {
    for (const NodeId part : checker.tree.children(written)) {
      // A variable at the end stands for whatever the caller goes on with.
      if (checker.tree[part].kind != NodeKind::TypeVariable) addDualEdits(checker, part, edits);
    }
  } else if (node.kind == NodeKind::MessageType) {
    edits.push_back({firstCharacterOf(checker, written), node.flag ? "?" : "!"});
  } else if (node.kind == NodeKind::DualType) {
    edits.push_back(
        {node.span, std::string(checker.sources.text(checker.span(checker.tree.child(written, 0))))});
  } else {
    const bool isAtom =
        node.bracketed || node.kind == NodeKind::TypeName || node.kind == NodeKind::ChoiceType;
    const std::string_view text = checker.sources.text(node.span);
    edits.push_back({node.span, isAtom ? fmt::format("dualof {}", text) : fmt::format("dualof ({})", text)});
  }
}

// If the type given to `new` is wrong for one end, it is wrong for the other.
void poisonOtherEnd(Checker& checker, NodeId channel) {
  const std::optional<LocalId> local = localAt(checker, channel);
  const std::optional<LocalId> other = local ? checker.context.states[*local].otherEnd : std::nullopt;
  if (!other || checker.context.states[*other].used) return;
  checker.program.locals[*other].type = TypeId::Error;
  checker.program.locals[*other].linear = false;
}

// What `whole` goes on with, if it starts with all of `start`.
std::optional<TypeId> restAfter(Checker& checker, TypeId whole, TypeId start) {
  constexpr int mostParts = 16;
  if (checker.types.isTerminated(start)) return std::nullopt;
  TypeId rest = whole;
  for (int part = 0; part < mostParts && (rest = checker.types.firstPart(rest).rest) != TypeId::Skip;
       ++part) {
    if (checker.equivalence.equivalent(checker.types.sequence(start, rest), whole)) return rest;
  }
  return std::nullopt;
}

void adviseContinuation(Checker& checker, Diagnostic& error, GlobalId function, TypeId start, TypeId rest) {
  const Global& callee = checker.program.globals[function];
  if (callee.inLibrary || checker.types.form(callee.type) == Form::Forall) return;
  error.note(
      fmt::format("The channel goes on with {0} afterwards. To work on the first part of a protocol, `{1}` "
                  "must be polymorphic "
                  "in the rest, and give it back: `forall k:{2} . … {3}; k -> … k`.",
                  quote(checker, rest), checker.text(callee.name), spelling(kind::session, checker.dialect),
                  sourceText(checker, start, checker.types.form(start) == Form::Rec)));
}

}  // namespace

void hintAtProtocol(Checker& checker, Diagnostic& error, NodeId node, TypeId actual, TypeId expected,
                    std::optional<GlobalId> callee) {
  Types& types = checker.types;
  const std::optional<LocalId> local = localAt(checker, node);
  const LocalState* state = local ? &checker.context.states[*local] : nullptr;
  const bool isParameter = state != nullptr && state->written != NodeId::None && !state->otherEnd;
  if (isParameter && checker.current) checker.globals[*checker.current].suspect = true;
  if (checker.equivalence.equivalent(types.dual(actual), expected)) {
    error.note("The two are duals, so the other end of this channel would fit.");
    return offerDual(checker, error, node);
  }
  poisonOtherEnd(checker, node);
  const Step step = types.step(actual);
  if (isParameter && checker.equivalence.equivalent(types.dual(step.head), types.step(expected).head)) {
    error.note("One starts as the other's dual does, so a `dualof` may be missing or one too many.");
    error.fix(
        fmt::format("Give `{}` the type {}", checker.nameOf(node), quote(checker, expected)),
        {{checker.span(state->written), sourceText(checker, expected, types.form(expected) == Form::Rec)}});
  } else if (const std::optional<TypeId> rest = restAfter(checker, actual, expected);
             rest && callee && types.form(step.head) == Form::Choice) {
    adviseContinuation(checker, error, *callee, expected, *rest);
  } else if (step.head != TypeId::Skip && checker.equivalence.equivalent(step.rest, expected)) {
    error.note("One step is still to be taken first. " +
               adviceOn(checker, actual, local ? checker.nameOf(node) : "c"));
  } else if (rest && callee) {
    adviseContinuation(checker, error, *callee, expected, *rest);
  }
}

void offerDual(Checker& checker, Diagnostic& error, NodeId channel) {
  const std::optional<LocalId> local = localAt(checker, channel);
  if (!local) return;
  const LocalState& state = checker.context.states[*local];
  if (state.written == NodeId::None) return;
  if (state.otherEnd) {
    const Local& other = checker.program.locals[*state.otherEnd];
    if (checker.context.states[*state.otherEnd].used) return;
    const Local& own = checker.program.locals[*local];
    error.fix(fmt::format("Swap `{}` and `{}`", checker.text(own.name), checker.text(other.name)),
              {{checker.span(own.pattern), std::string(checker.text(other.name))},
               {checker.span(other.pattern), std::string(checker.text(own.name))}});
    poisonOtherEnd(checker, channel);
  }
  offerDualOfWritten(checker, error, state.written);
  // Its uses in other branches would be wrong in the same way.
  checker.program.locals[*local].type = TypeId::Error;
}

void offerDualOfWritten(const Checker& checker, Diagnostic& error, NodeId written) {
  if (written == NodeId::None) return;
  std::vector<Edit> edits;
  addDualEdits(checker, written, edits);
  if (edits.empty()) return;
  error.label(checker.span(written), "its type comes from here");
  const bool isDual = checker.tree[written].kind == NodeKind::DualType;
  error.fix(isDual ? "Remove `dualof`" : "Turn the type round with `dualof`", std::move(edits));
}

}  // namespace parley::check
