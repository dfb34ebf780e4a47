#include "check/declarations/definitions.h"

#include "check/declarations/clauses.h"
#include "check/declarations/ordered.h"
#include "check/inference/rounds.h"
#include "check/names/pairing.h"

namespace parley::check {
namespace {

template <typename Work>
void workAt(Checker& checker, Span where, Work work) {
  if (checker.faults.areEnough()) return;
  withinLimits(checker, where, work);
  checker.context.reset();
  checker.inference.forget();
  checker.current.reset();
  checker.localDefinitions.clear();
  checker.linearFunctions.clear();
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
  checkWithProposals(checker, global.clauses, [&] {
    if (isUnsigned && checker.arityOf(global.clauses[0]) == 0) {
      checkExpression(checker, checker.lastChild(global.clauses[0]), nullptr);
    } else {
      checkClauses(checker, id);
    }
  });
  if (global.signature == NodeId::None)
    checker.fail(checker.span(global.binder), fault::MissingSignature{id});
}

void checkTopFunction(Checker& checker, GlobalId id) {
  checker.current = id;
  checkWithProposals(checker, checker.program.globals[id].clauses, [&] { checkFunction(checker, id); });
}

void checkTopLet(Checker& checker, NodeId let) {
  if (checker.tree[let].flag) checker.skip(checker.span(let));
  checkWithProposals(checker, {&let, 1}, [&] { checkLet(checker, let, {}); });
}

// FreeST 5
void checkInOrder(Checker& checker, NodeId declaration) {
  const Span where = checker.span(
      checker.tree[declaration].childCount > 0 ? checker.tree.child(declaration, 0) : declaration);
  switch (checker.tree[declaration].kind) {
    case NodeKind::Let:
      checker.learnt.initialisers.push_back(declaration);
      workAt(checker, where, [&] {
        checkTopLet(checker, declaration);
        checker.context.keep();
      });
      // Even a value that was too complex to check is in scope.
      for (const NodeId variable : variablesOf(checker, checker.tree.child(declaration, 0))) {
        if (checker.context.findDefined(checker.tree[variable].name) != globalAt(checker, variable))
          bringIntoScope(checker, variable, TypeId::Error, {});
      }
      return;
    case NodeKind::Signature:
    case NodeKind::Function:
    case NodeKind::Mutual:
    case NodeKind::Broken: {
      std::vector<GlobalId> functions;
      workAt(checker, where, [&] { functions = openGroup(checker, declaration, {}); });
      for (const GlobalId id : functions)
        workAt(checker, checker.span(checker.program.globals[id].binder),
               [&] { checkTopFunction(checker, id); });
      workAt(checker, where, [&] { closeGroup(checker, declaration, {}); });
      return;
    }
    default:
      return;
  }
}

void checkReached(Checker& checker) {
  while (const std::optional<GlobalId> id = checker.signatures.takeReached()) {
    const Global& global = checker.program.globals[*id];
    // Only the program can have brought the library to a limit.
    workAt(checker, checker.mainFile.start(), [&] {
      global.clauses.empty() ? checkTopLet(checker, global.initialiser) : checkDefinition(checker, *id);
    });
  }
}

}  // namespace

void checkDefinitions(Checker& checker, std::span<const NodeId> modules, Symbol mainName, bool wholeLibrary) {
  const auto forEachGlobal = [&](bool inLibrary, auto visit) {
    for (uint32_t index = 0; index < checker.program.globals.size(); ++index) {
      const Global& global = checker.program.globals[GlobalId{index}];
      if (global.inLibrary == inLibrary)
        workAt(checker, checker.span(global.binder), [&] { visit(GlobalId{index}); });
    }
  };
  if (wholeLibrary) forEachGlobal(true, [&](GlobalId id) { checker.signatures.typeOf(id); });
  if (checker.rules.declaresInOrder) {
    for (const NodeId module : modules) {
      if (checker.inLibrary(module)) continue;
      for (const NodeId declaration : checker.tree.children(module)) checkInOrder(checker, declaration);
    }
  } else {
    forEachGlobal(false, [&](GlobalId id) { checkSignature(checker, id, mainName); });
    forEachGlobal(false, [&](GlobalId id) {
      if (!checker.program.globals[id].clauses.empty()) checkDefinition(checker, id);
    });
  }
  if (checker.rules.linearGlobalsMustBeUsed) {
    forEachGlobal(false, [&](GlobalId id) {
      if (const std::optional<LocalId> linear = checker.context.linearGlobal(id))
        checker.context.requireUsed(*linear);
    });
  }
  checkReached(checker);
  checker.leniency.settleHeldParameters();
}

TypeId checkLoneExpression(Checker& checker, NodeId expression, std::optional<TypeId> type) {
  // A definition with clauses is computed afresh at each mention, so it can be used again, unless it may hold
  // a linear value that is computed only once.
  bool hasLinearValue = false;
  for (uint32_t index = 0; index < checker.program.globals.size(); ++index) {
    hasLinearValue |= checker.program.globals[GlobalId{index}].initialiser != NodeId::None &&
                      checker.context.linearGlobal(GlobalId{index});
  }
  if (!hasLinearValue) checker.context.forgetLinearGlobals();

  const Expected expected{type.value_or(TypeId::Error), Expected::By::Annotation, expression};
  TypeId result = TypeId::Error;
  workAt(checker, checker.span(expression), [&] {
    checkWithProposals(checker, {&expression, 1},
                       [&] { result = checkExpression(checker, expression, type ? &expected : nullptr); });
  });
  checkReached(checker);
  checker.leniency.settleHeldParameters();
  return result;
}

}  // namespace parley::check
