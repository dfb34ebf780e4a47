// The signature that a function lacks, where its patterns, its body and its calls make that evident.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/terms/calls.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

class Evidence {
 public:
  Evidence(Explainer& explainer, std::span<const NodeId> clauses)
      : explainer_(explainer), tree_(explainer.tree), types_(explainer.types), clauses_(clauses) {}

  TypeId signature() {
    const auto arity = static_cast<uint32_t>(explainer_.patternsOf(clauses_[0]).size());
    TypeId type = TypeId::Error;
    for (const NodeId clause : clauses_) takeIfNone(type, given(explainer_.lastChild(clause)));
    std::vector<TypeId> parameters(arity, TypeId::Error);
    for (const NodeId use : mentionsOf(tree_.child(clauses_[0], 0))) {
      const NodeId call = explainer_.origins.callOf(use);
      if (call == use) continue;
      for (uint32_t i = 0; i < arity && i + 1 < tree_[call].childCount; ++i)
        takeIfNone(parameters[i], given(tree_.child(call, i + 1)));
      if (tree_[call].childCount == arity + 1) takeIfNone(type, wanted(call));
    }
    size_t firstLinear = arity;
    for (size_t i = arity; i-- > 0;) {
      for (const NodeId clause : clauses_)
        takeIfNone(parameters[i], matched(explainer_.patternsOf(clause)[i]));
      if (parameters[i] != TypeId::Error && types_.kind(parameters[i]).isLinear()) firstLinear = i;
    }
    for (size_t i = arity; i-- > 0;)
      type = types_.function(parameters[i],
                             i > firstLinear ? Multiplicity::Linear : Multiplicity::Unrestricted, type);
    return type;
  }

 private:
  void takeIfNone(TypeId& type, TypeId found) const {
    if (type == TypeId::Error && !types_.containsError(found) && types_.isClosed(found)) type = found;
  }

  // By name, as nothing in a function without a type has been resolved for sure.
  std::vector<NodeId> mentionsOf(NodeId binder) const {
    const Span scope = tree_[binder].kind == NodeKind::Binder ? explainer_.mainFile
                                                              : explainer_.origins.declarationAround(binder);
    std::vector<NodeId> mentions;
    for (uint32_t index = 0; index < tree_.size() && mentions.size() < mostMentions; ++index) {
      const Node& node = tree_[NodeId{index}];
      if (node.kind == NodeKind::Name && node.name == tree_[binder].name && scope.touches(node.span.begin))
        mentions.push_back(NodeId{index});
    }
    return mentions;
  }

  // The type of a function after so many of the arguments of its call.
  TypeId applied(NodeId head, std::span<const NodeId> arguments) {
    TypeId type = declaredTypeOf(explainer_, head);
    for (const NodeId argument : arguments) {
      const bool isType = tree_[argument].kind == NodeKind::TypeArgument;
      const std::optional<TypeId> exposed =
          exposeAs(explainer_, type, isType ? Form::Forall : Form::Function);
      if (!exposed) return TypeId::Error;
      type = isType ? types_.instantiate(*exposed, explainer_.program.types[tree_.child(argument, 0)])
                    : types_.right(*exposed);
    }
    return type;
  }

  TypeId parameterOf(TypeId type) {
    const std::optional<TypeId> function = exposeAs(explainer_, type, Form::Function);
    return function ? types_.left(*function) : TypeId::Error;
  }

  // The type that the place of an expression asks for.
  TypeId wanted(NodeId node) {
    const NodeId around = explainer_.origins.parent(node);
    const std::span<const NodeId> parts = tree_.children(around);
    const uint32_t place = explainer_.origins.placeOf(node);
    switch (tree_[around].kind) {
      case NodeKind::Apply:
        return place == 0 ? TypeId::Error : parameterOf(applied(parts[0], parts.subspan(1, place - 1)));
      case NodeKind::Operators:
        return parameterOf(applied(parts[place == 0 ? 1 : place - 1], parts.first(place == 0 ? 0 : 1)));
      case NodeKind::Branch:
        return place == 0 ? TypeId::Bool : TypeId::Error;
      case NodeKind::Negate:
        return tree_[around].flag ? TypeId::Float : TypeId::Int;
      case NodeKind::Case:
        return parts.size() > 1 ? matched(tree_.child(parts[1], 0)) : TypeId::Error;
      default:
        return TypeId::Error;
    }
  }

  TypeId tupleOf(NodeId node, TypeId (Evidence::*typeOf)(NodeId)) {
    std::vector<TypeId> parts;
    for (const NodeId part : tree_.children(node)) parts.push_back((this->*typeOf)(part));
    return check::tupleOf(explainer_, parts);
  }

