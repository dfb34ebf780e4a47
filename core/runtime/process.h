#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>

#include "bytecode/executable.h"

namespace parley::runtime {

using namespace bytecode;

struct FreeMemory {
  void operator()(Value* words) const { std::free(words); }
};
// Left uninitialised, and grown in place where the system can.
using Words = std::unique_ptr<Value[], FreeMemory>;

// A place in the table of processes, which is used again once its process has ended.
enum class Slot : uint32_t { None, Main };

enum class ProcessState : uint8_t {
  Free,
  Ready,
  Blocked,
  Throttled,  // a sender that is far ahead of its receiver; see Machine::throttle
  // Only under a Stepper:
  Standing,  // before an operation that competes, on the end `waitsOn` or else on the console or a file
  Paused,    // has more to compute
  Returned,  // `main`, just before it ends
};

struct Process {
  // Frames, each a return address and then registers. A frame overlaps the unused registers of its caller.
  Words stack;
  Value waitsOn{};  // the channel end, unless Ready
  uint32_t capacity = 0;
  uint32_t base = 0;     // where the registers of the top frame start
  uint32_t address = 0;  // of the next instruction
  Slot next = Slot::None;
  uint32_t number = 0;
  uint32_t origin = 0;  // the address after the program's own call that forked it
  uint32_t rank = 0;    // under a seed, a lower one runs sooner; under a Stepper, a name
  ProcessState state = ProcessState::Free;
  bool reached = false;  // only during a collection

  Value* registers() const { return stack.get() + base; }
};

// Where a caller goes on, and how far its registers lie below its callee's. It looks like a plain integer.
struct ReturnAddress {
  explicit ReturnAddress(Value stored) : word(stored) {}
  ReturnAddress(uint32_t address, uint32_t distance) : word(Object::headerOf(address, distance)) {}

  uint32_t address() const { return word.payload(); }
  uint32_t distance() const { return Object{word}.info(); }

  Value word;
};

// Walks a process's frames from the top.
class Frames {
 public:
  explicit Frames(const Process& process)
      : bottom_(process.stack.get()), registers_(process.registers()), address_(process.address) {}

  Value* registers() const { return registers_; }
  // Where the frame goes on.
  uint32_t address() const { return address_; }
  // How many of its registers lie below the frame that it called.
  uint32_t extent() const { return extent_; }

  bool toCaller() {
    if (registers_ == bottom_) return false;
    const ReturnAddress link{registers_[-1]};
    address_ = link.address();
    extent_ = link.distance() - 1;
    registers_ -= link.distance();
    return true;
  }

 private:
  Value* bottom_;
  Value* registers_;
  uint32_t address_;
  uint32_t extent_ = UINT32_MAX;
};

}  // namespace parley::runtime
