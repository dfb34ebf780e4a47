// The long account of each code. Its one source is the Markdown in explanations/.
#pragma once

#include <optional>
#include <string_view>

namespace parley {

inline constexpr std::string_view exampleNotation =
    "In an example, `«text»×N` stands for N copies of the text, and `«E9»` for one byte, in hexadecimal.";

struct Explanation {
  std::string_view title;
  std::string_view text;
  std::string_view wrong;
  std::string_view mended;
  // What to pass to `parley` to see the diagnostic; it ends with the name of the example's file.
  std::string_view arguments;
};

std::optional<Explanation> explain(std::string_view code);

}  // namespace parley
