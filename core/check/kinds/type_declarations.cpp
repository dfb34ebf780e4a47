// `type` and `data` declarations, a group of mutually recursive ones at a time. A name whose definition
// is wrong, or leads to one that is, stands for the error type from then on.
#include <algorithm>

#include "check/kinds/contractivity.h"
#include "check/kinds/elaborate.h"
#include "check/kinds/kinding.h"
#include "check/kinds/least_kinds.h"
#include "check/kinds/regularity.h"
#include "check/kinds/unwritten_kinds.h"
#include "check/names/groups.h"
#include "source/sorting.h"

namespace parley::check {
namespace {

class TypeDeclarations {
 public:
  explicit TypeDeclarations(Kinding& kinding)
      : kinding_(kinding), tree_(kinding.tree), declarations_(kinding.learnt.typeDecls) {}

  void check() {
    for (const TypeDeclInfo& declaration : declarations_) resolve(declaration);
    if (kinding_.rules.hasTypeOperators) findCycles();
    for (const std::vector<TypeDeclId>& group : recursiveGroups(mentions_)) {
      if (!withinLimits(kinding_, kinding_.span(binder(group[0])), [&] { checkGroup(group); })) spoil(group);
    }
  }

 private:
  NodeId binder(TypeDeclId id) const { return tree_.child(declarations_[id].declaration, 0); }
  NodeId body(TypeDeclId id) const { return kinding_.lastChild(declarations_[id].declaration); }
  std::span<const NodeId> parameters(TypeDeclId id) const {
    return parametersOf(kinding_, declarations_[id].declaration);
  }
  bool hasSignature(TypeDeclId id) const { return declarations_[id].kindSignature != NodeId::None; }
  bool isAlias(TypeDeclId id) const {
    return tree_[declarations_[id].declaration].kind == NodeKind::TypeDecl;
  }

  void resolve(const TypeDeclInfo& declaration) {
    Resolution resolution = resolveTypeNames(kinding_, declaration.declaration, FreeVariables::Error);
    std::vector<TypeDeclId>& mentions = resolution.mentions;
    sortStably(mentions);
    mentions.erase(std::unique(mentions.begin(), mentions.end()), mentions.end());
    mentions_.add(std::move(mentions));
    const NodeId signature = declaration.kindSignature;
    const bool hasSoundKind = signature == NodeId::None ||
                              resolveTypeNames(kinding_, tree_.child(signature, 1), FreeVariables::Error).ok;
    states_.add({resolution.ok, hasSoundKind, resolution.lacksKinds, std::nullopt});
  }

  static bool isRecursive(const std::vector<TypeDeclId>& group, const DeclarationKinds::Mentions& mentions) {
    const std::vector<TypeDeclId>& first = mentions[group[0]];
    return group.size() > 1 || std::binary_search(first.begin(), first.end(), group[0]);
  }

  // A `type` is recursive only if it comes back to itself without passing a `data`.
  void findCycles() {
    DeclarationKinds::Mentions unfoldings = mentions_;
    for (uint32_t index = 0; index < unfoldings.size(); ++index) {
      if (!isAlias(TypeDeclId{index})) unfoldings[TypeDeclId{index}].clear();
    }
    for (std::vector<TypeDeclId>& group : recursiveGroups(unfoldings)) {
      if (!isRecursive(group, unfoldings)) continue;
      for (const TypeDeclId id : group) states_[id].cycle = cycles_.size();
      cycles_.push_back(std::move(group));
    }
  }

  void checkGroup(const std::vector<TypeDeclId>& group) {
    const bool recursive = isRecursive(group, mentions_);
    const bool sound =
        kinding_.rules.hasTypeOperators ? defineOperators(group, recursive) : defineAliases(group, recursive);
    if (!sound) spoil(group);
    for (const TypeDeclId id : group) {
      if (!isAlias(id)) defineConstructors(id);
      kinding_.learnt.types[binder(id)] = declarations_[id].type;
    }
    settleKindClaims(kinding_);
  }

