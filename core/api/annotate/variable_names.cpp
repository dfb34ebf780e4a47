#include "api/annotate/variable_names.h"

#include <fmt/format.h>

#include <algorithm>

#include "source/sorting.h"

namespace parley::annotation {

VariableNames::VariableNames(Rewriter& rewriter)
    : rewriter_(rewriter),
      tree_(rewriter.analysis().tree()),
      program_(rewriter.analysis().checked().program()),
      types_(rewriter.analysis().checked().types()) {
  for (uint32_t index = 0; index < program_.referents.size(); ++index) {
    if (rewriter.parent(NodeId{index}) != NodeId::None) survey(NodeId{index});
  }
  for (size_t index = 0; index < program_.impliedVariables.size(); ++index)
    impliedBy_.emplace(program_.impliedVariables[index].variable, index);
}

// A function's clauses count as declarations, as each has parameters of its own.
NodeId VariableNames::declarationOf(NodeId node) const {
  NodeId declaration = node;
  for (; tree_[node].kind != NodeKind::Module; node = rewriter_.parent(node)) {
    if (tree_[node].kind != NodeKind::Function && tree_[node].kind != NodeKind::Mutual) declaration = node;
  }
  return declaration;
}

void VariableNames::survey(NodeId node) {
  const Referent referent = program_.referents[node];
  if (referent.is != Referent::Is::TypeVariable) return;
  NodeId declaration = declarationOf(node);
  taken_[declaration].emplace(types_.names().text(tree_[node].name));
  if (referent.as<NodeId>() != node) mentions_.emplace(referent.as<NodeId>(), node);
  NodeId owner = rewriter_.parent(node);
  const NodeKind kind = tree_[owner].kind;
  if (tree_[node].kind != NodeKind::Binder ||
      (kind != NodeKind::TypeParameter && kind != NodeKind::TypeLambda && kind != NodeKind::UnpackPattern &&
       kind != NodeKind::ReceiveTypePattern))
    return;
  const auto bindsPatterns = [&](NodeKind whole) {
    return whole == NodeKind::Clause || whole == NodeKind::Arm || whole == NodeKind::Lambda ||
           whole == NodeKind::TypeLambda || whole == NodeKind::Let;
  };
  while (!bindsPatterns(tree_[owner].kind)) owner = rewriter_.parent(owner);
  Span span{tree_[node].span.end, tree_[owner].span.end};
  if (tree_[owner].kind == NodeKind::Let) span = {span.end, tree_[rewriter_.parent(owner)].span.end};
  if (owner == declaration && tree_[owner].kind == NodeKind::Let) {
    declaration = NodeId::None;
    taken_[declaration].emplace(types_.names().text(tree_[node].name));
  }
  scopes_[declaration].push_back({node, span});
}

std::vector<NodeId> VariableNames::bindersAt(NodeId place) const {
  std::vector<NodeId> binders;
  for (const NodeId declaration : {declarationOf(place), NodeId::None}) {
    const auto found = scopes_.find(declaration);
    if (found == scopes_.end()) continue;
    for (const Scope& scope : found->second) {
      if (scope.span.touches(tree_[place].span.begin)) binders.push_back(scope.binder);
    }
  }
  sortStably(binders, [&](NodeId a, NodeId b) { return tree_[a].span.begin > tree_[b].span.begin; });
  return binders;
}

std::optional<size_t> VariableNames::impliedAt(TypeId variable, NodeId place) const {
  const auto [first, last] = impliedBy_.equal_range(variable);
  const auto found = std::find_if(first, last, [&](const auto& entry) {
    return tree_[program_.impliedVariables[entry.second].site].span.touches(tree_[place].span.begin);
  });
  return found == last ? std::nullopt : std::optional(found->second);
}

// A name that the declaration already has might be captured, or be quantified by a local signature.
std::string VariableNames::freshName(TypeId variable, NodeId place) {
  std::string stem(types_.names().text(types_.name(variable)));
  if (stem.empty() || stem[0] == '_') stem = "t";
  std::string name = stem;
  std::set<std::string>& taken = taken_[declarationOf(place)];
  for (int count = 1; taken.contains(name) || taken_[NodeId::None].contains(name); ++count)
    name = fmt::format("{}{}", stem, count);
  taken.insert(name);
  return name;
}

void VariableNames::rename(NodeId binder, NodeId place) {
  if (renamed_.contains(binder)) return;
  const std::string& name = renamed_[binder] = freshName(program_.types[binder], place);
  if (tree_[declarationOf(binder)].kind == NodeKind::Let) taken_[NodeId::None].insert(name);
  rewriter_.replace(tree_[binder].span, name);
  const auto [first, last] = mentions_.equal_range(binder);
  for (auto mention = first; mention != last; ++mention) rewriter_.replace(tree_[mention->second].span, name);
}

void VariableNames::require(TypeId type, NodeId place) {
  if (types_.isClosed(type)) return;
  const std::vector<NodeId> binders = bindersAt(place);
  for (const TypeId variable : types_.freeVariables(type)) {
    if (const std::optional<size_t> implied = impliedAt(variable, place)) {
      if (!added_.contains(*implied)) {
        added_[*implied] = freshName(variable, place);
        require(program_.impliedVariables[*implied].arrow, place);
      }
      continue;
    }
    const auto own = std::find_if(binders.begin(), binders.end(),
                                  [&](NodeId binder) { return program_.types[binder] == variable; });
    const std::string_view name =
        types_.names().text(own == binders.end() ? types_.name(variable) : tree_[*own].name);
    if (own != binders.end() && name.empty()) rename(*own, place);
    for (auto inner = binders.begin(); inner != own && !name.empty(); ++inner) {
      if (types_.names().text(tree_[*inner].name) == name) rename(*inner, place);
    }
  }
}

Renaming VariableNames::renamingFor(TypeId type, NodeId place) {
  Renaming renaming;
  if (types_.isClosed(type)) return renaming;
  for (const NodeId binder : bindersAt(place)) {
    const auto renamed = renamed_.find(binder);
    renaming.emplace_back(program_.types[binder], renamed == renamed_.end()
                                                      ? types_.names().text(tree_[binder].name)
                                                      : renamed->second);
  }
  for (const TypeId variable : types_.freeVariables(type)) {
    const std::optional<size_t> implied = impliedAt(variable, place);
    if (implied && added_.contains(*implied)) renaming.emplace_back(variable, added_[*implied]);
  }
  return renaming;
}

// A later parameter of a lambda, whose node starts at that parameter.
bool VariableNames::standsAmongParameters(NodeId site) const {
  const auto isLambda = [&](NodeId node) {
    return tree_[node].kind == NodeKind::Lambda || tree_[node].kind == NodeKind::TypeLambda;
  };
  const NodeId outer = rewriter_.parent(site);
  return isLambda(site) && isLambda(outer) && tree_.child(site, 2) == tree_.child(outer, 2);
}

void VariableNames::wrapInLambda(const ImpliedVariable& implied, const std::string& parameter) {
  const std::string arrow =
      implied.arrow == TypeId::Many
          ? "->"
          : fmt::format("-{}->", print(types_, implied.arrow, renamingFor(implied.arrow, implied.site)));
  const NodeKind outer = tree_[rewriter_.parent(implied.site)].kind;
  const bool isWholeBody = outer == NodeKind::Let || outer == NodeKind::Clause;
  rewriter_.surround(tree_[implied.site].span,
                     fmt::format("{}\\{} {} ", isWholeBody ? "" : "(", parameter, arrow),
                     isWholeBody ? "" : ")");
}

void VariableNames::addParameter(const ImpliedVariable& implied, const std::string& parameter) {
  const NodeId site = implied.site;
  const NodeId next = tree_[site].kind == NodeKind::Clause ? implied.next : site;
  if (next != NodeId::None) return rewriter_.insertBefore(next, parameter + " ");
  rewriter_.surround(tree_[tree_.child(site, tree_[site].childCount - 2)].span, "", " " + parameter);
}

// A parameter takes the next quantifier of its sort, so those before it need one too.
void VariableNames::addParameters() {
  const std::vector<ImpliedVariable>& all = program_.impliedVariables;
  std::map<size_t, std::string> parameters = added_;
  for (const auto& [index, name] : added_) {
    for (size_t before = index;
         before-- > 0 && all[before].site == all[index].site && all[before].next == all[index].next;) {
      if (types_.isMultiplicity(all[before].variable) == types_.isMultiplicity(all[index].variable))
        parameters.try_emplace(before, "_");
    }
  }
  for (auto& [index, name] : parameters)
    name.insert(0, types_.isMultiplicity(all[index].variable) ? "#" : "@");
  // Lambdas are wrapped round an expression from the inside out.
  const auto isWrapped = [&](size_t index) {
    const NodeId site = all[index].site;
    return tree_[site].kind != NodeKind::Clause && !standsAmongParameters(site);
  };
  for (auto entry = parameters.rbegin(); entry != parameters.rend(); ++entry) {
    if (isWrapped(entry->first)) wrapInLambda(all[entry->first], entry->second);
  }
  for (const auto& [index, name] : parameters) {
    if (!isWrapped(index)) addParameter(all[index], name);
  }
}

}  // namespace parley::annotation
