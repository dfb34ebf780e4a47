#pragma once

#include <span>
#include <string_view>

namespace parley {

// A text file that the build put into the program; see parley_embed in cmake/modules.cmake.
struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

}  // namespace parley
