#pragma once

#include "check/terms/checker.h"

namespace parley::check {

// A clause `f x y = e` is checked as the lambdas and type lambdas that its signature implies.
void checkClauses(Checker& checker, GlobalId function);

}  // namespace parley::check
