#include <algorithm>

#include "runtime/machine.h"

namespace parley::runtime {

// An Apply whose closure wants more arguments than it is given, or fewer.
void Machine::applyUnevenly() {
  Process& process = current();
  const Word* instruction = &executable_.code[process.address];
  const auto op = static_cast<Op>(instruction[0]);
  const bool tail = op >= Op::TailApply1;
  const uint32_t given = 1 + instruction[0] - static_cast<Word>(tail ? Op::TailApply1 : Op::Apply1);
  const Word* operands = instruction + (tail ? 1 : 2);
  const auto closure = [&] { return process.registers()[operands[0]].as(); };
  const uint32_t entry = closure()->info();
  const uint32_t held = closure()->size();
  const uint32_t missing = executable_.code[entry - 2] - held;
  const uint32_t distance = tail ? 0 : instruction[1] + 1;

  if (given < missing) {
    reserve(1 + held + given);
  } else if (const uint64_t size = uint64_t{process.base} + distance + given + executable_.code[entry - 1];
             size > process.capacity) {
    growStack(size);
  }
  const Value* fields = closure()->fields();
  Value arguments[3] = {};
  for (uint32_t i = 0; i < given; ++i) arguments[i] = process.registers()[operands[1 + i]];
  process.base += distance;
  if (!tail) process.registers()[-1] = ReturnAddress(process.address + 3 + given, distance).word;

  if (given < missing) {
    Value* larger = heap_.take(1 + held + given);
    larger[0] = Object::headerOf(Object::layout(ObjectKind::Closure, held + given), entry);
    std::copy_n(arguments, given, std::copy_n(fields, held, larger + 1));
    const ReturnAddress link{std::exchange(process.registers()[-1], Value::pointer(larger))};
    process.base -= link.distance();
    process.address = link.address();
    return;
  }
  // The arguments left over wait in a frame of their own for the function that comes back.
  const uint32_t extra = given - missing;
  *std::copy_n(arguments + missing, extra, process.registers()) =
      ReturnAddress(executable_.applyStubs[extra - 1], extra + 1).word;
  process.base += extra + 1;
  std::copy_n(arguments, missing, std::copy_n(fields, held, process.registers()));
  process.address = entry;
}

}  // namespace parley::runtime
