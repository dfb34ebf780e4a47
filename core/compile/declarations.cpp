// FreeST 5's declarations.
//
// A value of the top level is a variable of the main process, which closures capture like any other. Only if
// a function of the top level mentions it is it also kept in the machine, where it can never be freed.
//
// A local function is called directly. What its group captures is gathered in one value, the environment,
// which each member takes as its first argument; so recursion needs no cyclic closure.
#include "compile/compiler.h"

namespace parley::compiler {

void Compiler::surveyTopLevel() {
  std::vector<NodeId> pending;
  const auto forEachGlobalIn = [&](std::span<const NodeId> roots, bool inFunction) {
    for (pending.assign(roots.begin(), roots.end()); !pending.empty();) {
      const NodeId node = pending.back();
      pending.pop_back();
      pending.insert(pending.end(), tree_.children(node).begin(), tree_.children(node).end());
      const Referent& referent = program_.referents[node];
      if (tree_[node].kind != NodeKind::Name || referent.is != Referent::Is::Global) continue;
      const Global& global = program_.globals[referent.as<GlobalId>()];
      sharesOutput_ |= global.inLibrary && nameAt(node) == nameOf(Primitive::StandardOutput);
      std::optional<uint32_t>& kept = keptValues_[referent.as<GlobalId>()];
      if (inFunction && !kept && !global.inLibrary && global.initialiser != NodeId::None)
        kept = code_.addKeptValue();
    }
  };
  for (const Global& global : program_.globals) {
    if (!global.inLibrary) forEachGlobalIn(global.clauses, true);
  }
  forEachGlobalIn(program_.initialisers, false);
}

void Compiler::lowerInitialisers(std::span<const NodeId> initialisers) {
  for (const NodeId initialiser : initialisers) {
    const NodeId pattern = tree_.child(initialiser, 0);
    owner_.name = tree_[pattern].kind == NodeKind::VariablePattern ? tree_[pattern].name : Symbol::None;
    lowerLet(initialiser);
  }
}

// The variable that a Name or VariablePattern stands for. Those of the top level follow the local ones.
std::optional<LocalId> Compiler::variableOf(NodeId node) const {
  const Referent& referent = program_.referents[node];
  if (referent.is == Referent::Is::Local) return referent.as<LocalId>();
  if (referent.is != Referent::Is::Global ||
      program_.globals[referent.as<GlobalId>()].initialiser == NodeId::None)
    return std::nullopt;
  return LocalId{program_.locals.size() + referent.id};
}

void Compiler::bindVariable(NodeId pattern, Register where) {
  homes_[*variableOf(pattern)] = {functionCount_, where};
  const Referent& referent = program_.referents[pattern];
  if (referent.is != Referent::Is::Global) return;
  if (const std::optional<uint32_t> kept = keptValues_[referent.as<GlobalId>()])
    code_.emit(Op::Keep, {where, *kept});
}

Operand Compiler::lowerVariable(NodeId name, LocalId variable) {
  if (homes_[variable].function == functionCount_) return Operand::in(homes_[variable].where);
  const auto id = program_.referents[name].as<GlobalId>();
  const Global& global = program_.globals[id];
  // The library's values are constants.
  if (global.inLibrary) return lower(tree_.child(global.initialiser, 1));
  const Register target = code_.allocate();
  code_.emit(Op::LoadKept, {target, keptValues_[id].value()});
  return Operand::in(target);
}

// A Function, or a Mutual group of them.
void Compiler::declareFunctions(NodeId declaration) {
  std::vector<NodeId> functions;
  const bool isGroup = tree_[declaration].kind == NodeKind::Mutual;
  for (const NodeId member :
       isGroup ? tree_.children(declaration) : std::span<const NodeId>(&declaration, 1)) {
    if (tree_[member].kind == NodeKind::Function) functions.push_back(member);
  }
  if (functions.empty()) return;
  const auto localOf = [&](NodeId function) {
    return program_.referents[tree_.child(function, 0)].as<LocalId>();
  };

  Job job{Job::Is::Clauses, {}, owner_};
  ++closureCount_;
  findCaptures(declaration, job.captures);
  if (!job.captures.empty()) {
    job.environment = localOf(functions.front());
    std::vector<Operand> fields = capturedBy(job);
    const Operand environment =
        fields.size() == 1 ? fields[0]
                           : construct(ObjectKind::Data, indexOf(ShapeId::Tuple), fields, code_.top());
    homes_[*job.environment] = {functionCount_, environment.first};
  }
  for (const NodeId function : functions) {
    job.owner.name = tree_[tree_.child(function, 0)].name;
    job.clauses = tree_.children(function).subspan(1);
    localFunctions_[localOf(function)] =
        declare(job, calleeOf(Callee::Is::Local, indexOf(localOf(function)), job.clauses));
  }
}

void Compiler::openEnvironment(const Job& job) {
  homes_[*job.environment] = {functionCount_, 0};
  const size_t count = job.captures.size();
  const Register first = count == 1 ? 0 : unpack(0, count);
  for (Register i = 0; i < count; ++i) homes_[job.captures[i]] = {functionCount_, first + i};
}

}  // namespace parley::compiler
