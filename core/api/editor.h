// The questions that an editor asks about a program. All of them work on a program with errors.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "api/analysis.h"

namespace parley {

struct TypeInfo {
  TypeId id = TypeId::Error;
  std::string text;
  std::string kind;
  bool linear = false;
  bool session = false;
};

TypeInfo describeType(Analysis& analysis, TypeId type);

struct TypeReading {
  std::optional<TypeId> type;
  std::string error;  // a sentence, where there is no type
  Diagnostics diagnostics;
};

// Reads a type with the program's names in scope.
TypeReading readType(Analysis& analysis, std::string_view text);

struct Declaration {
  enum class Is : uint8_t { Value, Type, Data };

  std::string name;
  Is is = Is::Value;
  Span span;                              // of the name
  TypeInfo type;                          // a value's type, or the declared type itself
  std::optional<std::string> definition;  // the right-hand side of a `type` or `data`
  std::optional<TypeInfo> applied;        // of one that has parameters: its name with them, as in `Tree a`
};

// Those of the main file, in source order.
std::vector<Declaration> declarations(Analysis& analysis);

// A type or multiplicity variable, and what it stands for.
struct TypeBinding {
  std::string variable;
  std::string text;
  bool inferred = false;
};

// A polymorphic name at one of its uses.
struct Instance {
  TypeInfo type;
  std::vector<TypeBinding> bindings;
};

struct Subject {
  Span span;
  std::optional<std::string> name;
  TypeInfo type;
  std::optional<std::string> documentation;  // the comment above the name's declaration
  std::optional<std::string> definition;     // the right-hand side, for the name of a `type` or `data`
  std::optional<TypeInfo> applied;           // as for a Declaration
  std::optional<Instance> instance;
};

struct LinearVariable {
  std::string name;
  Span span;  // where it is bound
  TypeInfo type;
};

struct PositionInfo {
  std::optional<Subject> subject;      // the smallest expression, pattern or type at the position
  std::optional<Span> definition;      // where the name at the position is bound, if in the main file
  std::vector<LinearVariable> linear;  // those in scope that are still to be used
};

PositionInfo infoAt(Analysis& analysis, Position position);

struct Completion {
  enum class Is : uint8_t { Variable, Function, Constructor, Type, Label, Keyword };

  std::string label;
  Is is = Is::Variable;
  std::optional<std::string> detail;
};

// What may be written at a position, not yet filtered by the letters typed. After `select`, that is just
// the labels on offer.
std::vector<Completion> completionsAt(Analysis& analysis, Position position);

// What is left of a channel's protocol after the operation that ends at `position`.
struct Hint {
  Position position;
  std::string text;
};

std::vector<Hint> hints(Analysis& analysis);

}  // namespace parley