  void declare(TypeDeclId id, TypeId kind) {
    TypeDeclInfo& declaration = declarations_[id];
    declaration.type =
        isAlias(id) ? types_.named(declaration.name, kind) : types_.data(declaration.name, kind);
  }

  bool defineAliases(const std::vector<TypeDeclId>& group, bool recursive) {
    const std::vector<Kind> kinds = kinds_.least(group, recursive);
    bool sound = true;
    for (size_t i = 0; i < group.size(); ++i) {
      declare(group[i], kindTerm(kinds[i]));
      if (isAlias(group[i]))
        sound &= states_[group[i]].isResolved && isContractiveDeclaration(kinding_, group[i]);
    }
    if (!sound) return false;
    for (const TypeDeclId id : group) {
      if (isAlias(id)) sound &= !types_.containsError(elaborateType(kinding_, body(id)));
    }
    if (!sound) return false;
    for (const TypeDeclId id : group) {
      if (!isAlias(id)) continue;
      const TypeId definition = kinding_.program.types[body(id)];
      types_.define(declarations_[id].type, definition);
      if (writtenKind(kinding_, binder(id)) && !isSharedLoop(kinding_, binder(id), body(id))) {
        kinding_.claims.push_back({binder(id), body(id), definition});
      }
    }
    return true;
  }

  bool defineOperators(const std::vector<TypeDeclId>& group, bool recursive) {
    if (!std::all_of(group.begin(), group.end(), [&](TypeDeclId id) { return states_[id].hasSoundKind; }))
      return false;
    // Such a synonym takes the kind of its definition, which is more exact than what inference proposes.
    const bool isSynonym = !recursive && isAlias(group[0]) && !hasSignature(group[0]);
    if (!isSynonym || states_[group[0]].lacksKinds) {
      const std::vector<DeclarationKind> kinds = inferKinds(kinding_, group);
      if (kinds.empty()) return false;
      for (size_t i = 0; i < group.size() && !isSynonym; ++i) declareOperator(group[i], kinds[i]);
    }
    if (isSynonym) makeParameters(group[0]);
    bool sound = true;
    for (const TypeDeclId id : group) sound &= !isAlias(id) || defineOperator(id);
    if (!sound) return false;
    for (const TypeDeclId id : group) {
      const std::optional<size_t> cycle = states_[id].cycle;
      if (cycle && cycles_[*cycle][0] == id && !areRegular(kinding_, cycles_[*cycle])) return false;
    }
    return true;
  }

  void makeParameters(TypeDeclId id) {
    for (const NodeId parameter : parameters(id)) makeVariable(kinding_, parameter);
  }

  void declareOperator(TypeDeclId id, const DeclarationKind& found) {
    declare(id, found.kind);
    makeParameters(id);
    if (isAlias(id) || found.held.empty()) return;
    TypeId model = TypeId::Unit;
    for (const NodeId parameter : found.held) {
      TypeId held = kinding_.program.types[parameter];
      while (types_.isOperator(held))
        held = types_.apply(held, types_.voidOf(types_.left(types_.kindOf(held))));
      model = types_.pair(held, model);
    }
    types_.takeKindsFrom(declarations_[id].type, overParameters(id, model));
  }

  TypeId overParameters(TypeDeclId id, TypeId type) {
    const std::span<const NodeId> binders = parameters(id);
    for (size_t i = binders.size(); i-- > 0;) {
      const TypeId variable = kinding_.program.types[binders[i]];
      if (variable == TypeId::Error) return TypeId::Error;
      type = types_.lambda(variable, type);
    }
    return type;
  }

  bool defineOperator(TypeDeclId id) {
    const TypeId inside = elaborateType(kinding_, body(id));
    const TypeId definition = overParameters(id, inside);
    if (types_.containsError(definition)) return false;
    if (declarations_[id].type == TypeId::Error) declare(id, types_.kindOf(definition));
    if (!hasDeclaredKind(id, definition)) return false;
    if (states_[id].cycle && types_.isOperator(inside)) {
      kinding_.fail(kinding_.span(binder(id)), fault::RecursiveOperator{id, types_.kindOf(inside)});
      return false;
    }
    types_.define(declarations_[id].type, definition);
    if (!states_[id].cycle && !hasSignature(id) && types_.isOperator(definition))
      types_.takeKindsFrom(declarations_[id].type, definition);
    return true;
  }

