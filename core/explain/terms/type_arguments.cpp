// Missing, wrong and extra type arguments.
#include "check/terms/type_arguments.h"

#include <algorithm>

#include "explain/terms/calls.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

class TypeArgumentRepair : TypeArgumentProposal {
 public:
  TypeArgumentRepair(Explainer& explainer, const Call& call, TypeId headType, const Expected* expected)
      : TypeArgumentProposal(proposeTypeArguments(explainer, call, headType, expected)),
        explainer_(explainer),
        types_(explainer.types),
        call_(call),
        expected_(expected) {}

  bool report(TypeId headType) {
    const bool isMissing =
        std::any_of(slots.begin(), slots.end(), [](const Slot& slot) { return slot.written == nullptr; });
    const auto wrong =
        std::find_if(slots.begin(), slots.end(), [](const Slot& slot) { return slot.changed; });
    if (isMissing && (mends || blocksArgument) && !explainer_.infers()) {
      reportMissing(headType);
    } else if (mends && wrong != slots.end() && isKnown(wrong->solution.value_or(TypeId::Error))) {
      reportWrong(*wrong);
    } else {
      return false;
    }
    return true;
  }

 private:
  static TypeId typeOf(const Argument& argument) { return argument.type.value_or(TypeId::Error); }

  bool isKnown(TypeId type) const { return !types_.containsError(type) && !types_.hasUnknown(type); }

  std::vector<Edit> edits() {
    std::vector<Edit> edits;
    for (const Slot& slot : slots) {
      const TypeId solution = slot.solution.value_or(TypeId::Error);
      if (slot.changed) {
        const NodeId written = explainer_.tree.child(slot.written->node, 0);
        edits.push_back(
            {explainer_.span(written), sourceText(explainer_, solution, !bracketsTypeArguments(explainer_))});
      } else if (slot.written == nullptr && !explainer_.infers()) {
        if (edits.empty() || edits.back().span != slot.after.finish())
          edits.push_back({slot.after.finish(), ""});
        edits.back().text += " " + typeArgumentText(explainer_, solution);
      }
    }
    // A type argument at the very end could be taken for an argument of what stands around the call.
    if (!call_.piped && !explainer_.tree[call_.node].bracketed && edits.back().span == call_.span.finish() &&
        expected_ != nullptr && expected_->by == Expected::By::Function) {
      edits.back().text += ")";
      edits.insert(edits.begin(), {call_.span.start(), "("});
    }
    return edits;
  }

  std::string headName() const {
    return quoteSource(explainer_, explainer_.span(call_.head), "This function");
  }

  // The callee's variables would be taken for the caller's.
  TypeId withWrittenArguments(TypeId type, const Slot& but) {
    for (const Slot& slot : slots) {
      if (&slot != &but && slot.solution) type = types_.substitute(type, slot.unknown, *slot.solution);
    }
    return type;
  }

  // Points at the argument that decides the slot and, for a continuation, says what that is.
  void explainSlot(Diagnostic& error, const Slot& slot) {
    for (const Constraint& constraint : constraints) {
      if (!types_.mentions(constraint.parameter, slot.unknown)) continue;
      const Argument& argument = *constraint.argument;
      if (argument.node != NodeId::None) {
        error.label(argument.span, fmt::format("this has the type {}", quote(explainer_, typeOf(argument))));
      }
      if (explainer_.isSession(constraint.parameter) && constraint.parameter != slot.unknown) {
        const std::string given = quote(explainer_, typeOf(argument));
        const TypeId blank = types_.unknown(types_.name(slot.unknown), types_.kindOf(slot.unknown));
        error.note(fmt::format(
            "{} takes a channel of type {} and this one has {}, so the type argument is what remains of it "
            "afterwards.",
            headName(),
            quote(explainer_,
                  types_.substitute(withWrittenArguments(constraint.parameter, slot), slot.unknown, blank)),
            given));
      }
      return;
    }
    if (expected_ != nullptr) {
      error.note(fmt::format("The result must have the type {}.", quote(explainer_, expected_->type)));
    }
  }

