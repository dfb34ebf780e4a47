// The library's source text, embedded at build time. A signature without a definition is a primitive, and
// a name that ends in `'_` is private to the library.
#pragma once

#include <optional>
#include <string_view>

#include "source/dialect.h"

namespace parley {

std::string_view preludeSource(Dialect dialect);
// FreeST 3's `List` and `File`.
std::optional<std::string_view> builtInModule(std::string_view name);

}  // namespace parley
