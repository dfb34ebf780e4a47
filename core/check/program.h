// What the checker learns about a program. The compiler and the editor's questions read only this.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "source/id.h"
#include "syntax/tree.h"
#include "types/types.h"

namespace parley {

enum class LocalId : uint32_t {};
enum class GlobalId : uint32_t {};
enum class TypeDeclId : uint32_t {};
// The built-in constructors come first. Only FreeST 5 has those of linear lists.
enum class ConstructorId : uint32_t { False, True, Nil, Cons, LinearNil, LinearCons };

// What a name stands for. Set on each Name, UpperName, VariablePattern, TypeName and TypeVariable, and on
// the Binder of a declaration.
struct Referent {
  enum class Is : uint8_t {
    Unknown,
    Local,
    Global,
    Constructor,
    VariantLabel,  // always has exactly one argument or sub-pattern
    ChoiceLabel,   // in a pattern: receives a label, and its one sub-pattern is the channel
    TypeDecl,
    TypeVariable,  // `id` is the NodeId of its Binder
  };
  Is is = Is::Unknown;
  // On `&&` and `||`: the right operand consumes a linear variable, so it may not be skipped.
  bool eager = false;
  uint32_t id = 0;

  template <typename Id>
  Id as() const {
    return static_cast<Id>(id);
  }
};

struct Local {
  Symbol name;
  NodeId pattern;
  TypeId type;
  bool linear;
  Span scope;
};

// Library names whose applications have typing rules of their own.
enum class Special : uint8_t { None, New, Send, Receive, Fork, Close, Wait, Logical, LinUnit };

// A top-level value. One that the library declares without clauses is a primitive, known by its name.
struct Global {
  Symbol name;
  NodeId binder = NodeId::None;  // of its signature
  NodeId signature = NodeId::None;
  std::vector<NodeId> clauses;  // with equal numbers of patterns; the first that matches is taken
  TypeId type = TypeId::Error;  // a library name that the program never reaches may have none yet
  bool inLibrary = false;
  Special special = Special::None;
  // FreeST 5
  NodeId initialiser = NodeId::None;  // the Let that defines it
  NodeId function = NodeId::None;     // or the Function
  NodeId definer = NodeId::None;      // the VariablePattern or Binder there
  bool isBroken = false;              // it has a fault that leaves its type in doubt
};

struct ConstructorInfo {
  Symbol name;
  NodeId binder = NodeId::None;  // None for a built-in one
  TypeId dataType = TypeId::Error;
  std::vector<TypeId> fields;
  uint32_t tag = 0;       // its place among the constructors of its type, whose ids are consecutive
  uint32_t siblings = 0;  // how many those are, itself included
  TypeId type = TypeId::Error;
  std::vector<TypeId> parameters;  // FreeST 5: the variables in `dataType` and `fields`
};

struct TypeDeclInfo {
  Symbol name;
  NodeId declaration;  // a TypeDecl or DataDecl
  TypeId type = TypeId::Error;
  bool inLibrary = false;
  NodeId kindSignature = NodeId::None;
};

// A linear variable is used at `use`, and so is no longer available within `gone`.
struct Consumption {
  LocalId local;
  Span use;
  Span gone;
};

// One step of a protocol in the source.
struct ChannelStep {
  // The Select; the Name of a function applied to a channel (`send`, `receive`, `close` or any other); or
  // the ConstructorPattern of a choice's label.
  NodeId site;
  Span span;  // the whole application, pipeline stage or pattern
  TypeId before;
  TypeId after;  // Error where the function gives no channel back
};

// A type or multiplicity argument, written or inferred.
struct Instantiation {
  NodeId callee;   // the head of a call, an operator, or an expression that is not applied to a value
  uint32_t given;  // how many values the callee has taken before this
  NodeId written;  // None if it is inferred
  NodeId next;     // the written argument that follows an inferred one, if any
  TypeId quantifier;
  TypeId argument;
};

// FreeST 5: an expression, or what follows the last parameter of a Function, that stands right under
// quantifiers and is no lambda. It is evaluated at each instantiation.
struct Abstraction {
  NodeId site;
  uint32_t count;
};

// FreeST 5: the variable of a quantifier that a Clause or an expression stands under without naming it.
struct ImpliedVariable {
  NodeId site;
  TypeId variable;
  NodeId next;                  // the clause's parameter after it, if any
  TypeId arrow = TypeId::Many;  // of an expression's quantifier
};

struct Program {
  IdVector<NodeId, Referent> referents;
  IdVector<NodeId, TypeId> types;  // of expressions, patterns, written types and clauses' results; else Error
  IdVector<LocalId, Local> locals;
  IdVector<GlobalId, Global> globals;
  IdVector<ConstructorId, ConstructorInfo> constructors;
  IdVector<TypeDeclId, TypeDeclInfo> typeDecls;
  std::vector<Consumption> consumptions;
  std::vector<ChannelStep> channelSteps;
  std::vector<Instantiation> instantiations;
  std::vector<Abstraction> abstractions;
  std::vector<NodeId> initialisers;  // FreeST 5: the Lets of the top level, in the order in which they run
  std::vector<ImpliedVariable> impliedVariables;
  // The functions and signatures of `let` and `where`. Their ids go on from those of the globals, but no
  // Referent holds one: to the rest of the program they are locals.
  std::deque<Global> localDefinitions;

  bool isLocal(GlobalId id) const { return indexOf(id) >= globals.size(); }
  Global& definition(GlobalId id) {
    return isLocal(id) ? localDefinitions[indexOf(id) - globals.size()] : globals[id];
  }
  const Global& definition(GlobalId id) const {
    return isLocal(id) ? localDefinitions[indexOf(id) - globals.size()] : globals[id];
  }
  GlobalId addLocalDefinition(Global local) {
    localDefinitions.push_back(std::move(local));
    return GlobalId{globals.size() + static_cast<uint32_t>(localDefinitions.size()) - 1};
  }
};

}  // namespace parley
