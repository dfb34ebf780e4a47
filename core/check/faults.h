// The ways to break a rule, as plain data. `core/explain` turns them into messages.
#pragma once

#include <variant>
#include <vector>

#include "check/judgements.h"
#include "source/limits.h"

namespace parley::check {
namespace fault {

// What a rule needs has a fault of its own, here or in the syntax.
struct Unchecked {};
struct PastLimit {
  TooComplex limit;
};

// Names

struct Duplicate {
  NodeId declaration;  // a Signature, KindSignature, Clause, TypeDecl, DataDecl or Constructor
  NodeId first;        // the earlier declaration or its Binder; None for a built-in type
};
struct UnevenClause {
  GlobalId function;
  NodeId clause;
};
struct MissingDefinition {
  GlobalId global;
};
struct MissingSignature {
  GlobalId global;
};
struct LoneKindSignature {
  NodeId signature;
};
// A Name, UpperName, TypeName, TypeVariable or MultiplicityVariable.
struct Unbound {
  NodeId name;
};
struct BoundTwice {
  NodeId pattern;
  NodeId earlier;
};

// Kinds

struct NotASession {
  NodeId written;
  TypeId type;
};
struct NotAPayload {
  TypeId type;
};
struct NotAnElement {
  TypeId type;
};
// Of a quantifier or of a type operator.
struct ArgumentKind {
  NodeId written;
  TypeId argument;
  Symbol parameter;  // None if it is not known by a name
  TypeId kind;
  NodeId application;  // the AppliedType, for an operator
};
// An operator where a type that can have values is needed.
struct NotProper {
  NodeId written;
  TypeId type;
};
struct NotAnOperator {
  NodeId application;
  uint32_t room;  // how many arguments its head takes
};
struct InfiniteKind {
  NodeId written;
};
// A declaration against its kind signature.
struct DeclaredKind {
  TypeDeclId declared;
  TypeId claimed;
  TypeId actual;
};
// A parameter or pattern's variable, against the quantifier that it opens.
struct OpenedKind {
  NodeId binder;
  TypeId written;
  TypeId quantifier;
};
struct RecursiveOperator {
  TypeDeclId declared;
  TypeId kind;  // with its parameters given
};
struct IrregularRecursion {
  TypeDeclId declared;
  TypeId mention;
  TypeId regular;
};
struct ClaimedKind {
  NodeId binder;
  NodeId written;
  TypeId type;
};
// A type lambda's variable, against the forall that is expected.
struct BoundKind {
  NodeId binder;
  Kind own;
  Expected forall;
};
struct Unended {
  NodeId written;
  TypeId type;
};
struct PartlyEnded {
  TypeId type;
  static constexpr bool tolerated = true;
};
struct UnguardedLoop {
  NodeId recursion;          // a RecType or a TypeDecl
  std::vector<NodeId> path;  // the names met on the way round
};
struct VariableHead {
  NodeId rec;
};
struct LinearMain {
  GlobalId main;
};

// Terms

struct Mismatch {
  NodeId node;  // None for a value that comes down a pipeline
  TypeId actual;
  Expected expected;
};
struct ParameterType {
  NodeId lambda;
  TypeId actual;
  Expected function;
};
struct WrongArrow {
  NodeId lambda;
  Expected function;
};
struct NotAValue {
  NodeId typeLambda;
};
struct NotBinary {
  TypeId type;  // of a section's operator
};
struct TooManyParameters {
  GlobalId function;
  uint32_t room;
};
struct BadCall {
  enum class How : uint8_t { Argument, Result, TooMany, TypeMissing, TypeExtra };
  How how;
  Call call;  // without its arguments
  std::vector<Argument> arguments;
  TypeId headType;  // Error for an operation that has a rule of its own
  size_t index;     // of the argument at which it fails
  TypeId type;      // of the head applied to the arguments before that
  std::optional<Expected> expected;
  bool polymorphic;  // it has taken a type argument
};
// Follows the faults in a run of operators.
struct BadOperators {
  NodeId operators;
  std::optional<TypeId> expected;
};
struct InjectionArity {
  NodeId label;
  TypeId payload;
  bool lacksValue;
};
struct UnknownLabel {
  NodeId label;
  TypeId owner;      // the choice or variant
  NodeId channel;    // for `select`, if it is written there
  TypeId asWritten;  // for a variant's value, the type that is expected
};

struct ExtraTypeParameter {
  NodeId binder;
  TypeId type;
};
struct MisplacedPack {
  NodeId pack;
  std::optional<Expected> expected;
};
// A type that mentions a variable outside that one's scope: of a result, or an inferred argument.
struct Escapes {
  NodeId node;
  TypeId variable;
  TypeId type;
  bool isArgument;
};

// Inference

struct Unsettled {
  NodeId shown;       // the callee, `@_`, or a lambda's pattern
  TypeId quantifier;  // Error for a parameter
};
// With inference switched off.
struct Unwritten {
  Instantiation instantiation;
};

// Channels

struct NotAChannel {
  ChannelUse use;
};
struct WrongStep {
  ChannelUse use;
};
struct SendAlone {};
struct SelectAlone {
  NodeId select;
};
struct KeywordWithoutType {
  NodeId keyword;  // a Channel or SendType
};
struct ForkDrops {
  TypeId type;
};
struct MatchOnData {
  NodeId node;
  TypeId type;
};
struct CaseOnChannel {
  NodeId node;
};

// Linearity

struct UsedTwice {
  LocalId local;
  NodeId first;
};
struct Unused {
  LocalId local;
};
struct Dropped {
  NodeId node;  // an expression or a wildcard
  TypeId type;
  Span scope;
};
struct UnevenUse {
  LocalId local;
  NodeId use;
  Span branches;
};
struct Captured {
  LocalId local;
  std::vector<Closure> closures;  // those between the variable and its use, outermost first
};
// A definition holds a linear parameter while it waits under `->` for a later one.
struct HeldParameter {
  GlobalId function;
  uint32_t index;
  std::vector<uint32_t> unrestrictedArrows;  // by the parameter before each
  std::optional<Span> partialCall;
  bool tolerated = false;
};
struct LinearSelfCall {
  GlobalId function;
  bool tolerated = false;
};
struct LinearInMutual {
  GlobalId function;
};
// Used in a guard; or used or made in the `where` of a row that can fall through to another.
struct SpentBeforeGuard {
  LocalId local;
  NodeId guard;
  bool inWhere;
};
// By `x@p`.
struct Copied {
  NodeId pattern;
  TypeId type;
};
struct LinearFork {
  static constexpr bool tolerated = true;
};

// Patterns

struct WrongPattern {
  NodeId pattern;
  TypeId type;
};
struct FieldCount {
  NodeId pattern;
  Span scope;
};
// The rows of these are those of `owner`: a Case, a Let or a function's first Clause.
struct MissingCases {
  // One choice on the way to a missing case. No name is a wildcard, unless it has parts: a tuple.
  struct Decision {
    Symbol name;
    uint32_t arity;
    NodeId like;  // a pattern of the same sort
  };
  NodeId owner;
  std::vector<std::vector<Decision>> examples;  // each with its first choice last
  size_t count;
  static constexpr bool tolerated = true;
};
struct MissingLabels {
  NodeId owner;
  NodeId example;
  std::vector<Symbol> labels;
  std::optional<uint32_t> column;  // if whole rows are missing
};
struct Unreached {
  NodeId owner;
  bool tolerated;
};
struct VariableAmongLabels {
  NodeId owner;
  NodeId example;
};

}  // namespace fault

struct Fault {
  std::variant<fault::Unchecked, fault::PastLimit, fault::Duplicate, fault::UnevenClause,
               fault::MissingDefinition, fault::MissingSignature, fault::Unbound, fault::BoundTwice,
               fault::NotASession, fault::NotAPayload, fault::NotAnElement, fault::ArgumentKind,
               fault::LoneKindSignature, fault::NotProper, fault::NotAnOperator, fault::InfiniteKind,
               fault::DeclaredKind, fault::OpenedKind, fault::RecursiveOperator, fault::IrregularRecursion,
               fault::ClaimedKind, fault::BoundKind, fault::Unended, fault::PartlyEnded, fault::UnguardedLoop,
               fault::VariableHead, fault::LinearMain, fault::Mismatch, fault::ParameterType,
               fault::WrongArrow, fault::NotAValue, fault::NotBinary, fault::TooManyParameters,
               fault::BadCall, fault::BadOperators, fault::InjectionArity, fault::UnknownLabel,
               fault::NotAChannel, fault::WrongStep, fault::SendAlone, fault::SelectAlone, fault::ForkDrops,
               fault::MatchOnData, fault::CaseOnChannel, fault::UsedTwice, fault::Unused, fault::Dropped,
               fault::UnevenUse, fault::Captured, fault::HeldParameter, fault::LinearSelfCall,
               fault::LinearFork, fault::WrongPattern, fault::FieldCount, fault::MissingCases,
               fault::MissingLabels, fault::Unreached, fault::VariableAmongLabels, fault::ExtraTypeParameter,
               fault::MisplacedPack, fault::Escapes, fault::Unsettled, fault::Unwritten,
               fault::KeywordWithoutType, fault::LinearInMutual, fault::SpentBeforeGuard, fault::Copied>
      what;
  Span span;
  uint32_t locals;  // how many had been bound when it was found

  // A program is accepted if all its faults are.
  bool isTolerated() const;
  template <typename What>
  const What* as() const {
    return std::get_if<What>(&what);
  }
};

// In the order in which they were found.
class Faults {
 public:
  Faults();
  ~Faults();

  void add(Fault fault);
  void clear();
  // Nothing is a fault while inference proposes.
  void mute(bool muted) { muted_ = muted; }
  bool areMuted() const { return muted_; }
  std::span<const Fault> all() const { return faults_; }
  bool reject() const { return rejecting_ > 0; }
  // Of those that reject the program, leaving out the unchecked.
  uint32_t errors() const { return errors_; }
  // Past this, more checking would only take time and memory.
  bool areEnough() const;

 private:
  std::vector<Fault> faults_;
  uint32_t rejecting_ = 0;
  uint32_t errors_ = 0;
  uint32_t pastLimits_ = 0;
  bool muted_ = false;
};

}  // namespace parley::check
