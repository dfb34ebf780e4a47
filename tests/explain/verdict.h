#pragma once

#include <optional>
#include <string>

#include "source/dialect.h"

namespace parley::test {

// By the parser and the rules alone. None if the text has a syntax error, or needs another file.
std::optional<bool> verdictOf(const std::string& text, Dialect dialect);

}  // namespace parley::test
