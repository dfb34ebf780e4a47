// Types of the wrong kind.
#include "types/kinds.h"

#include "explain/terms/mismatch.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

std::string meaningOf(Kind kind) {
  const std::string_view use = kind.isLinear() ? "" : "unrestricted ";
  switch (kind.sort) {
    case Sort::Message:
      return fmt::format("{}base types", use);
    case Sort::Absorbing:
      return fmt::format("{}session types that cannot finish without `Close` or `Wait`", use);
    case Sort::Session:
      return fmt::format("{}session types", use);
    case Sort::Top:
      break;
  }
  return kind.isLinear() ? "all types" : "unrestricted types";
}

// Goes on from the type's name: "is linear".
std::string_view shortfall(Kind actual, Kind bound) {
  if (isSubkind(actual, {bound.sort, Multiplicity::Linear})) return "is linear";
  if (bound.sort == Sort::Message) return "is not a base type";
  return actual.isSession() ? "can finish without `Close` or `Wait`" : "is not a session type";
}

// Goes on from "because".
std::string_view reasonFor(infer::Demand::By demand) {
  using By = infer::Demand::By;
  switch (demand) {
    case By::SessionPlace:
      return "it is used as a session type here";
    case By::Payload:
      return "it is sent here";
    case By::TypeArgument:
      return "it is a type argument here";
    case By::WrittenKind:
      return "of the kind written here";
    case By::ExpectedType:
      return "it must agree with the type expected here";
    case By::MainFunction:
      return "the main function has that type";
    case By::SecondUse:
      return "a value of that type is used a second time here";
    case By::NoUse:
      return "this value of that type is never used";
    case By::Drop:
      return "a value of that type is dropped here";
    case By::DropInBranch:
      return "this branch drops a value of that type";
    case By::DropInProcess:
      return "a new process drops a value of that type here";
    case By::Capture:
      return "an unrestricted function captures a value of that type here";
    case By::HeldParameter:
      break;
  }
  return "an unrestricted function holds this value of that type";
}

// Goes on from "A session type is needed".
std::string_view sessionPlace(NodeKind around) {
  if (around == NodeKind::Field) return "in each branch of a choice";
  if (around == NodeKind::SequenceType) return "on each side of `;`";
  return around == NodeKind::New ? "after `new`" : "after `dualof`";
}

// A variable of the wrong kind is one mistake however often it is mentioned.
bool isNewMistake(Explainer& explainer, TypeId type) {
  explainer.doubt();
  return explainer.types.form(type) != Form::Variable ||
         explainer.symptoms.isFirst(Code::KindMismatch, explainer.types.name(type));
}

void offerKind(Explainer& explainer, Diagnostic& error, NodeId binder, Kind kind) {
  if (explainer.tree[binder].kind != NodeKind::Binder || explainer.inLibrary(binder)) return;
  const std::string_view text = spelling(kind, explainer.dialect);
  const Edit edit = writtenKind(explainer, binder)
                        ? Edit{explainer.span(explainer.tree.child(binder, 0)), std::string(text)}
                        : Edit{explainer.span(binder).finish(), fmt::format(":{}", text)};
  error.fix(fmt::format("Give `{}` the kind `{}`", explainer.nameOf(binder), text), {edit});
}

// Where the type at fault is a variable, the mistake is most likely at its binder.
bool blameBinder(Explainer& explainer, Diagnostic& error, TypeId type, Kind wanted) {
  if (explainer.types.form(type) != Form::Variable) return false;
  const NodeId binder = explainer.binders.nodeOf(explainer.types.name(type));
  if (binder == NodeId::None) return false;
  const Kind kind = explainer.types.kind(type);
  error.label(explainer.span(binder),
              fmt::format("`{}` has the kind `{}`{}, which stands for {}", explainer.nameOf(binder),
                          spelling(kind, explainer.dialect),
                          writtenKind(explainer, binder) ? "" : " by default", meaningOf(kind)));
  offerKind(explainer, error, binder, wanted);
  return true;
}

}  // namespace

void explain(Explainer& explainer, const fault::NotASession& wrong) {
  const TypeId type = wrong.type;
  if (!isNewMistake(explainer, type)) return;
  Diagnostic& error = explainer.error(
      Code::NotASession, explainer.at->span,
      fmt::format("A session type is needed {}, but {} is not one.",
                  sessionPlace(explainer.origins.parentKind(wrong.written)), quote(explainer, type)));
  if (!blameBinder(explainer, error, type, kind::session) &&
      isSubkind(explainer.types.kind(type), explainer.rules.payloadKind)) {
    const std::string text = sourceText(explainer, type, true);
    error.note(
        fmt::format("To send a value of this type write `!{0}`, and to receive one write `?{0}`.", text));
  }
}

