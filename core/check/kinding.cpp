#include "check/kinding.h"

#include <unordered_set>

#include "check/wording.h"
#include "types/kinds.h"

namespace parley::check {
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

// Whether some way through the protocol cannot finish, which is all that FreeST asks of the kind A.
bool endsSomewhere(Types& types, TypeId session) {
  std::vector<TypeId> work{session};
  std::unordered_set<TypeId> seen;
  while (!work.empty()) {
    const TypeId type = work.back();
    work.pop_back();
    if (!seen.insert(type).second) continue;
    if (types.kind(type).sort == Sort::Absorbing) return true;
    switch (types.form(type)) {
      case Form::Named:
        work.push_back(types.definition(type));
        break;
      case Form::Rec:
        work.push_back(types.expose(type));
        break;
      case Form::Sequence:
        work.push_back(types.right(type));
        [[fallthrough]];
      case Form::Dual:
        work.push_back(types.left(type));
        break;
      case Form::Choice:
        for (const Field& field : types.fields(type)) work.push_back(field.type);
        break;
      default:
        break;
    }
  }
  return false;
}

bool onlyLacksAnEnd(const Checker& checker, TypeId type, Kind bound) {
  return bound.sort == Sort::Absorbing &&
         isSubkind(checker.types.kind(type), {Sort::Session, bound.multiplicity});
}

// True if it is only a warning.
bool reportUnended(Checker& checker, TypeId type, NodeId written) {
  const Span where = checker.span(written);
  if (endsSomewhere(checker.types, type)) {
    checker
        .report(Code::PartlyEndedProtocol, where,
                fmt::format("Only some branches of {} end in `Close` or `Wait`.", quote(checker, type)))
        .note("On the other branches the channel is dropped without its other end being told.");
    return true;
  }
  Diagnostic& error = checker.error(
      Code::UnendedProtocol, where,
      fmt::format("The protocol {} can finish without `Close` or `Wait`.", quote(checker, type)));
  error.note(
      "In FreeST 3 a channel's protocol ends in `Close` at one end and `Wait` at the other, as in "
      "`!Int; Close`, or goes on for ever.");
  if (const Referent name = checker.program.referents[written]; name.is == Referent::Is::TypeDecl) {
    const TypeDeclInfo& declared = checker.program.typeDecls[name.as<TypeDeclId>()];
    error.label(checker.span(checker.lastChild(declared.declaration)),
                "this has no `Close` or `Wait` at its end");
  }
  return false;
}

// A variable of the wrong kind is one mistake however often it is mentioned.
bool isNewMistake(Checker& checker, TypeId type) {
  ++checker.doubts;
  return checker.types.form(type) != Form::Variable ||
         checker.reportedNames.emplace(Code::KindMismatch, checker.types.name(type)).second;
}

// Where the type at fault is a variable, the mistake is most likely at its binder.
bool blameBinder(Checker& checker, Diagnostic& error, TypeId type, Kind wanted) {
  if (checker.types.form(type) != Form::Variable) return false;
  const TypeBinder* binder = checker.inference.find(checker.types.name(type));
  if (binder == nullptr) return false;
  error.label(checker.span(binder->node),
              fmt::format("`{}` has the kind `{}`{}, which stands for {}", checker.nameOf(binder->node),
                          spelling(binder->kind, checker.dialect),
                          writtenKind(checker, binder->node) ? "" : " by default", meaningOf(binder->kind)));
  offerKind(checker, error, binder->node, wanted);
  return true;
}

}  // namespace

std::optional<Kind> writtenKind(const Checker& checker, NodeId binder) {
  if (checker.tree[binder].childCount == 0) return std::nullopt;
  return checker.tree[checker.tree.child(binder, 0)].writtenKind();
}

void offerKind(Checker& checker, Diagnostic& error, NodeId binder, Kind kind) {
  if (checker.tree[binder].kind != NodeKind::Binder || checker.isInLibrary(checker.span(binder))) return;
  const std::string_view text = spelling(kind, checker.dialect);
  const Edit edit = writtenKind(checker, binder)
                        ? Edit{checker.span(checker.tree.child(binder, 0)), std::string(text)}
                        : Edit{checker.span(binder).finish(), fmt::format(":{}", text)};
  error.fix(fmt::format("Give `{}` the kind `{}`", checker.nameOf(binder), text), {edit});
}

TypeBinder& binderOf(Checker& checker, NodeId binder) {
  const std::optional<Kind> written = writtenKind(checker, binder);
  return checker.inference.binder(checker.names, checker.tree, binder,
                                  written.value_or(checker.rules.unwrittenKind),
                                  !written && checker.rules.infersKinds && !checker.inLibrary);
}

