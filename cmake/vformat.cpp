// The one function of {fmt} that the core calls. Compiled here, it spares the command a shared library, and
// the Wasm build a copy in each folder.
#define FMT_HEADER_ONLY
#include <fmt/format.h>

[[gnu::used]] std::string (*const parleyVformat)(fmt::string_view, fmt::format_args) = fmt::vformat;
