// Primitives that have instructions of their own. The rest go through Op::Primitive.
#include <bit>

#include "compile/compiler.h"

namespace parley::compiler {

namespace {

Op counterpart(Primitive primitive, Primitive firstPrimitive, Op firstOp) {
  return firstOp + (static_cast<Word>(primitive) - static_cast<Word>(firstPrimitive));
}

}  // namespace

Operand Compiler::lowerPrimitive(Call& call, Primitive primitive) {
  if (primitive == Primitive::Fork) return lowerFork(call);
  for (Operand& argument : call.arguments) evaluate(argument);
  if (primitive <= Primitive::Min) return lowerArithmetic(call, primitive);
  if (primitive >= Primitive::Negate && primitive <= Primitive::Odd) return lowerUnary(call, primitive);
  if (primitive == Primitive::First || primitive == Primitive::Second)
    return lowerPart(call, primitive == Primitive::First ? 0 : 1);
  if (primitive >= Primitive::Equal && primitive <= Primitive::AtLeast)
    return lowerComparison(call, primitive);
  if (primitive == Primitive::LinUnit) return Operand::constant(Value::unit());
  if (sharesOutput_ && primitive >= Primitive::Print && primitive <= Primitive::PrintValue)
    return lowerPrintInSession(call, primitive);
  if (primitive == Primitive::New) return lowerNew(placeOf(call), call.floor);
  if (primitive == Primitive::Close) {
    sendAtom(Op::Close, call, ShapeId::Unit);
    return keepOnly(Operand::constant(Value::unit()), call.floor);
  }
  if (primitive == Primitive::Not && call.arguments[0].is == Operand::Is::Test) {
    return call.arguments[0].negated();
  }

  if (call.arguments.empty()) call.arguments.push_back(Operand::constant(Value::unit()));
  const std::vector<Word> operands = toRegisters(call.arguments);
  const Register first = operands.front();
  const Register last = operands.back();
  switch (primitive) {
    case Primitive::Not:
      return Operand::test(Op::JumpIfNotAtom, first, indexOf(ShapeId::True));
    case Primitive::LessFloat:
      return Operand::test(Op::JumpIfLessFloat, first, last);
    case Primitive::GreaterFloat:
      return Operand::test(Op::JumpIfLessFloat, last, first);
    case Primitive::AtMostFloat:
      return Operand::test(Op::JumpIfAtMostFloat, first, last);
    case Primitive::AtLeastFloat:
      return Operand::test(Op::JumpIfAtMostFloat, last, first);
    case Primitive::Send:  // a channel end stays the same value through its whole session
      code_.emit(Op::Send, {last, first});
      code_.markSite(placeOf(call));
      return keepOnly(Operand::in(last), call.floor);
    case Primitive::Receive: {
      const Register message = code_.allocate();
      code_.emit(Op::Receive, {message, first});
      code_.markSite(placeOf(call));
      return Operand::pair(message, first);
    }
    case Primitive::ReceiveShared:
      code_.emit(Op::Receive, {code_.allocate(), first});
      code_.markSite(placeOf(call));
      return keepOnly(Operand::in(code_.top() - 1), call.floor);
    case Primitive::ExitWith:
      code_.emit(Op::Exit, {first});
      return Operand::in(resultAt(call.floor));
    case Primitive::Wait:
      code_.emit(Op::Wait, {resultAt(call.floor), first});
      break;
    case Primitive::AddFloat:
    case Primitive::SubtractFloat:
    case Primitive::MultiplyFloat:
    case Primitive::DivideFloat:
      code_.emit(counterpart(primitive, Primitive::AddFloat, Op::AddFloat),
                 {resultAt(call.floor), first, last});
      break;
    default:
      code_.emit(Op::Primitive, {resultAt(call.floor), first, last, static_cast<Word>(primitive)});
  }
  code_.markSite(placeOf(call));
  return Operand::in(call.floor);
}

Operand Compiler::lowerArithmetic(Call& call, Primitive primitive) {
  Operand left = call.arguments[0];
  Operand right = call.arguments[1];
  const bool commutes = primitive == Primitive::Add || primitive == Primitive::Multiply;
  if (commutes && left.smallInteger()) std::swap(left, right);
  const Register first = toRegister(left);
  const std::optional<int32_t> constant = right.smallInteger();
  const bool divides = constant > 0 && (primitive == Primitive::Divide || primitive == Primitive::Modulo);
  const auto divisor = static_cast<Word>(constant.value_or(0));
  if (constant && primitive <= Primitive::Subtract) {
    const int32_t addend = primitive == Primitive::Add ? *constant : -*constant;
    code_.emit(Op::AddConstant, {resultAt(call.floor), first, static_cast<Word>(addend)});
  } else if (divides && std::has_single_bit(divisor)) {
    const bool shifts = primitive == Primitive::Divide;
    code_.emit(
        shifts ? Op::ShiftDown : Op::KeepBits,
        {resultAt(call.floor), first, shifts ? static_cast<Word>(std::countr_zero(divisor)) : divisor - 1});
  } else if (divides || (constant && commutes)) {
    code_.emit(counterpart(primitive, Primitive::Multiply, Op::MultiplyConstant),
               {resultAt(call.floor), first, static_cast<Word>(*constant)});
  } else {
    const Register second = toRegister(right);
    code_.emit(counterpart(primitive, Primitive::Add, Op::Add), {resultAt(call.floor), first, second});
  }
  code_.markSite(placeOf(call));
  return Operand::in(call.floor);
}

Operand Compiler::lowerUnary(Call& call, Primitive primitive) {
  const bool isParity = primitive == Primitive::Even || primitive == Primitive::Odd;
  call.arguments.push_back(Operand::constant({isParity ? 2 : primitive == Primitive::Successor ? 1 : -1}));
  if (!isParity)
    return lowerArithmetic(call, primitive == Primitive::Negate ? Primitive::Multiply : Primitive::Add);
  const Register remainder = lowerArithmetic(call, Primitive::Modulo).first;
  return Operand::test(Op::JumpIfEqualConstant, remainder, primitive == Primitive::Even ? 0 : 1);
}

Operand Compiler::lowerPart(Call& call, uint32_t index) {
  const Operand& pair = call.arguments[0];
  if (pair.is == Operand::Is::Pair)
    return keepOnly(Operand::in(index == 0 ? pair.first : pair.second), call.floor);
  const Register whole = toRegister(pair);
  code_.emit(Op::Field, {resultAt(call.floor), whole, index});
  return Operand::in(call.floor);
}

// Every comparison is `==` or `<`, perhaps with its operands exchanged, perhaps negated.
Operand Compiler::lowerComparison(Call& call, Primitive primitive) {
  Operand left = call.arguments[0];
  Operand right = call.arguments[1];
  const bool equality = primitive == Primitive::Equal || primitive == Primitive::NotEqual;
  bool negated =
      primitive == Primitive::NotEqual || primitive == Primitive::AtMost || primitive == Primitive::AtLeast;
  if (primitive == Primitive::Greater || primitive == Primitive::AtMost) std::swap(left, right);
  if (left.smallInteger() && right.is != Operand::Is::Constant) {
    std::swap(left, right);
    if (!equality) {  // k < x is not (x < k + 1)
      ++right.value.bits;
      negated = !negated;
    }
  }
  const Register first = toRegister(left);
  const std::optional<int32_t> constant = right.smallInteger();
  const Operand test =
      constant ? Operand::test(equality ? Op::JumpIfEqualConstant : Op::JumpIfLessConstant, first,
                               static_cast<Word>(*constant))
               : Operand::test(equality ? Op::JumpIfEqual : Op::JumpIfLess, first, toRegister(right));
  return negated ? test.negated() : test;
}

// As `hPutStr_ text stdout`, which waits while another process holds the stream.
Operand Compiler::lowerPrintInSession(Call& call, Primitive primitive) {
  const Register argument = toRegister(call.arguments[0]);
  const Register text = code_.allocate();
  const Register provider = code_.allocate();
  const Register stream = code_.allocate();
  const auto emit = [&](Op op, std::initializer_list<Word> operands) {
    code_.emit(op, operands);
    code_.markSite(placeOf(call));
  };
  const bool shows = primitive == Primitive::PrintValue;
  if (shows) emit(Op::Primitive, {text, argument, argument, static_cast<Word>(Primitive::Show)});
  const Register sent = shows ? text : argument;
  emit(Op::Primitive, {provider, sent, sent, static_cast<Word>(Primitive::StandardOutput)});
  emit(Op::Receive, {stream, provider});
  emit(Op::Select,
       {stream, indexOf(code_.labelShape(primitive == Primitive::Print ? "PutStr" : "PutStrLn"))});
  emit(Op::Send, {stream, sent});
  emit(Op::Select, {stream, indexOf(code_.labelShape("Stop"))});
  emit(Op::Wait, {text, stream});
  return keepOnly(Operand::constant(Value::unit()), call.floor);
}

Operand Compiler::lowerFork(Call& call) {
  Operand work = call.arguments[0];
  const NodeId node = work.node;
  if (dialect_ == Dialect::FreeST2) {
    // Where `fork` was passed around as a value, its argument has been evaluated like any other.
    if (work.is != Operand::Is::Unevaluated) return Operand::constant(Value::unit());
    work = lowerClosure(Job::Is::Thunk, node, 0, {}, code_.top());
  }
  code_.emit(Op::Fork, {toRegister(work)});
  code_.markSite(placeOf(call), processNameFor(node));
  return keepOnly(Operand::constant(Value::unit()), call.floor);
}

Operand Compiler::lowerNew(SourcePlace place, Register floor) {
  const Register first = resultAt(floor);
  const Register second = code_.allocate();
  code_.emit(Op::New, {first, second});
  code_.markSite(place);
  return Operand::pair(first, second);
}

Operand Compiler::sendAtom(Op op, Call& call, ShapeId atom) {
  const Register channel = toRegister(call.arguments[0]);
  code_.emit(op, {channel, indexOf(atom)});
  code_.markSite(placeOf(call));
  return keepOnly(Operand::in(channel), call.floor);
}

}  // namespace parley::compiler
