// `type` and `data` declarations, a group of mutually recursive ones at a time. A name whose definition
// is wrong, or leads to one that is, stands for the error type from then on.
#include <algorithm>

#include "check/contractivity.h"
#include "check/declarations.h"
#include "check/elaborate.h"
#include "check/groups.h"
#include "check/kinding.h"
#include "check/least_kinds.h"

namespace parley::check {
namespace {

class TypeDeclarations {
 public:
  explicit TypeDeclarations(Checker& checker)
      : checker_(checker), tree_(checker.tree), declarations_(checker.program.typeDecls) {}

  void check() {
    for (const TypeDeclInfo& declaration : declarations_) resolve(declaration);
    for (const std::vector<TypeDeclId>& group : recursiveGroups(mentions_)) {
      checker_.inLibrary = declarations_[group[0]].inLibrary;
      if (!withinLimits(checker_, checker_.span(binder(group[0])), [&] { checkGroup(group); })) spoil(group);
    }
  }

 private:
  NodeId binder(TypeDeclId id) const { return tree_.child(declarations_[id].declaration, 0); }
  NodeId body(TypeDeclId id) const { return tree_.child(declarations_[id].declaration, 1); }
  bool isAlias(TypeDeclId id) const {
    return tree_[declarations_[id].declaration].kind == NodeKind::TypeDecl;
  }

  void resolve(const TypeDeclInfo& declaration) {
    checker_.inLibrary = declaration.inLibrary;
    Resolution resolution = resolveTypeNames(checker_, declaration.declaration, FreeVariables::Error);
    std::vector<TypeDeclId>& mentions = resolution.mentions;
    std::sort(mentions.begin(), mentions.end());
    mentions.erase(std::unique(mentions.begin(), mentions.end()), mentions.end());
    mentions_.add(std::move(mentions));
    resolved_.push_back(resolution.ok);
  }

  void checkGroup(const std::vector<TypeDeclId>& group) {
    const std::vector<TypeDeclId>& mentions = mentions_[group[0]];
    const bool recursive = group.size() > 1 || std::binary_search(mentions.begin(), mentions.end(), group[0]);
    const std::vector<Kind> kinds = kinds_.least(group, recursive);
    bool sound = true;
    for (size_t i = 0; i < group.size(); ++i) {
      const TypeDeclId id = group[i];
      TypeDeclInfo& declaration = declarations_[id];
      declaration.type = isAlias(id) ? checker_.types.named(declaration.name, kinds[i])
                                     : checker_.types.data(declaration.name, kinds[i]);
      if (isAlias(id)) sound &= resolved_[indexOf(id)] && isContractiveDeclaration(checker_, id);
    }
    if (!sound || !defineAliases(group)) spoil(group);
    for (const TypeDeclId id : group) {
      if (!isAlias(id)) defineConstructors(id);
      checker_.program.types[binder(id)] = declarations_[id].type;
    }
    settleKindClaims(checker_);
  }

  bool defineAliases(const std::vector<TypeDeclId>& group) {
    bool sound = true;
    for (const TypeDeclId id : group) {
      if (isAlias(id)) sound &= !checker_.types.containsError(elaborateType(checker_, body(id)));
    }
    if (!sound) return false;
    for (const TypeDeclId id : group) {
      if (!isAlias(id)) continue;
      const TypeId definition = checker_.program.types[body(id)];
      checker_.types.define(declarations_[id].type, definition);
      if (writtenKind(checker_, binder(id)) && !isSharedLoop(checker_, binder(id), body(id))) {
        checker_.kindClaims.push_back({binder(id), body(id), definition});
      }
    }
    return true;
  }

  void spoil(const std::vector<TypeDeclId>& group) {
    checker_.kindClaims.clear();
    for (const TypeDeclId id : group) {
      if (!isAlias(id) || declarations_[id].type == TypeId::Error) continue;
      // The editor may still unfold the name, from the type of a part of a definition.
      checker_.types.define(std::exchange(declarations_[id].type, TypeId::Error), TypeId::Error);
    }
  }

  void defineConstructors(TypeDeclId id) {
    const TypeId dataType = declarations_[id].type;
    std::optional<NodeId> linearField;
    for (const NodeId node : tree_.children(declarations_[id].declaration).subspan(1)) {
      const NodeId name = tree_.child(node, 0);
      ConstructorInfo& constructor =
          checker_.program.constructors[checker_.program.referents[name].as<ConstructorId>()];
      size_t firstLinear = tree_[node].childCount;
      for (const NodeId field : tree_.children(node).subspan(1)) {
        const TypeId type = elaborateType(checker_, field);
        if (!checker_.types.containsError(type) && checker_.types.kind(type).isLinear()) {
          firstLinear = std::min(firstLinear, constructor.fields.size());
          if (!linearField || checker_.program.types[*linearField] == dataType) linearField = field;
        }
        constructor.fields.push_back(type);
      }
      constructor.dataType = dataType;
      constructor.type = dataType;
      for (size_t i = constructor.fields.size(); i-- > 0;) {
        const Multiplicity arrow = i > firstLinear ? Multiplicity::Linear : Multiplicity::Unrestricted;
        constructor.type = checker_.types.function(constructor.fields[i], arrow, constructor.type);
      }
      checker_.program.types[name] = constructor.type;
    }
    if (writtenKind(checker_, binder(id))) {
      checker_.kindClaims.push_back({binder(id), linearField.value_or(binder(id)), dataType});
    }
  }

  Checker& checker_;
  const Tree& tree_;
  IdVector<TypeDeclId, TypeDeclInfo>& declarations_;
  DeclarationKinds::Mentions mentions_;
  DeclarationKinds kinds_{checker_, mentions_};
  std::vector<bool> resolved_;
};

}  // namespace

void checkTypeDeclarations(Checker& checker) { TypeDeclarations(checker).check(); }

}  // namespace parley::check
