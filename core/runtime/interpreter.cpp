// The dispatch loop. It holds only the common case of each instruction; anything else saves the process,
// calls a member of the machine, and loads the process again, for a stack or an object may have moved.
#include "runtime/arithmetic.h"
#include "runtime/machine.h"

// Wasm has no indirect jump, and there a plain switch is faster.
#ifdef __wasm__
#define DISPATCH() goto dispatch
#define OP(name) case Op::name:
#else
#define DISPATCH() goto* handlers[*pc]
#define OP(name) handle##name:
#endif

#define LENGTH(name) std::integral_constant<uint32_t, infoOf(Op::name).length()>::value
#define NEXT(name)      \
  do {                  \
    pc += LENGTH(name); \
    DISPATCH();         \
  } while (false)
#define RARELY(condition) __builtin_expect(static_cast<bool>(condition), 0)
// The register that an operand names, and an operand as a signed constant.
#define R(operand) registers[pc[operand]]
#define K(operand) static_cast<int64_t>(static_cast<int32_t>(pc[operand]))

#define SAVE()                                                               \
  do {                                                                       \
    process->address = static_cast<uint32_t>(pc - code);                     \
    process->base = static_cast<uint32_t>(registers - process->stack.get()); \
    fuel_ = fuel;                                                            \
  } while (false)

// A step is paid for only once nothing can make the instruction start again.
#define STEP()                       \
  if (RARELY(fuel == 0)) goto pause; \
  --fuel
#define NEED_HEAP(words)            \
  if (RARELY(!heap_.fits(words))) { \
    wanted = (words);               \
    goto collectAndRetry;           \
  }
#define NEED_STACK(frame, size)              \
  if (RARELY((frame) + (size) > stackEnd)) { \
    wanted = ((frame)-registers) + (size);   \
    goto growAndRetry;                       \
  }

#define ARITHMETIC(name, operation, right, admissible, result) \
  OP(name) {                                                   \
    const Value a = R(2);                                      \
    const Value b = right;                                     \
    if (RARELY(!(admissible))) SLOWLY(operation, b, name);     \
    const Value c{result(a.bits, b.bits)};                     \
    if (RARELY(!c.isPlain())) SLOWLY(operation, b, name);      \
    R(1) = c;                                                  \
    NEXT(name);                                                \
  }
#define SLOWLY(operation, right, name) \
  do {                                 \
    primitive = Primitive::operation;  \
    second = right;                    \
    length = LENGTH(name);             \
    goto general;                      \
  } while (false)

#define FLOAT(name, sign)                                                  \
  OP(name) {                                                               \
    NEED_HEAP(2)                                                           \
    const double number = R(2).floating() sign R(3).floating();            \
    Value* object = heap_.take(2);                                         \
    object[0] = Object::headerOf(Object::layout(ObjectKind::Float, 1), 8); \
    std::memcpy(object + 1, &number, sizeof number);                       \
    R(1) = Value::pointer(object);                                         \
    NEXT(name);                                                            \
  }

#define BRANCH(name, condition) \
  OP(name) {                    \
    if (condition) {            \
      pc += 3 + pc[3];          \
      DISPATCH();               \
    }                           \
    NEXT(name);                 \
  }

#define CONSTRUCT(name, size, field)                            \
  OP(name) {                                                    \
    const uint32_t count = size;                                \
    NEED_HEAP(count + 1)                                        \
    Value* object = heap_.take(count + 1);                      \
    object[0] = Object::headerOf(pc[2], pc[3]);                 \
    for (uint32_t i = 0; i < count; ++i) object[i + 1] = field; \
    R(1) = Value::pointer(object);                              \
    NEXT(name);                                                 \
  }

