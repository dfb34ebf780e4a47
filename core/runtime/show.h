#pragma once

#include <string>

#include "bytecode/executable.h"

namespace parley::runtime {

using namespace bytecode;

inline constexpr size_t briefBytes = 80;
inline constexpr uint32_t lastCodePoint = 0x10FFFF;

// Appends a value as FreeST prints it. Stops, and returns false, once `text` has more than `limit` bytes.
bool show(std::string& text, Value value, const Executable& executable, size_t limit);
// For traces and messages: cut short if it is long.
std::string showBriefly(Value value, const Executable& executable);
std::string shortened(std::string_view text, size_t bytes = briefBytes);

}  // namespace parley::runtime
