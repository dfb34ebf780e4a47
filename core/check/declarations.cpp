#include "check/declarations.h"

#include <algorithm>

#include "check/elaborate.h"
#include "check/wording.h"

namespace parley::check {
namespace {

Special specialNamed(std::string_view name) {
  if (name == "new") return Special::New;
  if (name == "send") return Special::Send;
  if (name == "receive") return Special::Receive;
  if (name == "fork") return Special::Fork;
  if (name == "close") return Special::Close;
  if (name == "wait") return Special::Wait;
  if (name == "linUnit") return Special::LinUnit;
  return name == "&&" || name == "||" ? Special::Logical : Special::None;
}

void declareBuiltInConstructors(Checker& checker) {
  const auto declare = [&](std::string_view text, TypeId dataType, std::vector<TypeId> fields, uint32_t tag) {
    TypeId type = dataType;
    for (size_t i = fields.size(); i-- > 0;)
      type = checker.types.function(fields[i], Multiplicity::Unrestricted, type);
    const Symbol name = checker.names.intern(text);
    const ConstructorId id =
        checker.program.constructors.add({name, NodeId::None, dataType, std::move(fields), tag, 2, type});
    checker.constructors.declare(name, text, id, true);
  };
  declare("False", TypeId::Bool, {}, 0);
  declare("True", TypeId::Bool, {}, 1);
  declare("[]", TypeId::IntList, {}, 0);
  declare("::", TypeId::IntList, {TypeId::Int, TypeId::IntList}, 1);
}

Diagnostic& reportDuplicate(Checker& checker, NodeId binder, NodeId first, std::string_view what) {
  return checker
      .report(Code::DuplicateDeclaration, checker.span(binder),
              fmt::format("`{}` already has {}.", checker.nameOf(binder), what))
      .label(checker.span(first), "the first one is here");
}

GlobalId globalFor(Checker& checker, NodeId binder) {
  const Symbol name = checker.tree[binder].name;
  std::optional<GlobalId> id = checker.values.layer(checker.inLibrary).find(name);
  if (!id) {
    id = checker.program.globals.add({.name = name, .binder = binder, .inLibrary = checker.inLibrary});
    checker.globals.add({.special = checker.inLibrary ? specialNamed(checker.text(name)) : Special::None});
    checker.values.declare(name, checker.text(name), *id, checker.inLibrary);
  }
  checker.refer(binder, Referent::Is::Global, *id);
  return *id;
}

void collectSignature(Checker& checker, NodeId signature) {
  const NodeId binder = checker.tree.child(signature, 0);
  Global& global = checker.program.globals[globalFor(checker, binder)];
  if (global.signature != NodeId::None) {
    reportDuplicate(checker, binder, global.binder, "a signature");
    checker.globals[checker.program.referents[binder].as<GlobalId>()].broken = true;
    return;
  }
  global.binder = binder;
  global.signature = signature;
}

void collectClause(Checker& checker, NodeId clause) {
  const Tree& tree = checker.tree;
  const NodeId binder = tree.child(clause, 0);
  const GlobalId id = globalFor(checker, binder);
  std::vector<NodeId>& clauses = checker.program.globals[id].clauses;
  if (tree[clause].flag) {
    ++checker.doubts;
    checker.cutClauses.push_back(checker.span(clause));
  }
  const uint32_t parameters = checker.arityOf(clause);
  if (clauses.empty() || (checker.rules.hasClauses && checker.arityOf(clauses[0]) == parameters)) {
    clauses.push_back(clause);
    return;
  }
  if (const auto uneven = checker.unevenClauses.find(id); uneven != checker.unevenClauses.end())
    uneven->second.strays.push_back(clause);
  if (std::exchange(checker.globals[id].broken, true)) return;
  const NodeId first = tree.child(clauses[0], 0);
  if (checker.rules.hasClauses) {
    checker
        .report(
            Code::ClauseArity, cover(checker.span(binder), checker.span(tree.child(clause, parameters))),
            fmt::format("This clause of `{}` has {}, but the first has {}.", checker.nameOf(binder),
                        counted(parameters, "parameter"), counted(checker.arityOf(clauses[0]), "parameter")))
        .label(checker.span(first), "the first clause is here");
    checker.unevenClauses[id] = {checker.diagnostics.size() - 1, {clause}};
    return;
  }
  // The first may have failed for a pattern, which has an error of its own.
  if (tree[clauses[0]].flag && parameters > 0) return;
  Diagnostic& error = reportDuplicate(checker, binder, first, "a definition");
  if (parameters > 0)
    error.note("A FreeST 2 function has one equation. Tell its cases apart with `case` or `if`.");
}

void collectConstructors(Checker& checker, NodeId data) {
  const std::span<const NodeId> nodes = checker.tree.children(data).subspan(1);
  for (uint32_t tag = 0; tag < nodes.size(); ++tag) {
    const NodeId binder = checker.tree.child(nodes[tag], 0);
    const Symbol name = checker.tree[binder].name;
    const ConstructorId id = checker.program.constructors.add(
        {.name = name, .binder = binder, .tag = tag, .siblings = static_cast<uint32_t>(nodes.size())});
    checker.refer(binder, Referent::Is::Constructor, id);
    if (const auto first = checker.constructors.layer(checker.inLibrary).find(name)) {
      reportDuplicate(checker, binder, checker.program.constructors[*first].binder, "a declaration");
      checker.brokenNames.set(name, true);
    } else {
      checker.constructors.declare(name, checker.text(name), id, checker.inLibrary);
    }
  }
}

void collectType(Checker& checker, NodeId declaration) {
  const NodeId binder = checker.tree.child(declaration, 0);
  const Symbol name = checker.tree[binder].name;
  const TypeDeclId id = checker.program.typeDecls.add({name, declaration, TypeId::Error, checker.inLibrary});
  checker.refer(binder, Referent::Is::TypeDecl, id);
  if (const auto first = checker.typeNames.layer(checker.inLibrary).find(name)) {
    const NodeId firstBinder = checker.tree.child(checker.program.typeDecls[*first].declaration, 0);
    reportDuplicate(checker, binder, firstBinder, "a declaration");
  } else if (checker.baseTypes.find(name).value_or(TypeId::LinUnit) != TypeId::LinUnit) {
    // LinUnit is not FreeST's, so its programs may use the name.
    for (const NodeId part : checker.tree.children(declaration)) {
      if (checker.tree[part].kind == NodeKind::Constructor)
        checker.brokenNames.set(checker.tree[checker.tree.child(part, 0)].name, true);
    }
    checker.report(Code::DuplicateDeclaration, checker.span(binder),
                   fmt::format("`{}` is a built-in type. Choose another name.", checker.text(name)));
  } else {
    checker.typeNames.declare(name, checker.text(name), id, checker.inLibrary);
  }
  if (checker.tree[declaration].kind == NodeKind::DataDecl) collectConstructors(checker, declaration);
}

void collectDeclaration(Checker& checker, NodeId declaration) {
  switch (checker.tree[declaration].kind) {
    case NodeKind::Signature:
      return collectSignature(checker, declaration);
    case NodeKind::Clause:
      return collectClause(checker, declaration);
    case NodeKind::TypeDecl:
    case NodeKind::DataDecl:
      return collectType(checker, declaration);
    case NodeKind::Broken:
      ++checker.doubts;
      for (const NodeId binder : checker.tree.children(declaration)) {
        checker.brokenNames.set(checker.tree[binder].name, true);
      }
      return;
    default:
      return;
  }
}

// Before bodies are checked, a use is known by its name alone.
std::vector<Span> mentionsOf(const Checker& checker, GlobalId global) {
  std::vector<Span> spans;
  for (uint32_t index = 0; index < checker.tree.size(); ++index) {
    const Node& node = checker.tree[NodeId{index}];
    if (node.name != checker.program.globals[global].name || checker.isInLibrary(node.span)) continue;
    if (node.kind == NodeKind::Name || checker.program.referents[NodeId{index}].is == Referent::Is::Global) {
      spans.push_back(bareSpan(checker, NodeId{index}));
    }
  }
  return spans;
}

// A signature that lacks a definition and a definition that lacks a signature may be one misspelling.
bool pairWithMisspelling(Checker& checker, Diagnostic& error, GlobalId id,
                         const std::vector<Symbol>& withoutSignature) {
  Diagnostic probe = error;
  Global& global = checker.program.globals[id];
  if (!suggest(checker, probe, error.span, global.name, withoutSignature)) return false;
  const Symbol other = checker.names.intern(probe.fixes[0].edits[0].text);
  const GlobalId otherId = checker.values.own.find(other).value_or(id);
  checker.globals[otherId].broken = true;
  error.label(checker.span(checker.program.globals[otherId].binder),
              fmt::format("this defines `{}`, which has no signature", checker.text(other)));
  const std::vector<Span> declared = mentionsOf(checker, id);
  const std::vector<Span> defined = mentionsOf(checker, otherId);
  // The spelling that the rest of the program prefers is the one to keep.
  const bool keepsDeclared =
      declared.size() + checker.program.globals[otherId].clauses.size() > defined.size();
  const std::string kept(checker.text(keepsDeclared ? global.name : other));
  std::vector<Edit> edits;
  for (const Span mention : keepsDeclared ? defined : declared) edits.push_back({mention, kept});
  error.fix(fmt::format("Spell it `{}` throughout", kept), std::move(edits));
  return true;
}

void reportMissingDefinitions(Checker& checker) {
  std::vector<Symbol> withoutSignature;
  for (const Global& global : checker.program.globals) {
    if (global.signature == NodeId::None) withoutSignature.push_back(global.name);
  }
  for (uint32_t index = 0; index < checker.globals.size() && !checker.hasEnoughErrors(); ++index) {
    const GlobalId id{index};
    const Global& global = checker.program.globals[id];
    if (global.inLibrary) continue;
    checker.globals[id].broken |= checker.brokenNames.find(global.name).has_value();
    if (checker.globals[id].broken || !global.clauses.empty()) continue;
    const std::string_view name = checker.text(global.name);
    Diagnostic& error = checker.report(Code::MissingDefinition, checker.span(global.binder),
                                       fmt::format("`{}` has a signature but no definition.", name));
    checker.globals[id].broken = true;
    if (!pairWithMisspelling(checker, error, id, withoutSignature)) {
      error.note(fmt::format(
          "Add a line that starts with `{}`, followed by its parameters, `=` and its body.", name));
    }
  }
}

}  // namespace

void collectDeclarations(Checker& checker, const std::vector<NodeId>& modules) {
  declareBaseTypes(checker);
  declareBuiltInConstructors(checker);
  for (const NodeId module : modules) {
    checker.inLibrary = checker.isInLibrary(checker.span(module));
    for (const NodeId declaration : checker.tree.children(module)) collectDeclaration(checker, declaration);
  }
  reportMissingDefinitions(checker);
}

TypeId typeOfGlobal(Checker& checker, GlobalId id) {
  Global& global = checker.program.globals[id];
  if (std::exchange(checker.globals[id].typed, true) || global.signature == NodeId::None) return global.type;
  const NodeId written = checker.tree.child(global.signature, 1);
  const bool wasInLibrary = std::exchange(checker.inLibrary, global.inLibrary);
  const bool quantifies = checker.rules.quantifiesSignatures && !global.inLibrary;
  const auto [shared, isNew] = checker.signatureTypes.try_emplace(written, TypeId::Error);
  if (isNew)
    shared->second =
        readWrittenType(checker, written, quantifies ? FreeVariables::Quantify : FreeVariables::OfferForall);
  global.type = shared->second;
  checker.inLibrary = wasInLibrary;
  checker.program.types[global.binder] = global.type;
  if (global.inLibrary && !global.clauses.empty()) checker.reachedLibrary.push_back(id);
  return global.type;
}

}  // namespace parley::check
