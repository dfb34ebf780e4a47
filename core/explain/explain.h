#pragma once

#include "check/check.h"
#include "diagnostics/diagnostic.h"
#include "explain/trials.h"

namespace parley {

// The messages for the faults that the rules have found: each mistake once, without its symptoms, and with a
// fix where that is known. Nothing here can change the verdict.
Diagnostics explainFaults(const check::Checked& checked, Proposals* proposals = nullptr);

}  // namespace parley
