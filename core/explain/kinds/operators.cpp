// Type operators with too few or too many arguments.
#include "explain/kinds/kinds.h"

namespace parley::explain {
namespace {

// The signature or declaration that holds a type, or else the outermost type.
NodeId itemAround(const Explainer& explainer, NodeId type) {
  for (;; type = explainer.origins.parent(type)) {
    const NodeKind kind = explainer.tree[type].kind;
    if (kind == NodeKind::TypeDecl || kind == NodeKind::DataDecl || kind == NodeKind::Signature ||
        kind == NodeKind::Clause || kind == NodeKind::Let || explainer.origins.parent(type) == NodeId::None) {
      return type;
    }
  }
}

// In `!Tree Int`, `Maybe Tree Int` and the fields of `Node Tree a`, the arguments are there, but stand apart.
std::optional<Span> strayArguments(const Explainer& explainer, NodeId written, uint32_t count) {
  const Origins& origins = explainer.origins;
  if (explainer.tree[written].bracketed) return std::nullopt;
  NodeId operand = written;
  for (NodeKind around = origins.parentKind(operand);
       around == NodeKind::MessageType || around == NodeKind::DualType || around == NodeKind::SharedType ||
       around == NodeKind::TypeArgument;
       around = origins.parentKind(operand)) {
    operand = origins.parent(operand);
  }
  const NodeKind around = origins.parentKind(operand);
  if (around != NodeKind::AppliedType && around != NodeKind::Constructor && around != NodeKind::Apply)
    return std::nullopt;
  const std::span<const NodeId> following =
      explainer.tree.children(origins.parent(operand)).subspan(origins.placeOf(operand) + 1);
  if (following.size() < count) return std::nullopt;
  for (const NodeId argument : following.first(count)) {
    if (around == NodeKind::Apply) {
      const Symbol name = explainer.tree[argument].name;
      const bool isType =
          explainer.tree[argument].kind == NodeKind::UpperName &&
          (explainer.topLevel.baseTypes.find(name) || explainer.topLevel.typeNames.find(name, false));
      if (!isType) return std::nullopt;
    } else if (explainer.types.isOperator(explainer.program.types[argument])) {
      return std::nullopt;
    }
  }
  return cover(explainer.span(written), explainer.span(following[count - 1]));
}

std::string parameterNames(const Explainer& explainer, const TypeDeclInfo& declared) {
  std::string names;
  for (const NodeId parameter : parametersOf(explainer, declared.declaration))
    names += fmt::format(" {}", explainer.sources.text(explainer.span(parameter)));
  return names;
}

// Each mention of one operator that lacks its arguments in one declaration is the same mistake.
std::vector<NodeId> alikeMentions(Explainer& explainer, const fault::NotProper& wrong, NodeId owner) {
  std::vector<NodeId> mentions{wrong.written};
  for (const Fault& fault : explainer.later()) {
    if (!explainer.span(owner).touches(fault.span.begin)) break;
    const auto* other = fault.as<fault::NotProper>();
    if (other != nullptr && other->type == wrong.type &&
        explainer.symptoms.isFirst(Code::TypeArity, other->written))
      mentions.push_back(other->written);
  }
  return mentions;
}

}  // namespace

bool takesAtoms(NodeKind around) {
  return around == NodeKind::MessageType || around == NodeKind::DualType || around == NodeKind::AppliedType ||
         around == NodeKind::Constructor || around == NodeKind::TypeArgument;
}

void explain(Explainer& explainer, const fault::NotProper& wrong) {
  explainer.doubt();
  if (!explainer.symptoms.isFirst(Code::TypeArity, wrong.written)) return;
  const uint32_t missing = arityOf(explainer.types, explainer.types.kindOf(wrong.type));
  const bool hasSome = explainer.types.form(wrong.type) == Form::Application;
  Diagnostic& error = explainer.error(
      Code::TypeArity, explainer.at->span,
      fmt::format("{} needs {} to be a type.",
                  quoteSource(explainer, bareSpan(explainer, wrong.written), quote(explainer, wrong.type)),
                  counted(missing, hasSome ? "more argument" : "argument")));
  const TypeDeclInfo* declared = declarationOf(explainer, wrong.type);
  const NodeId owner = itemAround(explainer, wrong.written);
  const bool isOwn = declared != nullptr && declared->declaration == owner && !hasSome &&
                     parametersOf(explainer, owner).size() == missing;
  const std::vector<NodeId> mentions = alikeMentions(explainer, wrong, owner);
  // In `Node Tree a Tree` the `a` is a field, as the last `Tree` shows.
  const bool lacksBrackets = std::all_of(mentions.begin(), mentions.end(), [&](NodeId mention) {
    return strayArguments(explainer, mention, missing).has_value();
  });
  std::vector<Edit> edits;
  for (const NodeId mention : mentions) {
    const Span span = lacksBrackets ? strayArguments(explainer, mention, missing).value_or(Span{})
                                    : explainer.span(mention);
    const bool brackets = lacksBrackets || takesAtoms(explainer.origins.parentKind(mention));
    if (brackets) edits.push_back({span.start(), "("});
    if (lacksBrackets || isOwn)
      edits.push_back({span.finish(),
                       (lacksBrackets ? "" : parameterNames(explainer, *declared)) + (brackets ? ")" : "")});
  }
  if (lacksBrackets) {
    const Span whole = strayArguments(explainer, wrong.written, missing).value_or(Span{});
    if (explainer.origins.parentKind(wrong.written) == NodeKind::TypeArgument)
      explainer.symptoms.noteBrokenPattern(whole);
    error.note("Without brackets, what follows it here is not its argument.");
    error.fix(fmt::format("Put {} in brackets", quoteSource(explainer, whole, "it and its arguments")),
              std::move(edits));
  } else if (isOwn) {
    error.note("A type is given its parameters in its own definition too.");
    error.fix(
        fmt::format("Write `{}{}`", explainer.text(declared->name), parameterNames(explainer, *declared)),
        std::move(edits));
  } else if (declared != nullptr) {
    const std::string form =
        fmt::format("`{}{}`", explainer.text(declared->name), parameterNames(explainer, *declared));
    if (!hasSome && missing == 1 &&
        explainer.types.isSubkind(kindTerm(kind::unrestricted),
                                  explainer.types.left(explainer.types.kindOf(wrong.type))))
      error.note(fmt::format("Give it a type, as in `{0} Int`, or a variable, as in `{0} a`.",
                             explainer.text(declared->name)));
    if (declared->inLibrary) {
      if (error.notes.empty()) error.note(fmt::format("It is declared as {}.", form));
    } else {
      error.label(explainer.span(explainer.tree.child(declared->declaration, 0)),
                  fmt::format("it is declared as {}", form));
    }
  } else {
    const NodeId binder = explainer.types.form(wrong.type) == Form::Variable
                              ? explainer.binders.nodeOf(explainer.types.name(wrong.type))
                              : NodeId::None;
    const std::string kind = quote(explainer, explainer.types.kindOf(wrong.type));
    error.note(binder != NodeId::None && explainer.tree[binder].childCount == 0
                   ? fmt::format("It is applied to arguments elsewhere, which gives it the kind {}.", kind)
                   : fmt::format("It is a type operator, of the kind {}.", kind));
  }
}

void explain(Explainer& explainer, const fault::NotAnOperator& wrong) {
  const std::span<const NodeId> parts = explainer.tree.children(wrong.application);
  const TypeDeclInfo* declared = declarationOf(explainer, explainer.program.types[parts[0]]);
  const bool namesOwnType =
      declared != nullptr && !declared->inLibrary && explainer.tree[parts[0]].kind == NodeKind::TypeName;
  const auto isSession = [&](NodeId part) { return explainer.isSession(explainer.program.types[part]); };
  const Span extra = cover(explainer.span(parts[wrong.room + 1]), explainer.span(parts.back()));
  const auto text = [&](NodeId part, std::string_view otherwise) {
    return quoteSource(explainer, explainer.span(part), otherwise);
  };
  explainer.doubt();
  if (std::all_of(parts.begin() + wrong.room + 1, parts.end(), isSession) &&
      (wrong.room > 0
           ? explainer.types.resultKind(explainer.types.kindOf(explainer.program.types[parts[0]])).isSession()
           : isSession(parts[0]))) {
    std::vector<Edit> edits;
    for (const NodeId part : parts.subspan(wrong.room, parts.size() - wrong.room - 1))
      edits.push_back({explainer.span(part).finish(), " ;"});
    explainer
        .error(Code::TypeArity, extra,
               fmt::format("A `;` is missing before {}.", text(parts[wrong.room + 1], "this step")))
        .note(
            "The steps of a protocol are joined by `;`. Without it, a type is read as an argument of the one "
            "before.")
        .fix("Insert `;`", std::move(edits));
    return;
  }
  const bool isVariable = explainer.tree[parts[0]].kind == NodeKind::TypeVariable;
  if ((namesOwnType || isVariable) &&
      !explainer.symptoms.isFirst(Code::TypeArity, explainer.types.name(explainer.program.types[parts[0]])))
    return;
  Diagnostic& error =
      explainer.error(Code::TypeArity, extra,
                      fmt::format("{} takes {}, but is given {}.", text(parts[0], "This type"),
                                  counted(wrong.room, "argument"), parts.size() - 1));
  if (namesOwnType) {
    error.label(explainer.span(explainer.tree.child(declared->declaration, 0)),
                fmt::format("it is declared with {}",
                            counted(parametersOf(explainer, declared->declaration).size(), "parameter")));
  } else if (isVariable) {
    const NodeId binder = labelVariable(explainer, error, explainer.program.types[parts[0]]);
    TypeId kind = explainer.types.kindOf(explainer.program.types[parts[0]]);
    for (size_t i = parts.size(); i-- > 1;)
      kind = explainer.types.arrowKind(explainer.types.kindOf(explainer.program.types[parts[i]]), kind);
    if (binder != NodeId::None && wrong.room == 0) offerKind(explainer, error, binder, kind);
  } else if (explainer.origins.parentKind(wrong.application) == NodeKind::FunctionType &&
             !explainer.tree[wrong.application].bracketed) {
    error.note("The parameters of a function are separated by `->`.");
    if (parts.size() == wrong.room + 2)
      error.fix("Insert `->`", {{explainer.span(parts[wrong.room]).finish(), " ->"}});
  }
}

void explain(Explainer& explainer, const fault::InfiniteKind& wrong) {
  explainer
      .error(Code::KindMismatch, explainer.at->span,
             fmt::format("{} has no kind that fits here: the kind would have to contain itself.",
                         quoteSource(explainer, explainer.span(wrong.written), "This type")))
      .note(
          "That happens where a type is given to itself as an argument, or where a recursive type lacks an "
          "argument.");
}

void explain(Explainer& explainer, const fault::LoneKindSignature& lone) {
  const NodeId binder = explainer.tree.child(lone.signature, 0);
  const Symbol name = explainer.tree[binder].name;
  if (explainer.topLevel.faultyNames.find(name) || !explainer.symptoms.isFirst(Code::UnknownType, name))
    return;
  Diagnostic& error =
      explainer.report(Code::MissingDefinition, explainer.at->span,
                       fmt::format("`{}` has a kind but no definition.", explainer.text(name)));
  std::vector<Symbol> withoutKind;
  for (const TypeDeclInfo& declared : explainer.program.typeDecls) {
    if (!declared.inLibrary && declared.kindSignature == NodeId::None) withoutKind.push_back(declared.name);
  }
  if (!suggest(explainer, error, error.span, name, withoutKind))
    error.note(fmt::format("Add a line `type {0} = …` or `data {0} = …`.", explainer.text(name)));
}

}  // namespace parley::explain
