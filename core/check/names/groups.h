#pragma once

#include <vector>

#include "check/program.h"

namespace parley::check {

// The strongly connected groups of type declarations, each after those that it mentions.
std::vector<std::vector<TypeDeclId>> recursiveGroups(
    const IdVector<TypeDeclId, std::vector<TypeDeclId>>& mentions);

}  // namespace parley::check