  void reportMissing(TypeId headType) {
    std::vector<Symbol> variables;
    std::string solutions;
    const Slot* last = &slots.back();
    for (const Slot& slot : slots) {
      if (slot.written != nullptr) continue;
      last = &slot;
      variables.push_back(types_.name(slot.unknown));
      if (mends)
        solutions += (solutions.empty() ? "" : " ") +
                     typeArgumentText(explainer_, slot.solution.value_or(TypeId::Error));
    }
    // A type can double at each call. Nobody would read or write a longer one, and it may have been cut.
    constexpr size_t longestSolutions = 2000;
    mends = mends && solutions.size() <= longestSolutions;
    Diagnostic& error = explainer_.error(
        Code::MissingTypeArgument, explainer_.span(call_.head),
        fmt::format(
            "{} needs {} for {}{}.", headName(), variables.size() == 1 ? "a type argument" : "type arguments",
            quoteList(explainer_, variables, "and"), mends ? fmt::format(", here `{}`", solutions) : ""));
    if (mends) {
      explainSlot(error, *last);
      error.fix(fmt::format("Insert `{}`", solutions), edits());
    } else {
      error.note(fmt::format("Its type is {}. Each variable of a `forall` is given a type, as in `{}`.",
                             quote(explainer_, headType), typeArgumentText(explainer_, TypeId::Int)));
    }
  }

  void reportWrong(const Slot& slot) {
    const std::string written = quote(explainer_, typeOf(*slot.written));
    const std::string right = quote(explainer_, slot.solution.value_or(TypeId::Error));
    Diagnostic& error = explainer_.error(
        Code::WrongTypeArgument, explainer_.span(explainer_.tree.child(slot.written->node, 0)),
        right == written
            ? fmt::format("This type argument should be another type that starts with {}.", right)
            : fmt::format("This type argument should be {}, not {}.", right, written));
    explainSlot(error, slot);
    if (explainer_.isSession(slot.unknown))
      error.note("If it is what you meant, a step before this call is missing or one too many.");
    error.fix(fmt::format("Change it to {}", right), edits());
    Finding& finding = explainer_.findings.all.back();
    explainer_.symptoms.blame(finding, globalAt(explainer_, call_.head));
    for (const Argument& argument : call_.arguments)
      explainer_.symptoms.blame(finding, globalAt(explainer_, argument.node));
  }

  Explainer& explainer_;
  Types& types_;
  const Call& call_;
  const Expected* expected_;
};

}  // namespace

bool repairTypeArguments(Explainer& explainer, const Call& call, TypeId headType, const Expected* expected) {
  const auto isType = [&](const Argument& argument) { return explainer.isTypeArgument(argument); };
  if (explainer.infers() && std::none_of(call.arguments.begin(), call.arguments.end(), isType)) return false;
  return TypeArgumentRepair(explainer, call, headType, expected).report(headType);
}

void reportExtraTypeArguments(Explainer& explainer, const Call& call, size_t first, TypeId type) {
  size_t end = first;
  while (end < call.arguments.size() && explainer.isTypeArgument(call.arguments[end])) ++end;
  const Span extra = cover(call.arguments[first].span, call.arguments[end - 1].span);
  const Span head = explainer.span(call.head);
  const Span before = first == 0 ? head : call.arguments[first - 1].span;
  const bool sharesBrackets = explainer.sources.text(extra).starts_with(',');
  explainer
      .error(Code::ExtraTypeArgument,
             cover(explainer.span(explainer.tree.child(call.arguments[first].node, 0)),
                   explainer.span(explainer.tree.child(call.arguments[end - 1].node, 0))),
             fmt::format("{} takes no {}type argument here.", quoteSource(explainer, head, "This expression"),
                         first == 0 ? "" : "further "))
      .note(fmt::format("Its type at this point is {}, which does not start with `forall`.",
                        quote(explainer, type)))
      .fix("Remove it", {{{before.end, extra.end}, sharesBrackets ? "]" : ""}});
}

}  // namespace parley::explain
