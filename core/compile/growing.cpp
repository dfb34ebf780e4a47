#include "compile/growing.h"

#include <set>
#include <utility>

#include "compile/compiler.h"

namespace parley::compiler {

GrowingExecutable::GrowingExecutable(const CompileInput& input, std::string name, Span span)
    : compiler_(std::make_unique<Compiler>(input)) {
  Executable& executable = compiler_->code_.link();
  executable.main = executable.exitStub;
  executable.mainName = std::move(name);
  executable.mainSpan = span;
  // Any value of the top level may be wanted by a later expression.
  for (uint32_t index = 0; index < input.program.globals.size(); ++index) {
    const Global& global = input.program.globals[GlobalId{index}];
    std::optional<uint32_t>& kept = compiler_->keptValues_[GlobalId{index}];
    if (!kept && !global.inLibrary && global.initialiser != NodeId::None)
      kept = compiler_->code_.addKeptValue();
  }
  isReached_.resize(input.program.globals.size());
}

GrowingExecutable::~GrowingExecutable() = default;

const Executable& GrowingExecutable::executable() const { return compiler_->code_.link(); }

template <typename Add>
uint32_t GrowingExecutable::grow(Add add) {
  Compiler& compiler = *compiler_;
  std::vector<Value>& statics = compiler.code_.link().statics;
  std::vector<Value> inUse = std::exchange(statics, std::vector(statics));
  compiler.homes_.resize(compiler.program_.locals.size() + compiler.program_.globals.size());
  compiler.localFunctions_.resize(compiler.homes_.size());
  // Even if there is no thunk yet, as a later expression may make one.
  if (compiler.dialect_ == Dialect::FreeST5) compiler.findThunks();

  const FunctionId function = compiler.code_.declareFunction();
  add(compiler, function);
  compiler.code_.endFunction();
  compiler.compileJobs();
  compiler.code_.link();

  if (statics.size() <= inUse.capacity()) {
    inUse.insert(inUse.end(), statics.begin() + static_cast<ptrdiff_t>(inUse.size()), statics.end());
    statics = std::move(inUse);
  } else {
    statics.reserve(2 * statics.size());
    outgrownStatics_.push_back(std::move(inUse));
  }
  return compiler.code_.entryOf(function);
}

void GrowingExecutable::evaluateValuesFor(NodeId expression) {
  const Tree& tree = compiler_->tree_;
  const Program& program = compiler_->program_;
  std::set<NodeId> wanted;
  for (std::vector pending{expression}; !pending.empty();) {
    const NodeId node = pending.back();
    pending.pop_back();
    pending.insert(pending.end(), tree.children(node).begin(), tree.children(node).end());
    const Referent& referent = program.referents[node];
    if (referent.is != Referent::Is::Global || isReached_[referent.id]) continue;
    isReached_[referent.id] = true;
    const Global& global = program.globals[referent.as<GlobalId>()];
    if (global.inLibrary) continue;
    pending.insert(pending.end(), global.clauses.begin(), global.clauses.end());
    if (global.initialiser != NodeId::None && wanted.insert(global.initialiser).second)
      pending.push_back(global.initialiser);
  }
  if (wanted.empty()) return;
  std::vector<NodeId> inOrder = program.initialisers;
  std::erase_if(inOrder, [&](NodeId initialiser) { return !wanted.contains(initialiser); });
  compiler_->lowerInitialisers(inOrder);
  compiler_->owner_ = {};
}

uint32_t GrowingExecutable::addExpression(NodeId expression) {
  return grow([&](Compiler& compiler, FunctionId function) {
    compiler.beginFunction({Job::Is::Thunk, function}, 0);
    evaluateValuesFor(expression);
    compiler.giveBack(compiler.lower(expression, Placement::Tail));
  });
}

uint32_t GrowingExecutable::addFork(NodeId function, uint32_t count, Span span) {
  return grow([&](Compiler& compiler, FunctionId start) {
    Assembler& code = compiler.code_;
    std::vector<Operand> parameters;
    for (Register i = 0; i < count; ++i) parameters.push_back(Operand::in(i));

    const FunctionId work = code.declareFunction();
    compiler.beginFunction({Job::Is::Thunk, work}, count + 1);
    const Operand applied = Operand::in(compiler.toRegister(Operand::of(function)));
    compiler.giveBack(compiler.lowerCall({applied, parameters, span, code.top()}, Placement::Tail));
    code.endFunction();

    compiler.beginFunction({Job::Is::Thunk, start}, count);
    evaluateValuesFor(function);
    code.emit(Op::Fork, {compiler.toRegister(compiler.makeClosure(work, parameters, code.top()))});
    code.markSite({function, span}, compiler.processNameFor(function));
    compiler.giveBack(Operand::constant(Value::unit()));
  });
}

uint32_t GrowingExecutable::addOperation(Op op, std::string_view label) {
  return grow([&](Compiler& compiler, FunctionId function) {
    Assembler& code = compiler.code_;
    code.beginFunction(function, 2, "", true);
    if (op == Op::Select || op == Op::Close) {
      code.emit(op, {0, indexOf(op == Op::Close ? ShapeId::Unit
                                : label.empty() ? ShapeId::Type
                                                : code.labelShape(label))});
    } else {
      code.emit(op, {0, op == Op::Send || op == Op::New ? 1U : 0U});
    }
    code.emit(Op::Return, {0});
  });
}

}  // namespace parley::compiler
