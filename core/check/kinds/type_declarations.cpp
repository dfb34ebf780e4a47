// `type` and `data` declarations, a group of mutually recursive ones at a time. A name whose definition
// is wrong, or leads to one that is, stands for the error type from then on.
#include <algorithm>

#include "check/kinds/contractivity.h"
#include "check/kinds/elaborate.h"
#include "check/kinds/kinding.h"
#include "check/kinds/least_kinds.h"
#include "check/names/groups.h"

namespace parley::check {
namespace {

class TypeDeclarations {
 public:
  explicit TypeDeclarations(Kinding& kinding)
      : kinding_(kinding), tree_(kinding.tree), declarations_(kinding.learnt.typeDecls) {}

  void check() {
    for (const TypeDeclInfo& declaration : declarations_) resolve(declaration);
    for (const std::vector<TypeDeclId>& group : recursiveGroups(mentions_)) {
      if (!withinLimits(kinding_, kinding_.span(binder(group[0])), [&] { checkGroup(group); })) spoil(group);
    }
  }

 private:
  NodeId binder(TypeDeclId id) const { return tree_.child(declarations_[id].declaration, 0); }
  NodeId body(TypeDeclId id) const { return tree_.child(declarations_[id].declaration, 1); }
  bool isAlias(TypeDeclId id) const {
    return tree_[declarations_[id].declaration].kind == NodeKind::TypeDecl;
  }

  void resolve(const TypeDeclInfo& declaration) {
    Resolution resolution = resolveTypeNames(kinding_, declaration.declaration, FreeVariables::Error);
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
      declaration.type = isAlias(id) ? kinding_.types.named(declaration.name, kinds[i])
                                     : kinding_.types.data(declaration.name, kinds[i]);
      if (isAlias(id)) sound &= resolved_[indexOf(id)] && isContractiveDeclaration(kinding_, id);
    }
    if (!sound || !defineAliases(group)) spoil(group);
    for (const TypeDeclId id : group) {
      if (!isAlias(id)) defineConstructors(id);
      kinding_.learnt.types[binder(id)] = declarations_[id].type;
    }
    settleKindClaims(kinding_);
  }

  bool defineAliases(const std::vector<TypeDeclId>& group) {
    bool sound = true;
    for (const TypeDeclId id : group) {
      if (isAlias(id)) sound &= !kinding_.types.containsError(elaborateType(kinding_, body(id)));
    }
    if (!sound) return false;
    for (const TypeDeclId id : group) {
      if (!isAlias(id)) continue;
      const TypeId definition = kinding_.program.types[body(id)];
      kinding_.types.define(declarations_[id].type, definition);
      if (writtenKind(kinding_, binder(id)) && !isSharedLoop(kinding_, binder(id), body(id))) {
        kinding_.claims.push_back({binder(id), body(id), definition});
      }
    }
    return true;
  }

  void spoil(const std::vector<TypeDeclId>& group) {
    kinding_.claims.clear();
    for (const TypeDeclId id : group) {
      if (!isAlias(id) || declarations_[id].type == TypeId::Error) continue;
      // The editor may still unfold the name, from the type of a part of a definition.
      kinding_.types.define(std::exchange(declarations_[id].type, TypeId::Error), TypeId::Error);
    }
  }

  void defineConstructors(TypeDeclId id) {
    const TypeId dataType = declarations_[id].type;
    std::optional<NodeId> linearField;
    for (const NodeId node : tree_.children(declarations_[id].declaration).subspan(1)) {
      const NodeId name = tree_.child(node, 0);
      ConstructorInfo& constructor =
          kinding_.learnt.constructors[kinding_.program.referents[name].as<ConstructorId>()];
      size_t firstLinear = tree_[node].childCount;
      for (const NodeId field : tree_.children(node).subspan(1)) {
        const TypeId type = elaborateType(kinding_, field);
        if (!kinding_.types.containsError(type) && kinding_.types.kind(type).isLinear()) {
          firstLinear = std::min(firstLinear, constructor.fields.size());
          if (!linearField || kinding_.program.types[*linearField] == dataType) linearField = field;
        }
        constructor.fields.push_back(type);
      }
      constructor.dataType = dataType;
      constructor.type = dataType;
      for (size_t i = constructor.fields.size(); i-- > 0;) {
        const Multiplicity arrow = i > firstLinear ? Multiplicity::Linear : Multiplicity::Unrestricted;
        constructor.type = kinding_.types.function(constructor.fields[i], arrow, constructor.type);
      }
      kinding_.learnt.types[name] = constructor.type;
    }
    if (writtenKind(kinding_, binder(id))) {
      kinding_.claims.push_back({binder(id), linearField.value_or(binder(id)), dataType});
    }
  }

  Kinding& kinding_;
  const Tree& tree_;
  IdVector<TypeDeclId, TypeDeclInfo>& declarations_;
  DeclarationKinds::Mentions mentions_;
  DeclarationKinds kinds_{kinding_, mentions_};
  std::vector<bool> resolved_;
};

}  // namespace

void checkTypeDeclarations(Kinding& kinding) { TypeDeclarations(kinding).check(); }

}  // namespace parley::check
