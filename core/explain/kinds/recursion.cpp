// Protocols that never start, or never end.
#include "explain/kinds/kinds.h"

namespace parley::explain {
namespace {

// Of a choice in which another branch does end: the first that neither ends nor goes back to `self`.
NodeId onlyUnendedBranch(Explainer& explainer, NodeId choice, TypeId self) {
  if (explainer.tree[choice].kind != NodeKind::ChoiceType) return NodeId::None;
  NodeId unended = NodeId::None;
  bool anyEnds = false;
  for (const NodeId field : explainer.tree.children(choice)) {
    const NodeId branch = explainer.lastChild(field);
    const NodeId last =
        explainer.tree[branch].kind == NodeKind::SequenceType ? explainer.lastChild(branch) : branch;
    if (explainer.types.kind(explainer.program.types[branch]).sort == Sort::Absorbing) {
      anyEnds = true;
    } else if (unended == NodeId::None && explainer.types.headOf(explainer.program.types[last]) != self) {
      unended = branch;
    }
  }
  return anyEnds ? unended : NodeId::None;
}

}  // namespace

void explain(Explainer& explainer, const fault::PartlyEnded& unended) {
  explainer
      .report(
          Code::PartlyEndedProtocol, explainer.at->span,
          fmt::format("Some runs of {} finish without `Close` or `Wait`.", quote(explainer, unended.type)))
      .note("On those runs the channel is dropped without its other end being told.");
}

void explain(Explainer& explainer, const fault::Unended& unended) {
  const auto [written, type] = unended;
  Diagnostic& error = explainer.error(
      Code::UnendedProtocol, explainer.at->span,
      fmt::format("The protocol {} can finish without `Close` or `Wait`.", quote(explainer, type)));
  if (isFreeST5(explainer) && blameBinder(explainer, error, type, kindTerm(kind::channel))) {
    error.message = fmt::format(
        "A channel needs a protocol of the kind `1C`, which cannot finish without `Close` or `Wait`, but {} "
        "has the kind {}.",
        quote(explainer, type), quote(explainer, explainer.types.kindOf(type)));
    return;
  }
  error.note(fmt::format(
      "In FreeST {} a channel's protocol ends in `Close` at one end and `Wait` at the other, as in "
      "`!Int; Close`, or goes on for ever.",
      explainer.rules.hasTypeOperators ? 5 : 3));
  const TypeDeclInfo* declared = declarationOf(explainer, type);
  if (declared == nullptr || declared->inLibrary ||
      (!isFreeST5(explainer) && explainer.tree[written].kind != NodeKind::TypeName))
    return;
  const NodeId body = explainer.lastChild(declared->declaration);
  if (const NodeId branch =
          isFreeST5(explainer) ? onlyUnendedBranch(explainer, body, declared->type) : NodeId::None;
      branch != NodeId::None) {
    error.label(explainer.span(branch), "this branch has no `Close` or `Wait` at its end");
  } else {
    error.label(explainer.span(body), "this has no `Close` or `Wait` at its end");
  }
}

void explain(Explainer& explainer, const fault::UnguardedLoop& loop) {
  constexpr size_t maxLabels = 4;
  const std::string_view name = explainer.nameOf(explainer.tree.child(loop.recursion, 0));
  Diagnostic& error = explainer.error(
      Code::NotContractive, explainer.at->span,
      fmt::format("`{}` comes back to itself before it has done anything, so it describes no type.", name));
  std::string path = fmt::format("`{}`", name);
  for (const NodeId mention : loop.path) {
    if (error.labels.size() == maxLabels) {
      path += " → …";
      break;
    }
    path += fmt::format(" → `{}`", explainer.nameOf(mention));
    error.label(explainer.span(mention), fmt::format("first it goes to `{}`", explainer.nameOf(mention)));
  }
  error.note(
      fmt::format("There is no message or choice on the path {0} → `{1}`. Put one before the recursion, as "
                  "in `!Int; {1}`.",
                  path, name));
}

void explain(Explainer& explainer, const fault::VariableHead& loop) {
  explainer
      .error(Code::NotContractive, explainer.at->span,
             fmt::format("The recursive type `{}` starts with a type variable, so it may come back to itself "
                         "before it has done anything.",
                         explainer.nameOf(explainer.tree.child(loop.rec, 0))))
      .note("A type variable can stand for `Skip`. Start the type with a message or a choice.");
}

void explain(Explainer& explainer, const fault::RecursiveOperator& wrong) {
  const std::string_view name = explainer.text(explainer.program.typeDecls[wrong.declared].name);
  explainer
      .error(Code::IrregularRecursion, explainer.at->span,
             fmt::format("`{}` is recursive, so all its parameters must stand before the `=`.", name))
      .note(fmt::format("What follows the `=` still takes {}.",
                        counted(arityOf(explainer.types, wrong.kind), "argument")));
}

void explain(Explainer& explainer, const fault::IrregularRecursion& wrong) {
  const TypeDeclInfo& declared = explainer.program.typeDecls[wrong.declared];
  NodeId mention = NodeId::None;
  for (uint32_t index = 0; index < explainer.tree.size() && mention == NodeId::None; ++index) {
    if (explainer.program.types[NodeId{index}] == wrong.mention &&
        explainer.tree[NodeId{index}].kind != NodeKind::Binder)
      mention = NodeId{index};
  }
  Diagnostic& error = explainer.error(
      Code::IrregularRecursion, mention == NodeId::None ? explainer.at->span : bareSpan(explainer, mention),
      fmt::format("{} comes back as {}, but a recursive type must keep its own parameters.",
                  quote(explainer, wrong.regular), quote(explainer, wrong.mention)));
  error.note(
      "Otherwise it could unfold into ever new types, and no checker could always tell whether two such "
      "types are the same.");
  if (mention != NodeId::None && explainer.span(declared.declaration).touches(error.span.begin))
    error.fix(fmt::format("Write {}", quote(explainer, wrong.regular)),
              {{error.span, sourceText(explainer, wrong.regular)}});
}

}  // namespace parley::explain
