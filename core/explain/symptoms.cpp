#include "explain/symptoms.h"

#include <algorithm>

namespace parley::explain {
namespace {

bool isLateEnding(const Subject& subject, const Finding& finding) {
  const auto* wrong = finding.fault->as<fault::WrongStep>();
  return wrong != nullptr && (wrong->use.action == Action::Close || wrong->use.action == Action::Wait) &&
         subject.types.isTerminated(wrong->use.type);
}

// The clauses with a syntax error, which are checked for the editor alone.
std::vector<Span> cutClauses(const Origins& origins) {
  const Tree& tree = origins.subject().tree;
  std::vector<Span> clauses;
  for (uint32_t index = 0; index < tree.size(); ++index) {
    const Node& node = tree[NodeId{index}];
    if ((node.kind == NodeKind::Clause || node.kind == NodeKind::Let) && node.flag &&
        origins.parent(NodeId{index}) != NodeId::None)
      clauses.push_back(node.span);
  }
  return clauses;
}

}  // namespace

bool Symptoms::isSpoiled(std::optional<LocalId> local) const {
  constexpr int farthest = 200;
  for (int steps = 0; local && !spoiled_.empty() && steps < farthest; ++steps) {
    if (spoiled_.contains(*local)) return true;
    local = origins_.channelOf(origins_.valueOf(origins_.subject().program.locals[*local].pattern));
  }
  return false;
}

bool Symptoms::isBroken(GlobalId function) const {
  const Subject& subject = origins_.subject();
  return broken_.contains(function) ||
         subject.topLevel.faultyNames.find(subject.program.definition(function).name);
}

void Symptoms::blame(Finding& finding, std::optional<GlobalId> function) const {
  const std::optional<GlobalId> caller = origins_.definitionAt(finding.fault->span.begin);
  // A function's own later errors must not excuse its first.
  if (function && caller && (function != caller || wrongProtocol_.contains(*function)))
    finding.blamed.push_back(*function);
}

bool Symptoms::isExplainedByCallee(const Finding& finding) const {
  const std::optional<GlobalId> caller = origins_.definitionAt(finding.fault->span.begin);
  return std::any_of(finding.blamed.begin(), finding.blamed.end(), [&](GlobalId callee) {
    // Two suspects must not excuse each other.
    return wrongProtocol_.contains(callee) || (suspects_.contains(callee) && !suspects_.contains(*caller));
  });
}

void Symptoms::supersedeExplained(Findings& findings) const {
  const std::vector<Span> cut = cutClauses(origins_);
  std::set<uint32_t> amongLabels;
  bool lacksEnd = false;
  for (Finding& finding : findings.all) {
    const Diagnostic& diagnostic = finding.diagnostic;
    if (diagnostic.code == Code::VariableAmongLabels) amongLabels.insert(diagnostic.span.begin);
    const auto holdsIt = [&](Span clause) { return clause.touches(diagnostic.span.begin); };
    if (isExplainedByCallee(finding) || std::any_of(cut.begin(), cut.end(), holdsIt))
      findings.supersede(finding);
    lacksEnd |= !finding.superseded && diagnostic.code == Code::UnendedProtocol;
  }
  for (Finding& finding : findings.all) {
    const Code code = finding.diagnostic.code;
    const bool isLeftover = code == Code::UnusedLinear || code == Code::DiscardedLinear;
    // Inference has little to go on in a declaration that has another error.
    if (const auto* unsettled = finding.fault->as<fault::Unsettled>();
        unsettled != nullptr && !finding.superseded) {
      const Span declaration = origins_.declarationAround(unsettled->shown);
      const auto isCause = [&](const Finding& other) {
        return other.isError() && !other.superseded && other.fault->as<fault::Unsettled>() == nullptr &&
               declaration.touches(other.fault->span.begin);
      };
      if (std::any_of(findings.all.begin(), findings.all.end(), isCause)) findings.supersede(finding);
    }
    // A protocol that lacks its `Close` is the mistake, and not each `close` and `wait` that expects one.
    if ((isLeftover && amongLabels.contains(finding.diagnostic.span.begin)) ||
        (lacksEnd && isLateEnding(origins_.subject(), finding))) {
      findings.supersede(finding);
    }
  }
}

}  // namespace parley::explain
