// Patterns that a habit from another language has put in the wrong shape or order.
#pragma once

#include "check/checker.h"

namespace parley::check {

// `size Node l x r` for `size (Node l x r)`. Whether brackets give all the clauses one number of parameters,
// which is at most `room`; if so, `error` offers them.
bool explainLooseFields(const Checker& checker, Diagnostic& error, std::span<const NodeId> clauses,
                        size_t room);
// The same for each function whose clauses differ in length. It needs the constructors' fields.
void explainUnevenClauses(Checker& checker);

// `add (x, y)` for `add x y`, after `error` about the tuple in `column` of the first clause. Whether the
// function's `result` still awaits the other parts; if so, `error` offers to set them side by side.
bool explainTupledParameters(Checker& checker, Diagnostic& error, std::span<const NodeId> clauses,
                             size_t column, TypeId result);

// Remembers `let (c, n) = receive c`, which is right only if `n` goes on to be used as the channel.
void noteReversedPair(Checker& checker, NodeId pattern, LocalId channel);
// Gives the first error that comes of each such pair its cause, and supersedes the rest.
void explainReversedPairs(Checker& checker);

}  // namespace parley::check
