#include "check/patterns/patterns.h"

#include <algorithm>

#include "check/terms/channels.h"

namespace parley::check {

void PatternBinder::bind(NodeId pattern, TypeId type) {
  checker_.learnt.types[pattern] = type;
  switch (checker_.tree[pattern].kind) {
    case NodeKind::VariablePattern:
      return bindVariable(pattern, type);
    case NodeKind::WildcardPattern:
      return checker_.context.drop(pattern, type, cover(checker_.span(pattern), scope_));
    case NodeKind::UnitPattern: {  // TA-UnitElim
      const TypeId exposed = checker_.types.expose(type);
      if (exposed != TypeId::Unit && exposed != TypeId::LinUnit && exposed != TypeId::Error)
        mismatch(pattern, type, {});
      return;
    }
    case NodeKind::TuplePattern:
      return bindTuple(pattern, type);
    case NodeKind::RecordPattern:
      return bindRecord(pattern, type);
    case NodeKind::ConstructorPattern:
      return bindConstructor(pattern, type);
    default:
      return bindAllToError(pattern, {});
  }
}

void PatternBinder::bindVariable(NodeId pattern, TypeId type) {
  const std::optional<LocalId> earlier = checker_.context.find(checker_.tree[pattern].name);
  if (earlier && indexOf(*earlier) >= firstLocal_) {
    type = checker_.fail(checker_.span(pattern), fault::BoundTwice{pattern, *earlier});
    holds_ = false;
  }
  checker_.context.bind(pattern, type, scope_);
}

void PatternBinder::bindAllToError(NodeId whole, std::span<const NodeId> patterns) {
  holds_ = false;
  checker_.skip(checker_.span(whole));
  for (const NodeId pattern : patterns) {
    bind(checker_.tree[pattern].kind == NodeKind::Field ? checker_.tree.child(pattern, 0) : pattern,
         TypeId::Error);
  }
}

void PatternBinder::mismatch(NodeId pattern, TypeId type, std::span<const NodeId> unbound) {
  if (!checker_.types.containsError(type))
    checker_.fail(checker_.span(pattern), fault::WrongPattern{pattern, type});
  bindAllToError(pattern, unbound);
}

// TA-Proj
void PatternBinder::bindTuple(NodeId pattern, TypeId type) {
  const std::span<const NodeId> parts = checker_.tree.children(pattern);
  TypeId rest = type;
  for (uint32_t i = 0; i + 1 < parts.size(); ++i) {
    const auto pair = pairParts(checker_, rest);
    if (!pair) return mismatch(pattern, type, parts.subspan(i));
    bind(parts[i], pair->first);
    rest = pair->second;
  }
  bind(parts.back(), rest);
}

// TA-Proj
void PatternBinder::bindRecord(NodeId pattern, TypeId type) {
  const std::span<const NodeId> fields = checker_.tree.children(pattern);
  const std::optional<TypeId> record = exposeAs(checker_, type, Form::Record);
  const auto typeOf = [&](NodeId field) { return fieldType(checker_, *record, checker_.tree[field].name); };
  if (!record || checker_.types.fields(*record).size() != fields.size() ||
      !std::all_of(fields.begin(), fields.end(), typeOf)) {
    return mismatch(pattern, type, fields);
  }
  for (const NodeId field : fields)
    bind(checker_.tree.child(field, 0), typeOf(field).value_or(TypeId::Error));
}

// TA-Match, TA-Case
void PatternBinder::bindLabel(NodeId pattern, TypeId choiceOrVariant, TypeId rest) {
  const NodeId label = checker_.tree.child(pattern, 0);
  const std::span<const NodeId> parts = checker_.tree.children(pattern).subspan(1);
  const bool isChoice = checker_.types.form(choiceOrVariant) == Form::Choice;
  const std::optional<TypeId> branch = fieldType(checker_, choiceOrVariant, checker_.tree[label].name);
  if (!branch) {
    checker_.fail(checker_.span(label), fault::UnknownLabel{label, choiceOrVariant});
    return bindAllToError(pattern, parts);
  }
  checker_.refer(label, isChoice ? Referent::Is::ChoiceLabel : Referent::Is::VariantLabel,
                 checker_.tree[label].name);
  if (parts.size() != 1) {
    checker_.fail(checker_.span(pattern), fault::FieldCount{pattern, scope_});
    return bindAllToError(pattern, parts);
  }
  const TypeId after = isChoice ? checker_.types.sequence(*branch, rest) : *branch;
  if (isChoice) {
    checker_.learnt.channelSteps.push_back(
        {pattern, checker_.span(pattern), checker_.program.types[pattern], after});
  }
  bind(parts[0], after);
}

void PatternBinder::bindConstructor(NodeId pattern, TypeId type) {
  const NodeId name = checker_.tree.child(pattern, 0);
  const std::span<const NodeId> parts = checker_.tree.children(pattern).subspan(1);
  if (const std::optional<TypeId> variant = exposeAs(checker_, type, Form::Variant))
    return bindLabel(pattern, *variant, TypeId::Skip);
  if (checker_.isSession(type)) {
    if (!labelsAllowed_) return mismatch(pattern, type, parts);
    const std::optional<Step> step =
        takeStep(checker_, checker_.span(pattern), {Action::Match, pattern, NodeId::None, type});
    return step ? bindLabel(pattern, step->head, step->rest) : bindAllToError(pattern, parts);
  }
  if (checker_.types.containsError(type)) {
    // Without the type, a name with one part may as well be a label.
    const auto known = checker_.find(checker_.topLevel.constructors, name);
    if (!known || parts.size() == 1 || checker_.program.constructors[*known].fields.size() != parts.size())
      return bindAllToError(pattern, parts);
  }
  if (lookUpConstructor(checker_, name) == TypeId::Error) return bindAllToError(pattern, parts);
  const ConstructorInfo& constructor =
      checker_.program.constructors[checker_.program.referents[name].as<ConstructorId>()];
  if (!checker_.equivalence.equivalent(constructor.dataType, type)) return mismatch(pattern, type, parts);
  if (constructor.fields.size() != parts.size()) {
    checker_.fail(checker_.span(pattern), fault::FieldCount{pattern, scope_});
    return bindAllToError(pattern, parts);
  }
  for (size_t i = 0; i < parts.size(); ++i) bind(parts[i], constructor.fields[i]);
}

}  // namespace parley::check
