// One syntax tree for every dialect and for every file of a program.
//
// Whatever may be very long is one node with many children (Block, Operators, Pipeline, Apply, List,
// Tuple, SequenceType, Function, ListPattern), so passes loop over it and recurse only where the source
// nests.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "source/id.h"
#include "source/kind.h"
#include "source/names.h"
#include "source/span.h"

namespace parley {

enum class NodeId : uint32_t { None = 0 };

// Each comment gives the node's children in brackets, then the other fields that it uses. What follows `5:`
// holds in FreeST 5 only.
enum class NodeKind : uint8_t {
  Error,  // stands for an expression, pattern, type or kind that did not parse; already reported

  // Declarations
  Module,       // [declaration...] name: as in `module A.B where`, or None; span: the whole file
  Import,       // [] name
  Signature,    // [Binder, type]; `x, y : T` is two signatures that share the type node
                // 5: payload: the position at which its own `let`, `where`, `mutual` or file ends
  Clause,       // [Binder, pattern..., body]; guards become a Block of Branch steps
                // flag: it has a syntax error and may be cut short, so check it but report nothing in it
                // 5: always in a Function, and with TypeParameters among the patterns
  TypeDecl,     // [Binder, type]; parameters become ForallTypes. 5: [Binder, parameter Binder..., type]
  DataDecl,     // [Binder, Constructor...]. 5: [Binder, parameter Binder..., Constructor...]
  Constructor,  // [Binder, type...]
  Broken,       // [Binder...] a declaration that did not parse, with the names it would have declared
                // 5: flag: it was a clause
  Binder,       // [kind?] name (an operator's without brackets); span: the name alone
                // 5: `@_` and `#_` have no name; flag: it binds a multiplicity, as `#m` does

  // Declarations of FreeST 5. Signature, Function, Let, Mutual and Broken are also the steps of a Block that
  // `let` and `where` make. The body of a Clause, Arm or Let with guards or a `where` is a Block of: the
  // declarations of the `where`; a Branch for each guard; and the result, which is a FallThrough unless the
  // last guard is spelled `otherwise` or `True` (that one has no Branch) or there is no guard.
  Include,        // [] Tree::string(): the path in `{-# INCLUDE "path" #-}`
  KindSignature,  // [Binder, kind]; `type N, M : k` is two that share the kind node
  Function,       // [Binder, Clause...]: clauses of one name in a row, each with a parameter of some sort.
                  // The Binder is that of the first clause.
  Mutual,         // [Signature, Function or Broken...]

  // Kinds. A multiplicity is the sum of the `1` or `*` that its node holds and of the node's children.
  KindName,              // [MultiplicityVariable...] writtenKind(), in which `C` is Sort::Absorbing
  ArrowKind,             // [kind, kind]
  MultiplicityVariable,  // [] name

  // Types
  TypeName,      // [] name: any upper-case name, `Int`, `Skip` and `Close` too
  TypeVariable,  // [] name
  UnitType,      // []
  ListType,      // [type]. 5: flag: linear; no child for the operator `[]`
  FunctionType,  // [parameter, Arrow, result]
  Arrow,         // [MultiplicityVariable...] flag: linear; span: the whole arrow
  TupleType,     // [type, type...]
  RecordType,    // [Field...]
  VariantType,   // [Field...]
  SequenceType,  // [type, type...]
  MessageType,   // [type] flag: `!`. 5: no child for the operators `(!)` and `(?)`, and in `(*!)` and `(*?)`
  ChoiceType,    // [Field...] flag: `+`
  SharedType,    // [MessageType or ChoiceType] for `*!T` and `*+{A, B}`, whose Fields have no child
  ForallType,    // [Binder, type], one for each variable. 5: [Binder, type, Arrow]; they share the Arrow
  RecType,       // [Binder, type]
  DualType,      // [type]
  Field,         // [type, expression or pattern] name; span: the label alone. No label stands twice.

  // Types of FreeST 5
  ExistsType,       // [Binder, type], one for each variable
  LambdaType,       // [Binder, type], one for each variable of `\a b -> T`
  AppliedType,      // [operator, argument...]; `(T ->)` is an ArrowOperator applied to `T`
  ArrowOperator,    // [Arrow] for `(->)`, or [Arrow, result] for `(-> T)`
  TypeMessageType,  // [Binder, type], one for each variable of `!type a . T` or `?type a . T`; flag: `!`
  VoidType,         // [kind]
  OmittedType,      // [] of a lambda's parameter that states none, and in the argument `@_`

