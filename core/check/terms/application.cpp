// Application: TA-App and TA-TApp.

#include "check/terms/channels.h"
#include "check/terms/type_arguments.h"

namespace parley::check {
namespace {

using How = fault::BadCall::How;

class Application {
 public:
  Application(Checker& checker, const Call& call, Operation head, const Expected* expected)
      : checker_(checker),
        call_(call),
        expected_(expected),
        headType_(head.arguments == 0 ? head.result : TypeId::Error),
        type_(head.result),
        next_(head.arguments) {}

  // Nested calls recurse through this loop, so all but the checking of an argument is kept out of its frame.
  TypeId check() {
    for (; next_ < call_.arguments.size() && type_ != TypeId::Error; ++next_) {
      if (checker_.inference.isOn() && applyToInferred() == TypeId::Error) break;
      if (checker_.isTypeArgument(call_.arguments[next_])) {
        type_ = applyToType();
      } else if (const std::optional<TypeId> function = exposeAs(checker_, type_, Form::Function)) {
        type_ = applyToValue(*function);
      } else {
        type_ = applyNonFunction();
      }
    }
    return conclude();
  }

 private:
  // TA-App
  TypeId applyToValue(TypeId function) {
    const Expected parameter{checker_.types.left(function), Expected::By::Function, call_.head};
    const uint32_t errors = checker_.faults.errors();
    const bool fitted = checkArgument(checker_, call_, call_.arguments[next_], parameter);
    return checker_.faults.errors() == errors ? checker_.types.right(function) : recover(function, fitted);
  }

  // After a fault in an argument. The rest of the type may rest on the protocol or type that has failed.
  [[gnu::noinline]] TypeId recover(TypeId function, bool fitted) {
    if ((!fitted || polymorphic_) && records_++ < mostRecords) fail(How::Argument);
    misapplied_ |= !fitted;
    const bool derailed = (polymorphic_ && !fitted) || checker_.isSession(checker_.types.left(function));
    return derailed ? TypeId::Error : checker_.types.right(function);
  }

  // TA-TApp
  [[gnu::noinline]] TypeId applyToType() {
    const std::optional<TypeId> forall = exposeAs(checker_, type_, Form::Forall);
    if (!forall) return fail(How::TypeExtra);
    Argument& argument = call_.arguments[next_];
    argument.type = checker_.tree.isOmittedArgument(argument.node)
                        ? takeProposal(checker_, site_, argument.node, *forall)
                        : readArgument(checker_, argument.node, *forall);
    return applyTo(*forall, *argument.type, argument.node);
  }

  // TA-TApp, for the quantifiers that the next argument passes over.
  [[gnu::noinline]] TypeId applyToInferred() {
    const NodeId next = call_.arguments[next_].node;
    for (site_ = siteBefore(call_, next_); site_.index < Site::longestRow; ++site_.index) {
      const std::optional<TypeId> forall = exposeAs(checker_, type_, Form::Forall);
      if (!forall || isArgumentFor(checker_, next, *forall)) return type_;
      type_ = applyTo(*forall, takeProposal(checker_, site_, call_.head, *forall), NodeId::None);
    }
    throw TooComplex("its type has too many type variables in a row");
  }

  TypeId applyTo(TypeId forall, TypeId argument, NodeId written) {
    polymorphic_ = true;
    const bool isPiped = call_.piped && next_ + 1 == call_.arguments.size();
    const NodeId next = written != NodeId::None || isPiped ? NodeId::None : call_.arguments[next_].node;
    for (; counted_ < next_; ++counted_)
      values_ += checker_.isTypeArgument(call_.arguments[counted_]) ? 0 : 1;
    return instantiate(checker_, {call_.head, values_, written, next, forall, argument},
                       checker_.isInfix(call_));
  }

  [[gnu::noinline]] TypeId applyNonFunction() {
    if (!exposeAs(checker_, type_, Form::Forall)) return fail(How::TooMany);
    skipArguments(checker_, call_.arguments);
    fail(How::TypeMissing);
    next_ = call_.arguments.size() - 1;
    return proposeTypeArguments(checker_, call_, headType_, expected_).resultIfOnlyMissing;
  }

  [[gnu::noinline]] TypeId conclude() {
    skipArguments(checker_, call_.arguments);
    if (checker_.inference.isOn()) type_ = instantiateResult(checker_, call_, type_);
    // A call with a wrong argument has a type only if it is plainly complete.
    if (misapplied_ && exposeAs(checker_, type_, Form::Function)) type_ = TypeId::Error;
    recordChannelStep(checker_, call_, type_);
    if (expected_ == nullptr || fits(checker_, type_, expected_->type, call_.span)) return type_;
    if (checker_.leniency.isLinearFork(call_, expected_->type)) {
      checker_.fail(call_.span, fault::LinearFork{});
      return expected_->type;
    }
    return fail(How::Result);
  }

  [[gnu::noinline]] TypeId fail(How how) const {
    if (checker_.types.expose(type_) == TypeId::Error) return TypeId::Error;
    return checker_.fail(call_.span,
                         fault::BadCall{how,
                                        {call_.node, call_.head, call_.span, {}, call_.piped},
                                        {call_.arguments.begin(), call_.arguments.end()},
                                        headType_,
                                        next_,
                                        type_,
                                        expected_ == nullptr ? std::nullopt : std::optional(*expected_),
                                        polymorphic_});
  }

  Checker& checker_;
  const Call& call_;
  const Expected* expected_;
  TypeId headType_;
  TypeId type_;  // of the head applied to the arguments before `next_`
  size_t next_;
  Site site_{};
  size_t counted_ = 0;   // of so many arguments,
  uint32_t values_ = 0;  // so many are values
  bool polymorphic_ = false;
  bool misapplied_ = false;
  // Each record copies the arguments, of which there may be very many.
  static constexpr uint32_t mostRecords = 8;
  uint32_t records_ = 0;
};

}  // namespace

TypeId applyTo(Checker& checker, const Call& call, Operation head, const Expected* expected) {
  return Application(checker, call, head, expected).check();
}

}  // namespace parley::check
