// Missing, wrong and extra type arguments. The right ones are found by opening the function's type with
// unknowns and matching its parameters against the arguments' types.
#include <algorithm>

#include "check/call.h"
#include "check/mismatch.h"
#include "check/wording.h"
#include "equivalence/matcher.h"
#include "types/kinds.h"

namespace parley::check {
namespace {

struct TypeSlot {
  TypeId unknown;
  const Argument* written;  // null if it is missing
  Span after;               // what a missing one would follow
  std::optional<TypeId> solution;
  bool changed = false;
};

struct Constraint {
  TypeId parameter;
  const Argument* argument;
};

class TypeArgumentRepair {
 public:
  TypeArgumentRepair(Checker& checker, const Call& call, const Expected* expected)
      : checker_(checker), types_(checker.types), call_(call), expected_(expected) {}

  std::optional<TypeId> run(TypeId headType) {
    open(headType);
    solve();
    const auto missing = std::find_if(slots_.begin(), slots_.end(),
                                      [](const TypeSlot& slot) { return slot.written == nullptr; });
    const auto wrong =
        std::find_if(slots_.begin(), slots_.end(), [](const TypeSlot& slot) { return slot.changed; });
    const bool mends = verify();
    if (missing != slots_.end() && (mends || blocksArgument_)) {
      reportMissing(headType, mends);
    } else if (mends && wrong != slots_.end()) {
      reportWrong(*wrong);
    } else {
      return std::nullopt;
    }
    // A written argument may be right after all, and the channel wrong.
    return mends && wrong == slots_.end() ? substitute(result_) : TypeId::Error;
  }

 private:
  void open(TypeId type) {
    Span last = checker_.span(call_.head);
    const bool wantsMonomorphic = expected_ != nullptr && !expectedAs(checker_, expected_, Form::Forall);
    constexpr size_t maxSlots = 1000;
    for (size_t next = 0; slots_.size() < maxSlots;) {
      const Argument* argument = next < call_.arguments.size() ? &call_.arguments[next] : nullptr;
      const bool isType = argument != nullptr && isTypeArgument(checker_, *argument);
      const TypeId exposed = types_.expose(type);
      if (types_.form(exposed) == Form::Forall && (argument != nullptr || wantsMonomorphic)) {
        slots_.push_back({types_.variable(types_.name(exposed), types_.boundKind(exposed)),
                          isType ? argument : nullptr, last});
        type = types_.instantiate(exposed, slots_.back().unknown);
        blocksArgument_ |= argument != nullptr && !isType;
        if (!isType) continue;
      } else if (types_.form(exposed) == Form::Function && argument != nullptr && !isType) {
        constraints_.push_back({types_.left(exposed), argument});
        type = types_.right(exposed);
      } else {
        result_ = argument == nullptr ? type : TypeId::Error;
        return;
      }
      ++next;
      if (!call_.piped || next < call_.arguments.size()) last = argument->span;
    }
  }

  static TypeId typeOf(const Argument& argument) { return argument.type.value_or(TypeId::Error); }

  void solve() {
    std::vector<TypeId> unknowns;
    unknowns.reserve(slots_.size());
    for (const TypeSlot& slot : slots_) unknowns.push_back(slot.unknown);
    Matcher matcher(types_, checker_.equivalence, std::move(unknowns));
    const auto match = [&](TypeId pattern, TypeId actual) {
      if (!types_.containsError(actual)) matcher.match(pattern, actual);
    };
    for (const Constraint& constraint : constraints_)
      match(constraint.parameter, typeOf(*constraint.argument));
    if (expected_ != nullptr) match(result_, expected_->type);
    for (TypeSlot& slot : slots_) {
      slot.solution = matcher.solution(slot.unknown);
      if (slot.written == nullptr) continue;
      slot.changed = slot.solution && !checker_.equivalence.equivalent(*slot.solution, typeOf(*slot.written));
      if (!slot.changed) slot.solution = typeOf(*slot.written);
    }
  }

  TypeId substitute(TypeId type) {
    for (const TypeSlot& slot : slots_)
      type = types_.substitute(type, slot.unknown, slot.solution.value_or(TypeId::Error));
    return type;
  }

  bool verify() {
    const auto wellKinded = [&](const TypeSlot& slot) {
      return slot.solution && isSubkind(types_.kind(*slot.solution), types_.kind(slot.unknown));
    };
    const auto holds = [&](const Constraint& constraint) {
      return fits(checker_, typeOf(*constraint.argument), substitute(constraint.parameter), call_.span);
    };
    return result_ != TypeId::Error && std::all_of(slots_.begin(), slots_.end(), wellKinded) &&
           std::all_of(constraints_.begin(), constraints_.end(), holds) &&
           (expected_ == nullptr || fits(checker_, substitute(result_), expected_->type, call_.span));
  }

  std::vector<Edit> edits() {
    std::vector<Edit> edits;
    for (const TypeSlot& slot : slots_) {
      const TypeId solution = slot.solution.value_or(TypeId::Error);
      if (slot.changed) {
        const NodeId written = checker_.tree.child(slot.written->node, 0);
        edits.push_back({checker_.span(written),
                         sourceText(checker_, solution, checker_.rules.typeArgumentClose.empty())});
      } else if (slot.written == nullptr) {
        if (edits.empty() || edits.back().span != slot.after.finish())
          edits.push_back({slot.after.finish(), ""});
        edits.back().text += " " + typeArgumentText(checker_, solution);
      }
    }
    // A type argument at the very end could be taken for an argument of what stands around the call.
    if (!call_.piped && !checker_.tree[call_.node].bracketed && edits.back().span == call_.span.finish() &&
        expected_ != nullptr && expected_->why == Expected::Why::Argument) {
      edits.back().text += ")";
      edits.insert(edits.begin(), {call_.span.start(), "("});
    }
    return edits;
  }

