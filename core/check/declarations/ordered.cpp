#include "check/declarations/ordered.h"

#include <algorithm>

#include "check/declarations/clauses.h"
#include "check/kinds/elaborate.h"
#include "check/names/pairing.h"
#include "check/patterns/coverage.h"
#include "check/patterns/patterns.h"

namespace parley::check {
namespace {

bool isLinearType(const Checker& checker, TypeId type) {
  return checker.types.kind(type).isLinear() && !checker.types.containsError(type);
}

// A local value without a signature makes none.
std::optional<GlobalId> definitionMadeBy(const Checker& checker, NodeId binder) {
  if (const std::optional<GlobalId> global = globalAt(checker, binder)) return global;
  if (checker.localDefinitions.empty()) return std::nullopt;
  const auto found = checker.localDefinitions.find(binder);
  return found == checker.localDefinitions.end() ? std::nullopt : std::optional(found->second);
}

TypeId declaredType(Checker& checker, GlobalId id) {
  const Global& definition = checker.program.definition(id);
  if (!checker.program.isLocal(id)) checker.signatures.typeOf(id);
  return definition.isBroken || contradictsItsClauses(checker, definition) ? TypeId::Error : definition.type;
}

void readSignature(Checker& checker, NodeId signature) {
  const NodeId binder = checker.tree.child(signature, 0);
  const std::optional<GlobalId> id = definitionMadeBy(checker, binder);
  if (!id) return;
  const NodeId written = checker.lastChild(signature);
  // `x, y : T` share one written type.
  if (checker.signature.first != written)
    checker.signature = {written, readWrittenType(checker.kinding, written, FreeVariables::Quantify)};
  checker.learnt.definition(*id).type = checker.learnt.types[binder] = checker.signature.second;
}

// The names of a declaration that did not parse are in scope, so that their uses are no further mistakes.
void declareBroken(Checker& checker, NodeId broken, Span scope) {
  checker.skip(checker.span(broken));
  for (const NodeId binder : checker.tree.children(broken))
    bringIntoScope(checker, binder, TypeId::Error, scope);
}

}  // namespace

void collectLocalDefinitions(Checker& checker, std::span<const NodeId> steps) {
  const auto isPlain = [&](NodeId step) {
    const NodeKind kind = checker.tree[step].kind;
    return kind != NodeKind::Signature && kind != NodeKind::Function && kind != NodeKind::Mutual;
  };
  if (std::all_of(steps.begin(), steps.end(), isPlain)) return;
  checker.signature = {NodeId::None, TypeId::Error};
  for (Global& definition : pairWithSignatures(checker, steps)) {
    if (definition.signature == NodeId::None && definition.clauses.empty()) continue;
    const GlobalId id = checker.learnt.addLocalDefinition(std::move(definition));
    checker.localDefinitions[checker.program.definition(id).binder] = id;
    checker.localDefinitions[checker.program.definition(id).definer] = id;
    checkCompleteness(checker, id);
  }
}

void bringIntoScope(Checker& checker, NodeId binder, TypeId type, Span scope) {
  const std::optional<GlobalId> global = globalAt(checker, binder);
  if (!global) {
    checker.learnt.types[binder] = type;
    const LocalId local = checker.context.bind(binder, type, scope);
    if (const std::optional<GlobalId> id = definitionMadeBy(checker, binder))
      checker.refer(checker.program.definition(*id).binder, Referent::Is::Local, local);
  } else if (!checker.inference.isProposing() && !checker.program.globals[*global].inLibrary) {
    Global& defined = checker.learnt.globals[*global];
    if (defined.signature == NodeId::None) defined.type = type;
    checker.context.define(*global);
  }
}

std::vector<GlobalId> openGroup(Checker& checker, NodeId declaration, Span scope) {
  const bool isMutual = checker.tree[declaration].kind == NodeKind::Mutual;
  std::vector<GlobalId> functions;
  for (const NodeId member :
       isMutual ? checker.tree.children(declaration) : std::span(&std::as_const(declaration), 1)) {
    if (checker.tree[member].kind == NodeKind::Broken) {
      declareBroken(checker, member, scope);
    } else if (checker.tree[member].kind == NodeKind::Signature) {
      readSignature(checker, member);
    } else if (checker.tree[member].kind != NodeKind::Function) {
      continue;
    } else if (const std::optional<GlobalId> id = definitionMadeBy(checker, checker.tree.child(member, 0))) {
      functions.push_back(*id);
    }
  }
  for (const GlobalId id : functions) {
    const NodeId binder = checker.program.definition(id).definer;
    TypeId type = declaredType(checker, id);
    if (isLinearType(checker, type)) {
      if (!isMutual) continue;
      type = checker.fail(checker.span(binder), fault::LinearInMutual{id});
      checker.learnt.definition(id).isBroken = true;
    }
    bringIntoScope(checker, binder, type, scope);
  }
  return functions;
}

void closeGroup(Checker& checker, NodeId declaration, Span scope) {
  if (checker.tree[declaration].kind != NodeKind::Function) return;
  const NodeId binder = checker.tree.child(declaration, 0);
  const std::optional<GlobalId> id = definitionMadeBy(checker, binder);
  const TypeId type = id ? declaredType(checker, *id) : TypeId::Error;
  if (isLinearType(checker, type)) bringIntoScope(checker, binder, type, scope);
}

void checkFunction(Checker& checker, GlobalId function) {
  const Global& definition = checker.program.definition(function);
  const bool hidesItself = isLinearType(checker, declaredType(checker, function));
  if (hidesItself) checker.linearFunctions.emplace_back(function, checker.program.locals.size());
  checkClauses(checker, function);
  if (hidesItself) checker.linearFunctions.pop_back();
  if (definition.signature == NodeId::None)
    checker.fail(checker.span(definition.binder), fault::MissingSignature{function});
}

// TA-Let
void checkLet(Checker& checker, NodeId let, Span block) {
  const NodeId pattern = checker.tree.child(let, 0);
  const NodeId value = checker.tree.child(let, 1);
  std::optional<Expected> declared;
  if (checker.tree[pattern].kind == NodeKind::VariablePattern && checker.inference.isOn()) {
    checker.inference.keepsQuantifiers = value;
    declared = signatureOf(checker, pattern);
  }
  const TypeId type = checkExpression(checker, value, declared ? &*declared : nullptr);
  PatternBinder binder(checker, {checker.span(value).end, block.end}, false);
  binder.bind(pattern, declared ? declared->type : type);
  if (binder.holds() && !checker.types.containsError(type)) coverOne(checker, let, pattern);
}

std::optional<Expected> signatureOf(Checker& checker, NodeId variable) {
  const std::optional<GlobalId> id = definitionMadeBy(checker, variable);
  const NodeId signature = id ? checker.program.definition(*id).signature : NodeId::None;
  if (!id || signature == NodeId::None) return std::nullopt;
  return Expected{declaredType(checker, *id), Expected::By::Signature, checker.lastChild(signature)};
}

void checkLocalDeclaration(Checker& checker, NodeId declaration, Span block) {
  const Span whole = checker.span(declaration);
  for (const GlobalId function : openGroup(checker, declaration, {whole.begin, block.end}))
    checkFunction(checker, function);
  closeGroup(checker, declaration, {whole.end, block.end});
}

}  // namespace parley::check
