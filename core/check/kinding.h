// What a place demands of a type's kind, and the errors where the type falls short.
#pragma once

#include "check/checker.h"

namespace parley::check {

// KA-Against. In FreeST 3 it also holds if lowering an inferred kind would make it so.
bool hasKind(Checker& checker, TypeId type, Kind bound, KindReason reason);

// These give back the type, or the error type after a report. `place` goes on from "A session type is
// needed".
TypeId requireSession(Checker& checker, TypeId type, Span where, std::string_view place);
TypeId requirePayload(Checker& checker, TypeId type, Span where);
TypeId requireArgumentKind(Checker& checker, TypeId forall, TypeId argument, NodeId written);
// Checks and clears Checker::kindClaims.
void settleKindClaims(Checker& checker);

// The record of a `forall` or `\\` variable.
TypeBinder& binderOf(Checker& checker, NodeId binder);
std::optional<Kind> writtenKind(const Checker& checker, NodeId binder);
void offerKind(Checker& checker, Diagnostic& error, NodeId binder, Kind kind);

}  // namespace parley::check
