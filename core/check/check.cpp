#include "check/check.h"

#include <algorithm>

#include "check/declarations.h"
#include "check/definitions.h"
#include "check/elaborate.h"
#include "check/explained_errors.h"
#include "check/kinding.h"
#include "check/leniency.h"
#include "check/pattern_slips.h"
#include "check/wording.h"

namespace parley::check {
namespace {

template <typename Visit>
void forEachGlobal(Checker& checker, Visit visit) {
  for (uint32_t index = 0; index < checker.globals.size() && !checker.hasEnoughErrors(); ++index) {
    const Global& global = checker.program.globals[GlobalId{index}];
    withinLimits(checker, checker.span(global.binder), [&] { visit(GlobalId{index}, global); });
  }
}

void checkSignature(Checker& checker, GlobalId id, Symbol mainName) {
  const TypeId type = typeOfGlobal(checker, id);
  const Global& global = checker.program.globals[id];
  checker.globals[id].misdeclared = hasTooManyParameters(checker, id);
  if (global.inLibrary || checker.types.containsError(type) || !checker.types.kind(type).isLinear()) return;
  if (global.name != mainName) {
    checker.globals[id].linear = addLocal(checker, global.binder, type, {});
    return;
  }
  const Span written = checker.span(checker.tree.child(global.signature, 1));
  if (hasKind(checker, type, kind::unrestricted, {written, "the main function has that type"})) return;
  checker
      .error(
          Code::LinearMain, written,
          fmt::format("`{}` cannot have the linear type {}.", checker.text(mainName), quote(checker, type)))
      .note("Its value is printed and then dropped, which a linear value must not be.");
}

void cutOffErrors(Diagnostics& diagnostics) {
  uint32_t errors = 0;
  std::erase_if(diagnostics, [&](const Diagnostic& diagnostic) {
    return severityOf(diagnostic.code) == Severity::Error && ++errors > Checker::maxErrors;
  });
  if (!diagnostics.empty())
    diagnostics.back().note(fmt::format("Checking stopped after {} errors.", Checker::maxErrors));
}

void checkOnce(Checker& checker, const CheckInput& input) {
  collectDeclarations(checker, input.modules);
  checkTypeDeclarations(checker);
  explainUnevenClauses(checker);
  const Symbol mainName = checker.names.intern(input.mainName);
  forEachGlobal(checker, [&](GlobalId id, const Global& global) {
    if (!global.inLibrary || input.wholeLibrary) checkSignature(checker, id, mainName);
  });
  forEachGlobal(checker, [&](GlobalId id, const Global& global) {
    if (!global.inLibrary && !global.clauses.empty()) checkDefinition(checker, id);
  });
  forEachGlobal(checker, [&](GlobalId id, const Global&) {
    const std::optional<LocalId> linear = checker.globals[id].linear;
    if (linear && checker.rules.linearGlobalsMustBeUsed && checker.doubts == 0) requireUsed(checker, *linear);
  });
  while (!checker.reachedLibrary.empty()) {
    const GlobalId id = checker.reachedLibrary.back();
    checker.reachedLibrary.pop_back();
    withinLimits(checker, checker.span(checker.program.globals[id].binder),
                 [&] { checkDefinition(checker, id); });
  }
  checker.inLibrary = false;
  settleHeldParameters(checker);
  explainReversedPairs(checker);
  dropExplainedErrors(checker);
  if (checker.hasEnoughErrors()) cutOffErrors(checker.diagnostics);
}

}  // namespace
}  // namespace parley::check

namespace parley {

using namespace check;

CheckedProgram::CheckedProgram(const CheckInput& input) {
  constexpr int maxPasses = 32;
  KindInference inference;
  for (int pass = 1;; ++pass) {
    checker_ = std::make_unique<Checker>(input, std::move(inference));
    checkOnce(*checker_, input);
    const Span whole = input.tree[input.modules.back()].span.start();
    bool again = false;
    withinLimits(*checker_, whole, [&] {
      const bool lowered = checker_->inference.finishPass(checker_->types);
      if (lowered && pass == maxPasses)
        throw TooComplex("its kinds take more than 32 rounds to infer, so write some of them");
      again = lowered;
    });
    if (!again) return;
    inference = std::move(checker_->inference);
  }
}

CheckedProgram::~CheckedProgram() = default;

const Diagnostics& CheckedProgram::diagnostics() const { return checker_->diagnostics; }
const Program& CheckedProgram::program() const { return checker_->program; }
Types& CheckedProgram::types() { return checker_->types; }
Equivalence& CheckedProgram::equivalence() { return checker_->equivalence; }

std::optional<GlobalId> CheckedProgram::findGlobal(Symbol name) const {
  return checker_->values.find(name, false);
}

TypeId CheckedProgram::typeOf(GlobalId global) {
  return checker_->program.globals[global].inLibrary ? typeOfGlobal(*checker_, global)
                                                     : checker_->program.globals[global].type;
}

TypeId CheckedProgram::elaborate(NodeId type, Diagnostics& diagnostics) {
  Checker& checker = *checker_;
  checker.program.referents.resize(checker.tree.size());
  checker.program.types.resize(checker.tree.size(), TypeId::Error);
  checker.reportedNames.clear();
  checker.errors = 0;
  // No further pass will come to make good a lowered kind.
  checker.inferring = false;
  std::swap(checker.diagnostics, diagnostics);
  TypeId result = TypeId::Error;
  withinLimits(checker, checker.span(type),
               [&] { result = readWrittenType(checker, type, FreeVariables::Session); });
  const bool holds = checker.errors == 0 && !checker.types.containsError(result);
  if (!holds && checker.errors == 0 && checker.tree[type].kind != NodeKind::Error) {
    checker.error(Code::UnknownType, checker.span(type),
                  "This type uses a name whose declaration has an error.");
  }
  std::swap(checker.diagnostics, diagnostics);
  return holds ? result : TypeId::Error;
}

}  // namespace parley
