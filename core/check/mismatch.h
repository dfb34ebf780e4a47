// TA-Eq, and what to say when it fails.
#pragma once

#include "check/expressions.h"

namespace parley::check {

bool fits(Checker& checker, TypeId actual, TypeId expected, Span where);

// Gives `actual`, or the error type after reporting that it is not what is expected.
TypeId conform(Checker& checker, NodeId node, TypeId actual, const Expected* expected);

// `node` is None for a value that comes down a pipeline into the stage at `where`.
void reportMismatch(Checker& checker, NodeId node, Span where, TypeId actual, const Expected& expected);

// Says where two types that are not equivalent part ways. True if that is within a protocol.
bool explainDifference(Checker& checker, Diagnostic& error, TypeId actual, TypeId expected);
void labelOrigin(Checker& checker, Diagnostic& error, const Expected& expected);

// The parameters that a function still needs before its result fits; none if it never does.
std::vector<TypeId> missingParameters(Checker& checker, TypeId actual, TypeId expected);

// Drops the last diagnostic if the body of `function` turns out not to follow its signature.
void blameOn(Checker& checker, std::optional<GlobalId> function);
// Records that the body being checked does not follow its signature.
void noteWrongProtocol(Checker& checker);

}  // namespace parley::check
