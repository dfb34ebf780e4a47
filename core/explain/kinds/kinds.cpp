// Types of the wrong kind.
#include "explain/kinds/kinds.h"

#include "explain/terms/mismatch.h"
#include "types/kinds.h"
#include "types/print.h"

namespace parley::explain {
namespace {

std::string meaningOfPlain(Kind kind) {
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

// Goes on from "A session type is needed".
std::string_view sessionPlace(const Explainer& explainer, NodeKind around) {
  switch (around) {
    case NodeKind::Field:
      return "in each branch of a choice";
    case NodeKind::SequenceType:
      return "on each side of `;`";
    case NodeKind::New:
      return "after `new`";
    case NodeKind::DualType:
      return explainer.rules.hasTypeOperators ? "after `Dual`" : "after `dualof`";
    case NodeKind::TypeMessageType:
      return "for what follows a type that is sent or received";
    default:
      return "to make a channel";
  }
}

bool isOnlyHighBySignature(Explainer& explainer, Diagnostic& error, TypeId type, TypeId wanted) {
  Types& types = explainer.types;
  const TypeDeclInfo* declared = declarationOf(explainer, type);
  if (declared == nullptr || declared->inLibrary || declared->kindSignature == NodeId::None) return false;
  const TypeId claimed = types.kindOf(declared->type);
  if (types.form(declared->type) != Form::Named || types.form(wanted) != Form::ProperKind ||
      types.isOperator(type))
    return false;
  // The definition has the lower kind if it does once its own name is taken to have it.
  std::vector<TypeId> parameters;
  for (TypeId kind = claimed; types.form(kind) == Form::ArrowKind; kind = types.right(kind))
    parameters.push_back(types.left(kind));
  const Kind had = types.resultKind(claimed);
  const Kind most = types.kind(wanted);
  TypeId lower = kindTerm({std::min(had.sort, most.sort), std::min(had.multiplicity, most.multiplicity)});
  for (size_t i = parameters.size(); i-- > 0;) lower = types.arrowKind(parameters[i], lower);
  const TypeId definition = types.replaceName(types.definition(declared->type), declared->type,
                                              types.variable(declared->name, lower));
  if (!types.isSubkind(types.kindOf(definition), lower)) return false;
  error.label(explainer.span(explainer.tree.child(declared->kindSignature, 1)),
              fmt::format("`{}` is declared with this kind, which says less than its definition does",
                          explainer.text(declared->name)));
  offerSignature(explainer, error, *declared, lower);
  return true;
}

// In `?Int -> Bool; Wait` the arrow was meant to be part of the payload.
bool bracketPayload(Explainer& explainer, Diagnostic& error, NodeId written) {
  const Origins& origins = explainer.origins;
  if (origins.parentKind(written) != NodeKind::SequenceType || origins.placeOf(written) != 0) return false;
  NodeId result = origins.parent(written);
  if (origins.parentKind(result) == NodeKind::FunctionType && origins.placeOf(result) == 0)
    result = origins.parent(result);
  if (origins.parentKind(result) != NodeKind::FunctionType || origins.placeOf(result) != 2) return false;
  // In `f : ?Int -> Bool; Wait` the arrow is the function's own.
  if (result == origins.parent(written) && origins.parentKind(origins.parent(result)) != NodeKind::TypeDecl)
    return false;
  NodeId message = explainer.tree.child(origins.parent(result), 0);
  if (explainer.tree[message].kind == NodeKind::SequenceType && !explainer.tree[message].bracketed)
    message = explainer.lastChild(message);
  const Node& node = explainer.tree[message];
  if (node.kind != NodeKind::MessageType || node.bracketed || node.childCount == 0 ||
      explainer.rules.payloadKind != kind::any)
    return false;
  const Span payload = cover(explainer.span(explainer.lastChild(message)), explainer.span(written));
  error.note("`!` and `?` bind more tightly than `->`, so a function type after them needs brackets.");
  error.fix(fmt::format("Put {} in brackets", quoteSource(explainer, payload, "the function type")),
            {{payload.start(), "("}, {payload.finish(), ")"}});
  return true;
}

}  // namespace

bool isNewMistake(Explainer& explainer, TypeId type) {
  explainer.doubt();
  return explainer.types.form(type) != Form::Variable ||
         explainer.symptoms.isFirst(Code::KindMismatch, explainer.types.name(type));
}

uint32_t arityOf(const Types& types, TypeId kind) {
  uint32_t arity = 0;
  for (; types.form(kind) == Form::ArrowKind; kind = types.right(kind)) ++arity;
  return arity;
}

std::string meaningOf(Explainer& explainer, TypeId kind) {
  Types& types = explainer.types;
  if (types.form(kind) == Form::ArrowKind) {
    if (arityOf(types, kind) > 1)
      return fmt::format("type operators that take {}", counted(arityOf(types, kind), "argument"));
    return fmt::format("type operators from {} to {}", meaningOf(explainer, types.left(kind)),
                       meaningOf(explainer, types.right(kind)));
  }
  if (types.isClosed(kind)) return meaningOfPlain(types.kind(kind));
  return fmt::format("{} that are linear only if `{}` is",
                     types.kind(kind).isSession() ? meaningOfPlain(types.kind(kind)) : "types",
                     print(types, types.left(kind)));
}

std::string shortfall(Explainer& explainer, TypeId actual, TypeId bound) {
  Types& types = explainer.types;
  const uint32_t arity = arityOf(types, actual);
  if (arity != arityOf(types, bound)) return fmt::format("takes {}", counted(arity, "argument"));
  if (arity > 0) return fmt::format("has the kind {}", quote(explainer, actual));
  const Sort sort = types.kind(bound).sort;
  if (isSubkind(types.kind(actual), {sort, Multiplicity::Linear}))
    return types.isClosed(actual) ? "is linear" : "may be linear";
  if (sort == Sort::Message) return "is not a base type";
  return types.kind(actual).isSession() ? "can finish without `Close` or `Wait`" : "is not a session type";
}

const TypeDeclInfo* declarationOf(const Explainer& explainer, TypeId type) {
  const TypeId head = explainer.types.headOf(type);
  if (explainer.types.form(head) != Form::Named && explainer.types.form(head) != Form::Data) return nullptr;
  const std::optional<TypeDeclId> id = explainer.topLevel.typeNames.find(explainer.types.name(head), false);
  if (!id) return nullptr;
  const TypeDeclInfo& declared = explainer.program.typeDecls[*id];
  return declared.type == head || declared.type == TypeId::Error ? &declared : nullptr;
}

void offerKind(Explainer& explainer, Diagnostic& error, NodeId binder, TypeId kind) {
  if (explainer.tree[binder].kind != NodeKind::Binder || explainer.inLibrary(binder)) return;
  const std::string text = print(explainer.types, kind);
  const Span name = explainer.span(binder);
  Edit edit{name.finish(), fmt::format(":{}", text)};
  if (explainer.tree[binder].childCount > 0) {
    edit = {explainer.span(explainer.tree.child(binder, 0)), text};
  } else if (explainer.rules.hasTypeOperators) {
    edit = {name, fmt::format("({} : {})", explainer.sources.text(name), text)};
  }
  error.fix(fmt::format("Give `{}` the kind `{}`", explainer.nameOf(binder), text), {edit});
}

void offerSignature(Explainer& explainer, Diagnostic& error, const TypeDeclInfo& declared, TypeId kind) {
  const NodeId written = explainer.tree.child(declared.kindSignature, 1);
  const bool isShared = std::any_of(explainer.program.typeDecls.begin(), explainer.program.typeDecls.end(),
                                    [&](const TypeDeclInfo& other) {
                                      return &other != &declared && other.kindSignature != NodeId::None &&
                                             explainer.tree.child(other.kindSignature, 1) == written;
                                    });
  if (isShared) return;
  const std::string text = print(explainer.types, kind);
  error.fix(fmt::format("Give `{}` the kind `{}`", explainer.text(declared.name), text),
            {{explainer.span(written), text}});
}

NodeId labelVariable(Explainer& explainer, Diagnostic& error, TypeId variable) {
  const Symbol symbol = explainer.binders.solver.original(explainer.types.name(variable));
  const NodeId binder = explainer.binders.nodeOf(symbol);
  if (binder == NodeId::None || explainer.inLibrary(binder)) return NodeId::None;
  const TypeId kind = explainer.types.kindOf(variable);
  error.label(explainer.span(binder),
              fmt::format("`{}` has the kind {}{}, which stands for {}", explainer.text(symbol),
                          quote(explainer, kind), explainer.tree[binder].childCount > 0 ? "" : " by default",
                          meaningOf(explainer, kind)));
  return binder;
}

bool blameBinder(Explainer& explainer, Diagnostic& error, TypeId type, TypeId wanted) {
  if (explainer.types.form(type) != Form::Variable)
    return isOnlyHighBySignature(explainer, error, type, wanted);
  const NodeId binder = labelVariable(explainer, error, type);
  if (binder != NodeId::None) offerKind(explainer, error, binder, wanted);
  return binder != NodeId::None;
}

void explain(Explainer& explainer, const fault::NotASession& wrong) {
  const TypeId type = wrong.type;
  if (!isNewMistake(explainer, type)) return;
  Diagnostic& error =
      explainer.error(Code::NotASession, explainer.at->span,
                      fmt::format("A session type is needed {}, but {} is not one.",
                                  sessionPlace(explainer, explainer.origins.parentKind(wrong.written)),
                                  quote(explainer, type)));
  if (!blameBinder(explainer, error, type, kindTerm(kind::session)) &&
      !bracketPayload(explainer, error, wrong.written) &&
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
  if (!blameBinder(explainer, error, type,
                   kindTerm({Sort::Message, explainer.types.kind(type).multiplicity}))) {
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

void explain(Explainer& explainer, const fault::OpenedKind& wrong) {
  const TypeId kind = explainer.types.binderKind(wrong.quantifier);
  Diagnostic& error = explainer.error(
      Code::KindMismatch, explainer.at->span,
      fmt::format("`{}` is given the kind {} here, but it stands for a variable of the kind {}.",
                  explainer.nameOf(wrong.binder), quote(explainer, wrong.written), quote(explainer, kind)));
  const NodeId origin = explainer.binders.nodeOf(explainer.types.name(wrong.quantifier));
  if (origin != NodeId::None && !explainer.inLibrary(origin))
    error.label(explainer.span(origin), "that variable is introduced here");
  offerKind(explainer, error, wrong.binder, kind);
}

void explain(Explainer& explainer, const fault::DeclaredKind& wrong) {
  Types& types = explainer.types;
  const TypeDeclInfo& declared = explainer.program.typeDecls[wrong.declared];
  const std::string_view name = explainer.text(declared.name);
  const uint32_t arity = arityOf(types, wrong.actual);
  const Kind result = types.resultKind(wrong.claimed);
  std::string message = fmt::format("`{}` is declared with the kind {}, but its definition has the kind {}.",
                                    name, quote(explainer, wrong.claimed), quote(explainer, wrong.actual));
  const Kind found = types.resultKind(wrong.actual);
  const bool lacksEnd = result.sort == Sort::Absorbing && found.sort == Sort::Session;
  if (arity != arityOf(types, wrong.claimed)) {
    message = fmt::format("The kind {} is for a type that takes {}, but `{}` takes {}.",
                          quote(explainer, wrong.claimed), counted(arityOf(types, wrong.claimed), "argument"),
                          name, counted(arity, "argument"));
  } else if (!isSubkind(found, result)) {
    const std::string meaning = lacksEnd ? "whole protocols" : meaningOfPlain(result);
    message = fmt::format("The kind {} stands for {}, but `{}` {}{}.", quote(explainer, kindTerm(result)),
                          meaning, name, shortfall(explainer, kindTerm(found), kindTerm(result)),
                          arity > 0 ? " once it has its arguments" : "");
  }
  Diagnostic& error = explainer.error(Code::KindMismatch, explainer.at->span, std::move(message));
  if (declared.kindSignature == NodeId::None) return;
  Span definition = explainer.span(declared.declaration);
  std::string label = fmt::format("this has the kind {}", quote(explainer, wrong.actual));
  for (const NodeId constructor : constructorsOf(explainer, declared.declaration)) {
    for (const NodeId field : explainer.tree.children(constructor).subspan(1)) {
      if (result.isLinear() || !types.kind(explainer.program.types[field]).isLinear() ||
          label == "this field is linear")
        continue;
      definition = explainer.span(field);
      label = "this field is linear";
    }
  }
  error.label(definition, label);
  if (lacksEnd)
    error.note(
        "A channel's whole protocol, of sort `C`, ends in `Close` or `Wait` or never ends. A part of one has "
        "the sort `S`.");
  offerSignature(explainer, error, declared, wrong.actual);
}

void explain(Explainer& explainer, const fault::ClaimedKind& claim) {
  const auto [binder, written, type] = claim;
  const Kind claimed = writtenKind(explainer, binder).value_or(kind::any);
  const Kind actual = explainer.types.kind(type);
  Diagnostic& error = explainer.error(
      Code::KindMismatch, explainer.span(explainer.tree.child(binder, 0)),
      fmt::format("The kind `{}` stands for {}, but `{}` {}.", spelling(claimed, explainer.dialect),
                  meaningOfPlain(claimed), explainer.nameOf(binder),
                  shortfall(explainer, kindTerm(actual), kindTerm(claimed))));
  error.label(explainer.span(written),
              fmt::format("this has the kind `{}`", spelling(actual, explainer.dialect)));
  offerKind(explainer, error, binder, kindTerm(join(actual, claimed)));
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
  offerKind(explainer, error, wrong.binder, kindTerm(wanted));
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
