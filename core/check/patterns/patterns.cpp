#include "check/patterns/patterns.h"

#include <algorithm>

#include "check/declarations/ordered.h"
#include "check/inference/propose.h"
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
      const TypeId exposed = checker_.types.expose(shaped(checker_, type, [] { return TypeId::Unit; }));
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
    case NodeKind::LiteralPattern:
      return bindLiteral(pattern, type);
    case NodeKind::AsPattern:
      return bindAs(pattern, type);
    case NodeKind::ListPattern:
      return bindList(pattern, type);
    case NodeKind::UnpackPattern:
      return bindPackage(pattern, type);
    case NodeKind::ReceivePattern:
      return bindReceive(pattern, type);
    case NodeKind::ChoicePattern:
      return bindChoice(pattern, type);
    case NodeKind::WaitPattern:
      return bindWait(pattern, type);
    case NodeKind::ReceiveTypePattern:
      return bindReceiveType(pattern, type);
    default:
      return bindAllToError(pattern, {});
  }
}

void PatternBinder::standBeside(NodeId arrow) {
  if (!checker_.rules.hasSessionPatterns) return;
  if (checker_.lambda.first != arrow) checker_.lambda = {arrow, firstLocal_};
  firstLocal_ = checker_.lambda.second;
}

void PatternBinder::bindVariable(NodeId pattern, TypeId type) {
  const Symbol name = checker_.tree[pattern].name;
  const std::optional<LocalId> local = checker_.context.find(name);
  NodeId earlier =
      local && indexOf(*local) >= firstLocal_ ? checker_.program.locals[*local].pattern : NodeId::None;
  if (const std::optional<GlobalId> hidden =
          globalAt(checker_, pattern) ? checker_.context.findDefined(name) : std::nullopt;
      hidden &&
      checker_.program.globals[*hidden].initialiser ==
          checker_.program.globals[checker_.program.referents[pattern].as<GlobalId>()].initialiser) {
    earlier = checker_.program.globals[*hidden].definer;
  }
  if (earlier != NodeId::None) {
    type = checker_.fail(checker_.span(pattern), fault::BoundTwice{pattern, earlier});
    holds_ = false;
  }
  if (!checker_.rules.declaresInOrder) {
    checker_.context.bind(pattern, type, scope_);
    return;
  }
  if (const std::optional<Expected> declared = signatureOf(checker_, pattern)) {
    if (!fits(checker_, type, declared->type, checker_.span(pattern)))
      checker_.fail(checker_.span(pattern), fault::Mismatch{pattern, type, *declared});
    type = declared->type;
  }
  bringIntoScope(checker_, pattern, type, scope_);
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
  type = shaped(checker_, type, [&] {
    std::vector<TypeId> components(parts.size());
    for (TypeId& component : components) component = unknownOf(checker_);
    return tupleOf(checker_, components);
  });
  if (checker_.rules.hasFlatTuples) {
    const std::vector<TypeId> components = componentsOf(checker_, type, parts.size());
    if (components.empty()) return mismatch(pattern, type, parts);
    for (size_t i = 0; i < parts.size(); ++i) bind(parts[i], components[i]);
    return;
  }
  TypeId rest = type;
  for (uint32_t i = 0; i + 1 < parts.size(); ++i) {
    rest =
        shaped(checker_, rest, [&] { return checker_.types.pair(unknownOf(checker_), unknownOf(checker_)); });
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
  isStuckOn(checker_, type);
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
  // The older dialects have labels where FreeST 5 has only constructors.
  const bool mayBeLabel = !checker_.rules.hasSessionPatterns;
  if (mayBeLabel && (parts.size() == 1 || !checker_.find(checker_.topLevel.constructors, name)))
    isStuckOn(checker_, type);
  type = checker_.unknowns.resolve(type);
  if (const std::optional<TypeId> variant = exposeAs(checker_, type, Form::Variant))
    return bindLabel(pattern, *variant, TypeId::Skip);
  if (mayBeLabel && checker_.isSession(type)) {
    if (!labelsAllowed_) return mismatch(pattern, type, parts);
    const std::optional<Step> step =
        takeStep(checker_, checker_.span(pattern), {Action::Match, pattern, NodeId::None, type});
    return step ? bindLabel(pattern, step->head, step->rest) : bindAllToError(pattern, parts);
  }
  if (mayBeLabel && checker_.types.containsError(type)) {
    // Without the type, a name with one part may as well be a label.
    const auto known = checker_.find(checker_.topLevel.constructors, name);
    if (!known || parts.size() == 1 || checker_.program.constructors[*known].fields.size() != parts.size())
      return bindAllToError(pattern, parts);
  }
  if (lookUpConstructor(checker_, name) == TypeId::Error) return bindAllToError(pattern, parts);
  bindFields(pattern, checker_.program.constructors[checker_.program.referents[name].as<ConstructorId>()],
             type);
}

void PatternBinder::bindFields(NodeId pattern, const ConstructorInfo& constructor, TypeId type) {
  Types& types = checker_.types;
  const std::span<const NodeId> parts = checker_.tree.children(pattern).subspan(1);
  type = shaped(checker_, type, [&] {
    TypeId instance = constructor.dataType;
    for (const TypeId parameter : constructor.parameters) {
      const TypeId kind = types.isOperator(parameter)
                              ? types.kindOf(parameter)
                              : kindTerm({types.kind(parameter).sort, Multiplicity::Linear});
      instance = types.substitute(instance, parameter, checker_.unknowns.fresh(types.name(parameter), kind));
    }
    return instance;
  });
  std::vector<TypeId> arguments;
  if (constructor.parameters.empty()) {
    if (!checker_.equivalence.equivalent(constructor.dataType, type)) return mismatch(pattern, type, parts);
  } else {
    const Spine own = types.spine(constructor.dataType);
    const Spine found = types.spine(types.expose(type));
    const bool isList = own.arguments.empty();
    if (isList ? types.form(own.head) != types.form(found.head) : own.head != found.head)
      return mismatch(pattern, type, parts);
    arguments = isList ? std::vector{types.left(found.head)} : found.arguments;
  }
  if (constructor.fields.size() != parts.size()) {
    checker_.fail(checker_.span(pattern), fault::FieldCount{pattern, scope_});
    return bindAllToError(pattern, parts);
  }
  const std::vector<TypeId> own =
      arguments.empty() ? std::vector<TypeId>() : fieldsAt(types, constructor, arguments);
  for (size_t i = 0; i < parts.size(); ++i) bind(parts[i], own.empty() ? constructor.fields[i] : own[i]);
}

void PatternBinder::bindLiteral(NodeId pattern, TypeId type) {
  const TypeId own = checkExpression(checker_, checker_.tree.child(pattern, 0), nullptr);
  if (!fits(checker_, type, own, checker_.span(pattern))) mismatch(pattern, type, {});
}

void PatternBinder::bindAs(NodeId pattern, TypeId type) {
  const Span where = checker_.span(pattern);
  if (!checker_.inference.isProposing() &&
      !hasKind(checker_.kinding, type, kind::unrestricted, {Demand::By::SecondUse, where})) {
    type = checker_.fail(where, fault::Copied{pattern, type});
    holds_ = false;
  }
  for (const NodeId part : checker_.tree.children(pattern)) bind(part, type);
}

void PatternBinder::bindList(NodeId pattern, TypeId type) {
  const Form form = checker_.tree[pattern].flag ? Form::LinearList : Form::List;
  type = shaped(checker_, type, [&] { return checker_.types.list(unknownOf(checker_), form); });
  const std::optional<TypeId> list = exposeAs(checker_, type, form);
  if (!list) return mismatch(pattern, type, checker_.tree.children(pattern));
  for (const NodeId element : checker_.tree.children(pattern)) bind(element, checker_.types.left(*list));
}

void PatternBinder::bindPackage(NodeId pattern, TypeId type) {
  const std::span<const NodeId> parts = checker_.tree.children(pattern);
  TypeId inside = isStuckOn(checker_, type) ? TypeId::Error : type;
  for (const NodeId binder : parts.first(parts.size() - 1)) {
    const std::optional<TypeId> exists = exposeAs(checker_, inside, Form::Exists);
    const TypeId variable = openBinder(checker_, binder, exists.value_or(TypeId::Error));
    inside = exists ? checker_.types.instantiate(*exists, variable) : TypeId::Error;
  }
  inside == TypeId::Error ? mismatch(pattern, type, parts.last(1)) : bind(parts.back(), inside);
}

}  // namespace parley::check
