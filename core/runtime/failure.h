#pragma once

#include <string>

#include "diagnostics/diagnostic.h"

namespace parley::runtime {

// Thrown where the current process cannot go on. The machine adds the place and the call stack.
struct Failure {
  Code code;
  std::string message;
  std::string note;

  bool isLimit() const {
    return code == Code::StepLimit || code == Code::MemoryLimit || code == Code::DepthLimit ||
           code == Code::ProcessLimit;
  }
};

// With commas between the thousands.
std::string withCommas(uint64_t number);
std::string describeBytes(uint64_t bytes);

}  // namespace parley::runtime
