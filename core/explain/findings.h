#pragma once

#include <deque>

#include "check/faults.h"
#include "diagnostics/diagnostic.h"

namespace parley::explain {

struct Finding {
  Diagnostic diagnostic;
  const check::Fault* fault;
  bool superseded = false;               // by the cause of which it is a symptom
  std::optional<TypeId> mismatchedType;  // the one that the expression has
  std::optional<TypeId> expectedType;
  std::optional<LocalId> variable;       // if the expression is one
  std::optional<check::ChannelUse> use;  // the step that the protocol does not have next
  std::vector<GlobalId> blamed;          // it stands only if these follow their own signatures

  bool isError() const { return severityOf(diagnostic.code) == Severity::Error; }
};

struct Findings {
  std::deque<Finding> all;
  uint32_t errors = 0;

  Diagnostic& add(Diagnostic diagnostic, const check::Fault* fault) {
    all.push_back({std::move(diagnostic), fault});
    if (all.back().isError()) ++errors;
    return all.back().diagnostic;
  }
  void supersede(Finding& finding) {
    if (!finding.superseded && finding.isError()) --errors;
    finding.superseded = true;
  }
  bool areEnough() const { return errors >= limits::checkErrors; }
};

}  // namespace parley::explain
