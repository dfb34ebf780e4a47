#include "check/call.h"

#include <algorithm>
#include <utility>

#include "check/channels.h"
#include "check/declarations.h"
#include "check/elaborate.h"
#include "check/kinding.h"
#include "check/leniency.h"
#include "check/mismatch.h"
#include "check/wording.h"

namespace parley::check {
namespace {

constexpr Expected anything{TypeId::Error, Expected::Why::Argument, {}};

void noteChannel(const Checker& checker, Argument& argument) {
  argument.channel =
      checker.lastStep.span == argument.span ? checker.lastStep.channel : localAt(checker, argument.node);
}

Span wholeSpan(const Call& call) {
  Span span = call.span;
  for (const Argument& argument : call.arguments) span = cover(span, argument.span);
  return span;
}

Expected expectedBy(const Checker& checker, const Call& call, TypeId parameter) {
  return {parameter, Expected::Why::Argument, checker.span(call.head), NodeId::None,
          globalAt(checker, call.head)};
}

[[gnu::noinline]] void requireFit(Checker& checker, const Call& call, const Argument& argument,
                                  const Expected& expected) {
  if (fits(checker, *argument.type, expected.type, argument.span)) return;
  const bool flowsIn = argument.node == NodeId::None && call.piped;
  reportMismatch(checker, flowsIn || argument.node != NodeId::None ? argument.node : call.node,
                 flowsIn ? call.span : argument.span, *argument.type, expected);
}

[[gnu::always_inline]] inline void checkArgumentInline(Checker& checker, const Call& call, Argument& argument,
                                                       TypeId parameter) {
  const Expected expected = expectedBy(checker, call, parameter);
  if (argument.type) return requireFit(checker, call, argument, expected);
  argument.type = checkExpression(checker, argument.node, &expected);
  noteChannel(checker, argument);
}

bool isPolymorphicName(Checker& checker, NodeId name) {
  const Symbol symbol = checker.tree[name].name;
  if (const std::optional<LocalId> local = checker.context.visible.find(symbol)) {
    return exposeAs(checker, checker.program.locals[*local].type, Form::Forall).has_value();
  }
  const std::optional<GlobalId> global = checker.values.find(symbol, checker.inLibrary);
  return global && exposeAs(checker, typeOfGlobal(checker, *global), Form::Forall);
}

// Whether checking can tell the argument's type unaided, so that a type argument may take the blame.
bool standsAlone(Checker& checker, const Argument& argument, TypeId parameter) {
  switch (checker.tree[argument.node].kind) {
    case NodeKind::Block:
    case NodeKind::Case:
    case NodeKind::Lambda:
    case NodeKind::TypeLambda:
    case NodeKind::Select:
      return false;
    case NodeKind::Name:
      return !isPolymorphicName(checker, argument.node);
    case NodeKind::Tuple:
    case NodeKind::Record: {
      const std::span<const NodeId> parts = checker.tree.children(argument.node);
      return std::all_of(parts.begin(), parts.end(),
                         [&](NodeId part) { return checker.tree[part].childCount == 0; });
    }
    default:
      return !exposeAs(checker, parameter, Form::Variant);
  }
}

// TA-App, TA-TApp
class Application {
 public:
  Application(Checker& checker, const Call& call, const Expected* expected)
      : checker_(checker), call_(call), expected_(expected) {}

  // `type` is what the head gives once it has taken the arguments before `next`. Nested calls recurse through
  // this loop, so all but the checking of an argument is kept out of its frame.
  [[gnu::always_inline]] TypeId finish(TypeId type, size_t next) {
    headType_ = next == 0 ? type : TypeId::Error;
    type_ = type;
    next_ = next;
    while (next_ < call_.arguments.size() && type_ != TypeId::Error) {
      if (!takesValue()) continue;
      Argument& argument = call_.arguments[next_++];
      const TypeId parameter = checker_.types.left(type_);
      if (!polymorphic_ || !standsAlone(checker_, argument, parameter)) {
        const uint32_t errors = checker_.errors;
        checkArgumentInline(checker_, call_, argument, parameter);
        passArgument(errors);
      } else if (fits(checker_, synthesise(checker_, argument), parameter, argument.span)) {
        type_ = checker_.types.right(type_);
      } else {
        blameTypeArguments(argument);
      }
    }
    return conclude();
  }

