#include "compile/compiler.h"

namespace parley::compiler {

std::optional<int32_t> Operand::smallInteger() const {
  constexpr int64_t bound = std::numeric_limits<int32_t>::max();
  if (is != Is::Constant || value.bits <= -bound || value.bits >= bound) return std::nullopt;
  return static_cast<int32_t>(value.bits);
}

// opcodes.def lists each conditional jump beside its opposite.
Operand Operand::negated() const {
  return test(Op::JumpIfLess + ((jump - Op::JumpIfLess) ^ 1U), first, second);
}

Register Compiler::resultAt(Register floor) {
  code_.releaseTo(floor);
  return code_.allocate();
}

Register Compiler::toRegister(Operand operand, Register floor) {
  evaluate(operand);
  if (operand.is == Operand::Is::InRegister) return operand.first;
  const Register target = resultAt(floor);
  store(operand, target);
  return target;
}

void Compiler::store(Operand operand, Register target) {
  evaluate(operand);
  if (operand.is == Operand::Is::InRegister) {
    if (operand.first != target) code_.emit(Op::Move, {target, operand.first});
  } else if (const auto integer = operand.smallInteger()) {
    code_.emit(Op::LoadInt, {target, static_cast<Word>(*integer)});
  } else if (operand.is == Operand::Is::Constant) {
    code_.emit(Op::LoadBits, {target, operand.value.payload(), Object{operand.value}.info()});
  } else if (operand.is == Operand::Is::Pair) {
    code_.emit(Op::Construct2, {target, Object::layout(ObjectKind::Data, 2), indexOf(ShapeId::Pair),
                                operand.first, operand.second});
  } else {
    Jumps holds;
    Jumps done;
    jumpOn(operand, true, holds);
    store(Operand::constant(Value::boolean(false)), target);
    code_.jump(Op::Jump, {}, done);
    code_.land(holds);
    store(Operand::constant(Value::boolean(true)), target);
    code_.land(done);
  }
}

void Compiler::jumpOn(Operand condition, bool truth, Jumps& jumps) {
  if (condition.is == Operand::Is::Constant) {
    if (condition.value == Value::boolean(truth)) code_.jump(Op::Jump, {}, jumps);
    return;
  }
  if (condition.is != Operand::Is::Test) {
    condition = Operand::test(Op::JumpIfAtom, toRegister(condition), indexOf(ShapeId::True));
  }
  if (!truth) condition = condition.negated();
  code_.jump(condition.jump, {condition.first, condition.second}, jumps);
}

std::vector<Word> Compiler::toRegisters(std::span<Operand> operands) {
  // Constants are loaded last, so that they take no room in the frame during the calls among the others.
  for (Operand& operand : operands) evaluate(operand);
  std::vector<Word> registers;
  for (const Operand& operand : operands) registers.push_back(toRegister(operand));
  return registers;
}

Register Compiler::toConsecutive(std::span<Operand> operands) {
  const Register first = code_.top();
  for (Operand& operand : operands) {
    const Register target = code_.top();
    evaluate(operand);
    store(operand, resultAt(target));
  }
  return first;
}

// Gives back the registers from `floor` up, but for those that the operand needs.
Operand Compiler::keepOnly(Operand operand, Register floor) {
  if (operand.is == Operand::Is::Pair || operand.is == Operand::Is::Test) return operand;
  if (operand.is == Operand::Is::InRegister && operand.first >= floor) {
    store(operand, resultAt(floor));
    return Operand::in(floor);
  }
  code_.releaseTo(floor);
  return operand;
}

Operand Compiler::construct(ObjectKind kind, uint32_t info, std::span<Operand> fields, Register floor) {
  const auto size = static_cast<uint32_t>(fields.size());
  std::vector<Word> operands = size <= 3 ? toRegisters(fields) : std::vector{toConsecutive(fields), size};
  operands.insert(operands.begin(), {resultAt(floor), Object::layout(kind, size), info});
  code_.emit(Op::Construct1 + (std::min(size, 4U) - 1), operands);
  return Operand::in(floor);
}

// Gives the first of the new registers that hold the fields.
Register Compiler::unpack(Register object, size_t count) {
  std::vector<Word> operands;
  for (size_t i = 0; i < count; ++i) operands.push_back(code_.allocate());
  if (count > 3) {
    for (Word i = 0; i < count; ++i) code_.emit(Op::Field, {operands[i], object, i});
  } else {
    operands.push_back(object);
    code_.emit(count == 2 ? Op::Unpack2 : Op::Unpack3, operands);
  }
  return operands[0];
}

Operand Compiler::loadStatic(uint32_t offset) {
  const Register target = code_.allocate();
  code_.emit(Op::LoadStatic, {target, offset});
  return Operand::in(target);
}

void Compiler::giveBack(Operand operand) {
  if (operand.is != Operand::Is::Returned) code_.emit(Op::Return, {toRegister(operand)});
}

void Compiler::arrive(Operand operand, Join& join, bool last) {
  if (join.placement == Placement::Tail) return giveBack(operand);
  store(operand, join.result);
  if (!last) code_.jump(Op::Jump, {}, join.jumps);
}

Operand Compiler::leave(Join& join) {
  code_.land(join.jumps);
  return join.placement == Placement::Tail ? Operand{} : Operand::in(resultAt(join.result));
}

}  // namespace parley::compiler
