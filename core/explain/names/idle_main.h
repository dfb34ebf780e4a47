#pragma once

#include "check/subject.h"
#include "diagnostics/diagnostic.h"

namespace parley::explain {

// FreeST 5 neither calls `main` nor prints its value. Warns where a program that has no fault counts on that.
void warnOfIdleMain(const check::Subject& subject, Diagnostics& diagnostics);

}  // namespace parley::explain
