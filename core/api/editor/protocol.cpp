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
  if (indexOf(type) >= types.size() || types.openBinders(type) > 0 || !types.kind(type).isSession()) {
    throw std::invalid_argument("This is not the id of a session type.");
  }
}

std::optional<Direction> directionOf(const Types& types, TypeId head) {
  if (head == TypeId::Close || head == TypeId::Wait)
    return head == TypeId::Close ? Direction::Out : Direction::In;
  if (types.form(head) == Form::Message || types.form(head) == Form::Choice) return types.direction(head);
  return std::nullopt;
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
    if (types_.form(type) == Form::Sequence) return drawSequence(type, depth);
    --room_;
    if (type == TypeId::Skip) return {Shape::Skip};
    if (types_.form(type) == Form::Choice) return drawChoice(type, depth);
    if (types_.unfold(type) != type) return {Shape::Call, call(type)};
    if (const auto direction = directionOf(types_, type)) return {Shape::Action, textOf(type), *direction};
    return {Shape::Variable, textOf(type)};
  }

  Diagram drawSequence(TypeId type, uint32_t depth) {
    Diagram sequence{Shape::Sequence};
    while (type != TypeId::Skip) {
      const Step part = types_.firstPart(type);
      sequence.parts.push_back(draw(part.head, depth));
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
  const Step step = types.step(session);
  const auto offer = [&](Symbol label, TypeId after) {
    state.next.push_back(
        {printAction(types, step.head, label), directionOf(types, step.head), describeType(analysis, after)});
  };
  if (types.form(step.head) == Form::Choice) {
    for (const Field& branch : types.fields(step.head))
      offer(branch.label, types.sequence(branch.type, step.rest));
  } else if (step.head != TypeId::Skip && step.head != TypeId::Error) {
    offer(Symbol::None, step.rest);
  }
  return state;
}

}  // namespace parley