 private:
  [[gnu::noinline]] TypeId conclude() {
    skipArguments(checker_, call_.arguments.subspan(next_));
    recordStep(type_);
    if (expected_ == nullptr || fits(checker_, type_, expected_->type, call_.span)) return type_;
    if (allowLinearFork(checker_, call_, *expected_)) return expected_->type;
    if (polymorphic_ || exposeAs(checker_, type_, Form::Forall)) {
      if (repair()) return TypeId::Error;
    }
    reportMismatch(checker_, call_.node, call_.piped ? wholeSpan(call_) : call_.span, type_, *expected_);
    return TypeId::Error;
  }

  std::optional<TypeId> repair() {
    if (headType_ == TypeId::Error) return std::nullopt;
    skipArguments(checker_, call_.arguments);
    return repairTypeArguments(checker_, call_, headType_, expected_);
  }

  // True if `type_` is now a function type and the next argument a value. It deals with every other case.
  [[gnu::noinline]] bool takesValue() {
    Argument& argument = call_.arguments[next_];
    const TypeId type = std::exchange(type_, TypeId::Error);
    const TypeId exposed = checker_.types.expose(type);
    const Form form = checker_.types.form(exposed);
    if (form == Form::Error) return false;
    if (isTypeArgument(checker_, argument)) {
      if (form == Form::Forall) {
        ++next_;
        type_ = applyToType(exposed, argument);
      } else {
        next_ = reportExtraTypeArguments(checker_, call_, next_, type);
      }
    } else if (form == Form::Function) {
      type_ = exposed;
      return true;
    } else if (form == Form::Forall) {
      reportMissingTypeArgument();
    } else {
      reportTooManyArguments(checker_, call_, next_, type);
    }
    return false;
  }

  void reportMissingTypeArgument() {
    if (repairsTheRest()) return;
    checker_.error(Code::MissingTypeArgument, call_.span,
                   "This polymorphic value needs a type argument first.");
    skipArguments(checker_, call_.arguments);
  }

  bool repairsTheRest() {
    const std::optional<TypeId> repaired = repair();
    if (!repaired) return false;
    type_ = *repaired;
    next_ = call_.arguments.size();
    return true;
  }

  // For an argument that does not fit: the type arguments are at fault if others would do.
  [[gnu::noinline]] void blameTypeArguments(Argument& argument) {
    if (repairsTheRest()) return;
    const uint32_t errors = checker_.errors;
    checkArgument(checker_, call_, argument, checker_.types.left(type_));
    passArgument(errors);
  }

  // After a wrong channel, or one argument too few or many, what follows cannot be trusted.
  [[gnu::noinline]] void passArgument(uint32_t errorsBefore) {
    const bool derailed =
        checker_.errors != errorsBefore && (explainMiscount(checker_, call_, next_ - 1, type_) ||
                                            checker_.isSession(checker_.types.left(type_)));
    type_ = derailed ? TypeId::Error : checker_.types.right(type_);
  }

  TypeId applyToType(TypeId forall, Argument& argument) {
    polymorphic_ = true;
    const NodeId written = checker_.tree.child(argument.node, 0);
    const TypeId type = requireArgumentKind(checker_, forall, synthesise(checker_, argument), written);
    return checker_.types.containsError(type) ? TypeId::Error : checker_.types.instantiate(forall, type);
  }

  void recordStep(TypeId result) {
    const NodeKind head = checker_.tree[call_.head].kind;
    if (head != NodeKind::Name && head != NodeKind::Select) return;
    const auto channel =
        std::find_if(call_.arguments.rbegin(), call_.arguments.rend(), [&](const Argument& argument) {
          return argument.type && checker_.isSession(*argument.type) && !isTypeArgument(checker_, argument);
        });
    if (channel == call_.arguments.rend()) return;
    const auto parts = checker_.isSession(result) ? std::nullopt : pairParts(checker_, result);
    const TypeId rest = parts ? parts->second : result;
    const bool goesOn = checker_.isSession(rest);
    checker_.program.channelSteps.push_back(
        {call_.head, call_.span, channel->type.value_or(TypeId::Error), goesOn ? rest : TypeId::Error});
    if (goesOn) checker_.lastStep = {wholeSpan(call_), channel->channel, parts.has_value()};
  }

