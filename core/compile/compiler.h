// One pass from the checked tree to register code. Lowering an expression gives an Operand, which may put
// off its last instruction: so a comparison becomes a jump, a small integer a constant of the instruction
// that uses it, and the pair from `receive` or `new` is never built if a pattern takes it apart.
#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "compile/assembler.h"
#include "compile/compile.h"

namespace parley::compiler {

struct Operand {
  enum class Is : uint8_t {
    Unevaluated,  // `node` has no code yet
    InRegister,   // `first`
    Constant,     // `value`, which is no pointer
    Pair,         // of the registers `first` and `second`
    Test,         // true if the instruction `jump`, on `first` and `second`, would jump
    Returned,     // the function has returned it
  };
  Is is = Is::Returned;
  Register first = 0;
  Word second = 0;
  Value value{};
  Op jump = Op::Jump;
  NodeId node = NodeId::None;

  static Operand of(NodeId node) { return {.is = Is::Unevaluated, .node = node}; }
  static Operand in(Register where) { return {.is = Is::InRegister, .first = where}; }
  static Operand constant(Value value) { return {.is = Is::Constant, .value = value}; }
  static Operand pair(Register first, Register second) { return {Is::Pair, first, second}; }
  static Operand test(Op jump, Register first, Word second) { return {Is::Test, first, second, {}, jump}; }

  // The integer, if it and its neighbours and its negation all fit in an instruction.
  std::optional<int32_t> smallInteger() const;
  // Of a Test.
  Operand negated() const;
};

enum class Placement : uint8_t { Inner, Tail };

// A function and its arguments, however they were written.
struct Call {
  Operand function;
  std::vector<Operand> arguments;
  Span span;
  Register floor = 0;  // registers from here up hold only the function and the arguments
};

// What is known of a function before the program runs.
struct Callee {
  enum class Is : uint8_t { Unknown, Global, Local, Primitive, Constructor, Select, SendType, ReceiveType };
  Is is = Is::Unknown;
  uint32_t id = 0;  // a GlobalId, LocalId, Primitive or ShapeId
  uint32_t arity = 0;
  uint32_t firstStage = 0;  // if not 0, the fewer arguments after which it takes steps on a channel

  bool isPrimitive(Primitive primitive) const {
    return is == Is::Primitive && id == static_cast<uint32_t>(primitive);
  }
};

// The declaration that some code is part of.
struct Owner {
  Symbol name = Symbol::None;
  bool inLibrary = false;
};

// A function still to be compiled. Its first parameters are the variables that it captures, or else the
// environment that holds them.
struct Job {
  enum class Is : uint8_t {
    Clauses,  // the stage of a function that starts with `count` arguments given
    Direct,   // takes all arguments of Clauses at once, and enters the stage `other` that starts with `count`
    Lambda,
    Delayed,       // evaluates `node` once it has had `count` more type arguments
    Thunk,         // evaluates `node`, or only the first `count` children of a Pipeline
    Wrapper,       // applies the name `node` to `count` parameters
    RightSection,  // applies the operator `node` to its two parameters in the other order
  };
  Is is;
  FunctionId function;
  Owner owner;
  NodeId node = NodeId::None;
  uint32_t count = 0;
  std::vector<LocalId> captures;
  std::optional<LocalId> environment;
  std::span<const NodeId> clauses;
  std::optional<FunctionId> other;  // of Clauses that still need one, the Direct function
  uint32_t forced = 0;              // the type arguments that Clauses have had after their last parameter
};

struct DeclaredFunction {
  FunctionId function{};
  std::optional<FunctionId> direct;
  Callee callee;
  std::optional<LocalId> environment;
};

// A clause, or an arm of a `case`.
struct Row {
  std::vector<NodeId> patterns;
  NodeId body;
};

// Where the branches of an expression meet again.
struct Join {
  Placement placement;
  Register result;
  Jumps jumps;
};

class Matcher;

class Compiler {
 public:
  explicit Compiler(const CompileInput& input);
  Executable run();

