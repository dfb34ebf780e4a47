// Type and multiplicity variables of FreeST 5 that nothing introduces. One edit often introduces several.
#include "check/names/type_names.h"
#include "explain/kinds/kinds.h"

namespace parley::explain {
namespace {

// The signature, type declaration or top-level definition that holds a node.
NodeId ownerOf(const Explainer& explainer, NodeId node) {
  for (;; node = explainer.origins.parent(node)) {
    const NodeKind around = explainer.origins.parentKind(node);
    if (explainer.origins.parent(node) == NodeId::None || around == NodeKind::Module ||
        around == NodeKind::Mutual)
      return node;
    if (explainer.tree[node].kind == NodeKind::Signature) return node;
  }
}

std::string binderText(const Explainer& explainer, NodeId variable) {
  return fmt::format("{}{}", isMultiplicityVariable(explainer, variable) ? "#" : "",
                     explainer.nameOf(variable));
}

// One mention of each unbound variable in `owner`, from this one on; the others are then not reported.
std::vector<NodeId> unboundIn(Explainer& explainer, NodeId owner, NodeId first) {
  std::vector<NodeId> variables{first};
  for (const Fault& fault : explainer.later()) {
    if (!explainer.span(owner).touches(fault.span.begin) || variables.size() == limits::checkErrors) break;
    const auto* unbound = fault.as<fault::Unbound>();
    if (unbound == nullptr) continue;
    const Node& node = explainer.tree[unbound->name];
    if (node.kind != NodeKind::TypeVariable && node.kind != NodeKind::MultiplicityVariable) continue;
    if (ownerOf(explainer, unbound->name) != owner) continue;
    explainer.symptoms.isFirst(Code::KindMismatch, unbound->name);
    if (std::none_of(variables.begin(), variables.end(),
                     [&](NodeId seen) { return explainer.tree[seen].name == node.name; }))
      variables.push_back(unbound->name);
  }
  return variables;
}

// The Signature that stands before a Function or Let of its name.
NodeId signatureOf(const Explainer& explainer, NodeId definition) {
  const NodeId block = explainer.origins.parent(definition);
  const Symbol name = explainer.tree[explainer.tree.child(definition, 0)].name;
  NodeId signature = NodeId::None;
  for (const NodeId other : explainer.tree.children(block).first(explainer.origins.placeOf(definition))) {
    if (explainer.tree[other].kind == NodeKind::Signature &&
        explainer.tree[explainer.tree.child(other, 0)].name == name)
      signature = other;
  }
  return signature;
}

// A signature's variables come into scope only through parameters such as `@a`.
bool offerTypeParameters(Explainer& explainer, Diagnostic& error, NodeId variable) {
  Types& types = explainer.types;
  NodeId clause = NodeId::None;
  for (NodeId node = variable; node != NodeId::None; node = explainer.origins.parent(node)) {
    const NodeKind kind = explainer.tree[node].kind;
    if (kind == NodeKind::Clause) clause = node;
    const NodeId signature =
        kind == NodeKind::Function || kind == NodeKind::Let ? signatureOf(explainer, node) : NodeId::None;
    if (signature == NodeId::None) continue;
    const NodeId head = kind == NodeKind::Let ? node : clause;
    std::string parameters;
    bool isFound = false;
    for (TypeId type = explainer.program.types[explainer.tree.child(signature, 0)];
         types.form(type) == Form::Forall; type = types.left(type)) {
      const bool isMultiplicity = types.binderKind(type) == TypeId::MultiplicityKind;
      parameters += fmt::format(" {}{}", isMultiplicity ? '#' : '@', explainer.text(types.name(type)));
      isFound |= explainer.text(types.name(type)) == explainer.nameOf(variable) &&
                 isMultiplicity == isMultiplicityVariable(explainer, variable);
    }
    if (!isFound) continue;
    const Span name = explainer.span(explainer.tree.child(head, 0));
    error.label(name, "the variables of the signature are in scope only if they are parameters here");
    const std::span<const NodeId> parts = explainer.tree.children(head);
    const bool hasSome = std::any_of(parts.begin(), parts.end(), [&](NodeId part) {
      return explainer.tree[part].kind == NodeKind::TypeParameter;
    });
    if (!hasSome && name.begin == explainer.span(head).begin)
      error.fix(fmt::format("Add `{}`", parameters.substr(1)), {{name.finish(), parameters}});
    return true;
  }
  return false;
}

// `variables` are to be parameters of a `type` or `data`. Its own mentions of itself get them too; another
// mention without arguments would need a choice, and so there is no fix.
void offerParameters(Explainer& explainer, Diagnostic& error, NodeId declaration,
                     const std::string& variables) {
  const Tree& tree = explainer.tree;
  const NodeId binder = tree.child(declaration, 0);
  const auto id = explainer.program.referents[binder].as<TypeDeclId>();
  const std::string_view name = explainer.nameOf(binder);
  explainer.symptoms.isFirst(Code::TypeArity, tree[binder].name);
  error.label(explainer.span(binder),
              fmt::format("a variable of `{}` must be listed here, as a parameter", name));
  if (explainer.program.typeDecls[id].kindSignature != NodeId::None ||
      !parametersOf(explainer, declaration).empty())
    return;
  std::vector<Edit> edits{{explainer.span(binder).finish(), variables}};
  for (uint32_t index = 0; index < tree.size(); ++index) {
    const NodeId mention{index};
    if (tree[mention].kind != NodeKind::TypeName || tree[mention].name != tree[binder].name ||
        explainer.inLibrary(mention))
      continue;
    const NodeKind around = explainer.origins.parentKind(mention);
    if (around == NodeKind::AppliedType && explainer.origins.placeOf(mention) == 0) continue;
    if (!explainer.span(declaration).touches(explainer.span(mention).begin)) return;
    edits.push_back({explainer.span(mention), takesAtoms(around) ? fmt::format("({}{})", name, variables)
                                                                 : fmt::format("{}{}", name, variables)});
  }
  error.fix(fmt::format("Write `{}{}`", name, variables), std::move(edits));
}

}  // namespace

void explainUnboundInFreeST5(Explainer& explainer, NodeId variable) {
  if (!explainer.symptoms.isFirst(Code::KindMismatch, variable)) return;
  const Tree& tree = explainer.tree;
  const NodeId owner = ownerOf(explainer, variable);
  const std::vector<NodeId> variables = unboundIn(explainer, owner, variable);
  const bool isMultiplicity = isMultiplicityVariable(explainer, variable);
  Diagnostic& error =
      explainer.error(Code::UnknownTypeVariable, bareSpan(explainer, variable),
                      fmt::format("The {} variable `{}` has not been introduced.",
                                  isMultiplicity ? "multiplicity" : "type", explainer.nameOf(variable)));
  const Symbol upper = explainer.names.intern(capitalised(std::string(explainer.nameOf(variable))));
  if (!isMultiplicity && explainer.nameOf(variable).size() > 1 &&
      (explainer.topLevel.baseTypes.find(upper) || explainer.topLevel.typeNames.find(upper, false)) &&
      suggest(explainer, error, error.span, tree[variable].name, {upper})) {
    return;
  }
  for (const NodeId binder : explainer.origins.typeBindersAt(variable)) {
    if (tree[binder].name != tree[variable].name ||
        isMultiplicityVariable(explainer, binder) == isMultiplicity)
      continue;
    error.label(explainer.span(binder),
                fmt::format("this introduces a {}", isMultiplicity ? "type" : "multiplicity"));
    error.note(fmt::format(
        "A multiplicity is introduced as `#{0}`, and stands in arrows and kinds only: `-{0}->`, `{0} T`.",
        explainer.nameOf(variable)));
    return;
  }
  std::string multiplicities;
  std::string others;
  for (const NodeId each : variables)
    (isMultiplicityVariable(explainer, each) ? multiplicities : others) += " " + binderText(explainer, each);
  const NodeKind kind = tree[owner].kind;
  if (kind == NodeKind::Signature && tree[tree.child(owner, 1)].kind == NodeKind::ForallType) {
    const NodeId forall = tree.child(owner, 1);
    const NodeId arrow = tree.child(forall, 2);
    if (explainer.origins.parent(variable) == arrow) {
      error.note(
          "The arrow of a `forall` can mention only variables that were introduced before that `forall`.");
      return;
    }
    const Span keyword = bareSpan(explainer, forall);
    const uint32_t afterKeyword =
        keyword.begin + static_cast<uint32_t>(explainer.sources.text(keyword).starts_with("forall")
                                                  ? 6
                                                  : firstCharacterOf(explainer, forall).end - keyword.begin);
    std::vector<Edit> edits;
    if (!multiplicities.empty()) edits.push_back({{afterKeyword, afterKeyword}, multiplicities});
    if (!others.empty()) edits.push_back({explainer.span(arrow).start(), others.substr(1) + " "});
    error.note("A signature that starts with `forall` must list all its variables there.");
    error.fix(fmt::format("Add `{}` to the `forall`", (multiplicities + others).substr(1)), std::move(edits));
  } else if (kind == NodeKind::TypeDecl || kind == NodeKind::DataDecl) {
    if (multiplicities.empty()) return offerParameters(explainer, error, owner, others);
    error.note("Only a `forall` introduces a multiplicity, as in `forall #m -> Int -m-> Int`.");
  } else if (!offerTypeParameters(explainer, error, variable)) {
    error.note(isMultiplicity ? "A `forall #m` or a parameter `#m` introduces a multiplicity."
                              : "A lower-case name in a type is a variable, which a `forall` or a parameter "
                                "such as `@a` introduces.");
  }
}

}  // namespace parley::explain