  std::string headName() const { return quoteSource(checker_, checker_.span(call_.head), "This function"); }

  // Points at the argument that decides the slot and, for a continuation, says what that is.
  void explain(Diagnostic& error, const TypeSlot& slot) {
    for (const Constraint& constraint : constraints_) {
      if (!types_.mentions(constraint.parameter, slot.unknown)) continue;
      const Argument& argument = *constraint.argument;
      if (argument.node != NodeId::None) {
        error.label(argument.span, fmt::format("this has the type {}", quote(checker_, typeOf(argument))));
      }
      if (checker_.isSession(constraint.parameter) && constraint.parameter != slot.unknown) {
        error.note(
            fmt::format("{} takes a channel of type {} and this one has {}, so {} is what remains of it "
                        "afterwards.",
                        headName(), quote(checker_, constraint.parameter), quote(checker_, typeOf(argument)),
                        quote(checker_, slot.unknown)));
      }
      return;
    }
    if (expected_ != nullptr) {
      error.note(fmt::format("The result must have the type {}.", quote(checker_, expected_->type)));
    }
  }

  void reportMissing(TypeId headType, bool mends) {
    std::vector<Symbol> variables;
    std::string solutions;
    const TypeSlot* last = &slots_.back();
    for (const TypeSlot& slot : slots_) {
      if (slot.written != nullptr) continue;
      last = &slot;
      variables.push_back(types_.name(slot.unknown));
      if (mends)
        solutions += (solutions.empty() ? "" : " ") +
                     typeArgumentText(checker_, slot.solution.value_or(TypeId::Error));
    }
    // A type can double at each call. Nobody would read or write a longer one, and it may have been cut.
    constexpr size_t longestSolutions = 2000;
    mends = mends && solutions.size() <= longestSolutions;
    Diagnostic& error = checker_.error(
        Code::MissingTypeArgument, checker_.span(call_.head),
        fmt::format(
            "{} needs {} for {}{}.", headName(), variables.size() == 1 ? "a type argument" : "type arguments",
            quoteList(checker_, variables, "and"), mends ? fmt::format(", here `{}`", solutions) : ""));
    if (mends) {
      explain(error, *last);
      error.fix(fmt::format("Insert `{}`", solutions), edits());
    } else {
      error.note(fmt::format("Its type is {}. Each variable of a `forall` is given a type, as in `{}`.",
                             quote(checker_, headType), typeArgumentText(checker_, TypeId::Int)));
    }
  }

  void reportWrong(const TypeSlot& slot) {
    const std::string right = quote(checker_, slot.solution.value_or(TypeId::Error));
    Diagnostic& error =
        checker_.error(Code::WrongTypeArgument, checker_.span(checker_.tree.child(slot.written->node, 0)),
                       fmt::format("This type argument should be {}, not {}.", right,
                                   quote(checker_, typeOf(*slot.written))));
    explain(error, slot);
    if (checker_.isSession(slot.unknown))
      error.note("If it is what you meant, a step before this call is missing or one too many.");
    error.fix(fmt::format("Change it to {}", right), edits());
    blameOn(checker_, globalAt(checker_, call_.head));
    for (const Argument& argument : call_.arguments) blameOn(checker_, globalAt(checker_, argument.node));
  }

  Checker& checker_;
  Types& types_;
  const Call& call_;
  const Expected* expected_;
  std::vector<TypeSlot> slots_;
  std::vector<Constraint> constraints_;
  TypeId result_ = TypeId::Error;
  bool blocksArgument_ = false;
};

}  // namespace

std::optional<TypeId> repairTypeArguments(Checker& checker, const Call& call, TypeId headType,
                                          const Expected* expected) {
  return TypeArgumentRepair(checker, call, expected).run(headType);
}

size_t reportExtraTypeArguments(Checker& checker, const Call& call, size_t first, TypeId type) {
  size_t end = first;
  while (end < call.arguments.size() && isTypeArgument(checker, call.arguments[end])) ++end;
  const Span extra = cover(call.arguments[first].span, call.arguments[end - 1].span);
  const Span head = checker.span(call.head);
  const Span before = first == 0 ? head : call.arguments[first - 1].span;
  const bool sharesBrackets = checker.sources.text(extra).starts_with(',');
  checker
      .error(Code::ExtraTypeArgument,
             cover(checker.span(checker.tree.child(call.arguments[first].node, 0)),
                   checker.span(checker.tree.child(call.arguments[end - 1].node, 0))),
             fmt::format("{} takes no {}type argument here.", quoteSource(checker, head, "This expression"),
                         first == 0 ? "" : "further "))
      .note(fmt::format("Its type at this point is {}, which does not start with `forall`.",
                        quote(checker, type)))
      .fix("Remove it", {{{before.end, extra.end}, sharesBrackets ? "]" : ""}});
  return end;
}

}  // namespace parley::check
