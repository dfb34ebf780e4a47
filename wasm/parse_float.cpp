// The engine's strtod. The C library's brings 128-bit arithmetic with it, and JavaScript's rounds alike.
#include <emscripten/emscripten.h>

#include <cstring>

// clang-format off
EM_JS(double, parley_parse_float, (const char* text), { return parseFloat(UTF8ToString(text)); })
// clang-format on

// Its callers pass a decimal number and nothing after it.
extern "C" double __wrap_strtod(const char* text, const char** end) {  // NOLINT: the linker's name
  if (end != nullptr) *end = text + std::strlen(text);
  return parley_parse_float(text);
}
