#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace parley {

struct Decoded {
  std::string text;  // valid UTF-8 with "\n" line ends and no byte-order mark
  // Set if the bytes were read as Windows-1252: the index in `text` of the first character that was not
  // UTF-8.
  std::optional<uint32_t> legacyAt;
};

// Reads UTF-8, UTF-16 (with or without a byte-order mark) and UTF-32; anything else as Windows-1252.
Decoded decode(std::string_view bytes);

}  // namespace parley