bool hasKind(Checker& checker, TypeId type, Kind bound, KindReason reason) {
  if (checker.types.containsError(type) || isSubkind(checker.types.kind(type), bound)) return true;
  return checker.inferring && checker.inference.lower(checker.types, type, bound, reason);
}

TypeId requireSession(Checker& checker, TypeId type, Span where, std::string_view place) {
  if (hasKind(checker, type, kind::session, {where, "it is used as a session type here"})) return type;
  if (!isNewMistake(checker, type)) return TypeId::Error;
  Diagnostic& error = checker.error(
      Code::NotASession, where,
      fmt::format("A session type is needed {}, but {} is not one.", place, quote(checker, type)));
  if (!blameBinder(checker, error, type, kind::session) &&
      isSubkind(checker.types.kind(type), checker.rules.payloadKind)) {
    const std::string text = sourceText(checker, type, true);
    error.note(
        fmt::format("To send a value of this type write `!{0}`, and to receive one write `?{0}`.", text));
  }
  return TypeId::Error;
}

// KA-Msg
TypeId requirePayload(Checker& checker, TypeId type, Span where) {
  if (hasKind(checker, type, checker.rules.payloadKind, {})) return type;
  if (!isNewMistake(checker, type)) return TypeId::Error;
  Diagnostic& error =
      checker.error(Code::CannotSend, where,
                    fmt::format("A message cannot carry {}: only base types can be sent in FreeST 2.",
                                quote(checker, type)));
  if (!blameBinder(checker, error, type, {Sort::Message, checker.types.kind(type).multiplicity})) {
    error.note(checker.isSession(type)
                   ? "To send channels over channels, write the program in FreeST 3."
                   : "The base types are `Int`, `Bool`, `Char`, `String` and `()`. Send a "
                     "larger value piece by piece, or write the program in FreeST 3.");
  }
  return TypeId::Error;
}

// TA-TApp
TypeId requireArgumentKind(Checker& checker, TypeId forall, TypeId argument, NodeId written) {
  Types& types = checker.types;
  const Kind bound = types.boundKind(forall);
  const Span where = checker.span(written);
  if (!types.isClosed(argument)) checker.inference.noteArgument(types.name(forall), argument, where);
  if (hasKind(checker, argument, bound, {where, "it is a type argument here"})) return argument;
  if (onlyLacksAnEnd(checker, argument, bound)) {
    return reportUnended(checker, argument, written) ? argument : TypeId::Error;
  }
  if (!isNewMistake(checker, argument)) return TypeId::Error;
  const Kind actual = types.kind(argument);
  const std::string_view variable = checker.text(types.name(forall));
  Diagnostic& error =
      checker.error(Code::KindMismatch, where,
                    fmt::format("{} {}, but the type variable `{}` has the kind `{}`, which stands for {}.",
                                quote(checker, argument), shortfall(actual, bound), variable,
                                spelling(bound, checker.dialect), meaningOf(bound)));
  const TypeBinder* binder = checker.inference.find(types.name(forall));
  const bool isOwn = binder != nullptr && !checker.isInLibrary(checker.span(binder->node));
  if (isOwn && binder->inferred) {
    if (bound.isSession() && actual.isSession()) checker.inference.regret(binder->symbol);
    error.label(binder->reason.span,
                fmt::format("`{}` has that kind because {}", variable, binder->reason.text));
  } else if (isOwn) {
    error.label(checker.span(binder->node), fmt::format("`{}` is introduced here", variable));
  }
  if (isOwn && !binder->inferred && actual.isLinear() && !bound.isLinear()) {
    offerKind(checker, error, binder->node, join(actual, bound));
  } else {
    blameBinder(checker, error, argument, bound);
  }
  return TypeId::Error;
}

// KA-Rec
void settleKindClaims(Checker& checker) {
  for (const auto [binder, written, type] : std::exchange(checker.kindClaims, {})) {
    const Kind claimed = writtenKind(checker, binder).value_or(kind::any);
    if (hasKind(checker, type, claimed, {checker.span(binder), "of the kind written here"})) continue;
    if (onlyLacksAnEnd(checker, type, claimed)) {
      reportUnended(checker, type, written);
      continue;
    }
    const Kind actual = checker.types.kind(type);
    Diagnostic& error = checker.error(
        Code::KindMismatch, checker.span(checker.tree.child(binder, 0)),
        fmt::format("The kind `{}` stands for {}, but `{}` {}.", spelling(claimed, checker.dialect),
                    meaningOf(claimed), checker.nameOf(binder), shortfall(actual, claimed)));
    error.label(checker.span(written),
                fmt::format("this has the kind `{}`", spelling(actual, checker.dialect)));
    offerKind(checker, error, binder, join(actual, claimed));
  }
}

}  // namespace parley::check