  Checker& checker_;
  const Call& call_;
  const Expected* expected_;
  TypeId headType_ = TypeId::Error;
  TypeId type_ = TypeId::Error;  // of the head applied to the arguments before `next_`
  size_t next_ = 0;
  bool polymorphic_ = false;
};

// TA-Variant
std::optional<TypeId> checkInjection(Checker& checker, const Call& call, const Expected* expected) {
  const Symbol label = checker.tree[call.head].name;
  const std::optional<TypeId> variant = expectedAs(checker, expected, Form::Variant);
  const bool isConstructor = checker.constructors.find(label, checker.inLibrary).has_value();
  if (!isConstructor && expected != nullptr && expected->type == TypeId::Error) {
    ++checker.doubts;
    skipArguments(checker, call.arguments);
    return TypeId::Error;
  }
  if (!variant) return std::nullopt;
  const std::optional<TypeId> payload = fieldType(checker, *variant, label);
  if (!payload && isConstructor) return std::nullopt;
  if (!payload) {
    reportUnknownLabel(checker, call.head, *variant, quote(checker, expected->type));
  } else if (call.arguments.size() != 1 || isTypeArgument(checker, call.arguments[0])) {
    checker.error(call.arguments.empty() ? Code::MissingArgument : Code::TooManyArguments, call.span,
                  fmt::format("The label `{}` takes exactly one value, of type {}.", checker.text(label),
                              quote(checker, *payload)));
  } else {
    checker.refer(call.head, Referent::Is::VariantLabel, label);
    checkArgument(checker, call, call.arguments[0], *payload);
  }
  skipArguments(checker, call.arguments);
  return expected->type;
}

TypeId checkStage(Checker& checker, NodeId node, const Argument* piped, const Expected* expected) {
  std::vector<Argument> arguments;
  NodeId head = node;
  if (checker.tree[node].kind == NodeKind::Apply) {
    const std::span<const NodeId> children = checker.tree.children(node);
    head = children[0];
    arguments.reserve(children.size());
    for (const NodeId child : children.subspan(1)) arguments.push_back(argumentAt(checker, child));
  }
  if (piped != nullptr) arguments.push_back(*piped);
  return checkCall(checker, {node, head, checker.span(node), arguments, piped != nullptr}, expected);
}

}  // namespace

TypeId synthesise(Checker& checker, Argument& argument) {
  if (argument.type) return *argument.type;
  const TypeId type = isTypeArgument(checker, argument)
                          ? readWrittenType(checker, checker.tree.child(argument.node, 0))
                          : checkExpression(checker, argument.node, nullptr);
  argument.type = type;
  noteChannel(checker, argument);
  return type;
}

void checkArgument(Checker& checker, const Call& call, Argument& argument, TypeId parameter) {
  checkArgumentInline(checker, call, argument, parameter);
}

void skipArguments(Checker& checker, std::span<Argument> arguments) {
  for (Argument& argument : arguments) {
    if (argument.type) continue;
    argument.type = isTypeArgument(checker, argument) ? synthesise(checker, argument)
                                                      : checkExpression(checker, argument.node, &anything);
  }
}

TypeId checkCall(Checker& checker, const Call& call, const Expected* expected) {
  Operation head{TypeId::Error, 0};
  switch (checker.tree[call.head].kind) {
    case NodeKind::Select:
      head = {checkSelect(checker, call, expected), std::min<size_t>(1, call.arguments.size())};
      break;
    case NodeKind::UpperName:
      if (const std::optional<TypeId> variant = checkInjection(checker, call, expected)) return *variant;
      if (!reportMissingSelect(checker, call)) head.result = lookUpConstructor(checker, call.head);
      break;
    case NodeKind::Name:
      head.result = lookUpName(checker, call.head);
      notePartialCall(checker, call);
      head = checkOperation(checker, call).value_or(head);
      break;
    default:
      head.result = checkExpression(checker, call.head, nullptr);
  }
  return Application(checker, call, expected).finish(head.result, head.arguments);
}

TypeId checkApply(Checker& checker, NodeId node, const Expected* expected) {
  return checkStage(checker, node, nullptr, expected);
}

TypeId checkPipeline(Checker& checker, NodeId node, const Expected* expected) {
  const std::span<const NodeId> children = checker.tree.children(node);
  Argument value = argumentAt(checker, children[0]);
  TypeId type = TypeId::Error;
  for (const NodeId stage : children.subspan(1)) {
    type = checkStage(checker, stage, &value, stage == children.back() ? expected : nullptr);
    if (checker.tree[stage].kind == NodeKind::Apply) checker.program.types[stage] = type;
    value = {NodeId::None, cover(value.span, checker.span(stage)), type};
    noteChannel(checker, value);
  }
  if (checker.lastStep.span == value.span) checker.lastStep.span = checker.span(node);
  return type;
}

}  // namespace parley::check