// The arguments are all read before any is written, for the new frame may overlap them.
#define ENTER(count, frame, entry)                                                         \
  NEED_STACK(frame, (entry)[-1])                                                           \
  STEP();                                                                                  \
  const Value arguments[] = {R(1), count > 1 ? R(2) : Value{}, count > 2 ? R(3) : Value{}, \
                             count > 3 ? R(4) : Value{}};                                  \
  (frame)[0] = arguments[0];                                                               \
  if (count > 1) (frame)[1] = arguments[1];                                                \
  if (count > 2) (frame)[2] = arguments[2];                                                \
  if (count > 3) (frame)[3] = arguments[3]
#define CALL(name, count)                         \
  OP(name) {                                      \
    const Word* entry = code + pc[count + 1];     \
    Value* frame = &R(count + 2) + 1;             \
    ENTER(count, frame, entry);                   \
    frame[-1] = returnAddress(pc + LENGTH(name)); \
    registers = frame;                            \
    pc = entry;                                   \
    DISPATCH();                                   \
  }
#define TAIL_CALL(name, count)                \
  OP(name) {                                  \
    const Word* entry = code + pc[count + 1]; \
    ENTER(count, registers, entry);           \
    pc = entry;                               \
    DISPATCH();                               \
  }
#define RETURN(result)                \
  do {                                \
    const Value returned = result;    \
    pc = returnTarget(registers[-1]); \
    registers[-1] = returned;         \
    registers -= pc[-1] + size_t{1};  \
    DISPATCH();                       \
  } while (false)

