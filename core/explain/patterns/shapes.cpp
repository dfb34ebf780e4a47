// Patterns that do not suit the type of their value.
#include "explain/patterns/slips.h"
#include "explain/terms/steps.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// Goes on from "This pattern is for".
std::string shapeOf(Explainer& explainer, NodeId pattern) {
  const std::span<const NodeId> parts = explainer.tree.children(pattern);
  switch (explainer.tree[pattern].kind) {
    case NodeKind::TuplePattern:
      return parts.size() == 2 ? "a pair" : fmt::format("a tuple of {}", parts.size());
    case NodeKind::RecordPattern: {
      std::vector<Symbol> labels;
      for (const NodeId field : parts) labels.push_back(explainer.tree[field].name);
      return fmt::format("a record with just {}", quoteList(explainer, labels, "and"));
    }
    case NodeKind::ListPattern:
      return explainer.tree[pattern].flag ? "a linear list" : "a plain list";
    case NodeKind::LiteralPattern:
      return fmt::format("the type {}", quote(explainer, explainer.program.types[parts[0]]));
    case NodeKind::UnpackPattern:
      return fmt::format("a package that hides {}", counted(parts.size() - 1, "type"));
    case NodeKind::ConstructorPattern: {
      if (const std::string_view name = explainer.nameOf(parts[0]);
          isFreeST5(explainer) && name.starts_with("::"))
        return name == "::" ? "a plain list" : "a linear list";
      const auto constructor = explainer.program.referents[parts[0]].as<ConstructorId>();
      return fmt::format(
          "the type {}",
          quote(explainer, explainer.types.headOf(explainer.program.constructors[constructor].dataType)));
    }
    default:
      return "`()`";
  }
}

void adviseOnTuple(Explainer& explainer, Diagnostic& error, NodeId pattern, TypeId type) {
  if (const std::optional<TypeId> function = exposeAs(explainer, type, Form::Function)) {
    error.note(awaitedArgument(explainer, *function));
  } else if (explainer.isSession(type)) {
    error.note("`send` and `select` give back just the rest of the channel; only `receive` gives a pair.");
  } else if (isFreeST5(explainer) && exposeAs(explainer, type, Form::Record)) {
    error.note("The pattern for a tuple names each of its parts.");
  } else if (explainer.origins.writtenTypeOf(pattern) != NodeId::None) {
    error.note("Parameters stand side by side, as in `f x y = …`. Brackets and commas make a tuple.");
  }
  if (!exposeAs(explainer, type, Form::Record)) explainTupledParameters(explainer, error, pattern);
}

}  // namespace

void explain(Explainer& explainer, const fault::WrongPattern& wrong) {
  const auto [pattern, type] = wrong;
  if (!isNewPatternMistake(explainer, pattern)) return;
  const NodeKind kind = explainer.tree[pattern].kind;
  if (kind == NodeKind::ConstructorPattern && explainer.isSession(type)) {
    explainer
        .error(Code::PatternMismatch, explainer.span(pattern),
               fmt::format("This pattern is for data, but the value is a channel of type {}.",
                           quote(explainer, type)))
        .note(adviceOn(explainer, type, "c"));
    return;
  }
  Diagnostic& error = explainer.error(Code::PatternMismatch, explainer.span(pattern),
                                      fmt::format("This pattern is for {}, but the value has the type {}.",
                                                  shapeOf(explainer, pattern), quote(explainer, type)));
  if (kind == NodeKind::TuplePattern) adviseOnTuple(explainer, error, pattern, type);
}

void explain(Explainer& explainer, const fault::FieldCount& wrong) {
  explainer.symptoms.noteBrokenPattern(wrong.scope);
  if (!isNewPatternMistake(explainer, wrong.pattern)) return;
  const NodeId name = explainer.tree.child(wrong.pattern, 0);
  const Referent referent = explainer.program.referents[name];
  if (referent.is != Referent::Is::Constructor) {
    const bool isChoice = referent.is == Referent::Is::ChoiceLabel;
    explainer.error(Code::PatternMismatch, explainer.at->span,
                    fmt::format("A label is followed by exactly one name, for {}: `{} {}`.",
                                isChoice ? "the rest of the channel" : "its value", explainer.nameOf(name),
                                isChoice ? "c" : "x"));
    return;
  }
  const ConstructorInfo& constructor = explainer.program.constructors[referent.as<ConstructorId>()];
  Diagnostic& error = explainer.error(
      Code::PatternMismatch, explainer.at->span,
      fmt::format("`{}` has {}, but this pattern has {}.", explainer.nameOf(name),
                  counted(constructor.fields.size(), "field"), explainer.tree[wrong.pattern].childCount - 1));
  if (constructor.binder == NodeId::None) return;
  if (explainer.inLibrary(constructor.binder)) {
    error.note(fmt::format("It is declared as `{}`.", explainer.sources.text(explainer.span(
                                                          explainer.origins.parent(constructor.binder)))));
  } else {
    error.label(explainer.span(constructor.binder), "it is declared here");
  }
}

}  // namespace parley::explain
