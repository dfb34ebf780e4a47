// Changes near an error that a learner may have meant. None is shown unless the program checks with it, so a
// guess needs to be likely but not sure.
#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// The error that is guessed about.
struct Scene {
  Explainer& explainer;
  const Finding& finding;
  NodeId node;  // the one that it marks
  std::vector<Proposal>& proposals;

  const Diagnostic& error() const { return finding.diagnostic; }
  template <typename What>
  const What* fault() const {
    return finding.fault->as<What>();
  }
  // The reference is valid until the next guess.
  Proposal& guess(std::string title, std::vector<Edit> edits) const {
    return proposals.emplace_back(
        Proposal{error().code, error().span, {}, {std::move(title), std::move(edits)}});
  }
};

// The calls that the error may come from, the nearest first: an Apply, or a name or `select` without
// arguments.
std::vector<NodeId> callsNear(const Scene& scene);
NodeId headOfCall(const Explainer& explainer, NodeId call);
// The expressions that give the value of one, through `let`, `if` and `case`.
std::vector<NodeId> resultsOf(const Explainer& explainer, NodeId expression);

// The linear variables that are in scope at the error and never used.
std::vector<const Local*> idleVariables(const Scene& scene);

void guessHabits(const Scene& scene);
void guessOperation(const Scene& scene);
void guessArguments(const Scene& scene);
void guessEnding(const Scene& scene);
void guessSignature(const Scene& scene);
void guessBinding(const Scene& scene);
void guessDeclaredType(const Scene& scene);
void guessStep(const Scene& scene);
void guessFunction(const Scene& scene);
void guessTypeName(const Scene& scene);
void guessProtocol(const Scene& scene);
void guessValue(const Scene& scene);
void guessListSort(const Scene& scene);

// For the errors that stand: the fixes that they offer, and the guesses.
Proposals propose(Explainer& explainer);

}  // namespace parley::explain
