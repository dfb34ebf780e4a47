#include "check/patterns.h"

#include "check/channels.h"
#include "check/mismatch.h"
#include "check/wording.h"

namespace parley::check {

void PatternBinder::bind(NodeId pattern, TypeId type, NodeId written) {
  checker_.program.types[pattern] = type;
  switch (checker_.tree[pattern].kind) {
    case NodeKind::VariablePattern:
      return bindVariable(pattern, type, written);
    case NodeKind::WildcardPattern:
      return discard(checker_, {checker_.span(pattern), type});
    case NodeKind::UnitPattern: {  // TA-UnitElim
      const TypeId exposed = checker_.types.expose(type);
      if (exposed != TypeId::Unit && exposed != TypeId::LinUnit && exposed != TypeId::Error) {
        reportMismatch(pattern, "`()`", type);
      }
      return;
    }
    case NodeKind::TuplePattern:
      return bindTuple(pattern, type, written);
    case NodeKind::RecordPattern:
      return bindRecord(pattern, type);
    case NodeKind::ConstructorPattern:
      return bindConstructor(pattern, type, written);
    default:
      ++checker_.doubts;
  }
}

void PatternBinder::bindVariable(NodeId pattern, TypeId type, NodeId written) {
  const std::optional<LocalId> earlier = checker_.context.visible.find(checker_.tree[pattern].name);
  if (earlier && indexOf(*earlier) >= firstLocal_) {
    checker_
        .error(Code::DuplicateVariable, checker_.span(pattern),
               fmt::format("`{}` is bound twice side by side. Give each value a name of its own.",
                           checker_.nameOf(pattern)))
        .label(checker_.span(checker_.program.locals[*earlier].pattern), "the first one is here");
    type = TypeId::Error;
  }
  checker_.context.states[bindLocal(checker_, pattern, type, scope_)].written = written;
}

void PatternBinder::bindAllToError(std::span<const NodeId> patterns) {
  ++checker_.doubts;
  for (const NodeId pattern : patterns) {
    bind(checker_.tree[pattern].kind == NodeKind::Field ? checker_.tree.child(pattern, 0) : pattern,
         TypeId::Error);
  }
}

Diagnostic& PatternBinder::reportMismatch(NodeId pattern, std::string_view shape, TypeId type) {
  return checker_.error(
      Code::PatternMismatch, checker_.span(pattern),
      fmt::format("This pattern is for {}, but the value has the type {}.", shape, quote(checker_, type)));
}

// TA-Proj
void PatternBinder::bindTuple(NodeId pattern, TypeId type, NodeId written) {
  const std::span<const NodeId> parts = checker_.tree.children(pattern);
  TypeId rest = type;
  for (uint32_t i = 0; i + 1 < parts.size(); ++i) {
    const auto pair = pairParts(checker_, rest);
    if (pair) {
      bind(parts[i], pair->first, writtenPart(checker_, written, NodeKind::TupleType, i));
      rest = pair->second;
      continue;
    }
    if (!checker_.types.containsError(rest)) {
      Diagnostic& error = reportMismatch(
          pattern, parts.size() == 2 ? "a pair" : fmt::format("a tuple of {}", parts.size()), type);
      if (const std::optional<TypeId> function = exposeAs(checker_, type, Form::Function)) {
        error.note(awaitedArgument(checker_, *function));
      } else if (checker_.isSession(type)) {
        error.note(
            "`send` and `select` give back just the rest of the channel; only `receive` gives a pair.");
      } else if (written != NodeId::None) {
        error.note("Parameters stand side by side, as in `f x y = …`. Brackets and commas make a tuple.");
      }
    }
    return bindAllToError(parts.subspan(i));
  }
  bind(parts.back(), rest);
}

// TA-Proj
void PatternBinder::bindRecord(NodeId pattern, TypeId type) {
  const std::span<const NodeId> fields = checker_.tree.children(pattern);
  const std::optional<TypeId> record = exposeAs(checker_, type, Form::Record);
  bool matches = record && checker_.types.fields(*record).size() == fields.size();
  std::vector<Symbol> labels;
  for (const NodeId field : fields) {
    labels.push_back(checker_.tree[field].name);
    matches = matches && fieldType(checker_, *record, labels.back());
  }
  if (!record || !matches) {
    if (!checker_.types.containsError(type)) {
      reportMismatch(pattern, fmt::format("a record with just {}", quoteList(checker_, labels, "and")), type);
    }
    return bindAllToError(fields);
  }
  for (const NodeId field : fields) {
    bind(checker_.tree.child(field, 0),
         fieldType(checker_, *record, checker_.tree[field].name).value_or(TypeId::Error));
  }
}

// TA-Match, TA-Case
void PatternBinder::bindLabel(NodeId pattern, TypeId choiceOrVariant, TypeId rest) {
  const NodeId label = checker_.tree.child(pattern, 0);
  const std::span<const NodeId> parts = checker_.tree.children(pattern).subspan(1);
  const bool isChoice = checker_.types.form(choiceOrVariant) == Form::Choice;
  const std::optional<TypeId> branch = fieldType(checker_, choiceOrVariant, checker_.tree[label].name);
  if (!branch) {
    reportUnknownLabel(checker_, label, choiceOrVariant, isChoice ? "this channel" : "this variant");
    return bindAllToError(parts);
  }
  if (parts.size() != 1) {
    checker_.afterBrokenPattern = scope_;
    checker_.error(Code::PatternMismatch, checker_.span(pattern),
                   fmt::format("A label is followed by exactly one name, for {}: `{} {}`.",
                               isChoice ? "the rest of the channel" : "its value", checker_.nameOf(label),
                               isChoice ? "c" : "x"));
    return bindAllToError(parts);
  }
  checker_.refer(label, isChoice ? Referent::Is::ChoiceLabel : Referent::Is::VariantLabel,
                 checker_.tree[label].name);
  const TypeId after = isChoice ? checker_.types.sequence(*branch, rest) : *branch;
  if (isChoice)
    checker_.program.channelSteps.push_back(
        {pattern, checker_.span(pattern), checker_.program.types[pattern], after});
  bind(parts[0], after);
}

void PatternBinder::bindConstructor(NodeId pattern, TypeId type, NodeId written) {
  const NodeId name = checker_.tree.child(pattern, 0);
  const std::span<const NodeId> parts = checker_.tree.children(pattern).subspan(1);
  const std::optional<ConstructorId> known =
      checker_.constructors.find(checker_.tree[name].name, checker_.inLibrary);
  if (const std::optional<TypeId> variant = exposeAs(checker_, type, Form::Variant)) {
    return bindLabel(pattern, *variant, TypeId::Skip);
  }
  if (labelsAllowed_ && checker_.isSession(type)) {
    const std::optional<Step> step =
        takeStep(checker_, {Action::Match, checker_.span(pattern), NodeId::None, type, written});
    return step ? bindLabel(pattern, step->head, step->rest) : bindAllToError(parts);
  }
  if (checker_.isSession(type)) {
    checker_
        .error(Code::PatternMismatch, checker_.span(pattern),
               fmt::format("This pattern is for data, but the value is a channel of type {}.",
                           quote(checker_, type)))
        .note(adviceOn(checker_, type, "c"));
    return bindAllToError(parts);
  }
  // Without the type there is no telling a label from a constructor, unless the constructor fits.
  const bool suits =
      known && checker_.program.constructors[*known].fields.size() == parts.size() && parts.size() != 1;
  if ((!suits && checker_.types.containsError(type)) || lookUpConstructor(checker_, name) == TypeId::Error) {
    return bindAllToError(parts);
  }
  const ConstructorInfo& constructor =
      checker_.program.constructors[checker_.program.referents[name].as<ConstructorId>()];
  if (!checker_.equivalence.equivalent(constructor.dataType, type)) {
    reportMismatch(pattern, fmt::format("the type {}", quote(checker_, constructor.dataType)), type);
    return bindAllToError(parts);
  }
  if (constructor.fields.size() != parts.size()) {
    checker_.afterBrokenPattern = scope_;
    Diagnostic& error =
        checker_.error(Code::PatternMismatch, checker_.span(pattern),
                       fmt::format("`{}` has {}, but this pattern has {}.", checker_.nameOf(name),
                                   counted(constructor.fields.size(), "field"), parts.size()));
    if (constructor.binder != NodeId::None)
      error.label(checker_.span(constructor.binder), "it is declared here");
    return bindAllToError(parts);
  }
  for (size_t i = 0; i < parts.size(); ++i) bind(parts[i], constructor.fields[i]);
}

}  // namespace parley::check
