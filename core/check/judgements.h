// What the typing rules pass to each other, and leave in a fault.
#pragma once

#include <optional>
#include <span>

#include "check/program.h"

namespace parley::check {

// The type that an expression must have, and what asks for it.
struct Expected {
  enum class By : uint8_t {
    Signature,   // `source` is its type
    Annotation,  // likewise
    Function,    // the head of the call, or an operator
    Payload,     // `send`
    Negation,
    Branch,  // an earlier one
    Condition,
    List,
  };

  TypeId type;
  By by;
  NodeId source;

  // For a part of the expression, which must have a part of the type.
  Expected part(TypeId partType) const { return {partType, by, source}; }
};

struct Argument {
  NodeId node;  // None for what earlier stages or operators gave
  Span span;
  std::optional<TypeId> type;  // once it has been checked
};

// An application, whether written by juxtaposition, as a stage of a pipeline or with an operator.
struct Call {
  NodeId node;  // the Apply, stage or Operators; the head itself if it stands alone
  NodeId head;
  Span span;  // of a stage, without the value that flows into it
  std::span<Argument> arguments;
  bool piped = false;  // the last argument is not written after the head
};

// In dual pairs.
enum class Action : uint8_t {
  Send,
  Receive,
  Select,
  Match,
  Close,
  Wait,
  SendType,
  ReceiveType,
  SendShared,
  ReceiveShared,
  SelectShared,
  MatchShared
};

struct ChannelUse {
  Action action;
  NodeId site;     // the head of the call, the Case or the pattern
  NodeId channel;  // None if it is not written there
  TypeId type;
};

// A function whose body is being checked.
struct Closure {
  uint32_t firstLocal;
  NodeId lambda;  // None for a definition's own parameters; any expression that stands under a quantifier
  std::optional<Expected> expected;  // the function type that it is checked against
  TypeId multiplicity = TypeId::Many;
  NodeId arrow = NodeId::None;  // where that is written
  bool captures = false;
};

}  // namespace parley::check
