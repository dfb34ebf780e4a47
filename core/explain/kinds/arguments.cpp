// Type arguments, written or inferred, that lack the kind of their parameter.
#include "explain/kinds/kinds.h"
#include "types/kinds.h"
#include "types/print.h"

namespace parley::explain {
namespace {

// Goes on from "because".
std::string_view reasonFor(infer::Demand::By demand) {
  using By = infer::Demand::By;
  switch (demand) {
    case By::SessionPlace:
      return "it is used as a session type here";
    case By::Payload:
      return "it is sent here";
    case By::TypeArgument:
      return "it is passed on to a variable of that kind here";
    case By::NewChannel:
      return "a channel of that type is made here";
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

// The mention that gives a variable of FreeST 5 its kind, as far as one place shows it.
NodeId decisiveMention(const Explainer& explainer, NodeId binder, Kind kind) {
  for (uint32_t index = 0; index < explainer.tree.size(); ++index) {
    const NodeId node{index};
    const Referent referent = explainer.program.referents[node];
    if (explainer.tree[node].kind != NodeKind::TypeVariable || referent.as<NodeId>() != binder) continue;
    const NodeKind around = explainer.origins.parentKind(node);
    const bool asSession = around == NodeKind::SequenceType || around == NodeKind::Field ||
                           around == NodeKind::DualType || around == NodeKind::TypeMessageType;
    if (kind.isSession() ? asSession : around == NodeKind::Constructor || around == NodeKind::AppliedType)
      return node;
  }
  return NodeId::None;
}

// Says why a parameter has its kind. True if that is for want of a written one that could be higher.
bool labelParameter(Explainer& explainer, Diagnostic& error, Symbol symbol, NodeId binder) {
  const std::string_view variable = explainer.text(symbol);
  const infer::KindVariable& record = *explainer.binders.solver.find(symbol);
  if (record.inferred && record.reason.where.end != 0) {
    error.label(record.reason.where,
                fmt::format("`{}` has that kind because {}", variable, reasonFor(record.reason.by)));
    return false;
  }
  if (!record.inferred) {
    error.label(explainer.span(binder), fmt::format("`{}` is introduced here", variable));
    return explainer.tree[binder].childCount > 0 || !explainer.rules.hasTypeOperators;
  }
  const NodeId owner = explainer.origins.parent(binder);
  const NodeId mention = decisiveMention(explainer, binder, record.kind);
  const bool isField = explainer.origins.parentKind(mention) == NodeKind::Constructor;
  if (isField || explainer.tree[owner].kind == NodeKind::ExistsType ||
      (explainer.tree[owner].kind == NodeKind::TypeMessageType && explainer.tree[owner].flag)) {
    error.label(explainer.span(binder),
                fmt::format("with no kind written here, `{}` is unrestricted", variable));
    return true;
  }
  error.label(explainer.span(mention == NodeId::None ? binder : mention),
              fmt::format("`{}` has that kind because of how it is used {}", variable,
                          mention == NodeId::None ? "in this type" : "here"));
  return false;
}

// What to do with a linear value instead of giving it to this name of the library.
std::string_view adviceFor(std::string_view name) {
  static constexpr std::pair<std::string_view, std::string_view> table[] = {
      {" print show ",
       "Only values that can be thrown away can be shown. To see what a channel carries, `receive` it "
       "first."},
      {" fst snd ", "It throws the other part away. Keep both, with `let (x, y) = … in`."},
      {" fork forkWith times parallel ",
       "The result of a process is thrown away, so it must finish its channels, with `close` or `wait`."},
      {" map foldl foldr ++ length null head tail last init reverse ",
       "For linear elements there are linear lists, `[T]'`, with `map'`, `foldl'`, `foldr'` and `++'`."},
      {" Maybe Just Nothing Either Left Right ",
       "To hold a linear value, declare a type of your own: `data Perhaps (a : 1T) = None | Some a`."},
  };
  for (const auto& [names, advice] : table) {
    if (names.find(fmt::format(" {} ", name)) != std::string_view::npos) return advice;
  }
  return {};
}

bool isFromLibrary(const Explainer& explainer, Symbol parameter) {
  const NodeId binder = explainer.binders.nodeOf(parameter);
  return binder == NodeId::None || explainer.inLibrary(binder);
}

// The first value of a call whose type has the argument in it.
NodeId sourceOf(Explainer& explainer, NodeId callee, TypeId argument) {
  const NodeId call = explainer.origins.callOf(callee);
  if (call == callee) return NodeId::None;
  for (const NodeId value : explainer.tree.children(call).subspan(1)) {
    if (explainer.types.containsError(explainer.program.types[value])) continue;
    std::vector<TypeId> parts{explainer.program.types[value]};
    constexpr size_t mostParts = 200;
    for (size_t next = 0; next < parts.size() && next < mostParts; ++next) {
      if (parts[next] == argument) return value;
      for (uint32_t i = 0; i < explainer.types.partCount(parts[next]); ++i)
        parts.push_back(explainer.types.part(parts[next], i));
    }
  }
  return NodeId::None;
}

Diagnostic& reportInferred(Explainer& explainer, const fault::ArgumentKind& wrong, Symbol parameter) {
  Types& types = explainer.types;
  const std::string callee = quoteSource(explainer, explainer.at->span, "this function");
  Diagnostic& error =
      explainer.error(Code::KindMismatch, explainer.at->span,
                      fmt::format("In the type of {}, `{}` stands for {}, but here it would be {}, which {}.",
                                  callee, explainer.text(parameter), meaningOf(explainer, wrong.kind),
                                  quote(explainer, wrong.argument),
                                  shortfall(explainer, types.kindOf(wrong.argument), wrong.kind)));
  if (const NodeId source = sourceOf(explainer, wrong.written, wrong.argument); source != NodeId::None)
    error.label(explainer.span(source),
                fmt::format("this has the type {}", quote(explainer, explainer.program.types[source])));
  if (const std::optional<GlobalId> global = globalAt(explainer, wrong.written);
      global && isFromLibrary(explainer, parameter))
    error.note(fmt::format("Its type is {}.", quote(explainer, explainer.program.globals[*global].type)));
  return error;
}

Diagnostic& reportWritten(Explainer& explainer, const fault::ArgumentKind& wrong, Symbol parameter) {
  std::string taker = fmt::format("the type variable `{}` has the kind", explainer.text(parameter));
  if (wrong.application != NodeId::None) {
    const Span head = explainer.span(explainer.tree.child(wrong.application, 0));
    taker = quoteSource(explainer, head, "this operator") + " takes an argument of the kind";
  }
  return explainer.error(
      Code::KindMismatch, explainer.at->span,
      fmt::format("{} {}, but {} {}, which stands for {}.", quote(explainer, wrong.argument),
                  shortfall(explainer, explainer.types.kindOf(wrong.argument), wrong.kind), taker,
                  quote(explainer, wrong.kind), meaningOf(explainer, wrong.kind)));
}

// A parameter of a kind such as `m T`. False if this one is not.
bool blameMultiplicity(const Explainer& explainer, Diagnostic& error, NodeId binder) {
  const Tree& tree = explainer.tree;
  if (tree[binder].kind != NodeKind::Binder || tree[binder].childCount == 0) return false;
  const NodeId kind = tree.child(binder, 0);
  if (tree[kind].kind != NodeKind::KindName || tree[kind].childCount != 1) return false;
  error.note(
      fmt::format("`{0}` may be linear only if `{1}` is `1`. Here `{1}` is `*`, as happens when an arrow "
                  "`->` is expected in the place of `-{1}->`.",
                  explainer.nameOf(binder), explainer.nameOf(tree.child(kind, 0))));
  return true;
}

// A parameter that has its kind from a kind signature. False if this one has not.
bool blameKindSignature(Explainer& explainer, Diagnostic& error, NodeId binder, bool mayHoldLinear) {
  Types& types = explainer.types;
  const NodeId declaration = explainer.origins.parent(binder);
  const NodeKind kind = explainer.tree[declaration].kind;
  if (explainer.tree[binder].childCount > 0 || (kind != NodeKind::TypeDecl && kind != NodeKind::DataDecl))
    return false;
  const TypeDeclInfo& declared =
      explainer.program
          .typeDecls[explainer.program.referents[explainer.tree.child(declaration, 0)].as<TypeDeclId>()];
  if (declared.kindSignature == NodeId::None || declared.type == TypeId::Error) return false;
  NodeId written = explainer.tree.child(declared.kindSignature, 1);
  for (uint32_t place = explainer.origins.placeOf(binder); place > 1; --place)
    written = explainer.tree.child(written, 1);
  error.label(explainer.span(explainer.tree.child(written, 0)),
              fmt::format("this is the kind of `{}`", explainer.nameOf(binder)));
  if (!mayHoldLinear) return true;
  std::vector<TypeId> parameters;
  TypeId mended = types.kindOf(declared.type);
  for (; types.form(mended) == Form::ArrowKind; mended = types.right(mended))
    parameters.push_back(types.left(mended));
  TypeId& own = parameters[explainer.origins.placeOf(binder) - 1];
  own = types.properKind(types.kind(own).sort, TypeId::One);
  for (const NodeId constructor : constructorsOf(explainer, declaration)) {
    for (const NodeId field : explainer.tree.children(constructor).subspan(1)) {
      const TypeId type = explainer.program.types[field];
      if (types.form(type) != Form::Function && types.mentions(type, explainer.program.types[binder]))
        mended = kindTerm(kind::any);
    }
  }
  for (size_t i = parameters.size(); i-- > 0;) mended = types.arrowKind(parameters[i], mended);
  offerSignature(explainer, error, declared, mended);
  return true;
}

}  // namespace

void explain(Explainer& explainer, const fault::ArgumentKind& wrong) {
  if (!isNewMistake(explainer, wrong.argument)) return;
  Types& types = explainer.types;
  const Symbol parameter = explainer.binders.solver.original(wrong.parameter);
  const NodeId binder = explainer.binders.nodeOf(parameter);
  // Once a type is refused for a declaration's parameter, so are its constructors and its other mentions.
  const NodeKind owner = explainer.origins.parentKind(binder);
  if ((owner == NodeKind::DataDecl || owner == NodeKind::TypeDecl) &&
      !explainer.symptoms.isFirst(Code::KindMismatch, parameter))
    return;
  const bool isInferred = wrong.application == NodeId::None &&
                          explainer.origins.parentKind(wrong.written) != NodeKind::TypeArgument;
  Diagnostic& error =
      isInferred ? reportInferred(explainer, wrong, parameter) : reportWritten(explainer, wrong, parameter);
  const Kind actual = types.kind(wrong.argument);
  const Kind bound = types.kind(wrong.kind);
  const bool isTooLinear = !types.isOperator(wrong.argument) && actual.isLinear() && !bound.isLinear();
  if (isInferred && isTooLinear && blameMultiplicity(explainer, error, binder)) return;
  if (isFromLibrary(explainer, parameter)) {
    const NodeId name =
        wrong.application == NodeId::None ? wrong.written : explainer.tree.child(wrong.application, 0);
    const std::string_view advice =
        isTooLinear && isFreeST5(explainer) && explainer.tree[name].name != Symbol::None
            ? adviceFor(explainer.nameOf(name))
            : "";
    if (!advice.empty() && types.form(wrong.argument) != Form::Variable) error.note(std::string(advice));
  } else if (blameKindSignature(explainer, error, binder, isTooLinear)) {
    if (isTooLinear) return;
  } else if (labelParameter(explainer, error, parameter, binder) && isTooLinear) {
    return offerKind(explainer, error, binder, kindTerm(join(actual, bound)));
  }
  blameBinder(explainer, error, wrong.argument, wrong.kind);
}

}  // namespace parley::explain
