#include "api/protocol.h"

#include <algorithm>
#include <stdexcept>

#include "types/print.h"

namespace parley {
namespace {

constexpr uint32_t mostDrawnParts = 600;
constexpr uint32_t deepestDrawnChoice = 12;
constexpr uint32_t longestDrawnText = 60;
constexpr size_t tallestStack = 50;

void requireSession(const Types& types, TypeId type) {
  if (indexOf(type) >= types.size() || types.openBinders(type) > 0 || types.form(type) == Form::ProperKind ||
      !types.kind(type).isSession()) {
    throw std::invalid_argument("This is not the id of a session type.");
  }
}

std::optional<Direction> directionOf(const Types& types, TypeId head) {
  if (head == TypeId::Close || head == TypeId::Wait)
    return head == TypeId::Close ? Direction::Out : Direction::In;
  const Form form = types.form(head);
  if (form == Form::Message || form == Form::Choice || form == Form::TypeMessage || form == Form::Shared)
    return types.direction(head);
  return std::nullopt;
}

// A variable for the type that `!type` sends, named unlike those that `context` shows.
TypeId sentVariable(Types& types, TypeId message, TypeId context) {
  std::string name(types.names().text(types.name(message)));
  const std::vector<TypeId> shown = types.freeVariables(context);
  const auto isNamesake = [&](TypeId variable) { return types.names().text(types.name(variable)) == name; };
  while (std::any_of(shown.begin(), shown.end(), isNamesake)) name += '\'';
  return types.variable(types.names().intern(name), types.binderKind(message));
}

class DiagramMaker {
 public:
  explicit DiagramMaker(Types& types) : types_(types) {}

  std::vector<DiagramRule> make(TypeId root) {
    call(root);
    for (size_t index = 0; index < called_.size(); ++index) {
      Diagram body = draw(types_.unfold(called_[index]), 0);
      rules_[index].body = std::move(body);
    }
    return std::move(rules_);
  }

 private:
  using Shape = Diagram::Shape;

  std::string textOf(TypeId type) const { return print(types_, type, Placement::Alone, longestDrawnText); }

  std::string call(TypeId type) {
    const auto known = std::find(called_.begin(), called_.end(), type);
    if (known != called_.end()) return rules_[static_cast<size_t>(known - called_.begin())].name;
    std::string name = textOf(type);
    if (name.starts_with("rec ")) name = types_.names().text(types_.name(type));
    const std::string stem = name;
    const auto isTaken = [&](const DiagramRule& rule) { return rule.name == name; };
    for (int copy = 2; std::any_of(rules_.begin(), rules_.end(), isTaken); ++copy)
      name = stem + std::to_string(copy);
    called_.push_back(type);
    rules_.push_back({name});
    return name;
  }

  Diagram draw(TypeId type, uint32_t depth) {
    if (room_ == 0 || depth > deepestDrawnChoice || type == TypeId::Error) return {Shape::Elided};
    while (types_.form(types_.headOf(type)) == Form::Lambda) type = types_.unfold(type);
    if (types_.form(type) == Form::Sequence || types_.form(type) == Form::TypeMessage)
      return drawSequence(type, depth);
    --room_;
    if (type == TypeId::Skip) return {Shape::Skip};
    if (types_.form(type) == Form::Choice) return drawChoice(type, depth);
    if (types_.canUnfold(type)) return {Shape::Call, call(type)};
    if (const auto direction = directionOf(types_, type)) return {Shape::Action, textOf(type), *direction};
    return {Shape::Variable, textOf(type)};
  }

  Diagram drawSequence(TypeId type, uint32_t depth) {
    Diagram sequence{Shape::Sequence};
    while (type != TypeId::Skip) {
      Step part = types_.firstPart(type);
      if (types_.form(part.head) == Form::TypeMessage && room_ > 0) {
        --room_;
        const TypeId sent = sentVariable(types_, part.head, type);
        sequence.parts.push_back(
            {Shape::Action, printAction(types_, part.head, types_.name(sent)), types_.direction(part.head)});
        part.rest = types_.sequence(types_.instantiate(part.head, sent), part.rest);
      } else {
        sequence.parts.push_back(
            draw(part.head, depth + (types_.form(types_.headOf(part.head)) == Form::Lambda ? 1 : 0)));
      }
      type = sequence.parts.back().shape == Shape::Elided && room_ == 0 ? TypeId::Skip : part.rest;
    }
    return sequence;
  }

  Diagram drawChoice(TypeId type, uint32_t depth) {
    Diagram choice{Shape::Choice, {}, types_.direction(type)};
    for (const Field& field : types_.fields(type)) {
      const bool isLast = room_ == 0;
      Diagram branch{Shape::Branch, std::string(isLast ? "…" : types_.names().text(field.label))};
      branch.parts.push_back(draw(field.type, depth + 1));
      choice.parts.push_back(std::move(branch));
      if (isLast) break;
    }
    return choice;
  }

  Types& types_;
  std::vector<TypeId> called_;
  std::vector<DiagramRule> rules_;
  uint32_t room_ = mostDrawnParts;
};

}  // namespace

Protocol describeProtocol(Analysis& analysis, TypeId session) {
  Types& types = analysis.checked().types();
  requireSession(types, session);
  const TypeId dual = types.dual(session);
  const TypeId unfolded = types.form(dual) == Form::Rec ? dual : types.unfold(dual);
  return {describeType(analysis, session), describeType(analysis, dual),
          describeType(analysis, unfolded).text, DiagramMaker(types).make(session)};
}

ProtocolState protocolState(Analysis& analysis, TypeId session) {
  Types& types = analysis.checked().types();
  requireSession(types, session);
  ProtocolState state;
  for (TypeId rest = session; !types.isTerminated(rest);) {
    // The bottom of a very tall stack stays in one piece.
    const Step part =
        state.stack.size() + 1 < tallestStack ? types.firstPart(rest) : Step{rest, TypeId::Skip};
    if (!types.isTerminated(part.head)) state.stack.push_back(describeType(analysis, part.head));
    rest = part.rest;
  }
  Step step = types.step(session);
  // A shared channel takes its one step and stays as it is.
  if (types.form(step.head) == Form::Shared) step = {types.left(step.head), step.head};
  const auto offer = [&](Symbol label, TypeId after) {
    state.next.push_back(
        {printAction(types, step.head, label), directionOf(types, step.head), describeType(analysis, after)});
  };
  if (types.form(step.head) == Form::Choice) {
    for (const Field& branch : types.fields(step.head))
      offer(branch.label, types.sequence(branch.type, step.rest));
  } else if (types.form(step.head) == Form::TypeMessage) {
    const TypeId sent = sentVariable(types, step.head, session);
    offer(types.name(sent), types.sequence(types.instantiate(step.head, sent), step.rest));
  } else if (step.head != TypeId::Skip && step.head != TypeId::Error && types.form(step.head) != Form::Void) {
    offer(Symbol::None, step.rest);
  }
  return state;
}

}  // namespace parley