 private:
  friend class GrowingExecutable;
  friend class Matcher;

  // functions.cpp
  void compileJobs();
  void compileJob(const Job& job);
  FunctionId compileStart();
  // Gives the register of the first parameter after what is captured.
  Register beginFunction(const Job& job, uint32_t parameters);
  Operand lowerParameters(NodeId body, const Job& job);
  NodeId gatherParameters(NodeId body, std::vector<NodeId>& patterns) const;
  const DeclaredFunction& functionOf(GlobalId global);
  DeclaredFunction declare(Job job, Callee callee);
  Operand lowerClosure(Job::Is kind, NodeId node, uint32_t count, std::vector<Operand> arguments,
                       Register floor);
  Operand makeClosure(FunctionId function, std::span<Operand> arguments, Register floor);
  void findCaptures(NodeId node, std::vector<LocalId>& captures);
  std::vector<Operand> capturedBy(const Job& job) const;

  // declarations.cpp
  void surveyTopLevel();
  void lowerInitialisers(std::span<const NodeId> initialisers);
  std::optional<LocalId> variableOf(NodeId node) const;
  void bindVariable(NodeId pattern, Register where);
  Operand lowerVariable(NodeId name, LocalId variable);
  void declareFunctions(NodeId declaration);
  void openEnvironment(const Job& job);

  // quantifiers.cpp
  void findThunks();
  // How many thunks an expression stands in, or the bodies of a function with this first clause.
  uint32_t delaysAt(NodeId node) const;
  uint32_t forcesAt(NodeId callee, size_t given) const;
  Operand lowerQuantified(NodeId node, uint32_t delays, Placement placement);
  Operand makeThunk(Operand closure);
  Operand force(Operand value, const Call& call, size_t given, Placement placement);

  // operands.cpp
  // Inline, as nested expressions recurse through it.
  [[gnu::always_inline]] void evaluate(Operand& operand) {
    if (operand.is != Operand::Is::Unevaluated) return;
    const NodeId node = operand.node;
    operand = lower(node);
    operand.node = node;
  }
  Register toRegister(Operand operand, Register floor);
  [[gnu::always_inline]] Register toRegister(Operand operand) { return toRegister(operand, code_.top()); }
  void store(Operand operand, Register target);
  void jumpOn(Operand condition, bool truth, Jumps& jumps);
  std::vector<Word> toRegisters(std::span<Operand> operands);
  Register toConsecutive(std::span<Operand> operands);
  Register resultAt(Register floor);
  Operand keepOnly(Operand operand, Register floor);
  Operand construct(ObjectKind kind, uint32_t info, std::span<Operand> fields, Register floor);
  Register unpack(Register object, size_t count);
  Operand loadStatic(uint32_t offset);
  void arrive(Operand operand, Join& join, bool last);
  Operand leave(Join& join);
  void giveBack(Operand operand);

  // expressions.cpp
  [[gnu::always_inline]] Operand lower(NodeId node, Placement placement = Placement::Inner) {
    return delays_.size() == 0 ? lowerErased(node, placement)
                               : lowerQuantified(node, delaysAt(node), placement);
  }
  Operand lowerErased(NodeId node, Placement placement);
  Operand lowerString(NodeId node);
  Operand lowerTuple(NodeId node);
  void lowerLet(NodeId step);
  bool isEager(NodeId logic, NodeId right);
  Operand lowerNumber(const Node& node);
  Operand lowerNested(NodeId node);
  Operand lowerRecord(NodeId node);
  Operand lowerBlock(NodeId node, Placement placement, Jumps* fallThrough = nullptr);
  Operand lowerOperators(NodeId node, Placement placement);
  Operand lowerLogic(NodeId node, bool decisive, Placement placement);
  std::optional<bool> decisiveTruth(NodeId node);
  void jumpIf(NodeId condition, bool truth, Jumps& jumps);
  std::vector<NodeId> sortedFields(NodeId record) const;

