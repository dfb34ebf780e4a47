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
  homes_.resize(program_.locals.size());
}

Executable Compiler::run() {
  const Global& main = program_.globals[main_];
  // A `main` with parameters is a value like any other.
  FunctionId start{};
  if (arityOfGlobal(main_) == 0) {
    start = functionOf(main_);
  } else {
    start = code_.declareFunction();
    beginFunction({Job::Is::Thunk, start, main_}, 0);
    giveBack(makeClosure(functionOf(main_), {}, 0));
    code_.endFunction();
  }
  for (; !jobs_.empty(); jobs_.pop_front()) compileJob(jobs_.front());
  Executable executable = code_.finish(start);
  executable.mainName = names_.text(main.name);
  executable.mainSpan = tree_[tree_.child(main.clauses.front(), 0)].span;
  return executable;
}

void Compiler::compileJob(const Job& job) {
  const auto captured = static_cast<Register>(job.captures.size());
  switch (job.is) {
    case Job::Is::Global:
      compileGlobal(job);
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

void Compiler::compileGlobal(const Job& job) {
  const Global& global = program_.globals[job.owner];
  std::vector<Row> rows;
  for (const NodeId clause : global.clauses) {
    const auto children = tree_.children(clause);
    rows.push_back({children.subspan(1, children.size() - 2), children.back()});
  }
  const Row& first = rows.front();
  if (first.patterns.empty()) return giveBack(lowerParameters(first.body, job));

  beginFunction(job, static_cast<uint32_t>(first.patterns.size()));
  std::vector<Operand> parameters;
  for (Register i = 0; i < first.patterns.size(); ++i) parameters.push_back(Operand::in(i));
  const NodeId name = tree_.child(global.clauses.front(), 0);
  const Span head = cover(tree_[name].span, tree_[first.patterns.back()].span);
  lowerRows(rows, parameters, {name, head}, {Placement::Tail, code_.top()});
}

void Compiler::beginFunction(const Job& job, uint32_t parameters) {
  const Global& owner = program_.globals[job.owner];
  owner_ = job.owner;
  ++functionCount_;
  code_.beginFunction(job.function, static_cast<uint32_t>(job.captures.size()) + parameters,
                      std::string(names_.text(owner.name)), owner.inLibrary);
  for (Register i = 0; i < job.captures.size(); ++i) homes_[job.captures[i]] = {functionCount_, i};
}

Operand Compiler::lowerParameters(NodeId body, const Job& job) {
  std::vector<NodeId> patterns;
  body = gatherParameters(body, patterns);
  beginFunction(job, static_cast<uint32_t>(patterns.size()));
  auto parameter = static_cast<Register>(job.captures.size());
  for (const NodeId pattern : patterns) bind(pattern, Operand::in(parameter++));
  return lower(body, Placement::Tail);
}

// Lambdas directly inside each other are one function.
NodeId Compiler::gatherParameters(NodeId body, std::vector<NodeId>& patterns) const {
  while (tree_[body].kind == NodeKind::Lambda || tree_[body].kind == NodeKind::TypeLambda) {
    if (tree_[body].kind == NodeKind::Lambda) patterns.push_back(tree_.child(body, 0));
    body = tree_.children(body).back();
  }
  return body;
}

uint32_t Compiler::arityOfGlobal(GlobalId global) const {
  const auto children = tree_.children(program_.globals[global].clauses.front());
  if (children.size() > 2) return static_cast<uint32_t>(children.size() - 2);
  std::vector<NodeId> patterns;
  gatherParameters(children.back(), patterns);
  return static_cast<uint32_t>(patterns.size());
}

FunctionId Compiler::functionOf(GlobalId global) {
  if (!functions_[global]) {
    functions_[global] = code_.declareFunction();
    jobs_.push_back({Job::Is::Global, *functions_[global], global});
  }
  return *functions_[global];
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
  std::vector<Operand> fields;
  for (const LocalId local : job.captures) fields.push_back(Operand::in(homes_[local].where));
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
    const Referent& referent = program_.referents[next];
    if (tree_[next].kind == NodeKind::Name && referent.is == Referent::Is::Local) {
      LocalHome& home = homes_[referent.as<LocalId>()];
      if (home.function != functionCount_ || home.capturedBy == closureCount_) continue;
      home.capturedBy = closureCount_;
      captures.push_back(referent.as<LocalId>());
    } else if (tree_[next].kind != NodeKind::TypeArgument) {
      const auto children = tree_.children(next);
      pending.insert(pending.end(), children.rbegin(), children.rend());
    }
  }
}

void Compiler::bindLocal(NodeId pattern, Register where) {
  homes_[program_.referents[pattern].as<LocalId>()] = {functionCount_, where};
}

}  // namespace parley::compiler