namespace parley {

namespace {

inline bool isLess(Value a, Value b) {
  return RARELY(!a.isPlain()) ? a.integer() < b.integer() : a.bits < b.bits;
}

inline bool isEqual(Value a, Value b) { return RARELY(!a.isPlain()) ? a.integer() == b.integer() : a == b; }

inline Value atomOf(Word shape) { return Value::atom(static_cast<ShapeId>(shape)); }

}  // namespace

void Machine::interpret() {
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
  Value* registers = nullptr;
  Value* stackEnd = nullptr;
  int32_t fuel = 0;
  // What the handlers pass to the code that they share.
  uint64_t wanted = 0;
  Primitive primitive{};
  Value second{};
  uint32_t length = 0;
  Value* callFrame = nullptr;

load:
  if (RARELY(pausing_)) return;
  if (current_ == Slot::None) {
    if (scheduler_.isEmpty()) return;
    current_ = nextToRun();
  }
  process = &current();
  pc = code + process->address;
  registers = process->registers();
  stackEnd = process->stack.get() + process->capacity;
  fuel = fuel_;
#ifdef __wasm__
dispatch:
  switch (static_cast<Op>(*pc))
#else
  DISPATCH();
#endif
  {
    // clang-format off
    OP(Move) R(1) = R(2); NEXT(Move);
    OP(LoadInt) R(1) = {K(2)}; NEXT(LoadInt);
    OP(LoadBits) R(1) = Object::headerOf(pc[2], pc[3]); NEXT(LoadBits);
    OP(LoadStatic) R(1) = Value::pointer(&executable_.statics[pc[2]]); NEXT(LoadStatic);

    ARITHMETIC(Add, Add, R(3), a.isPlain() && b.isPlain(), wrappingAdd)
    ARITHMETIC(Subtract, Subtract, R(3), a.isPlain() && b.isPlain(), wrappingSubtract)
    ARITHMETIC(Multiply, Multiply, R(3), a.isPlain() && b.isPlain(), wrappingMultiply)
    ARITHMETIC(Divide, Divide, R(3), a.isPlain() && b.bits > 0, floorDivide)
    ARITHMETIC(Modulo, Modulo, R(3), a.isPlain() && b.bits > 0, floorModulo)
    ARITHMETIC(AddConstant, Add, Value{K(3)}, true, wrappingAdd)
    ARITHMETIC(MultiplyConstant, Multiply, Value{K(3)}, a.isPlain(), wrappingMultiply)
    ARITHMETIC(DivideConstant, Divide, Value{K(3)}, a.isPlain(), floorDivide)
    ARITHMETIC(ModuloConstant, Modulo, Value{K(3)}, a.isPlain(), floorModulo)
    FLOAT(AddFloat, +)
    FLOAT(SubtractFloat, -)
    FLOAT(MultiplyFloat, *)
    FLOAT(DivideFloat, /)

    OP(Jump) pc += 1 + pc[1]; DISPATCH();
    BRANCH(JumpIfLess, isLess(R(1), R(2)))
    BRANCH(JumpIfNotLess, !isLess(R(1), R(2)))
    BRANCH(JumpIfEqual, isEqual(R(1), R(2)))
    BRANCH(JumpIfNotEqual, !isEqual(R(1), R(2)))
    BRANCH(JumpIfLessConstant, R(1).bits < K(2))
    BRANCH(JumpIfNotLessConstant, R(1).bits >= K(2))
    BRANCH(JumpIfEqualConstant, R(1).bits == K(2))
    BRANCH(JumpIfNotEqualConstant, R(1).bits != K(2))
    BRANCH(JumpIfAtom, R(1) == atomOf(pc[2]))
    BRANCH(JumpIfNotAtom, R(1) != atomOf(pc[2]))
    BRANCH(JumpIfNotShape, !R(1).is(Value::Tag::Object) || R(1).as()->info() != pc[2])

    CONSTRUCT(Construct1, 1, R(4 + i))
    CONSTRUCT(Construct2, 2, R(4 + i))
    CONSTRUCT(Construct3, 3, R(4 + i))
    CONSTRUCT(Construct, pc[5], (&R(4))[i])
    OP(Field) R(1) = R(2).as()->fields()[pc[3]]; NEXT(Field);

    CALL(Call1, 1)
    CALL(Call2, 2)
    CALL(Call3, 3)
    TAIL_CALL(TailCall1, 1)
    TAIL_CALL(TailCall2, 2)
    TAIL_CALL(TailCall3, 3)
    TAIL_CALL(TailCall4, 4)
    OP(Return) RETURN(R(1));
    // clang-format on

    OP(Unpack2) {
      const Value* fields = R(1).as()->fields();
      R(2) = fields[0];
      R(3) = fields[1];
      NEXT(Unpack2);
    }
    OP(Unpack3) {
      const Value* fields = R(1).as()->fields();
      R(2) = fields[0];
      R(3) = fields[1];
      R(4) = fields[2];
      NEXT(Unpack3);
    }
    OP(Call) {
      const Word* entry = code + pc[3];
      Value* frame = &R(1);
      NEED_STACK(frame, entry[-1])
      STEP();
      frame[-1] = returnAddress(pc + LENGTH(Call));
      registers = frame;
      pc = entry;
      DISPATCH();
    }
    OP(TailCall) {
      const Word* entry = code + pc[3];
      NEED_STACK(registers, entry[-1])
      STEP();
      const Value* arguments = &R(1);
      for (uint32_t i = 0; i < pc[2]; ++i) registers[i] = arguments[i];
      pc = entry;
      DISPATCH();
    }
    OP(Apply) {
      callFrame = &R(6) + 1;
      goto apply;
    }
    OP(TailApply) {
      callFrame = registers;
    apply:
      const bool tail = callFrame == registers;
      const Object* closure = R(1).as();
      const Word* entry = code + closure->info();
      const uint32_t held = closure->size();
      const uint32_t given = pc[5];
      const uint32_t missing = entry[-2] - held;
      const Value arguments[] = {R(2), R(3), R(4)};
      if (RARELY(given < missing)) {
        NEED_HEAP(1 + held + given)
        Value* larger = heap_.take(1 + held + given);
        larger[0] = Object::headerOf(Object::layout(ObjectKind::Closure, held + given), closure->info());
        std::memcpy(larger + 1, closure->fields(), held * sizeof(Value));
        for (uint32_t i = 0; i < given; ++i) larger[1 + held + i] = R(2 + i);
        if (tail) RETURN(Value::pointer(larger));
        R(6) = Value::pointer(larger);
        NEXT(Apply);
      }
      const uint32_t extra = given - missing;
      NEED_STACK(callFrame, entry[-1] + (extra == 0 ? 0 : extra + 1))
      STEP();
      if (!tail) callFrame[-1] = returnAddress(pc + LENGTH(Apply));
      if (RARELY(extra != 0)) {  // they wait in a frame of their own for the function that comes back
        callFrame[0] = missing == 1 ? arguments[1] : arguments[2];
        callFrame[1] = arguments[2];
        callFrame[extra] = returnAddress(code + executable_.applyStubs[extra - 1]);
        callFrame += extra + 1;
      }
      registers = callFrame;
      for (uint32_t i = 0; i < held; ++i) registers[i] = closure->fields()[i];
      registers[held] = arguments[0];
      if (missing > 1) registers[held + 1] = arguments[1];
      if (missing > 2) registers[held + 2] = arguments[2];
      pc = entry;
      DISPATCH();
    }

    OP(Select) OP(Close) {
      second = atomOf(pc[2]);
      goto sendSecond;
    }
    OP(Send) {
      second = R(2);
    sendSecond:
      NEED_HEAP(Message::words)
      STEP();
      Queue& queue = outgoing(R(1));
      if (RARELY(observed_)) goto sendSlowly;
      if (queue.hasReceiver()) {
        handOver(queue, second);
      } else if (queue.count < queue.capacity) {
        queue.push(heap_.take(Message::words), second);
      } else {
        goto sendSlowly;
      }
      NEXT(Send);
    }
    OP(Receive) OP(Match) OP(Wait) {
      STEP();
      const Value end = R(1);
      Queue& queue = incoming(end);
      if (RARELY(observed_ || (queue.count > 0 && queue.waiter != Slot::None))) {
        SAVE();
        receive();
        goto load;
      }
      if (queue.count > 0) {
        R(2) = queue.pop();
        NEXT(Receive);
      }
      R(2) = {};
      pc += LENGTH(Receive);
      SAVE();
      block(queue, end);
      goto load;
    }
    OP(New) {
      NEED_HEAP(Channel::words)
      STEP();
      SAVE();
      open();
      NEXT(New);
    }
    OP(Fork) {
      STEP();
      SAVE();
      fork(R(1));
      goto load;
    }
    OP(Exit) {
      SAVE();
      exit(R(1));
      goto load;
    }
    OP(NoMatch) {
      SAVE();
      throw noMatch(&R(1), pc[2]);
    }
    OP(Primitive) {
      primitive = static_cast<Primitive>(pc[4]);
      second = R(3);
      length = LENGTH(Primitive);
      goto general;
    }
#ifdef __wasm__
    default:
      __builtin_unreachable();
#endif
  }

general:
  SAVE();
  if (const std::optional<Value> result = callPrimitive(primitive, R(2), second)) {
    process->registers()[pc[1]] = *result;
    process->address += length;
  }
  goto load;
sendSlowly:
  SAVE();
  send();
  goto load;
collectAndRetry:
  SAVE();
  collect(wanted);
  goto load;
growAndRetry:
  SAVE();
  growStack(process->base + wanted);
  goto load;
pause:
  SAVE();
}

}  // namespace parley

#undef DISPATCH
#undef OP
#undef LENGTH
#undef NEXT
#undef RARELY
#undef R
#undef K
#undef SAVE
#undef STEP
#undef NEED_HEAP
#undef NEED_STACK
#undef ARITHMETIC
#undef SLOWLY
#undef FLOAT
#undef BRANCH
#undef CONSTRUCT
#undef ENTER
#undef CALL
#undef TAIL_CALL
#undef RETURN
