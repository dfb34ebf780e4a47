#include "explain/explain.h"

#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/names/idle_main.h"
#include "explain/names/library_hints.h"
#include "explain/patterns/slips.h"

namespace parley::explain {
namespace {

void explain(Explainer& explainer, const fault::Unchecked& /*unchecked*/) { explainer.doubt(); }

void explain(Explainer& explainer, const fault::PastLimit& past) {
  explainer.error(Code::TooComplex, explainer.at->span,
                  fmt::format("This is too complex to check: {}.", past.limit.what()));
}

void explainOne(Explainer& explainer, const Fault& fault) {
  explainer.at = &fault;
  explainer.spellings.startAt(fault.span);
  const size_t earlier = explainer.findings.all.size();
  try {
    std::visit([&](const auto& what) { explain(explainer, what); }, fault.what);
  } catch (const TooComplex& limit) {
    if (explainer.findings.all.empty() || explainer.findings.all.back().fault != &fault)
      explain(explainer, fault::PastLimit{limit});
  }
  for (size_t i = earlier; i < explainer.findings.all.size(); ++i)
    explainer.spellings.gloss(explainer.findings.all[i].diagnostic);
}

void dropIdleFixes(const Explainer& explainer, Diagnostic& diagnostic) {
  const auto isIdle = [&](const Edit& edit) { return explainer.sources.text(edit.span) == edit.text; };
  std::erase_if(diagnostic.fixes,
                [&](const Fix& fix) { return std::all_of(fix.edits.begin(), fix.edits.end(), isIdle); });
}

// A dropped value waits for the end of its scope, as a later error there often explains it better.
void explainInOrder(Explainer& explainer) {
  std::vector<const Fault*> dropped;
  const auto leaveScopes = [&](uint32_t place) {
    size_t kept = dropped.size();
    while (kept > 0 && !dropped[kept - 1]->as<fault::Dropped>()->scope.touches(place)) --kept;
    for (size_t i = kept; i < dropped.size() && !explainer.findings.areEnough(); ++i) {
      if (!explainer.symptoms.isDoubtedAfter(*dropped[i])) explainOne(explainer, *dropped[i]);
    }
    dropped.resize(kept);
  };
  for (const Fault& fault : explainer.faults) {
    leaveScopes(fault.span.begin);
    if (explainer.findings.areEnough()) return;
    if (fault.as<fault::Dropped>() != nullptr) {
      dropped.push_back(&fault);
    } else {
      explainOne(explainer, fault);
    }
  }
  leaveScopes(UINT32_MAX);
}

}  // namespace
}  // namespace parley::explain

namespace parley {

Diagnostics explainFaults(const check::Checked& checked, Proposals* proposals) {
  using namespace explain;
  namespace fault = check::fault;
  Diagnostics diagnostics;
  if (proposals != nullptr && checked.isAccepted()) warnOfIdleMain(checked.subject(), diagnostics);
  if (checked.faults().all().empty()) return diagnostics;
  Explainer explainer{checked.subject(), checked.binders(), checked.faults().all()};
  for (const Fault& fault : explainer.faults) {
    if (const auto* bad = fault.as<fault::BadCall>()) explainer.badCalls.emplace(bad->call.head, &fault);
  }
  explainInOrder(explainer);
  const bool stopped = explainer.findings.areEnough();
  explainReversedPairs(explainer);
  explainer.symptoms.supersedeExplained(explainer.findings);
  for (Finding& finding : explainer.findings.all) {
    if (finding.superseded) continue;
    hintAtLibrary(explainer, finding);
    dropIdleFixes(explainer, finding.diagnostic);
    diagnostics.push_back(finding.diagnostic);
  }
  if (proposals != nullptr && explainer.findings.errors > 0 && !stopped) *proposals = propose(explainer);
  if (stopped && !diagnostics.empty())
    diagnostics.back().note(fmt::format("Checking stopped after {} errors.", limits::checkErrors));
  return diagnostics;
}

}  // namespace parley
