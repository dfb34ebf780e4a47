#include "check/terms/definitions.h"

#include "check/terms/clauses.h"

namespace parley::check {
namespace {

template <typename Work>
void workOn(Checker& checker, GlobalId id, Work work) {
  if (checker.faults.areEnough()) return;
  withinLimits(checker, checker.span(checker.program.globals[id].binder), work);
  checker.context.reset();
  checker.current.reset();
}

void checkSignature(Checker& checker, GlobalId id, Symbol mainName) {
  const TypeId type = checker.signatures.typeOf(id);
  const Global& global = checker.program.globals[id];
  if (global.inLibrary || checker.types.containsError(type) || !checker.types.kind(type).isLinear()) return;
  if (global.name != mainName) return checker.context.addLinearGlobal(id);
  const Span written = checker.span(checker.tree.child(global.signature, 1));
  if (!hasKind(checker.kinding, type, kind::unrestricted, {Demand::By::MainFunction, written}))
    checker.fail(written, fault::LinearMain{id});
}

void checkDefinition(Checker& checker, GlobalId id) {
  const Global& global = checker.program.globals[id];
  checker.current = id;
  const bool isUnsigned = global.signature == NodeId::None && !checker.topLevel.faultyNames.find(global.name);
  if (isUnsigned && checker.arityOf(global.clauses[0]) == 0) {
    checkExpression(checker, checker.lastChild(global.clauses[0]), nullptr);
  } else {
    checkClauses(checker, id);
  }
  if (global.signature == NodeId::None)
    checker.fail(checker.span(global.binder), fault::MissingSignature{id});
}

}  // namespace

void checkDefinitions(Kinding& kinding, Signatures& signatures, Symbol mainName, bool wholeLibrary) {
  Checker checker{kinding, kinding, signatures};
  const auto forEachGlobal = [&](auto visit) {
    for (uint32_t index = 0; index < checker.program.globals.size(); ++index) {
      const GlobalId id{index};
      if (wholeLibrary || !checker.program.globals[id].inLibrary)
        workOn(checker, id, [&] { visit(id, checker.program.globals[id]); });
    }
  };
  forEachGlobal([&](GlobalId id, const Global&) { checkSignature(checker, id, mainName); });
  forEachGlobal([&](GlobalId id, const Global& global) {
    if (!global.inLibrary && !global.clauses.empty()) checkDefinition(checker, id);
  });
  if (checker.rules.linearGlobalsMustBeUsed) {
    forEachGlobal([&](GlobalId id, const Global&) {
      if (const std::optional<LocalId> linear = checker.context.linearGlobal(id))
        checker.context.requireUsed(*linear);
    });
  }
  while (const std::optional<GlobalId> id = signatures.takeReached())
    workOn(checker, *id, [&] { checkDefinition(checker, *id); });
  checker.leniency.settleHeldParameters();
}

}  // namespace parley::check