  bool hasDeclaredKind(TypeDeclId id, TypeId definition) {
    const TypeId claimed = types_.kindOf(declarations_[id].type);
    if (definition == TypeId::Error || types_.isSubkind(types_.kindOf(definition), claimed)) return true;
    const NodeId where = hasSignature(id) ? tree_.child(declarations_[id].kindSignature, 1) : binder(id);
    kinding_.fail(kinding_.span(where), fault::DeclaredKind{id, claimed, types_.kindOf(definition)});
    return false;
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
    TypeDeclInfo& declared = declarations_[id];
    std::optional<NodeId> linearField;
    for (const NodeId node : constructorsOf(kinding_, declared.declaration)) {
      for (const NodeId field : tree_.children(node).subspan(1)) {
        const TypeId type = declared.type == TypeId::Error
                                ? TypeId::Error
                                : requireProper(kinding_, elaborateType(kinding_, field), field);
        if (isLinear(type) && (!linearField || kinding_.program.types[*linearField] == declared.type))
          linearField = field;
        constructorAt(node).fields.push_back(type);
      }
    }
    if (writtenKind(kinding_, binder(id)))
      kinding_.claims.push_back({binder(id), linearField.value_or(binder(id)), declared.type});
    if (kinding_.rules.hasTypeOperators && declared.type != TypeId::Error) {
      const TypeId value = overParameters(id, linearField ? TypeId::LinUnit : TypeId::Unit);
      if (!hasDeclaredKind(id, value) || value == TypeId::Error) declared.type = TypeId::Error;
    }
    for (const NodeId node : constructorsOf(kinding_, declared.declaration))
      kinding_.learnt.types[tree_.child(node, 0)] = giveType(constructorAt(node), id);
  }

  ConstructorInfo& constructorAt(NodeId node) {
    return kinding_.learnt.constructors[kinding_.program.referents[tree_.child(node, 0)].as<ConstructorId>()];
  }

  bool isLinear(TypeId type) const { return !types_.containsError(type) && types_.kind(type).isLinear(); }

  TypeId giveType(ConstructorInfo& constructor, TypeDeclId id) {
    std::vector<TypeId>& fields = constructor.fields;
    if (declarations_[id].type == TypeId::Error) {
      std::fill(fields.begin(), fields.end(), TypeId::Error);
      return TypeId::Error;
    }
    for (const NodeId parameter : parameters(id))
      constructor.parameters.push_back(kinding_.program.types[parameter]);
    TypeId type = constructor.dataType = types_.apply(declarations_[id].type, constructor.parameters);
    size_t firstLinear = 0;
    while (firstLinear < fields.size() && !isLinear(fields[firstLinear])) ++firstLinear;
    for (size_t i = fields.size(); i-- > 0;)
      type = types_.function(fields[i], i > firstLinear ? TypeId::One : TypeId::Many, type);
    for (size_t i = constructor.parameters.size(); i-- > 0;)
      type = types_.forall(constructor.parameters[i], type);
    return constructor.type = type;
  }

  struct State {
    bool isResolved;
    bool hasSoundKind;
    bool lacksKinds;
    std::optional<size_t> cycle;
  };

  Kinding& kinding_;
  const Tree& tree_;
  Types& types_ = kinding_.types;
  IdVector<TypeDeclId, TypeDeclInfo>& declarations_;
  DeclarationKinds::Mentions mentions_;
  DeclarationKinds kinds_{kinding_, mentions_};
  IdVector<TypeDeclId, State> states_;
  std::vector<std::vector<TypeDeclId>> cycles_;
};

}  // namespace

void checkTypeDeclarations(Kinding& kinding) {
  // A long program may apply operators in proportion to its length.
  kinding.types.allowReductions(uint64_t{16} * kinding.tree.size());
  TypeDeclarations(kinding).check();
}

}  // namespace parley::check
