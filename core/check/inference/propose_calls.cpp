#include "check/inference/propose.h"

namespace parley::check {
namespace {

// Who speaks first decides where a mistake is reported, and what a lambda knows of its parameters.
enum class Turn : uint8_t {
  First,  // what flows down a pipeline, and variables that hold a channel or decide the result
  Typed,
  Last,  // what has no type of its own
  Done
};

class CallProposal {
 public:
  CallProposal(Checker& checker, const Call& call, Operation head)
      : checker_(checker), types_(checker.types), call_(call), type_(head.result), next_(head.arguments) {}

  TypeId propose(const Expected* expected) {
    while (next_ < call_.arguments.size() && type_ != TypeId::Error) {
      if (!takeArgument()) {
        hearAll();
        type_ = goOnFromUnknown();
      }
    }
    hear(Turn::First);
    const bool isExpected = expected != nullptr && !isOpen(checker_, expected->type);
    if (isExpected) conclude(expected);
    hearAll();
    skipArguments(checker_, call_.arguments);
    if (!isExpected) conclude(expected);
    return type_;
  }

 private:
  struct Speaker {
    Argument* argument;
    TypeId parameter;
    Turn turn;
  };

  // Takes one argument, written or not. False if the type so far shows no place for it.
  [[gnu::noinline]] bool takeArgument() {
    Argument& argument = call_.arguments[next_];
    if (const std::optional<TypeId> forall = exposeAs(checker_, type_, Form::Forall)) {
      const bool isWritten = isArgumentFor(checker_, argument.node, *forall);
      Site site = siteBefore(call_, next_);
      site.index = index_;
      const TypeId given =
          isWritten && !checker_.tree.isOmittedArgument(argument.node)
              ? proposeWritten(checker_, *forall, readArgument(checker_, argument.node, *forall))
              : checker_.inference.unknownAt(site, types_.name(*forall), types_.binderKind(*forall));
      const bool goesOn = given != TypeId::Error && ++index_ < Site::longestRow;
      type_ = goesOn ? types_.instantiate(*forall, given) : TypeId::Error;
      if (!isWritten) return true;
      argument.type = given;
    } else {
      const std::optional<TypeId> function = exposeAs(checker_, type_, Form::Function);
      if (!function || checker_.isTypeArgument(argument)) return false;
      speakers_.push_back({&argument, types_.left(*function), Turn::Typed});
      type_ = types_.right(*function);
    }
    ++next_;
    index_ = 0;
    return true;
  }

  // The function itself is the result of what went before, as in `fst p 1`.
  [[gnu::noinline]] TypeId goOnFromUnknown() {
    const bool isType = checker_.isTypeArgument(call_.arguments[next_]);
    checker_.inference.awaitsTypeArgument = isType;
    if (isType ? !isStuckOn(checker_, type_) : (checker_.unknowns.force(type_), true))
      type_ = shaped(checker_, type_, [&] { return unknownFunction(checker_); });
    checker_.inference.awaitsTypeArgument = false;
    if (exposeAs(checker_, type_, Form::Forall) || (!isType && exposeAs(checker_, type_, Form::Function)))
      return type_;
    checker_.unknowns.noteClash();
    return TypeId::Error;
  }

  [[gnu::noinline]] Turn turnOf(const Argument& argument) {
    if (argument.type) return Turn::First;
    const Tree& tree = checker_.tree;
    const NodeId node = argument.node;
    const bool isPiped = call_.piped && &argument == &call_.arguments.back();
    switch (tree[node].kind) {
      case NodeKind::Name: {
        const TypeId type = checker_.unknowns.resolve(lookUpName(checker_, node));
        if (types_.form(type) == Form::Forall) return Turn::Last;
        return isPiped || checker_.isSession(type) || isOpen(checker_, type_) ? Turn::First : Turn::Typed;
      }
      case NodeKind::Lambda:
      case NodeKind::TypeLambda:
      case NodeKind::Select:
      case NodeKind::ReceiveType:
      case NodeKind::Pack:
      case NodeKind::UpperName:
        return Turn::Last;
      default:
        return isPiped ? Turn::First : Turn::Typed;
    }
  }

  void hear(Turn turn) {
    for (; sorted_ < speakers_.size(); ++sorted_)
      speakers_[sorted_].turn = turnOf(*speakers_[sorted_].argument);
    for (Speaker& speaker : speakers_) {
      if (speaker.turn != turn) continue;
      speaker.turn = Turn::Done;
      checkArgument(checker_, call_, *speaker.argument,
                    {speaker.parameter, Expected::By::Function, call_.head});
    }
  }

  void hearAll() {
    for (const Turn turn : {Turn::First, Turn::Typed, Turn::Last}) hear(turn);
    speakers_.clear();
    sorted_ = 0;
  }

  [[gnu::noinline]] void conclude(const Expected* expected) {
    type_ =
        proposeInstance(checker_, siteAfter(call_), call_.node, checker_.unknowns.resolve(type_), expected);
    if (expected != nullptr) checker_.unknowns.equate(type_, expected->type);
  }

  Checker& checker_;
  Types& types_;
  const Call& call_;
  TypeId type_;
  size_t next_;
  uint32_t index_ = 0;
  std::vector<Speaker> speakers_;
  size_t sorted_ = 0;
};

}  // namespace

TypeId proposeCall(Checker& checker, const Call& call, Operation head, const Expected* expected) {
  return CallProposal(checker, call, head).propose(expected);
}

// An unknown of the quantifier's kind, so that the argument has its say in the multiplicities of that kind.
TypeId proposeWritten(Checker& checker, TypeId quantifier, TypeId argument) {
  const TypeId place = checker.unknowns.fresh(Symbol::None, checker.types.binderKind(quantifier));
  checker.unknowns.equate(place, argument);
  const TypeId given = checker.unknowns.resolve(place);
  return given == place ? TypeId::Error : given;
}

}  // namespace parley::check
