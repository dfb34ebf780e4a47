#pragma once

#include <string_view>

#include "source/dialect.h"
#include "source/kind.h"

namespace parley {

bool isSubkind(Kind lower, Kind upper);
Kind join(Kind a, Kind b);
// `SL` or `1S`.
std::string_view spelling(Kind kind, Dialect dialect);

}  // namespace parley
