// Looking into a session type: its dual, its structure, and a walk through it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "api/editor.h"

namespace parley {

// The structure of a protocol, for a railroad diagram.
struct Diagram {
  // Elided stands for what is too large to draw. A Branch is found only inside a Choice.
  enum class Shape : uint8_t { Skip, Action, Variable, Call, Sequence, Choice, Branch, Elided };

  Shape shape = Shape::Skip;
  std::string text;  // the action, the variable, the name of the rule called, or the branch's label
  Direction direction = Direction::Out;
  std::vector<Diagram> parts;
  bool isHere = false;  // in a conversation: the next step
};

struct DiagramRule {
  std::string name;
  Diagram body;
};

struct Protocol {
  TypeInfo type;
  TypeInfo dual;
  std::string dualDefinition;      // the dual with its outermost name unfolded
  std::vector<DiagramRule> rules;  // the type itself, then each name or rec that it reaches
};

struct NextAction {
  std::string action;
  std::optional<Direction> direction;  // a variable has none
  TypeInfo after;
};

struct ProtocolState {
  std::vector<TypeInfo> stack;  // the parts still to be done, the current one first
  std::vector<NextAction> next;
};

// These two throw std::invalid_argument unless `session` is the id of a session type of the analysis.
Protocol describeProtocol(Analysis& analysis, TypeId session);
ProtocolState protocolState(Analysis& analysis, TypeId session);

}  // namespace parley