  // Expressions
  IntLiteral,     // [] integer()
  FloatLiteral,   // [] floating()
  CharLiteral,    // [] payload: the code point
  StringLiteral,  // [] Tree::string()
  UnitLiteral,    // []
  Name,           // [] name: a variable, or an operator in its ASCII spelling without brackets
  UpperName,      // [] name: a constructor (`True`, `False`, `::` and `::'` too) or a variant's label
  Select,         // [Binder]: `select L`, to be applied like a function; a missing label has no name
                  // 5: flag: `select_`
  New,            // [type]: FreeST 2 only, for FreeST 3's `new` is a Name
  Apply,          // [function, argument...]; the function is no Apply, even in brackets
  TypeArgument,   // [type] as an argument; span: `@T` or `[T]`, and in `[T, U]` both `[T` and `, U]`
  Pipeline,       // [value, stage...] in the order the value flows, for `x & f & g` and `g $ f $ x`
  Operators,      // [operand, operator, operand, ...] of one precedence; flag: groups to the right
  Negate,         // [operand] flag: `-.`; a minus before a number is part of the literal
  Section,        // [operator, operand] flag: the operand is on the right, as in `(/ 2)`
  Tuple,          // [expression, expression...]
  Record,         // [Field...]
  List,           // [expression...]. 5: flag: linear; `[] @T` is an Apply
  Lambda,         // [pattern, type, Arrow, body], one for each parameter; they share the Arrow
  TypeLambda,     // [Binder, body], one for each variable. 5: [Binder, body, Arrow], for `@a` and `#m`
  Ascription,     // [expression, type]
  Case,           // [scrutinee, Arm...] flag: `match` or `case collect`
  Arm,            // [pattern, body]
  Block,          // [step..., result]: a run of `let … in`, `…;` and `if … then … else`
  Let,            // [pattern, value]: a step; binds for the rest of the block
                  // 5: also a declaration of the file, `x = e` too, where its flag is as a Clause's
  Discard,        // [expression]: a step, `e;`
  Branch,         // [condition, consequence]: a step; the rest of the block is its `else`. 5: flag: a guard

  // Expressions of FreeST 5. The first three are applied like functions, also to their TypeArgument.
  Channel,               // []
  SendType,              // []
  ReceiveType,           // []
  MultiplicityArgument,  // [MultiplicityVariable...] as an argument; flag: `#1`
  Pack,                  // [TypeArgument..., expression]
  FallThrough,           // [] no guard held, so the next clause or arm is tried; span: the last guard

  // Patterns
  VariablePattern,     // [] name
  WildcardPattern,     // []
  UnitPattern,         // []
  TuplePattern,        // [pattern, pattern...]
  RecordPattern,       // [Field...]
  ConstructorPattern,  // [UpperName, pattern...]: a constructor, `[]`, `::`, or a variant's or choice's label
                       // 5: a constructor, `::` or `::'`

  // Patterns of FreeST 5. `*?p` and `*&L` go on with a WildcardPattern that has an empty span.
  TypeParameter,       // [Binder]: `@a` or `#m`, among a Clause's patterns only
  LiteralPattern,      // [IntLiteral, FloatLiteral, CharLiteral or StringLiteral]
  AsPattern,           // [VariablePattern, pattern]
  ListPattern,         // [pattern...], `[]` too; flag: linear
  UnpackPattern,       // [Binder..., pattern]
  ReceivePattern,      // [payload pattern, pattern] flag: shared
  ChoicePattern,       // [UpperName, pattern] flag: shared
  WaitPattern,         // []
  ReceiveTypePattern,  // [Binder, pattern]
};

struct Node {
  NodeKind kind = NodeKind::Error;
  bool flag = false;
  bool bracketed = false;  // written in round brackets that only group; `span` takes them in
  Symbol name = Symbol::None;
  Span span;
  uint32_t firstChild = 0;
  uint32_t childCount = 0;
  uint64_t payload = 0;

  int64_t integer() const { return static_cast<int64_t>(payload); }
  double floating() const;
  Kind writtenKind() const {
    return {static_cast<Sort>(payload >> 1U), static_cast<Multiplicity>(payload & 1U)};
  }
};

class Tree {
 public:
  Tree() { nodes_.add({}); }

  // Inline, so that the node is written once, where it stays.
  [[gnu::always_inline]] NodeId add(Node node, std::span<const NodeId> children) {
    node.firstChild = static_cast<uint32_t>(children_.size());
    node.childCount = static_cast<uint32_t>(children.size());
    for (const NodeId child : children) children_.push_back(child);
    const NodeId id = nodes_.addBlank();
    nodes_[id] = node;
    return id;
  }
  // Makes room for about this many more nodes.
  void reserve(uint32_t count);
  // Forgets the nodes from this one on.
  void truncate(uint32_t size);
  uint64_t addString(std::string text);

  const Node& operator[](NodeId id) const { return nodes_[id]; }
  Node& operator[](NodeId id) { return nodes_[id]; }
  // Valid until the next node is added.
  std::span<const NodeId> children(NodeId id) const {
    return {children_.data() + nodes_[id].firstChild, nodes_[id].childCount};
  }
  NodeId child(NodeId id, uint32_t index) const { return children_[nodes_[id].firstChild + index]; }
  // `@T`, `[T]` or `#m`, rather than a value.
  bool isTypeArgument(NodeId id) const {
    return nodes_[id].kind == NodeKind::TypeArgument || nodes_[id].kind == NodeKind::MultiplicityArgument;
  }
  // `@_`
  bool isOmittedArgument(NodeId id) const {
    return nodes_[id].kind == NodeKind::TypeArgument && nodes_[child(id, 0)].kind == NodeKind::OmittedType;
  }
  const std::string& string(NodeId id) const { return strings_[nodes_[id].payload]; }
  uint32_t size() const { return nodes_.size(); }

 private:
  IdVector<NodeId, Node> nodes_;
  std::vector<NodeId> children_;
  std::vector<std::string> strings_;
};

}  // namespace parley
