#pragma once

#include "check/checker.h"

namespace parley::check {

void reportUsedTwice(Checker& checker, LocalId local, Span use);
void reportUnused(Checker& checker, LocalId local);
void reportDiscarded(Checker& checker, const Discard& dropped);
void reportUneven(Checker& checker, LocalId local, Span branch);
void reportCaptured(Checker& checker, LocalId local, Span use);
// The note that says why an unrestricted function may not hold a linear value.
void explainCapture(const Checker& checker, Diagnostic& error);

}  // namespace parley::check