  TypeId matched(NodeId pattern) {
    if (++steps_ > mostSteps) return TypeId::Error;
    TypeId type = TypeId::Error;
    switch (tree_[pattern].kind) {
      case NodeKind::VariablePattern:
        for (const NodeId use : mentionsOf(pattern)) takeIfNone(type, wanted(use));
        return type;
      case NodeKind::UnitPattern:
        return TypeId::Unit;
      case NodeKind::TuplePattern:
        return tupleOf(pattern, &Evidence::matched);
      case NodeKind::LiteralPattern:
        return given(tree_.child(pattern, 0));
      case NodeKind::ConstructorPattern: {
        const auto constructor = explainer_.find(explainer_.topLevel.constructors, tree_.child(pattern, 0));
        return constructor ? explainer_.program.constructors[*constructor].dataType : type;
      }
      default:
        return type;
    }
  }

  TypeId given(NodeId expression) {
    TypeId type = TypeId::Error;
    for (const NodeId result : resultsOf(explainer_, expression)) {
      if (type == TypeId::Error && ++steps_ < mostSteps) takeIfNone(type, givenByResult(result));
    }
    return type;
  }

  TypeId givenByResult(NodeId node) {
    if (explainer_.program.types[node] != TypeId::Error) return explainer_.program.types[node];
    const std::span<const NodeId> parts = tree_.children(node);
    switch (tree_[node].kind) {
      case NodeKind::Apply:
        return applied(parts[0], parts.subspan(1));
      case NodeKind::Operators:
        return applied(parts[1], parts.first(2));
      case NodeKind::Tuple:
        return tupleOf(node, &Evidence::given);
      case NodeKind::IntLiteral:
        return TypeId::Int;
      case NodeKind::CharLiteral:
        return TypeId::Char;
      case NodeKind::StringLiteral:
        return TypeId::String;
      default:
        break;
    }
    const std::optional<LocalId> local = localAt(explainer_, node);
    return local ? matched(explainer_.program.locals[*local].pattern) : declaredTypeOf(explainer_, node);
  }

  static constexpr size_t mostMentions = 16;
  static constexpr size_t mostSteps = 100;

  Explainer& explainer_;
  const Tree& tree_;
  Types& types_;
  std::span<const NodeId> clauses_;
  size_t steps_ = 0;
};

// In FreeST 5, clauses that stand apart make two functions.
void guessStrayClauses(const Scene& scene, const Global& stray) {
  const Explainer& explainer = scene.explainer;
  if (stray.function == NodeId::None) return;
  const std::span<const NodeId> before = explainer.tree.children(explainer.origins.parent(stray.function))
                                             .first(explainer.origins.placeOf(stray.function));
  const auto first = std::find_if(before.rbegin(), before.rend(), [&](NodeId other) {
    return explainer.tree[other].kind == NodeKind::Function &&
           explainer.tree[explainer.tree.child(other, 0)].name == stray.name;
  });
  if (first == before.rend()) return;
  const Span moved = explainer.span(stray.function);
  const Span home = explainer.span(*first);
  scene
      .guess("Move it up to the others",
             {{home.finish(),
               fmt::format("\n{}{}", indentationAt(explainer, home.begin), explainer.sources.text(moved))},
              {{explainer.span(before.back()).end, moved.end}, ""}})
      .instead(scene.error().code, scene.error().span,
               fmt::format("This clause stands apart from the others of `{}`, so it starts a new function.",
                           explainer.text(stray.name)))
      .label(explainer.span(explainer.tree.child(*first, 0)), "the others are here")
      .note("The clauses of a function follow one another, with nothing in between.");
}

}  // namespace

void guessSignature(const Scene& scene) {
  Explainer& explainer = scene.explainer;
  const auto* missing = scene.fault<fault::MissingSignature>();
  if (missing == nullptr || !scene.error().fixes.empty()) return;
  guessStrayClauses(scene, explainer.program.definition(missing->global));
  const std::vector<NodeId>& clauses = explainer.program.definition(missing->global).clauses;
  const auto hasTypeParameters = [&](NodeId clause) {
    return explainer.patternsOf(clause).size() != explainer.arityOf(clause);
  };
  if (std::any_of(clauses.begin(), clauses.end(), hasTypeParameters)) return;
  const TypeId type = Evidence(explainer, clauses).signature();
  if (explainer.types.containsError(type)) return;
  const uint32_t place = explainer.span(clauses[0]).begin;
  const std::string signature = fmt::format(
      "{} : {}", definedName(explainer, explainer.tree.child(clauses[0], 0)), sourceText(explainer, type));
  scene.guess(fmt::format("Add `{}`", signature),
              {{{place, place}, signature + "\n" + indentationAt(explainer, place)}});
}

}  // namespace parley::explain