  // calls.cpp
  Callee calleeOf(const Operand& function);
  ShapeId shapeOf(ConstructorId constructor);
  Call callOf(NodeId node);
  Operand lowerCall(Call call, Placement placement);
  Operand callKnown(Call& call, Callee callee, Placement placement);
  Operand callFunction(Call& call, Callee callee, Placement placement);
  FunctionId supplyEnvironment(Call& call, Callee callee);
  bool entersLibrary(Callee callee) const;
  void evaluateParts(Call& call, Callee callee);
  Operand applyUnknown(Call& call, size_t from, Placement placement);
  Operand lowerPipeline(NodeId node, uint32_t count, Placement placement);
  bool isEffectFree(const Operand& operand, uint32_t depth = 0);
  std::string_view workName(NodeId node, uint32_t depth = 0) const;
  uint32_t processNameFor(NodeId work);

  // primitives.cpp
  Operand lowerPrimitive(Call& call, Primitive primitive);
  Operand lowerArithmetic(Call& call, Primitive primitive);
  Operand lowerUnary(Call& call, Primitive primitive);
  Operand lowerPart(Call& call, uint32_t index);
  Operand lowerComparison(Call& call, Primitive primitive);
  Operand lowerPrintInSession(Call& call, Primitive primitive);
  Operand lowerFork(Call& call);
  Operand lowerNew(SourcePlace place, Register floor);
  Operand sendAtom(Op op, Call& call, ShapeId atom);

  // patterns.cpp
  std::vector<Row> rowsOf(std::span<const NodeId> clauses) const;
  bool takesSteps(NodeId pattern) const;
  uint32_t endOfStage(std::span<const Row> rows, uint32_t given) const;
  Callee calleeOf(Callee::Is kind, uint32_t id, std::span<const NodeId> clauses) const;
  SourcePlace placeOfClauses(const Job& job, const Row& first) const;
  void compileClauses(const Job& job);
  void compileDirect(const Job& job);
  void takeSteps(Matcher& matcher, std::span<const Row> rows, std::span<const Operand> subjects);
  bool mayFallThrough(NodeId body) const;
  Operand lowerRows(Matcher& matcher, std::span<const Row> rows, std::span<const Operand> subjects,
                    SourcePlace place, Join join);
  Operand lowerCase(NodeId node, Placement placement);
  void bind(NodeId pattern, Operand subject);
  void failToMatch(std::span<const Operand> subjects, std::vector<Operand> received, SourcePlace place);

  SourcePlace placeOf(const Call& call) const { return {call.function.node, call.span}; }
  std::string_view nameAt(NodeId node) const { return names_.text(tree_[node].name); }

  struct LocalHome {
    uint32_t function = 0;  // counted from 1, in the order compiled
    Register where = 0;
    uint32_t capturedBy = 0;
  };

  const Tree& tree_;
  const Names& names_;
  const Program& program_;
  Dialect dialect_;
  GlobalId main_;
  Assembler code_;
  std::deque<Job> jobs_;
  IdVector<GlobalId, std::optional<DeclaredFunction>> functions_;
  IdVector<GlobalId, Callee> callees_;
  IdVector<ConstructorId, std::optional<ShapeId>> shapes_;
  IdVector<LocalId, LocalHome> homes_;
  IdVector<LocalId, std::optional<DeclaredFunction>> localFunctions_;
  IdVector<GlobalId, std::optional<uint32_t>> keptValues_;
  IdVector<NodeId, uint32_t> delays_;  // this and the next are empty if there are no thunks
  std::vector<uint64_t> forces_;
  bool sharesOutput_ = false;  // the program can take the stream of `stdout`, so printing must take it too
  Owner owner_;
  uint32_t functionCount_ = 0;
  uint32_t closureCount_ = 0;
};

}  // namespace parley::compiler
