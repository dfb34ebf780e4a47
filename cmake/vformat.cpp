// The one function of {fmt} that the core calls. Compiled here, it spares the command a shared library, and
// the Wasm build a copy in each folder.
#define FMT_HEADER_ONLY
#include <fmt/compile.h>

[[gnu::used]] std::string (*const parleyVformat)(fmt::string_view, fmt::format_args) = fmt::vformat;

// For wasm/plain_format.cpp, which takes the place of that function in the engine.
std::string parleyFormatDouble(double number) { return fmt::format(FMT_COMPILE("{}"), number); }
