#include "api/checked_program.h"

#include <algorithm>

#include "explain/explain.h"

namespace parley {

CheckedProgram::CheckedProgram(const CheckInput& input)
    : checked_(input), diagnostics_(explainFaults(checked_, &proposals_)) {}

Span CheckedProgram::firstFault() const {
  for (const check::Fault& fault : checked_.faults().all()) {
    if (!fault.isTolerated()) return fault.span;
  }
  return checked_.subject().mainFile.start();
}

TypeId CheckedProgram::checkExpression(NodeId expression, std::optional<TypeId> type, Diagnostics& errors) {
  const TypeId result = checked_.checkExpression(expression, type);
  if (result != TypeId::Error) return result;
  for (Diagnostic& found : explainFaults(checked_)) {
    if (severityOf(found.code) == Severity::Error) errors.push_back(std::move(found));
  }
  if (errors.empty()) {
    report(errors, Code::UnknownName, checked_.subject().span(expression),
           "This uses a name whose declaration has an error.");
  }
  return result;
}

TypeId CheckedProgram::elaborate(NodeId type, Diagnostics& diagnostics) {
  const TypeId result = checked_.elaborate(type);
  const Diagnostics found = explainFaults(checked_);
  diagnostics.insert(diagnostics.end(), found.begin(), found.end());
  const Node& written = checked_.subject().tree[type];
  const auto isError = [](const Diagnostic& one) { return severityOf(one.code) == Severity::Error; };
  if (result == TypeId::Error && written.kind != NodeKind::Error &&
      std::none_of(found.begin(), found.end(), isError))
    report(diagnostics, Code::UnknownType, written.span,
           "This type uses a name whose declaration has an error.");
  return result;
}

}  // namespace parley
