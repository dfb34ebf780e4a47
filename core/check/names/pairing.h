// FreeST 5's declarations stand in order. A signature belongs to the next definition of its name.
#pragma once

#include "check/subject.h"

namespace parley::check {

// Describes each name that the declarations define, and each signature that is left over, as a Global.
// `declarations` are those of a program's files or the steps of a Block.
std::vector<Global> pairWithSignatures(const Pass& pass, std::span<const NodeId> declarations);

// The variables that a pattern binds, in order.
std::vector<NodeId> variablesOf(const Subject& subject, NodeId pattern);

// The faults of a definition that has been given this id: a missing part, or clauses that disagree.
void checkCompleteness(const Pass& pass, GlobalId id);

}  // namespace parley::check
