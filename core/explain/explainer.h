#pragma once

#include <fmt/format.h>

#include <map>

#include "check/kinds/binders.h"
#include "diagnostics/diagnostic.h"
#include "explain/origins.h"
#include "explain/spellings.h"
#include "explain/symptoms.h"
#include "explain/trials.h"

namespace parley::explain {

namespace fault = check::fault;

struct Explainer : Subject {
  const TypeBinders& binders;
  std::span<const Fault> faults;
  Origins origins{*this};
  Symptoms symptoms{origins};
  Spellings spellings{origins, binders};
  const Fault* at = nullptr;  // the one being explained
  Findings findings;
  std::multimap<NodeId, const Fault*> badCalls;  // by head
  size_t declarationsSearched = 0;

  // An error that casts doubt, and a diagnostic that leaves the account of linear variables sound.
  Diagnostic& error(Code code, Span where, std::string message) {
    doubt();
    return report(code, where, std::move(message));
  }
  Diagnostic& report(Code code, Span where, std::string message) {
    return findings.add({code, where, std::move(message)}, at);
  }
  void doubt() { symptoms.doubt(*at); }
  // Whether type arguments may be left out.
  bool infers() const { return !program.instantiations.empty(); }
  // The faults that were found after this one.
  std::span<const Fault> later() const { return faults.subspan(static_cast<size_t>(at - faults.data()) + 1); }
  // The function that holds the fault.
  std::optional<GlobalId> current() const { return origins.definitionAt(at->span.begin); }
};

// names/
void explain(Explainer& explainer, const fault::Duplicate& duplicate);
void explain(Explainer& explainer, const fault::UnevenClause& uneven);
void explain(Explainer& explainer, const fault::MissingDefinition& missing);
void explain(Explainer& explainer, const fault::MissingSignature& missing);
void explain(Explainer& explainer, const fault::Unbound& unbound);
void explain(Explainer& explainer, const fault::BoundTwice& twice);
void explainUnboundType(Explainer& explainer, NodeId node);
void explainUnboundTypeVariable(Explainer& explainer, NodeId node);
// kinds/
void explainUnboundInFreeST5(Explainer& explainer, NodeId variable);
void explain(Explainer& explainer, const fault::NotASession& wrong);
void explain(Explainer& explainer, const fault::NotAPayload& wrong);
void explain(Explainer& explainer, const fault::NotAnElement& wrong);
void explain(Explainer& explainer, const fault::ArgumentKind& wrong);
void explain(Explainer& explainer, const fault::NotProper& wrong);
void explain(Explainer& explainer, const fault::NotAnOperator& wrong);
void explain(Explainer& explainer, const fault::InfiniteKind& wrong);
void explain(Explainer& explainer, const fault::DeclaredKind& wrong);
void explain(Explainer& explainer, const fault::OpenedKind& wrong);
void explain(Explainer& explainer, const fault::LoneKindSignature& lone);
void explain(Explainer& explainer, const fault::RecursiveOperator& wrong);
void explain(Explainer& explainer, const fault::IrregularRecursion& wrong);
void explain(Explainer& explainer, const fault::ClaimedKind& claim);
void explain(Explainer& explainer, const fault::BoundKind& wrong);
void explain(Explainer& explainer, const fault::Unended& unended);
void explain(Explainer& explainer, const fault::PartlyEnded& unended);
void explain(Explainer& explainer, const fault::UnguardedLoop& loop);
void explain(Explainer& explainer, const fault::VariableHead& loop);
void explain(Explainer& explainer, const fault::LinearMain& linear);
// terms/
void explain(Explainer& explainer, const fault::Mismatch& mismatch);
void explain(Explainer& explainer, const fault::ParameterType& wrong);
void explain(Explainer& explainer, const fault::WrongArrow& wrong);
void explain(Explainer& explainer, const fault::NotAValue& wrong);
void explain(Explainer& explainer, const fault::NotBinary& wrong);
void explain(Explainer& explainer, const fault::TooManyParameters& wrong);
void explain(Explainer& explainer, const fault::BadCall& bad);
void explain(Explainer& explainer, const fault::BadOperators& bad);
void explain(Explainer& explainer, const fault::InjectionArity& wrong);
void explain(Explainer& explainer, const fault::UnknownLabel& unknown);
void explain(Explainer& explainer, const fault::NotAChannel& wrong);
void explain(Explainer& explainer, const fault::WrongStep& wrong);
void explain(Explainer& explainer, const fault::SendAlone& alone);
void explain(Explainer& explainer, const fault::SelectAlone& alone);
void explain(Explainer& explainer, const fault::ForkDrops& drops);
void explain(Explainer& explainer, const fault::MatchOnData& wrong);
void explain(Explainer& explainer, const fault::CaseOnChannel& wrong);
void explain(Explainer& explainer, const fault::UsedTwice& twice);
void explain(Explainer& explainer, const fault::Unused& unused);
void explain(Explainer& explainer, const fault::Dropped& dropped);
void explain(Explainer& explainer, const fault::UnevenUse& uneven);
void explain(Explainer& explainer, const fault::Captured& captured);
void explain(Explainer& explainer, const fault::HeldParameter& held);
void explain(Explainer& explainer, const fault::LinearSelfCall& call);
void explain(Explainer& explainer, const fault::LinearFork& fork);
void explain(Explainer& explainer, const fault::LinearInMutual& linear);
void explain(Explainer& explainer, const fault::SpentBeforeGuard& spent);
void explain(Explainer& explainer, const fault::Copied& copied);
void explain(Explainer& explainer, const fault::Unsettled& unsettled);
void explain(Explainer& explainer, const fault::Unwritten& unwritten);
void explain(Explainer& explainer, const fault::Escapes& escape);
void explain(Explainer& explainer, const fault::ExtraTypeParameter& extra);
void explain(Explainer& explainer, const fault::KeywordWithoutType& bare);
void explain(Explainer& explainer, const fault::MisplacedPack& pack);
// patterns/
void explain(Explainer& explainer, const fault::WrongPattern& wrong);
void explain(Explainer& explainer, const fault::FieldCount& wrong);
void explain(Explainer& explainer, const fault::MissingCases& missing);
void explain(Explainer& explainer, const fault::MissingLabels& missing);
void explain(Explainer& explainer, const fault::Unreached& unreached);
void explain(Explainer& explainer, const fault::VariableAmongLabels& variable);

}  // namespace parley::explain
