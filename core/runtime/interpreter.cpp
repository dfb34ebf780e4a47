// The dispatch loop holds only the common case of each instruction, and calls nothing, so its variables can
// stay in the processor's registers. For anything else it saves the process and returns.
#include <algorithm>
#include <functional>

#include "runtime/arithmetic.h"
#include "runtime/dispatch.h"
#include "runtime/machine.h"

namespace parley::runtime {

namespace {

// Up to four values, all read before any is written, for where they go may overlap where they are.
template <uint32_t count>
struct Operands {
  [[gnu::always_inline]] Operands(const Value* registers, const Word* names) : a(registers[names[0]]) {
    if constexpr (count > 1) b = registers[names[1]];
    if constexpr (count > 2) c = registers[names[2]];
    if constexpr (count > 3) d = registers[names[3]];
  }
  [[gnu::always_inline]] explicit Operands(const Value* values) : a(values[0]) {
    if constexpr (count > 1) b = values[1];
    if constexpr (count > 2) c = values[2];
  }
  [[gnu::always_inline]] void copyTo(Value* target) const {
    target[0] = a;
    if constexpr (count > 1) target[1] = b;
    if constexpr (count > 2) target[2] = c;
    if constexpr (count > 3) target[3] = d;
  }

  Value a, b{}, c{}, d{};
};

// With branches, which are predicted, the places of the arguments need not wait for the closure's size.
template <uint32_t count>
[[gnu::always_inline]] inline void copyArguments(Value* frame, const Object& closure, Operands<count> given) {
  const uint32_t held = closure.size();
  if (held == 0) return given.copyTo(frame);
  frame[0] = closure.fields()[0];
  if (held == 1) return given.copyTo(frame + 1);
  frame[1] = closure.fields()[1];
  if (held == 2) return given.copyTo(frame + 2);
  for (uint32_t i = 2; i < held; ++i) frame[i] = closure.fields()[i];
  given.copyTo(frame + held);
}

inline bool isLess(Value a, Value b) {
  return VM_RARELY(!a.isPlain()) ? a.integer() < b.integer() : a.bits < b.bits;
}

inline bool isEqual(Value a, Value b) {
  return VM_RARELY(!a.isPlain()) ? a.integer() == b.integer() : a == b;
}

inline Value atomOf(Word shape) { return Value::atom(static_cast<ShapeId>(shape)); }

// Dividing by a power of two.
inline int64_t shiftDown(int64_t number, int64_t bits) { return number >> bits; }
inline int64_t keepBits(int64_t number, int64_t mask) { return number & mask; }

}  // namespace

Machine::Need Machine::dispatch() {
#ifndef __wasm__
  static const void* const handlers[] = {
#define PARLEY_OP(name, operands, flow) &&handle##name,
#include "bytecode/opcodes.def"
#undef PARLEY_OP
  };
#endif
  const Word* const code = executable_.code.data();
  Process* process = nullptr;
  const Word* pc = nullptr;
  Word op = 0;
  Word first = 0;
  Value* registers = nullptr;
  Value* stackEnd = nullptr;
  int32_t fuel = 0;
  Need need{};

load:
  process = &current();
  registers = process->registers();
  stackEnd = process->stack.get() + process->capacity;
  fuel = fuel_;
  VM_FETCH(code + process->address);
#ifdef __wasm__
dispatch:
  switch (static_cast<Op>(op))
#else
  VM_DISPATCH();
#endif
  {
    // clang-format off
    VM_OP(Move) VM_STORE(Move, VM_R(2))
    VM_OP(LoadInt) VM_STORE(LoadInt, Value{VM_K(2)})
    VM_OP(LoadBits) VM_STORE(LoadBits, Object::headerOf(pc[2], pc[3]))
    VM_OP(LoadStatic) VM_STORE(LoadStatic, Value::pointer(&executable_.statics[pc[2]]))
    VM_OP(LoadKept) VM_STORE(LoadKept, kept_[pc[2]])
    VM_OP(Keep) VM_LEAVE(Keep);

    VM_ARITHMETIC(Add, VM_R(3), a.isPlain() && b.isPlain(), wrappingAdd, VM_STORE)
    VM_ARITHMETIC(Subtract, VM_R(3), a.isPlain() && b.isPlain(), wrappingSubtract, VM_STORE)
    VM_ARITHMETIC(Multiply, VM_R(3), a.isPlain() && b.isPlain(), wrappingMultiply, VM_STORE)
    VM_ARITHMETIC(Divide, VM_R(3), a.isPlain() && b.bits > 0, floorDivide, VM_STORE)
    VM_ARITHMETIC(Modulo, VM_R(3), a.isPlain() && b.bits > 0, floorModulo, VM_STORE)
    VM_ARITHMETIC(Quotient, VM_R(3), a.isPlain() && b.bits > 0, std::divides<>(), VM_STORE)
    VM_ARITHMETIC(Remainder, VM_R(3), a.isPlain() && b.bits > 0, std::modulus<>(), VM_STORE)
    VM_ARITHMETIC(Max, VM_R(3), true, std::max, VM_STORE)
    VM_ARITHMETIC(Min, VM_R(3), true, std::min, VM_STORE)
    VM_ARITHMETIC(AddConstant, VM_K(3), true, wrappingAdd, VM_STORE)
    VM_ARITHMETIC(MultiplyConstant, VM_K(3), a.isPlain(), wrappingMultiply, VM_STORE)
    VM_ARITHMETIC(DivideConstant, VM_K(3), a.isPlain(), floorDivide, VM_STORE)
    VM_ARITHMETIC(ModuloConstant, VM_K(3), a.isPlain(), floorModulo, VM_STORE)
    VM_ARITHMETIC(ShiftDown, VM_K(3), a.isPlain(), shiftDown, VM_STORE)
    VM_ARITHMETIC(KeepBits, VM_K(3), a.isPlain(), keepBits, VM_STORE)
    VM_FLOAT(AddFloat, +)
    VM_FLOAT(SubtractFloat, -)
    VM_FLOAT(MultiplyFloat, *)
    VM_FLOAT(DivideFloat, /)
    VM_OP(Primitive) VM_LEAVE(Compute);

    VM_OP(Jump) VM_GO(pc + 1 + first);
    VM_BRANCH(JumpIfLess, isLess(VM_R(1), VM_R(2)))
    VM_BRANCH(JumpIfNotLess, !isLess(VM_R(1), VM_R(2)))
    VM_BRANCH(JumpIfEqual, isEqual(VM_R(1), VM_R(2)))
    VM_BRANCH(JumpIfNotEqual, !isEqual(VM_R(1), VM_R(2)))
    VM_BRANCH(JumpIfLessConstant, VM_R(1).bits < VM_K(2))
    VM_BRANCH(JumpIfNotLessConstant, VM_R(1).bits >= VM_K(2))
    VM_BRANCH(JumpIfEqualConstant, VM_R(1).bits == VM_K(2))
    VM_BRANCH(JumpIfNotEqualConstant, VM_R(1).bits != VM_K(2))
    VM_BRANCH(JumpIfLessFloat, VM_R(1).floating() < VM_R(2).floating())
    VM_BRANCH(JumpIfNotLessFloat, !(VM_R(1).floating() < VM_R(2).floating()))
    VM_BRANCH(JumpIfAtMostFloat, VM_R(1).floating() <= VM_R(2).floating())
    VM_BRANCH(JumpIfNotAtMostFloat, !(VM_R(1).floating() <= VM_R(2).floating()))
    VM_BRANCH(JumpIfAtom, VM_R(1) == atomOf(pc[2]))
    VM_BRANCH(JumpIfNotAtom, VM_R(1) != atomOf(pc[2]))
    VM_BRANCH(JumpIfNotShape, !VM_R(1).is(Value::Tag::Object) || VM_R(1).as()->info() != pc[2])
    VM_BRANCH(JumpIfNotCharacter, VM_R(1).payload() != pc[2])

    VM_CONSTRUCT(Construct1, 1, VM_STORE)
    VM_CONSTRUCT(Construct2, 2, VM_STORE)
    VM_CONSTRUCT(Construct3, 3, VM_STORE)
    VM_OP(Field) VM_STORE(Field, VM_R(2).as()->fields()[pc[3]])
    VM_UNPACK(Unpack2, 2)
    VM_UNPACK(Unpack3, 3)

    VM_CALL(Call1, 2, 1, VM_ENTER)
    VM_CALL(Call2, 2, 2, VM_ENTER)
    VM_CALL(Call3, 2, 3, VM_ENTER)
    VM_CALL(Call4, 2, 4, VM_ENTER)
    VM_CALL(TailCall1, 1, 1, VM_REPLACE)
    VM_CALL(TailCall2, 1, 2, VM_REPLACE)
    VM_CALL(TailCall3, 1, 3, VM_REPLACE)
    VM_CALL(TailCall4, 1, 4, VM_REPLACE)
    VM_APPLY(Apply1, 2, 1, VM_ENTER)
    VM_APPLY(Apply2, 2, 2, VM_ENTER)
    VM_APPLY(Apply3, 2, 3, VM_ENTER)
    VM_APPLY(TailApply1, 1, 1, VM_REPLACE)
    VM_APPLY(TailApply2, 1, 2, VM_REPLACE)
    VM_APPLY(TailApply3, 1, 3, VM_REPLACE)

    VM_OP(Return) VM_RETURN(Return, VM_R(1))
    VM_OP(LoadIntAndReturn) VM_RETURN(LoadInt, Value{VM_K(2)})
    VM_OP(LoadBitsAndReturn) VM_RETURN(LoadBits, Object::headerOf(pc[2], pc[3]))
    VM_ARITHMETIC(AddAndReturn, VM_R(3), a.isPlain() && b.isPlain(), wrappingAdd, VM_RETURN)
    VM_ARITHMETIC(MultiplyAndReturn, VM_R(3), a.isPlain() && b.isPlain(), wrappingMultiply, VM_RETURN)
    VM_ARITHMETIC(AddConstantAndReturn, VM_K(3), true, wrappingAdd, VM_RETURN)
    VM_CONSTRUCT(Construct2AndReturn, 2, VM_RETURN)
    VM_CONSTRUCT(Construct3AndReturn, 3, VM_RETURN)
        // clang-format on

        VM_OP(Construct) {
      VM_NEED_HEAP(pc[5] + 1)
      Value* object = heap_.take(pc[5] + 1);
      object[0] = Object::headerOf(pc[2], pc[3]);
      for (uint32_t i = 0; i < pc[5]; ++i) object[i + 1] = (&VM_R(4))[i];
      VM_STORE(Construct, Value::pointer(object))
    }
    VM_OP(Call) {
      const Word* entry = code + pc[2];
      VM_ENTER(Call, entry, {})
    }
    VM_OP(TailCall) {
      const Word* entry = code + first;
      const Value* arguments = &VM_R(2);
      const uint32_t count = pc[3];
      VM_REPLACE(TailCall, entry, for (uint32_t i = 0; i < count; ++i) registers[i] = arguments[i])
    }

    // clang-format off
    VM_SEND(Send, VM_R(2))
    VM_OP(Close) VM_SEND(Select, atomOf(pc[2]))
    VM_OP(New) VM_NEED_HEAP(Channel::words) VM_STEP(); VM_LEAVE(Open);
    VM_OP(Fork) VM_STEP(); VM_LEAVE(Fork);
    VM_OP(Exit) VM_LEAVE(Exit);
    VM_OP(NoMatch) VM_LEAVE(NoMatch);
    // clang-format on
    VM_OP(Receive) VM_OP(Match) VM_OP(Wait) {
      VM_STEP();
      const Value end = VM_R(2);
      Queue& queue = incoming(end);
      if (VM_RARELY(observed_ || queue.device != 0 || queue.wakesSenderOnPop())) VM_LEAVE(Receive);
      if (queue.count > 0) {
        ++unobservedEvents_;
        VM_STORE(Receive, heap_.openMessage(queue.pop()))
      }
      VM_R(1) = {};
      pc += VM_LENGTH(Receive);
      VM_SAVE();
      block(queue, end);
      if (scheduler_.isEmpty()) return Need::Nothing;
      current_ = scheduler_.pop();
      goto load;
    }
#ifdef __wasm__
    default:
      __builtin_unreachable();
#endif
  }

applyUnevenly:
  VM_STEP();
  need = Need::UnevenApply;
leave:
  VM_SAVE();
  return need;
}

Machine::Need Machine::runToNeed() {
  // Through a pointer, or the Wasm optimiser would inline the loop among calls.
  static volatile const auto loop = &Machine::dispatch;
  return (this->*loop)();
}

void Machine::interpret() {
  while (!pausing_) {
    if (current_ == Slot::None) {
      if (scheduler_.isEmpty()) return;
      current_ = nextToRun();
    }
    const Need need = runToNeed();
    if (need == Need::Fuel) return;
    if (need != Need::Nothing) supply(need);
  }
}

void Machine::supply(Need need) {
  const Word* instruction = &executable_.code[current().address];
  const auto firstOperand = [&] { return current().registers() + instruction[1]; };
  switch (need) {
    case Need::Heap:
      return collect(wanted_);
    case Need::Stack:
      return growStack(current().base + wanted_);
    case Need::Compute:
      return compute();
    case Need::UnevenApply:
      return applyUnevenly();
    case Need::Send:
      return send();
    case Need::Receive:
      return receive();
    case Need::Open:
      return open();
    case Need::Fork:
      return fork(*firstOperand());
    case Need::Exit:
      return exit(*firstOperand());
    case Need::Keep:
      kept_[instruction[2]] = *firstOperand();
      current().address += lengthOf<Op::Keep>;
      return;
    default:
      throw noMatch(firstOperand(), instruction[2]);
  }
}

}  // namespace parley::runtime
