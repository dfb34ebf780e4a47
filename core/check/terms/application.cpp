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
    polymorphic_ = true;
    Argument& argument = call_.arguments[next_];
    const TypeId type = requireArgumentKind(checker_.kinding, *forall, synthesise(checker_, argument),
                                            checker_.tree.child(argument.node, 0));
    return checker_.types.containsError(type) ? TypeId::Error : checker_.types.instantiate(*forall, type);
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
