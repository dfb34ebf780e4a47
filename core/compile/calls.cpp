// Applications. The function is evaluated first, then the arguments from the left, as in the paper. In
// FreeST 5 all of them are evaluated before the function is applied to the first.
#include <algorithm>
#include <utility>

#include "compile/compiler.h"

namespace parley::compiler {

namespace {

constexpr uint32_t lookAheadDepth = 4;

// A call of the library keeps its caller's frame, so that a trace or an error can point into the program.
// These only pass control on, and a loop may run through them.
bool passesControlOn(std::string_view name) {
  constexpr std::string_view names[] = {"$", "|>", "flip", "curry", "uncurry", "fix", ".", "maybe", "either"};
  return std::find(std::begin(names), std::end(names), name) != std::end(names);
}

}  // namespace

ShapeId Compiler::shapeOf(ConstructorId constructor) {
  // Linear lists are lists. In the older dialects these ids go to declared constructors.
  if (dialect_ == Dialect::FreeST5 && constructor == ConstructorId::LinearNil) return ShapeId::Nil;
  if (dialect_ == Dialect::FreeST5 && constructor == ConstructorId::LinearCons) return ShapeId::Cons;
  if (constructor <= ConstructorId::Cons) return static_cast<ShapeId>(constructor);
  std::optional<ShapeId>& shape = shapes_[constructor];
  if (!shape) shape = code_.addShape(names_.text(program_.constructors[constructor].name));
  return *shape;
}

Callee Compiler::calleeOf(const Operand& function) {
  if (function.is != Operand::Is::Unevaluated) return {};
  const NodeId node = function.node;
  if (tree_[node].kind == NodeKind::Select) {
    return {Callee::Is::Select, indexOf(code_.labelShape(nameAt(tree_.child(node, 0)))), 1};
  }
  if (tree_[node].kind == NodeKind::SendType) return {Callee::Is::SendType, 0, 1};
  if (tree_[node].kind == NodeKind::ReceiveType) return {Callee::Is::ReceiveType, 0, 1};
  if (tree_[node].kind == NodeKind::Channel)
    return {Callee::Is::Primitive, static_cast<uint32_t>(Primitive::New), 0};
  const Referent& referent = program_.referents[node];
  if (referent.is == Referent::Is::Local) {
    const std::optional<DeclaredFunction>& local = localFunctions_[referent.as<LocalId>()];
    return local ? local->callee : Callee{};
  }
  if (referent.is == Referent::Is::VariantLabel) {
    return {Callee::Is::Constructor, indexOf(code_.labelShape(nameAt(node))), 1};
  }
  if (referent.is == Referent::Is::Constructor) {
    const auto id = referent.as<ConstructorId>();
    const auto arity = static_cast<uint32_t>(program_.constructors[id].fields.size());
    return {Callee::Is::Constructor, indexOf(shapeOf(id)), arity};
  }
  if (referent.is != Referent::Is::Global) return {};
  const auto id = referent.as<GlobalId>();
  Callee& callee = callees_[id];
  if (callee.is != Callee::Is::Unknown) return callee;
  const Global& global = program_.globals[id];
  if (global.initialiser != NodeId::None) return {};
  if (!global.clauses.empty()) return callee = calleeOf(Callee::Is::Global, referent.id, global.clauses);
  const Primitive primitive = findPrimitive(names_.text(global.name)).value();
  const bool takesUnit =
      dialect_ == Dialect::FreeST5 && (primitive == Primitive::GetChar || primitive == Primitive::GetLine);
  return callee = {Callee::Is::Primitive, static_cast<uint32_t>(primitive),
                   takesUnit ? 1 : arityOf(primitive)};
}

Call Compiler::callOf(NodeId node) {
  Call call{Operand::of(node), {}, tree_[node].span, code_.top()};
  if (tree_[node].kind != NodeKind::Apply) return call;
  call.function = Operand::of(tree_.child(node, 0));
  for (const NodeId argument : tree_.children(node).subspan(1)) {
    if (!tree_.isTypeArgument(argument)) call.arguments.push_back(Operand::of(argument));
  }
  return call;
}

void Compiler::evaluateParts(Call& call, Callee callee) {
  if (callee.is == Callee::Is::Unknown) evaluate(call.function);
  for (Operand& argument : call.arguments) evaluate(argument);
}

Operand Compiler::lowerCall(Call call, Placement placement) {
  Callee callee = calleeOf(call.function);
  if (callee.firstStage > 0 && call.arguments.size() < callee.arity)
    callee.arity = std::exchange(callee.firstStage, 0);
  if (dialect_ == Dialect::FreeST5 && call.arguments.size() > callee.arity) evaluateParts(call, callee);
  if (callee.is == Callee::Is::Unknown) return applyUnknown(call, 0, placement);
  if (call.arguments.size() == callee.arity) {
    // Evaluated here rather than further down, nested calls take fewer frames of the native stack.
    if (callee.arity <= 3 && !callee.isPrimitive(Primitive::Fork)) {
      for (Operand& argument : call.arguments) evaluate(argument);
    }
    if (forcesAt(call.function.node, callee.arity) == 0) return callKnown(call, callee, placement);
    return force(callKnown(call, callee, Placement::Inner), call, callee.arity,
                 entersLibrary(callee) ? Placement::Inner : placement);
  }
  if (call.arguments.size() > callee.arity) {
    Call first{call.function, call.arguments, call.span, code_.top()};
    first.arguments.resize(callee.arity);
    const NodeId head = call.function.node;
    call.function = force(callKnown(first, callee, Placement::Inner), first, callee.arity, Placement::Inner);
    call.function.node = head;
    return applyUnknown(call, callee.arity, placement);
  }
  // A library function gets a wrapper too, whose frame places its steps in the program.
  if ((callee.is == Callee::Is::Global || callee.is == Callee::Is::Local) && !entersLibrary(callee)) {
    const FunctionId function = supplyEnvironment(call, callee);
    return makeClosure(function, call.arguments, call.floor);
  }
  return lowerClosure(Job::Is::Wrapper, call.function.node, callee.arity, call.arguments, call.floor);
}

Operand Compiler::callKnown(Call& call, Callee callee, Placement placement) {
  const auto shape = static_cast<ShapeId>(callee.id);
  switch (callee.is) {
    case Callee::Is::Global:
    case Callee::Is::Local:
      return callFunction(call, callee, placement);
    case Callee::Is::Primitive:
      return lowerPrimitive(call, static_cast<Primitive>(callee.id));
    case Callee::Is::Select:
      return sendAtom(Op::Select, call, shape);
    case Callee::Is::SendType:
      call.arguments.insert(call.arguments.begin(), Operand::constant(Value::atom(ShapeId::Type)));
      return lowerPrimitive(call, Primitive::Send);
    case Callee::Is::ReceiveType:  // a pack is its contents
      return keepOnly(Operand::in(lowerPrimitive(call, Primitive::Receive).second), call.floor);
    default:
      if (callee.arity == 0) return Operand::constant(Value::atom(shape));
      return construct(ObjectKind::Data, callee.id, call.arguments, call.floor);
  }
}

bool Compiler::entersLibrary(Callee callee) const {
  return callee.is == Callee::Is::Global && program_.globals[GlobalId{callee.id}].inLibrary &&
         !owner_.inLibrary;
}

// Gives the function to call.
FunctionId Compiler::supplyEnvironment(Call& call, Callee callee) {
  const DeclaredFunction& declared = callee.is == Callee::Is::Global ? functionOf(GlobalId{callee.id})
                                                                     : *localFunctions_[LocalId{callee.id}];
  if (declared.environment)
    call.arguments.insert(call.arguments.begin(), Operand::in(homes_[*declared.environment].where));
  return callee.firstStage > 0 ? *declared.direct : declared.function;
}

Operand Compiler::callFunction(Call& call, Callee callee, Placement placement) {
  const std::string_view name = entersLibrary(callee) ? nameAt(call.function.node) : "";
  const bool tail = placement == Placement::Tail && (name.empty() || passesControlOn(name));
  const FunctionId function = supplyEnvironment(call, callee);
  const auto count = static_cast<uint32_t>(call.arguments.size());
  const bool listed = count >= 1 && count <= 4;

  Register result = call.floor;
  if (!listed && !tail) result = code_.allocate();
  std::vector<Word> operands =
      listed ? toRegisters(call.arguments) : std::vector{toConsecutive(call.arguments), count};
  operands.insert(operands.begin(), indexOf(function));
  if (tail) {
    code_.emit(listed ? Op::TailCall1 + (count - 1) : Op::TailCall, operands);
    code_.markSite(placeOf(call));
    return {};
  }
  operands.insert(operands.begin(), resultAt(result));
  code_.emit(listed ? Op::Call1 + (count - 1) : Op::Call, operands);
  const bool forks = name == "forkWith" || name == "parallel";
  code_.markSite(placeOf(call), forks ? processNameFor(call.arguments.back().node) : 0);
  return keepOnly(Operand::in(result), call.floor);
}

Operand Compiler::applyUnknown(Call& call, size_t from, Placement placement) {
  const std::span<Operand> arguments(call.arguments);
  const SourcePlace place = placeOf(call);
  if (from == arguments.size()) return lower(call.function.node, placement);
  const auto isPending = [](const Operand& operand) { return operand.is == Operand::Is::Unevaluated; };
  const Register floor =
      std::all_of(arguments.begin(), arguments.end(), isPending) ? call.floor : code_.top();
  Register function = toRegister(call.function);
  while (from < arguments.size()) {
    // The function may act on its first argument, so later ones go along only if nothing could tell.
    size_t count = 1;
    while (count < 3 && from + count < arguments.size() && isEffectFree(arguments[from + count]) &&
           forcesAt(place.node, from + count) == 0) {
      ++count;
    }
    std::vector<Word> operands = toRegisters(arguments.subspan(from, count));
    operands.insert(operands.begin(), function);

    from += count;
    const bool last = from == arguments.size();
    if (last && placement == Placement::Tail && forcesAt(place.node, from) == 0) {
      code_.emit(Op::TailApply1 + (count - 1), operands);
      code_.markSite(place);
      return {};
    }
    function = resultAt(last ? call.floor : floor);
    operands.insert(operands.begin(), function);
    code_.emit(Op::Apply1 + (count - 1), operands);
    code_.markSite(place);
    force(Operand::in(function), {call.function, {}, call.span, function}, from,
          last ? placement : Placement::Inner);
  }
  return Operand::in(function);
}

bool Compiler::isEffectFree(const Operand& operand, uint32_t depth) {
  if (operand.is != Operand::Is::Unevaluated) return true;
  const NodeKind kind = tree_[operand.node].kind;
  if (kind == NodeKind::Name) {
    const Callee callee = calleeOf(operand);
    return callee.is == Callee::Is::Unknown ? forcesAt(operand.node, 0) == 0 : callee.arity > 0;
  }
  if (kind != NodeKind::Operators) {
    return (kind >= NodeKind::IntLiteral && kind <= NodeKind::Select) || kind == NodeKind::Lambda;
  }
  const auto children = tree_.children(operand.node);
  for (size_t i = 0; i < children.size(); ++i) {
    const Operand child = Operand::of(children[i]);
    if (i % 2 == 0) {
      if (depth == lookAheadDepth || !isEffectFree(child, depth + 1)) return false;
      continue;
    }
    const Callee callee = calleeOf(child);
    const auto primitive = static_cast<Primitive>(callee.id);
    const bool isTest =
        dialect_ == Dialect::FreeST5 && primitive >= Primitive::Equal && primitive <= Primitive::Or;
    if (callee.is != Callee::Is::Primitive || (primitive > Primitive::Multiply && !isTest)) return false;
  }
  return true;
}

// `x & f a & g b` is `g b (f a x)`: b is evaluated first, then a, then x.
Operand Compiler::lowerPipeline(NodeId node, uint32_t count, Placement placement) {
  const auto children = tree_.children(node);
  if (count == 1) return lower(children[0], placement);
  const Register bottom = code_.top();
  std::vector<Call> stages;
  bool forks = false;
  for (uint32_t i = count - 1; i > 0 && !forks; --i) {
    Call stage = callOf(children[i]);
    const Callee callee = calleeOf(stage.function);
    forks = dialect_ == Dialect::FreeST2 && callee.isPrimitive(Primitive::Fork);
    if (stage.arguments.size() < callee.arity || dialect_ == Dialect::FreeST5) {
      evaluateParts(stage, callee);
    } else {
      const NodeId head = stage.function.node;
      stage.function = Operand::in(toRegister(Operand::of(children[i])));
      stage.function.node = head;
      stage.arguments.clear();
    }
    stages.push_back(std::move(stage));
  }

  Operand value = Operand::of(children[0]);
  if (forks) {
    const auto before = static_cast<uint32_t>(count - stages.size());
    const Register thunk = toRegister(lowerClosure(Job::Is::Thunk, node, before, {}, code_.top()));
    code_.emit(Op::Fork, {thunk});
    code_.markSite(placeOf(stages.back()), processNameFor(children[before - 1]));
    value = Operand::constant(Value::unit());
    stages.pop_back();
  }
  for (; !stages.empty(); stages.pop_back()) {
    Call& stage = stages.back();
    stage.arguments.push_back(value);
    const NodeId head = stage.function.node;
    value = lowerCall(std::move(stage), stages.size() == 1 ? placement : Placement::Inner);
    value.node = head;
  }
  return placement == Placement::Tail ? value : keepOnly(value, bottom);
}

// The first of the program's own functions that `node` runs, if it is easy to see.
std::string_view Compiler::workName(NodeId node, uint32_t depth) const {
  if (node == NodeId::None || depth > 2 * lookAheadDepth) return {};
  const auto children = tree_.children(node);
  switch (tree_[node].kind) {
    case NodeKind::Name: {
      const Referent& referent = program_.referents[node];
      if (referent.is == Referent::Is::Local)
        return localFunctions_[referent.as<LocalId>()] ? nameAt(node) : "";
      if (referent.is != Referent::Is::Global) return {};
      const Global& global = program_.globals[referent.as<GlobalId>()];
      return global.inLibrary || global.clauses.empty() ? "" : nameAt(node);
    }
    case NodeKind::Apply:
    case NodeKind::Pipeline:
    case NodeKind::Block:
    case NodeKind::Let:
    case NodeKind::Discard:
    case NodeKind::Lambda:
    case NodeKind::Ascription:
      for (const NodeId child : children) {
        if (const std::string_view name = workName(child, depth + 1); !name.empty()) return name;
      }
      return {};
    default:
      return {};
  }
}

uint32_t Compiler::processNameFor(NodeId work) {
  const std::string_view name = workName(work);
  return name.empty() ? 0 : code_.addProcessName(name);
}

}  // namespace parley::compiler
