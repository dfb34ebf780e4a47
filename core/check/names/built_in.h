#pragma once

#include "check/subject.h"

namespace parley::check {

// The types and constructors that no library declares.
void declareBuiltIns(const Pass& pass, TopLevel& topLevel);

}  // namespace parley::check
