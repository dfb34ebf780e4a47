// Type names and type variables that are not in scope.
#include <algorithm>

#include "explain/wording.h"
#include "source/sorting.h"
#include "types/kinds.h"

namespace parley::explain {
namespace {

// Only parameters bring a signature's variables into scope.
bool offerTypeLambda(Explainer& explainer, Diagnostic& error, Symbol name) {
  const std::optional<GlobalId> current = explainer.current();
  if (!current) return false;
  const Global& global = explainer.program.definition(*current);
  const NodeId body = explainer.lastChild(global.clauses[0]);
  if (explainer.arityOf(global.clauses[0]) > 0 || explainer.tree[body].kind != NodeKind::Lambda) return false;
  std::string lambdas;
  bool bindsName = false;
  for (TypeId type = global.type; explainer.types.form(type) == Form::Forall;
       type = explainer.types.instantiate(type, TypeId::Skip)) {
    const std::string_view variable = explainer.text(explainer.types.name(type));
    explainer.symptoms.isFirst(Code::UnknownTypeVariable, explainer.names.intern(variable));
    bindsName |= variable == explainer.text(name);
    const Kind kind = explainer.types.boundKind(type);
    lambdas += fmt::format(
        "\\\\{}{} => ", variable,
        kind == explainer.rules.unwrittenKind ? "" : fmt::format(":{}", spelling(kind, explainer.dialect)));
  }
  if (!bindsName) return false;
  error.note("A definition without parameters introduces the variables of its signature itself.");
  error.fix(fmt::format("Insert `{}`", lambdas.substr(0, lambdas.size() - 1)),
            {{explainer.span(body).start(), lambdas}});
  return true;
}

// The type that a lower-case name would be with a capital.
std::optional<Symbol> miscasedType(const Explainer& explainer, NodeId variable) {
  const std::string_view text = explainer.nameOf(variable);
  const Symbol upper = explainer.names.intern(capitalised(std::string(text)));
  const TopLevel& known = explainer.topLevel;
  if (text.size() > 1 && (known.baseTypes.find(upper) || known.typeNames.find(upper, false))) return upper;
  return std::nullopt;
}

bool standsAsSession(const Explainer& explainer, NodeId type) {
  const Origins& origins = explainer.origins;
  if (origins.parentKind(type) == NodeKind::Field) type = origins.parent(type);
  const NodeKind around = origins.parentKind(type);
  return around == NodeKind::SequenceType || around == NodeKind::ChoiceType || around == NodeKind::DualType;
}

// The whole type of the signature that a variable stands in, if a `forall` before that would mend it.
NodeId signatureLackingForall(const Explainer& explainer, NodeId variable) {
  if (explainer.tree[variable].kind != NodeKind::TypeVariable || miscasedType(explainer, variable))
    return NodeId::None;
  NodeId type = variable;
  for (; type != NodeId::None && explainer.origins.parentKind(type) != NodeKind::Signature;
       type = explainer.origins.parent(type)) {
    const NodeKind around = explainer.origins.parentKind(type);
    if (around == NodeKind::ForallType || around == NodeKind::RecType) return NodeId::None;
  }
  return type;
}

// One error for all of them, as one `forall` mends it.
void reportUnboundInSignature(Explainer& explainer, NodeId first, NodeId type) {
  std::vector<Symbol> names{explainer.tree[first].name};
  std::set<Symbol> sessions;
  if (standsAsSession(explainer, first)) sessions.insert(names[0]);
  for (const Fault& other : explainer.later()) {
    if (!explainer.span(type).touches(other.span.begin) || names.size() == limits::checkErrors) break;
    const auto* unbound = other.as<fault::Unbound>();
    if (unbound == nullptr || signatureLackingForall(explainer, unbound->name) != type) continue;
    const Symbol name = explainer.tree[unbound->name].name;
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
    if (standsAsSession(explainer, unbound->name)) sessions.insert(name);
  }
  std::string binders;
  for (const Symbol name : names)
    binders += fmt::format(" {}{}", explainer.text(name), sessions.contains(name) ? ":SL" : "");
  explainer
      .error(Code::UnknownTypeVariable, bareSpan(explainer, first),
             fmt::format("The type variable{} {} {} not been introduced.", names.size() == 1 ? "" : "s",
                         quoteList(explainer, names, "and"), names.size() == 1 ? "has" : "have"))
      .note("A lower-case name in a type is a variable, and FreeST 2 wants a `forall` for each.")
      .fix(fmt::format("Add `forall{} .`", binders),
           {{explainer.span(type).start(), fmt::format("forall{} . ", binders)}});
}

void explainEnd(const Explainer& explainer, Diagnostic& error, NodeId node) {
  error.message = "There is no type named `End`: it belongs to FreeST 3.0 and 3.1.";
  const bool isClosed = explainer.rules.hasAbsorbingKinds;
  error.note(
      isClosed
          ? fmt::format("Write `Close` for the end that calls `close`. The other end has `Wait` and calls "
                        "`wait`; `{}` turns each into the other.",
                        dualKeyword(explainer))
          : "In FreeST 2, a protocol with nothing left to do is `Skip`.");
  const std::string_view ending = isClosed ? "Close" : "Skip";
  error.fix(fmt::format("Write `{}`", ending), respell(explainer, unboundLike(explainer, node), ending));
}

// A body cannot be blamed for lacking the variables of a signature that is missing or wrong.
bool hasFaultySignature(const Explainer& explainer) {
  const std::optional<GlobalId> current = explainer.current();
  if (!current) return false;
  const Global& global = explainer.program.definition(*current);
  return explainer.types.containsError(global.type) ||
         explainer.program.types[global.clauses[0]] == TypeId::Error;
}

}  // namespace

void explainUnboundType(Explainer& explainer, NodeId node) {
  const Symbol name = explainer.tree[node].name;
  if (!explainer.symptoms.isFirst(Code::UnknownType, name)) return;
  Diagnostic& error = explainer.error(Code::UnknownType, bareSpan(explainer, node),
                                      fmt::format("There is no type named `{}`.", explainer.text(name)));
  std::vector<Symbol> candidates = explainer.topLevel.typeNames.visibleNames();
  explainer.topLevel.baseTypes.collectNames(candidates);
  if (const auto constructor = explainer.topLevel.constructors.find(name, false)) {
    const ConstructorInfo& found = explainer.program.constructors[*constructor];
    if (found.binder != NodeId::None && !explainer.inLibrary(found.binder)) {
      error.label(explainer.span(found.binder), "this is a constructor, which makes values");
    } else {
      error.note(fmt::format("`{}` is a constructor, which makes values of the type {}.",
                             explainer.text(name), quote(explainer, explainer.types.headOf(found.dataType))));
    }
  } else if (explainer.text(name) == "End") {
    explainEnd(explainer, error, node);
  } else {
    suggest(explainer, error, error.span, name, candidates);
  }
}

void explainUnboundTypeVariable(Explainer& explainer, NodeId node) {
  const Symbol name = explainer.tree[node].name;
  const bool isNew = explainer.symptoms.isFirst(Code::UnknownTypeVariable, name);
  if (explainer.rules.hasTypeOperators) return explainUnboundInFreeST5(explainer, node);
  if (const NodeId type = signatureLackingForall(explainer, node); type != NodeId::None) {
    if (explainer.symptoms.isFirst(Code::MissingSignature, type))
      reportUnboundInSignature(explainer, node, type);
    return;
  }
  if (!isNew || hasFaultySignature(explainer)) return;
  Diagnostic& error =
      explainer.error(Code::UnknownTypeVariable, bareSpan(explainer, node),
                      fmt::format("The type variable `{}` has not been introduced.", explainer.text(name)));
  std::vector<Symbol> candidates;
  for (const NodeId binder : explainer.origins.typeBindersAt(node))
    candidates.push_back(explainer.tree[binder].name);
  sortStably(candidates);
  if (const std::optional<Symbol> upper = miscasedType(explainer, node)) candidates = {*upper};
  if (offerTypeLambda(explainer, error, name) || suggest(explainer, error, error.span, name, candidates))
    return;
  error.note("A lower-case name in a type is a variable, which a `forall` or a `rec` introduces.");
}

}  // namespace parley::explain
