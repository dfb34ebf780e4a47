#pragma once

#include <cstdint>

namespace parley {

enum class Dialect : uint8_t { FreeST2 = 2, FreeST3 = 3, FreeST5 = 5 };

}  // namespace parley