void explain(Explainer& explainer, const fault::NotAPayload& wrong) {
  const TypeId type = wrong.type;
  if (!isNewMistake(explainer, type)) return;
  Diagnostic& error =
      explainer.error(Code::CannotSend, explainer.at->span,
                      fmt::format("A message cannot carry {}: only base types can be sent in FreeST 2.",
                                  quote(explainer, type)));
  if (!blameBinder(explainer, error, type, {Sort::Message, explainer.types.kind(type).multiplicity})) {
    error.note(explainer.isSession(type)
                   ? "To send channels over channels, write the program in FreeST 3."
                   : "The base types are `Int`, `Bool`, `Char`, `String` and `()`. Send a "
                     "larger value piece by piece, or write the program in FreeST 3.");
  }
}

void explain(Explainer& explainer, const fault::NotAnElement& wrong) {
  explainer
      .error(Code::TypeMismatch, explainer.at->span,
             fmt::format("FreeST 3 has lists of `Int` only, not of {}.", quote(explainer, wrong.type)))
      .note("For other elements, declare a list of your own: `data Items = None | More Char Items`.");
}

void explain(Explainer& explainer, const fault::ArgumentKind& wrong) {
  if (!isNewMistake(explainer, wrong.argument)) return;
  const Kind bound = explainer.types.boundKind(wrong.forall);
  const Kind actual = explainer.types.kind(wrong.argument);
  const Symbol symbol = explainer.types.name(wrong.forall);
  const std::string_view variable = explainer.text(symbol);
  Diagnostic& error =
      explainer.error(Code::KindMismatch, explainer.at->span,
                      fmt::format("{} {}, but the type variable `{}` has the kind `{}`, which stands for {}.",
                                  quote(explainer, wrong.argument), shortfall(actual, bound), variable,
                                  spelling(bound, explainer.dialect), meaningOf(bound)));
  const NodeId binder = explainer.binders.nodeOf(symbol);
  if (binder != NodeId::None && !explainer.inLibrary(binder)) {
    if (const infer::KindVariable* kind = explainer.binders.solver.find(symbol); kind->inferred) {
      error.label(kind->reason.where,
                  fmt::format("`{}` has that kind because {}", variable, reasonFor(kind->reason.by)));
    } else {
      error.label(explainer.span(binder), fmt::format("`{}` is introduced here", variable));
      if (actual.isLinear() && !bound.isLinear())
        return offerKind(explainer, error, binder, join(actual, bound));
    }
  }
  blameBinder(explainer, error, wrong.argument, bound);
}

void explain(Explainer& explainer, const fault::ClaimedKind& claim) {
  const auto [binder, written, type] = claim;
  const Kind claimed = writtenKind(explainer, binder).value_or(kind::any);
  const Kind actual = explainer.types.kind(type);
  Diagnostic& error = explainer.error(
      Code::KindMismatch, explainer.span(explainer.tree.child(binder, 0)),
      fmt::format("The kind `{}` stands for {}, but `{}` {}.", spelling(claimed, explainer.dialect),
                  meaningOf(claimed), explainer.nameOf(binder), shortfall(actual, claimed)));
  error.label(explainer.span(written),
              fmt::format("this has the kind `{}`", spelling(actual, explainer.dialect)));
  offerKind(explainer, error, binder, join(actual, claimed));
}

void explain(Explainer& explainer, const fault::BoundKind& wrong) {
  const Kind wanted = explainer.types.boundKind(wrong.forall.type);
  Diagnostic& error =
      explainer.error(Code::KindMismatch, explainer.at->span,
                      fmt::format("`{}` has the kind `{}`, but a variable of kind `{}` is expected.",
                                  explainer.nameOf(wrong.binder), spelling(wrong.own, explainer.dialect),
                                  spelling(wanted, explainer.dialect)));
  labelOrigin(explainer, error, wrong.forall,
              explainer.origins.writtenExpectation(explainer.origins.parent(wrong.binder), wrong.forall));
  offerKind(explainer, error, wrong.binder, wanted);
}

void explain(Explainer& explainer, const fault::LinearMain& linear) {
  const Global& main = explainer.program.globals[linear.main];
  explainer
      .error(Code::LinearMain, explainer.at->span,
             fmt::format("`{}` cannot have the linear type {}.", explainer.text(main.name),
                         quote(explainer, main.type)))
      .note("Its value is printed and then dropped, which a linear value must not be.");
}

}  // namespace parley::explain
