// The macros that interpreter.cpp is written in. They use the local variables of Machine::dispatch.
//
// An instruction's first operand says where it writes, and is fetched with its opcode before the previous
// instruction stores anything. Where speculative store bypass is off, as in many virtual machines and
// sandboxes, a load waits until the addresses of all earlier stores are known; this has them known sooner.
#pragma once

// Wasm has no indirect jump, only a switch.
#ifdef __wasm__
#define VM_DISPATCH() goto dispatch
#define VM_OP(name) case Op::name:
#else
#define VM_DISPATCH() goto* handlers[op]
#define VM_OP(name) handle##name:
#endif

#define VM_RARELY(condition) __builtin_expect(static_cast<bool>(condition), 0)
#define VM_LENGTH(name) lengthOf<Op::name>
// The register that an operand names, and an operand as a signed constant.
#define VM_R(operand) registers[(operand) == 1 ? first : pc[operand]]
#define VM_K(operand) static_cast<int64_t>(static_cast<int32_t>(pc[operand]))

#define VM_FETCH(instruction) (pc = (instruction), op = pc[0], first = pc[1])
#define VM_GO(instruction) \
  VM_FETCH(instruction);   \
  VM_DISPATCH()
#define VM_NEXT(name) VM_GO(pc + VM_LENGTH(name))

// The two ways to finish an instruction that has a result.
#define VM_STORE(name, result)      \
  {                                 \
    const Value stored = result;    \
    Value& target = VM_R(1);        \
    VM_FETCH(pc + VM_LENGTH(name)); \
    target = stored;                \
    VM_DISPATCH();                  \
  }
#define VM_RETURN(name, result)       \
  {                                   \
    const Value returned = result;    \
    Value& target = registers[-1];    \
    const ReturnAddress link{target}; \
    VM_FETCH(code + link.address());  \
    registers -= link.distance();     \
    target = returned;                \
    VM_DISPATCH();                    \
  }

#define VM_SAVE()                                       \
  (process->address = static_cast<uint32_t>(pc - code), \
   process->base = static_cast<uint32_t>(registers - process->stack.get()), fuel_ = fuel)

#define VM_LEAVE(what) \
  do {                 \
    need = Need::what; \
    goto leave;        \
  } while (false)

// A step is paid for only once nothing can make the instruction start again.
#define VM_STEP()                           \
  if (VM_RARELY(fuel == 0)) VM_LEAVE(Fuel); \
  --fuel
#define VM_NEED_HEAP(words)            \
  if (VM_RARELY(!heap_.fits(words))) { \
    wanted_ = (words);                 \
    VM_LEAVE(Heap);                    \
  }
#define VM_NEED_STACK(frame, size)              \
  if (VM_RARELY((frame) + (size) > stackEnd)) { \
    wanted_ = (frame)-registers + (size);       \
    VM_LEAVE(Stack);                            \
  }

#define VM_ARITHMETIC(name, right, admissible, result, FINISH) \
  VM_OP(name) {                                                \
    const Value a = VM_R(2);                                   \
    const Value b{right};                                      \
    if (VM_RARELY(!(admissible))) VM_LEAVE(Compute);           \
    const Value c{result(a.bits, b.bits)};                     \
    if (VM_RARELY(!c.isPlain())) VM_LEAVE(Compute);            \
    FINISH(name, c)                                            \
  }

#define VM_FLOAT(name, sign)                                               \
  VM_OP(name) {                                                            \
    VM_NEED_HEAP(2)                                                        \
    const double number = VM_R(2).floating() sign VM_R(3).floating();      \
    Value* object = heap_.take(2);                                         \
    object[0] = Object::headerOf(Object::layout(ObjectKind::Float, 1), 8); \
    std::memcpy(object + 1, &number, sizeof number);                       \
    VM_STORE(name, Value::pointer(object))                                 \
  }

#define VM_BRANCH(name, condition) \
  VM_OP(name) {                    \
    if (condition) {               \
      VM_GO(pc + 3 + pc[3]);       \
    }                              \
    VM_NEXT(name);                 \
  }

#define VM_CONSTRUCT(name, size, FINISH)                 \
  VM_OP(name) {                                          \
    VM_NEED_HEAP(size + 1)                               \
    const Operands<size> fields(registers, pc + 4);      \
    const Value header = Object::headerOf(pc[2], pc[3]); \
    Value* object = heap_.take(size + 1);                \
    object[0] = header;                                  \
    fields.copyTo(object + 1);                           \
    FINISH(name, Value::pointer(object))                 \
  }

#define VM_UNPACK(name, size)                                   \
  VM_OP(name) {                                                 \
    const Operands<size> fields(VM_R(size + 1).as()->fields()); \
    Value* target = &VM_R(1);                                   \
    VM_FETCH(pc + VM_LENGTH(name));                             \
    fields.copyTo(target);                                      \
    VM_DISPATCH();                                              \
  }

// Starts the function at `entry` in a frame above the first operand, or in place of the current one.
#define VM_ENTER(name, entry, fill)                                                          \
  {                                                                                          \
    Value* frame = &VM_R(1) + 1;                                                             \
    VM_NEED_STACK(frame, (entry)[-1])                                                        \
    VM_STEP();                                                                               \
    const ReturnAddress link(static_cast<uint32_t>(pc + VM_LENGTH(name) - code), first + 1); \
    VM_FETCH(entry);                                                                         \
    registers = frame;                                                                       \
    fill;                                                                                    \
    registers[-1] = link.word;                                                               \
    VM_DISPATCH();                                                                           \
  }
#define VM_REPLACE(name, entry, fill)     \
  {                                       \
    VM_NEED_STACK(registers, (entry)[-1]) \
    VM_STEP();                            \
    VM_FETCH(entry);                      \
    fill;                                 \
    VM_DISPATCH();                        \
  }

// `at` is the operand that holds the function; the arguments follow it.
#define VM_CALL(name, at, count, START)                      \
  VM_OP(name) {                                              \
    const Word* entry = code + (at == 1 ? first : pc[at]);   \
    const Operands<count> arguments(registers, pc + at + 1); \
    START(name, entry, arguments.copyTo(registers))          \
  }
#define VM_APPLY(name, at, count, START)                                     \
  VM_OP(name) {                                                              \
    const Object* closure = VM_R(at).as();                                   \
    const Word* entry = code + closure->info();                              \
    if (VM_RARELY(closure->size() + count != entry[-2])) goto applyUnevenly; \
    const Operands<count> arguments(registers, pc + at + 1);                 \
    START(name, entry, copyArguments(registers, *closure, arguments))        \
  }

#define VM_SEND(name, value)                                        \
  VM_OP(name) {                                                     \
    VM_NEED_HEAP(Message::words)                                    \
    VM_STEP();                                                      \
    const Value message = value;                                    \
    Queue& queue = outgoing(VM_R(1));                               \
    if (VM_RARELY(observed_)) VM_LEAVE(Send);                       \
    if (queue.hasReceiver()) {                                      \
      handOver(queue, message);                                     \
      unobservedEvents_ += 2;                                       \
    } else {                                                        \
      if (VM_RARELY(queue.count >= queue.capacity)) VM_LEAVE(Send); \
      queue.push(heap_.takeMessage(), message);                     \
      ++unobservedEvents_;                                          \
    }                                                               \
    VM_NEXT(name);                                                  \
  }
