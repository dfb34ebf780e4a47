// Where things come from, read off the tree and the checker's side tables.
#pragma once

#include "check/subject.h"

namespace parley::explain {

using namespace check;

// The parts of a signature that stand for a definition's parameters; None where a name hides them.
struct WrittenSignature {
  std::vector<NodeId> parameters;
  std::vector<NodeId> arrows;
  NodeId result = NodeId::None;
};

// How the result of an operation on a channel variable was bound.
struct Rebinding {
  NodeId step = NodeId::None;     // a Let or Discard
  NodeId pattern = NodeId::None;  // what the rest of the channel was bound to
  Span next;                      // what follows the step
  bool inPair = false;            // it is still paired with a received value
};

class Origins {
 public:
  explicit Origins(const Subject& subject);

  const Subject& subject() const { return subject_; }
  NodeId parent(NodeId node) const { return parents_[node]; }
  NodeKind parentKind(NodeId node) const { return tree_[parent(node)].kind; }
  uint32_t placeOf(NodeId child) const;
  // The smallest that covers the span.
  NodeId nodeAt(Span span) const;
  // The declaration of the file that holds the node, with the signature and all the clauses of its name.
  Span declarationAround(NodeId node) const;
  // The innermost function, or before FreeST 5 any definition.
  std::optional<GlobalId> definitionAt(uint32_t offset) const;
  // The call that has this head, or the head if it stands alone.
  NodeId callOf(NodeId head) const;
  // The value at the start of the pipeline, if the call with this head is a stage of one.
  NodeId flowingInto(NodeId head) const;
  // That value, or else the last that is written after the head; None if there is neither.
  NodeId lastArgumentOf(NodeId head) const;
  // The stage of a pipeline before the one with this head, unless that is the first.
  NodeId stageBefore(NodeId head) const;

  // The child of a written type, if that has the given kind.
  NodeId writtenPart(NodeId written, NodeKind kind, uint32_t index) const;
  WrittenSignature writtenSignature(GlobalId function) const;
  // The syntax of the type that is expected of `node`, where a signature or annotation has it.
  NodeId writtenExpectation(NodeId node, const Expected& expected) const;
  // A pattern's type in a signature, an annotation or a `new`.
  NodeId writtenTypeOf(NodeId pattern) const;
  // The same for the whole protocol of which an expression or a pattern has the rest.
  NodeId writtenProtocolOf(NodeId node) const;
  // Among the values that a clause takes.
  uint32_t columnOf(NodeId parameter) const;

  // If one pattern bound both ends of a `new`.
  std::optional<LocalId> otherEnd(LocalId local) const;
  // The variable that an expression is, or is the rest of after some operations.
  std::optional<LocalId> channelOf(NodeId expression) const;
  // The expression whose value a pattern takes apart, if it stands in a `let` or `case`.
  NodeId valueOf(NodeId pattern) const;
  Rebinding rebindingAfter(NodeId use) const;
  bool isUsedAt(LocalId local, uint32_t offset) const;
  bool isEverUsed(LocalId local) const;
  // The pattern of a later variable of the same name.
  NodeId hiderOf(LocalId local) const;
  // The binders of the type variables that a node can mention, the innermost first.
  std::vector<NodeId> typeBindersAt(NodeId node) const;

 private:
  struct ClauseEntry {
    Span span;
    GlobalId function;
    size_t around = 0;  // the place after that of the clause that holds it
  };

  NodeId newChannelType(NodeId pattern) const;
  NodeId continuedBy(NodeId expression) const;

  const Subject& subject_;
  const Tree& tree_;
  IdVector<NodeId, NodeId> parents_;
  std::vector<ClauseEntry> clauses_;  // in source order
  std::vector<bool> goesOn_;          // by the head of a call that gives a channel back
};

}  // namespace parley::explain
