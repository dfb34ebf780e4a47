#include "check/explained_errors.h"

#include <algorithm>

namespace parley::check {
namespace {

using Marks = std::vector<bool>;  // by diagnostic

void markCallsOfWrongFunctions(const Checker& checker, Marks& explained) {
  for (const auto& [index, function, caller] : checker.blamedCalls) {
    const GlobalState& callee = checker.globals[function];
    // Two suspects must not excuse each other.
    if (callee.wrongProtocol || (callee.suspect && !checker.globals[caller].suspect)) explained[index] = true;
  }
}

void markCutClauses(const Checker& checker, Marks& explained) {
  for (size_t i = 0; i < explained.size(); ++i) {
    const uint32_t place = checker.diagnostics[i].span.begin;
    if (std::any_of(checker.cutClauses.begin(), checker.cutClauses.end(),
                    [&](Span clause) { return clause.touches(place); })) {
      explained[i] = true;
    }
  }
}

void markVariablesAmongLabels(const Diagnostics& diagnostics, Marks& explained) {
  std::set<uint32_t> amongLabels;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.code == Code::VariableAmongLabels) amongLabels.insert(diagnostic.span.begin);
  }
  for (size_t i = 0; i < explained.size(); ++i) {
    const Code code = diagnostics[i].code;
    const bool isLeftover = code == Code::UnusedLinear || code == Code::DiscardedLinear;
    if (isLeftover && amongLabels.contains(diagnostics[i].span.begin)) explained[i] = true;
  }
}

// A protocol that lacks its `Close` is the mistake, and not each `close` and `wait` that expects one.
void markLateEndings(const Checker& checker, Marks& explained) {
  for (size_t i = 0; i < explained.size(); ++i) {
    if (explained[i] || checker.diagnostics[i].code != Code::UnendedProtocol) continue;
    for (const size_t index : checker.lateEndings) explained[index] = true;
    return;
  }
}

}  // namespace

void dropExplainedErrors(Checker& checker) {
  Marks explained(checker.diagnostics.size());
  for (const size_t index : checker.supersededErrors) explained[index] = true;
  markCallsOfWrongFunctions(checker, explained);
  markCutClauses(checker, explained);
  markVariablesAmongLabels(checker.diagnostics, explained);
  markLateEndings(checker, explained);
  Diagnostics kept;
  for (size_t i = 0; i < explained.size(); ++i) {
    if (!explained[i]) kept.push_back(std::move(checker.diagnostics[i]));
  }
  checker.diagnostics = std::move(kept);
}

}  // namespace parley::check
