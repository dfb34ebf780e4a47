#pragma once

#include "check/subject.h"

namespace parley::check {

// Which names the top level of a program declares. None may be declared twice, and a signature needs a
// definition.
TopLevel collectTopLevel(const Pass& pass, const std::vector<NodeId>& modules);

}  // namespace parley::check
