#include "check/names/top_level.h"

#include "check/names/built_in.h"
#include "check/names/pairing.h"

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

class Collector : Pass {
 public:
  explicit Collector(const Pass& pass) : Pass(pass) {}

  TopLevel collect(const std::vector<NodeId>& modules) && {
    declareBuiltIns(*this, found_);
    for (const NodeId module : modules) {
      library_ = inLibrary(module);
      for (const NodeId declaration : tree.children(module)) collectDeclaration(declaration);
      if (rules.declaresInOrder) collectInOrder(module);
    }
    for (const NodeId signature : kindSignatures_) attachKindSignature(signature);
    for (uint32_t index = 0; index < program.globals.size() && !rules.declaresInOrder; ++index) {
      const Global& global = program.globals[GlobalId{index}];
      if (!global.inLibrary && global.clauses.empty())
        fail(span(global.binder), fault::MissingDefinition{GlobalId{index}});
    }
    return std::move(found_);
  }

 private:
  void collectDeclaration(NodeId declaration) {
    switch (tree[declaration].kind) {
      case NodeKind::Signature:
        return rules.declaresInOrder ? void() : collectSignature(declaration);
      case NodeKind::Clause:
        return collectClause(declaration);
      case NodeKind::TypeDecl:
      case NodeKind::DataDecl:
        return collectType(declaration);
      case NodeKind::KindSignature:
        return kindSignatures_.push_back(declaration);
      case NodeKind::Broken:
        skip(span(declaration));
        for (const NodeId binder : tree.children(declaration))
          found_.faultyNames.set(tree[binder].name, true);
        return;
      default:
        return;
    }
  }

  // Each definition is a value of its own, and the last of a name is the one that the table keeps.
  void collectInOrder(NodeId module) {
    for (Global& global : pairWithSignatures(*this, tree.children(module))) {
      global.inLibrary = library_;
      const Special special = library_ ? specialNamed(text(global.name)) : Special::None;
      global.special = special == Special::Fork || special == Special::Logical ? Special::None : special;
      const GlobalId id = learnt.globals.add(std::move(global));
      const Global& added = program.globals[id];
      found_.values.declare(added.name, text(added.name), id, library_);
      refer(added.binder, Referent::Is::Global, id);
      if (added.definer != NodeId::None) refer(added.definer, Referent::Is::Global, id);
      for (const NodeId clause : added.clauses) refer(tree.child(clause, 0), Referent::Is::Global, id);
      checkCompleteness(*this, id);
    }
  }

  void failDuplicate(NodeId declaration, NodeId first) const {
    fail(span(tree.child(declaration, 0)), fault::Duplicate{declaration, first});
  }

  GlobalId globalFor(NodeId binder) {
    const Symbol name = tree[binder].name;
    std::optional<GlobalId> id = found_.values.layer(library_).find(name);
    if (!id) {
      id = learnt.globals.add({.name = name,
                               .binder = binder,
                               .inLibrary = library_,
                               .special = library_ ? specialNamed(text(name)) : Special::None});
      found_.values.declare(name, text(name), *id, library_);
    }
    refer(binder, Referent::Is::Global, *id);
    return *id;
  }

  void collectSignature(NodeId signature) {
    const NodeId binder = tree.child(signature, 0);
    Global& global = learnt.globals[globalFor(binder)];
    if (global.signature != NodeId::None) return failDuplicate(signature, global.signature);
    global.binder = binder;
    global.signature = signature;
  }

  void collectClause(NodeId clause) {
    const GlobalId id = globalFor(tree.child(clause, 0));
    std::vector<NodeId>& clauses = learnt.globals[id].clauses;
    if (tree[clause].flag) skip(span(clause));
    if (clauses.empty() || (rules.hasClauses && arityOf(clauses[0]) == arityOf(clause))) {
      clauses.push_back(clause);
    } else if (rules.hasClauses) {
      fail(headOfClause(*this, clause), fault::UnevenClause{id, clause});
    } else {
      failDuplicate(clause, clauses[0]);
    }
  }

  void collectType(NodeId declaration) {
    const NodeId binder = tree.child(declaration, 0);
    const Symbol name = tree[binder].name;
    const TypeDeclId id = learnt.typeDecls.add({name, declaration, TypeId::Error, library_});
    refer(binder, Referent::Is::TypeDecl, id);
    // LinUnit is not FreeST's, so its programs may use the name.
    const bool isBuiltIn = found_.baseTypes.find(name).value_or(TypeId::LinUnit) != TypeId::LinUnit;
    if (const auto first = found_.typeNames.layer(library_).find(name)) {
      failDuplicate(declaration, program.typeDecls[*first].declaration);
    } else if (isBuiltIn) {
      failDuplicate(declaration, NodeId::None);
    } else {
      found_.typeNames.declare(name, text(name), id, library_);
    }
    if (tree[declaration].kind == NodeKind::DataDecl) collectConstructors(declaration, isBuiltIn);
  }

  void attachKindSignature(NodeId signature) {
    const NodeId binder = tree.child(signature, 0);
    const std::optional<TypeDeclId> id = found_.typeNames.layer(inLibrary(signature)).find(tree[binder].name);
    if (!id) {
      fail(span(binder), fault::LoneKindSignature{signature});
      return;
    }
    refer(binder, Referent::Is::TypeDecl, *id);
    NodeId& first = learnt.typeDecls[*id].kindSignature;
    if (first != NodeId::None) return failDuplicate(signature, first);
    first = signature;
  }

  void collectConstructors(NodeId data, bool faulty) {
    const std::span<const NodeId> nodes = constructorsOf(*this, data);
    for (uint32_t tag = 0; tag < nodes.size(); ++tag) {
      const NodeId binder = tree.child(nodes[tag], 0);
      const Symbol name = tree[binder].name;
      const ConstructorId id = learnt.constructors.add(
          {.name = name, .binder = binder, .tag = tag, .siblings = static_cast<uint32_t>(nodes.size())});
      refer(binder, Referent::Is::Constructor, id);
      const std::optional<ConstructorId> first = found_.constructors.layer(library_).find(name);
      if (first) {
        failDuplicate(nodes[tag], program.constructors[*first].binder);
      } else {
        found_.constructors.declare(name, text(name), id, library_);
      }
      if (first || faulty) found_.faultyNames.set(name, true);
    }
  }

  TopLevel found_;
  std::vector<NodeId> kindSignatures_;
  bool library_ = false;
};

}  // namespace

TopLevel collectTopLevel(const Pass& pass, const std::vector<NodeId>& modules) {
  return Collector(pass).collect(modules);
}

}  // namespace parley::check
