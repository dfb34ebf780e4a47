
#include "compile/compiler.h"
#include "source/sorting.h"

namespace parley::compiler {

Operand Compiler::lowerErased(NodeId node, Placement placement) {
  const Node& expression = tree_[node];
  const Register floor = code_.top();
  switch (expression.kind) {
    case NodeKind::IntLiteral:
    case NodeKind::FloatLiteral:
      return lowerNumber(expression);
    case NodeKind::CharLiteral:
      return Operand::constant(Value::character(static_cast<uint32_t>(expression.payload)));
    case NodeKind::StringLiteral:
      return lowerString(node);
    case NodeKind::Name:
      if (const auto variable = variableOf(node); variable && !localFunctions_[*variable])
        return lowerVariable(node, *variable);
      [[fallthrough]];
    case NodeKind::UpperName:
    case NodeKind::Select:
    case NodeKind::Channel:
    case NodeKind::SendType:
    case NodeKind::ReceiveType:
    case NodeKind::Apply:
      return lowerCall(callOf(node), placement);
    case NodeKind::New:
      return lowerNew({node, expression.span}, floor);
    case NodeKind::Pipeline:
      return lowerPipeline(node, expression.childCount, placement);
    case NodeKind::Operators:
      return lowerOperators(node, placement);
    case NodeKind::Negate: {
      Call call{Operand::of(node), {Operand::of(tree_.child(node, 0))}, expression.span, floor};
      return lowerPrimitive(call, expression.flag ? Primitive::NegateFloat : Primitive::Negate);
    }
    case NodeKind::Section: {
      const NodeId function = tree_.child(node, 0);
      const NodeId operand = tree_.child(node, 1);
      if (expression.flag) return lowerClosure(Job::Is::RightSection, function, 2, {lower(operand)}, floor);
      return lowerCall({Operand::of(function), {Operand::of(operand)}, expression.span, floor}, placement);
    }
    case NodeKind::Tuple:
      return dialect_ == Dialect::FreeST5 && expression.childCount > 2 ? lowerTuple(node) : lowerNested(node);
    case NodeKind::List:
      return lowerNested(node);
    case NodeKind::Record:
      return lowerRecord(node);
    case NodeKind::Lambda:
      return lowerClosure(Job::Is::Lambda, node, 0, {}, floor);
    case NodeKind::TypeLambda:
      return lower(tree_.child(node, 1), placement);
    case NodeKind::Pack:
      return lower(tree_.children(node).back(), placement);
    case NodeKind::Ascription:
      return lower(tree_.child(node, 0), placement);
    case NodeKind::Case:
      return lowerCase(node, placement);
    case NodeKind::Block:
      return lowerBlock(node, placement);
    default:
      return Operand::constant(Value::unit());
  }
}

Operand Compiler::lowerNumber(const Node& node) {
  const bool isInteger = node.kind == NodeKind::IntLiteral;
  if (const Value value{node.integer()}; isInteger && value.isPlain()) return Operand::constant(value);
  const std::string_view bytes(reinterpret_cast<const char*>(&node.payload), sizeof node.payload);
  return loadStatic(code_.addStatic(isInteger ? ObjectKind::Integer : ObjectKind::Float, bytes));
}

Operand Compiler::lowerString(NodeId node) {
  const bool isList = dialect_ == Dialect::FreeST5;
  if (isList && tree_.string(node).empty()) return Operand::constant(Value::atom(ShapeId::Nil));
  const Operand packed = loadStatic(code_.addStatic(ObjectKind::String, tree_.string(node)));
  if (!isList) return packed;
  Call call{Operand::of(node), {packed}, tree_[node].span, packed.first};
  return lowerPrimitive(call, Primitive::Characters);
}

Operand Compiler::lowerTuple(NodeId node) {
  std::vector<Operand> parts;
  for (const NodeId part : tree_.children(node)) parts.push_back(Operand::of(part));
  return construct(ObjectKind::Data, indexOf(ShapeId::Tuple), parts, code_.top());
}

// Nested pairs, or a list: the elements are evaluated from the left, and the cells built from the right.
Operand Compiler::lowerNested(NodeId node) {
  const bool isList = tree_[node].kind == NodeKind::List;
  std::vector<Operand> elements;
  std::vector<Register> floors;
  for (const NodeId element : tree_.children(node)) {
    floors.push_back(code_.top());
    elements.push_back(lower(element));
  }
  if (isList) elements.push_back(Operand::constant(Value::atom(ShapeId::Nil)));
  for (size_t i = elements.size() - 1; i-- > 0;) {
    const std::span cell = std::span(elements).subspan(i, 2);
    if (i == 0 && !isList) {
      const std::vector<Word> parts = toRegisters(cell);
      return Operand::pair(parts[0], parts[1]);
    }
    elements[i] =
        construct(ObjectKind::Data, indexOf(isList ? ShapeId::Cons : ShapeId::Pair), cell, floors[i]);
  }
  return elements.front();
}

std::vector<NodeId> Compiler::sortedFields(NodeId record) const {
  std::vector<NodeId> fields(tree_.children(record).begin(), tree_.children(record).end());
  sortStably(fields, [&](NodeId a, NodeId b) { return nameAt(a) < nameAt(b); });
  return fields;
}

Operand Compiler::lowerRecord(NodeId node) {
  const Register floor = code_.top();
  std::map<NodeId, Operand> values;
  for (const NodeId field : tree_.children(node)) values[field] = lower(tree_.child(field, 0));
  std::vector<std::string> labels;
  std::vector<Operand> fields;
  for (const NodeId field : sortedFields(node)) {
    labels.emplace_back(nameAt(field));
    fields.push_back(values[field]);
  }
  const ShapeId shape = code_.recordShape(labels);
  if (fields.empty()) return Operand::constant(Value::atom(shape));
  return construct(ObjectKind::Data, indexOf(shape), fields, floor);
}

void Compiler::lowerLet(NodeId step) {
  const Register floor = code_.top();
  const NodeId pattern = tree_.child(step, 0);
  bind(pattern, lower(tree_.child(step, 1)));
  if (tree_[pattern].kind == NodeKind::WildcardPattern) code_.releaseTo(floor);
}

// `fallThrough` leads to the next row, for when no guard holds.
Operand Compiler::lowerBlock(NodeId node, Placement placement, Jumps* fallThrough) {
  const auto children = tree_.children(node);
  Join join{placement, code_.top()};
  bool branches = false;
  for (const NodeId step : children.first(children.size() - 1)) {
    const Register floor = code_.top();
    const NodeKind kind = tree_[step].kind;
    if (kind == NodeKind::Let) {
      lowerLet(step);
    } else if (kind == NodeKind::Function || kind == NodeKind::Mutual) {
      declareFunctions(step);
    } else if (kind == NodeKind::Discard) {
      lower(tree_.child(step, 0));
      code_.releaseTo(floor);
    } else if (kind == NodeKind::Branch) {
      Jumps otherwise;
      jumpIf(tree_.child(step, 0), false, otherwise);
      arrive(lower(tree_.child(step, 1), placement), join, false);
      code_.land(otherwise);
      code_.releaseTo(floor);
      branches = true;
    }
  }
  if (const NodeId last = children.back(); tree_[last].kind == NodeKind::FallThrough) {
    if (fallThrough != nullptr) {
      code_.jump(Op::Jump, {}, *fallThrough);
    } else {
      failToMatch({}, {}, {last, tree_[last].span});
    }
    return leave(join);
  }
  const Operand result = lower(children.back(), placement);
  if (!branches) return placement == Placement::Tail ? result : keepOnly(result, join.result);
  arrive(result, join, true);
  return leave(join);
}

// For a chain of the library's `&&` or `||`: the truth value that settles it.
std::optional<bool> Compiler::decisiveTruth(NodeId node) {
  if (tree_[node].kind != NodeKind::Operators) return std::nullopt;
  const Callee callee = calleeOf(Operand::of(tree_.child(node, 1)));
  if (!callee.isPrimitive(Primitive::And) && !callee.isPrimitive(Primitive::Or)) return std::nullopt;
  return callee.isPrimitive(Primitive::Or);
}

// FreeST 5 evaluates both operands, so the right one is skipped only if nothing could tell.
bool Compiler::isEager(NodeId logic, NodeId right) {
  return dialect_ == Dialect::FreeST5 ? !isEffectFree(Operand::of(right)) : program_.referents[logic].eager;
}

void Compiler::jumpIf(NodeId condition, bool truth, Jumps& jumps) {
  const Register floor = code_.top();
  const auto children = tree_.children(condition);
  std::optional<bool> decisive = decisiveTruth(condition);
  for (size_t i = 1; decisive && i < children.size(); i += 2) {
    if (isEager(children[i], children[i + 1])) decisive.reset();
  }
  if (decisive) {
    Jumps passed;
    for (size_t i = 0; i + 1 < children.size(); i += 2) {
      jumpIf(children[i], *decisive, *decisive == truth ? jumps : passed);
    }
    jumpIf(children.back(), truth, jumps);
    code_.land(passed);
  } else {
    jumpOn(lower(condition), truth, jumps);
  }
  code_.releaseTo(floor);
}

Operand Compiler::lowerLogic(NodeId node, bool decisive, Placement placement) {
  const auto children = tree_.children(node);
  const Register result = code_.top();
  const Operand first = lower(children[0]);
  store(first, resultAt(result));
  for (size_t i = 1; i < children.size(); i += 2) {
    const bool eager = isEager(children[i], children[i + 1]);
    Operand right = Operand::of(children[i + 1]);
    if (eager) evaluate(right);
    Jumps settled;
    jumpOn(Operand::in(result), decisive, settled);
    if (!eager && placement == Placement::Tail && i + 2 == children.size()) {
      giveBack(lower(right.node, placement));
    } else {
      store(right, result);
    }
    code_.land(settled);
    resultAt(result);
  }
  return Operand::in(result);
}

Operand Compiler::lowerOperators(NodeId node, Placement placement) {
  if (const auto decisive = decisiveTruth(node)) return lowerLogic(node, *decisive, placement);
  const auto children = tree_.children(node);
  const auto spanOf = [&](size_t from, size_t to) {
    return cover(tree_[children[from]].span, tree_[children[to]].span);
  };
  const size_t last = children.size() - 1;
  std::vector<Register> floors{code_.top()};
  if (!tree_[node].flag) {
    Operand left = Operand::of(children[0]);
    for (size_t i = 1; i < last; i += 2) {
      Call call{Operand::of(children[i]), {left, Operand::of(children[i + 1])}, spanOf(0, i + 1), floors[0]};
      left = lowerCall(std::move(call), i + 1 == last ? placement : Placement::Inner);
    }
    return left;
  }
  std::vector<Operand> operands;
  for (size_t i = 0; i <= last; i += 2) {
    operands.push_back(lower(children[i]));
    floors.push_back(code_.top());
  }
  for (size_t i = operands.size() - 1; i-- > 0;) {
    Call call{
        Operand::of(children[2 * i + 1]), {operands[i], operands[i + 1]}, spanOf(2 * i, last), floors[i]};
    operands[i] = lowerCall(std::move(call), i == 0 ? placement : Placement::Inner);
  }
  return operands.front();
}

}  // namespace parley::compiler
