// Functions are compiled one after another from a queue. A closure is a function with its first arguments,
// so captured variables and partial application are one mechanism.
#include "compile/compiler.h"

namespace parley::compiler {

Executable compile(const CompileInput& input) { return Compiler(input).run(); }

Compiler::Compiler(const CompileInput& input)
    : tree_(input.tree),
      names_(input.names),
      program_(input.program),
      dialect_(input.dialect),
      main_(input.main),
      code_(input.dialect) {
  functions_.resize(program_.globals.size());
  callees_.resize(program_.globals.size());
  shapes_.resize(program_.constructors.size());
  keptValues_.resize(program_.globals.size());
  homes_.resize(program_.locals.size() + program_.globals.size());
  localFunctions_.resize(homes_.size());
  if (dialect_ != Dialect::FreeST5) return;
  if (!program_.abstractions.empty()) findThunks();
  surveyTopLevel();
}

Executable Compiler::run() {
  const FunctionId start = compileStart();
  compileJobs();
  Executable executable = code_.finish(start);
  const bool hasMain = dialect_ != Dialect::FreeST5;
  executable.mainName = hasMain ? names_.text(program_.globals[main_].name) : "main";
  const NodeId last = hasMain ? program_.globals[main_].clauses.front() : program_.initialisers.back();
  executable.mainSpan = tree_[tree_.child(last, 0)].span;
  return executable;
}

FunctionId Compiler::compileStart() {
  const bool hasMain = dialect_ != Dialect::FreeST5;
  if (hasMain && functionOf(main_).callee.arity == 0) return functionOf(main_).function;
  const FunctionId start = code_.declareFunction();
  beginFunction({Job::Is::Thunk, start, {hasMain ? program_.globals[main_].name : Symbol::None}}, 0);
  lowerInitialisers(program_.initialisers);
  // A `main` with parameters is a value like any other.
  giveBack(hasMain ? makeClosure(functionOf(main_).function, {}, 0) : Operand::constant(Value::unit()));
  code_.endFunction();
  return start;
}

void Compiler::compileJobs() {
  for (; !jobs_.empty(); jobs_.pop_front()) compileJob(jobs_.front());
}

void Compiler::compileJob(const Job& job) {
  const auto captured = static_cast<Register>(job.captures.size());
  switch (job.is) {
    case Job::Is::Clauses:
      compileClauses(job);
      break;
    case Job::Is::Direct:
      compileDirect(job);
      break;
    case Job::Is::Delayed:
      beginFunction(job, 1);
      giveBack(lowerQuantified(job.node, job.count, Placement::Tail));
      break;
    case Job::Is::Lambda:
      giveBack(lowerParameters(job.node, job));
      break;
    case Job::Is::Thunk:
      beginFunction(job, 1);
      giveBack(job.count == 0 ? lower(job.node, Placement::Tail)
                              : lowerPipeline(job.node, job.count, Placement::Tail));
      break;
    case Job::Is::Wrapper:
    case Job::Is::RightSection: {
      beginFunction(job, job.count);
      Call call{Operand::of(job.node), {}, tree_[job.node].span, code_.top()};
      for (uint32_t i = 0; i < job.count; ++i) call.arguments.push_back(Operand::in(captured + i));
      if (job.is == Job::Is::RightSection) std::swap(call.arguments[0], call.arguments[1]);
      giveBack(lowerCall(std::move(call), Placement::Tail));
    }
  }
  code_.endFunction();
}

Register Compiler::beginFunction(const Job& job, uint32_t parameters) {
  owner_ = job.owner;
  ++functionCount_;
  const Register first = job.environment ? 1 : static_cast<Register>(job.captures.size());
  code_.beginFunction(job.function, first + parameters, std::string(names_.text(owner_.name)),
                      owner_.inLibrary);
  if (job.environment) {
    openEnvironment(job);
  } else {
    for (Register i = 0; i < first; ++i) homes_[job.captures[i]] = {functionCount_, i};
  }
  return first;
}

Operand Compiler::lowerParameters(NodeId body, const Job& job) {
  std::vector<NodeId> patterns;
  body = gatherParameters(body, patterns);
  Register parameter = beginFunction(job, static_cast<uint32_t>(patterns.size()));
  for (const NodeId pattern : patterns) bind(pattern, Operand::in(parameter++));
  return lower(body, Placement::Tail);
}

// Lambdas directly inside each other are one function, unless something happens between them.
NodeId Compiler::gatherParameters(NodeId body, std::vector<NodeId>& patterns) const {
  while (true) {
    const NodeKind kind = tree_[body].kind;
    if (kind == NodeKind::TypeLambda && forcesAt(body, 0) == 0 && delaysAt(body) == 0) {
      body = tree_.child(body, 1);
    } else if (kind == NodeKind::Lambda && (patterns.empty() || !takesSteps(patterns.back()))) {
      patterns.push_back(tree_.child(body, 0));
      body = tree_.children(body).back();
    } else {
      return body;
    }
  }
}

const DeclaredFunction& Compiler::functionOf(GlobalId id) {
  if (!functions_[id]) {
    const Global& global = program_.globals[id];
    Job job{Job::Is::Clauses, {}, {global.name, global.inLibrary}};
    job.clauses = global.clauses;
    functions_[id] = declare(job, calleeOf(Callee::Is::Global, indexOf(id), global.clauses));
  }
  return *functions_[id];
}

DeclaredFunction Compiler::declare(Job job, Callee callee) {
  job.function = code_.declareFunction();
  if (callee.firstStage > 0) job.other = code_.declareFunction();
  jobs_.push_back(job);
  return {job.function, job.other, callee, job.environment};
}

Operand Compiler::lowerClosure(Job::Is kind, NodeId node, uint32_t count, std::vector<Operand> arguments,
                               Register floor) {
  Job job{kind, code_.declareFunction(), owner_, node, count};
  ++closureCount_;
  if (kind == Job::Is::Thunk && count > 0) {
    for (const NodeId stage : tree_.children(node).first(count)) findCaptures(stage, job.captures);
  } else {
    findCaptures(node, job.captures);
  }
  std::vector<Operand> fields = capturedBy(job);
  fields.insert(fields.end(), arguments.begin(), arguments.end());
  const FunctionId function = job.function;
  jobs_.push_back(std::move(job));
  return makeClosure(function, fields, floor);
}

Operand Compiler::makeClosure(FunctionId function, std::span<Operand> arguments, Register floor) {
  if (arguments.empty()) return loadStatic(code_.addStaticClosure(function));
  return construct(ObjectKind::Closure, indexOf(function), arguments, floor);
}

// The variables that `node` binds have no home in this function, so any that has one is free.
void Compiler::findCaptures(NodeId node, std::vector<LocalId>& captures) {
  for (std::vector<NodeId> pending{node}; !pending.empty();) {
    const NodeId next = pending.back();
    pending.pop_back();
    if (tree_[next].kind == NodeKind::Name) {
      std::optional<LocalId> variable = variableOf(next);
      if (variable && localFunctions_[*variable]) variable = localFunctions_[*variable]->environment;
      if (!variable) continue;
      LocalHome& home = homes_[*variable];
      if (home.function != functionCount_ || home.capturedBy == closureCount_) continue;
      home.capturedBy = closureCount_;
      captures.push_back(*variable);
    } else if (tree_[next].kind != NodeKind::TypeArgument) {
      const auto children = tree_.children(next);
      pending.insert(pending.end(), children.rbegin(), children.rend());
    }
  }
}

std::vector<Operand> Compiler::capturedBy(const Job& job) const {
  std::vector<Operand> values;
  for (const LocalId variable : job.captures) values.push_back(Operand::in(homes_[variable].where));
  return values;
}

}  // namespace parley::compiler
