#include "check/kinds/unwritten_kinds.h"

#include "check/kinds/elaborate.h"
#include "infer/kind_graph.h"

namespace parley::check {
namespace {

using Term = infer::KindGraph::Term;

class Constraints {
 public:
  explicit Constraints(Kinding& kinding)
      : kinding_(kinding),
        tree_(kinding.tree),
        types_(kinding.types),
        graph_(kinding.types, kinding.kindSteps) {}

  bool ofType(NodeId written, std::span<const NodeId> quantified, TypeId expected) {
    for (const NodeId mention : quantified) bind(mention);
    requireBelow(visit(written), graph_.exactly(expected), written);
    return solve();
  }

  std::vector<DeclarationKind> ofGroup(std::span<const TypeDeclId> group) {
    std::vector<Term> results;
    for (const TypeDeclId id : group) results.push_back(declare(kinding_.program.typeDecls[id]));
    for (size_t index = 0; index < group.size(); ++index)
      define(kinding_.program.typeDecls[group[index]].declaration, results[index]);
    if (!solve()) return {};
    graph_.traceLinearity(parameters_, results);
    std::vector<DeclarationKind> kinds;
    for (size_t index = 0; index < group.size(); ++index) {
      const TypeDeclInfo& declared = kinding_.program.typeDecls[group[index]];
      DeclarationKind& found = kinds.emplace_back(
          DeclarationKind{graph_.solution(termOf(tree_.child(declared.declaration, 0))), {}});
      if (declared.kindSignature != NodeId::None || graph_.isAlwaysLinear(results[index])) continue;
      for (const NodeId parameter : parametersOf(kinding_, declared.declaration)) {
        if (graph_.isHeld(termOf(parameter))) found.held.push_back(parameter);
      }
    }
    return kinds;
  }

 private:
  struct Variable {
    NodeId binder;
    bool isUnrestricted;
  };

  Term termOf(NodeId binder) const { return *terms_.find(indexOf(binder)); }

  void requireBelow(Term lower, Term upper, NodeId node) {
    if (!graph_.requireBelow(lower, upper) && infinite_ == NodeId::None) infinite_ = node;
  }

  Term visitBelow(NodeId node, Term upper) {
    const Term term = visit(node);
    requireBelow(term, upper, node);
    return term;
  }

  Term bind(NodeId binder, bool isUnrestricted = false) {
    if (isMultiplicityVariable(kinding_, binder)) return any_;
    const bool isWritten = tree_[binder].childCount > 0;
    const Term term = isWritten ? visit(tree_.child(binder, 0)) : graph_.unknown();
    terms_.insert(indexOf(binder), term);
    if (isWritten) return term;
    goals_.insert(indexOf(binder), variables_.size());
    variables_.push_back({binder, isUnrestricted});
    return term;
  }

  // Gives the kind of the definition.
  Term declare(const TypeDeclInfo& declared) {
    const std::span<const NodeId> parameters = parametersOf(kinding_, declared.declaration);
    const NodeId binder = tree_.child(declared.declaration, 0);
    if (declared.kindSignature != NodeId::None) {
      NodeId kind = tree_.child(declared.kindSignature, 1);
      terms_.insert(indexOf(binder), visit(kind));
      for (const NodeId parameter : parameters) {
        const bool isGiven = tree_[kind].kind == NodeKind::ArrowKind;
        if (isGiven && tree_[parameter].childCount == 0) {
          terms_.insert(indexOf(parameter), visit(tree_.child(kind, 0)));
          kinding_.unwrittenKinds[parameter] = elaborateKind(kinding_, tree_.child(kind, 0));
          declareVariable(kinding_, parameter).second.inferred = false;
        } else {
          bind(parameter);
        }
        if (isGiven) kind = tree_.child(kind, 1);
      }
      return visit(kind);
    }
    const bool isData = tree_[declared.declaration].kind == NodeKind::DataDecl;
    const Term result = isData ? graph_.atLeast(kind::unrestricted) : graph_.unknown();
    Term whole = result;
    for (size_t index = parameters.size(); index-- > 0;)
      whole = graph_.arrow(parameters_.emplace_back(bind(parameters[index])), whole);
    terms_.insert(indexOf(binder), whole);
    return result;
  }

  void define(NodeId declaration, Term result) {
    if (tree_[declaration].kind == NodeKind::TypeDecl) {
      const NodeId body = kinding_.lastChild(declaration);
      requireBelow(visit(body), result, body);
    }
    for (const NodeId constructor : constructorsOf(kinding_, declaration)) {
      for (const NodeId field : tree_.children(constructor).subspan(1)) {
        graph_.passMultiplicity(visitBelow(field, any_), result);
        const Referent variable = kinding_.program.referents[field];
        if (variable.is == Referent::Is::TypeVariable && goals_.contains(variable.id))
          variables_[*goals_.find(variable.id)].isUnrestricted = true;
      }
    }
  }

  bool solve() {
    if (infinite_ != NodeId::None) {
      kinding_.fail(kinding_.span(infinite_), fault::InfiniteKind{infinite_});
      return false;
    }
    for (const auto [binder, isUnrestricted] : variables_) {
      const infer::KindVariable& record = declareVariable(kinding_, binder).second;
      const Multiplicity most = isUnrestricted ? Multiplicity::Unrestricted : record.kind.multiplicity;
      graph_.maximise(termOf(binder), {record.kind.sort, most}, record.parameters);
    }
    graph_.solve();
    for (const Variable& variable : variables_)
      kinding_.unwrittenKinds[variable.binder] = graph_.solution(termOf(variable.binder));
    return true;
  }

  Term ofName(NodeId node) {
    const Referent referent = kinding_.program.referents[node];
    NodeId binder = referent.is == Referent::Is::TypeVariable ? referent.as<NodeId>() : NodeId::None;
    if (referent.is == Referent::Is::TypeDecl)
      binder = tree_.child(kinding_.program.typeDecls[referent.as<TypeDeclId>()].declaration, 0);
    if (const Term* term = terms_.find(indexOf(binder))) return *term;
    const TypeId type = elaborateType(kinding_, node);
    return type == TypeId::Error ? graph_.unknown() : graph_.exactly(types_.kindOf(type));
  }

  Term ofArrow(NodeId arrow) {
    return graph_.exactly(tree_[arrow].flag || tree_[arrow].childCount > 0 ? kind::any : kind::unrestricted);
  }

  Term holding(Term part) {
    const Term whole = graph_.atLeast(kind::unrestricted);
    graph_.passMultiplicity(part, whole);
    return whole;
  }

  Term ofApplication(NodeId node) {
    const std::span<const NodeId> parts = tree_.children(node);
    Term result = visit(parts[0]);
    std::vector<Term> arguments;
    for (const NodeId argument : parts.subspan(1)) {
      const Term parameter = graph_.unknown();
      const Term function = std::exchange(result, graph_.unknown());
      requireBelow(function, graph_.arrow(parameter, result), argument);
      arguments.push_back(visitBelow(argument, parameter));
    }
    const TypeId head =
        tree_[parts[0]].kind == NodeKind::TypeName ? kinding_.program.types[parts[0]] : TypeId::Error;
    return head == TypeId::Error ? result : ofDeclared(head, arguments).value_or(result);
  }

  // Applying an earlier declaration to types of distinct multiplicities shows which of them its own follows.
  std::optional<Term> ofDeclared(TypeId applied, std::span<const Term> arguments) {
    std::vector<TypeId>& probes = kinding_.probes;
    for (size_t index = 0; index < arguments.size() && types_.isOperator(applied); ++index) {
      if (index == probes.size()) probes.push_back(types_.variable(Symbol::None, TypeId::MultiplicityKind));
      TypeId kind = types_.left(types_.kindOf(applied));
      if (types_.form(kind) == Form::ProperKind)
        kind = types_.properKind(types_.kind(kind).sort, probes[index]);
      applied = types_.apply(applied, types_.voidOf(kind));
    }
    if (types_.isOperator(applied)) return std::nullopt;
    const TypeId multiplicity = types_.multiplicityOf(applied);
    const Term whole =
        graph_.atLeast({types_.kind(applied).sort,
                        multiplicity == TypeId::One ? Multiplicity::Linear : Multiplicity::Unrestricted});
    for (size_t index = 0; index < std::min(arguments.size(), probes.size()); ++index) {
      if (multiplicity != TypeId::One && types_.isSubmultiplicity(probes[index], multiplicity))
        graph_.passMultiplicity(arguments[index], whole);
    }
    return whole;
  }

  Term ofBinder(NodeId node) {
    const NodeKind form = tree_[node].kind;
    const bool isGivenOut =
        form == NodeKind::ExistsType || (form == NodeKind::TypeMessageType && tree_[node].flag);
    const Term variable = bind(tree_.child(node, 0), isGivenOut);
    if (form == NodeKind::LambdaType) return graph_.arrow(variable, visit(tree_.child(node, 1)));
    const Term body = visitBelow(tree_.child(node, 1), form == NodeKind::TypeMessageType ? session_ : any_);
    if (form == NodeKind::ForallType) return ofArrow(tree_.child(node, 2));
    if (form == NodeKind::ExistsType) return holding(body);
    const Term whole = graph_.atLeast(kind::channel);
    graph_.passSort(body, whole);
    return whole;
  }

  Term visit(NodeId node) {
    const std::span<const NodeId> parts = tree_.children(node);
    switch (tree_[node].kind) {
      case NodeKind::KindName:
        return graph_.exactly(tree_[node].writtenKind(),
                              !parts.empty() && !tree_[node].writtenKind().isLinear());
      case NodeKind::ArrowKind: {
        const Term parameter = visit(parts[0]);
        return graph_.arrow(parameter, visit(parts[1]));
      }
      case NodeKind::VoidType:
        return visit(parts[0]);
      case NodeKind::TypeName:
      case NodeKind::TypeVariable:
      case NodeKind::UnitType:
        return ofName(node);
      case NodeKind::FunctionType:
        visitBelow(parts[0], any_);
        visitBelow(parts[2], any_);
        return ofArrow(parts[1]);
      case NodeKind::ArrowOperator:
        if (parts.size() == 1) return graph_.arrow(any_, graph_.arrow(any_, ofArrow(parts[0])));
        visitBelow(parts[1], any_);
        return graph_.arrow(any_, ofArrow(parts[0]));
      case NodeKind::ListType: {
        const Term element = parts.empty() ? bind(node) : visit(parts[0]);
        requireBelow(element, any_, node);
        const Term list = tree_[node].flag ? any_ : holding(element);
        return parts.empty() ? graph_.arrow(element, list) : list;
      }
      case NodeKind::TupleType: {
        const Term whole = graph_.atLeast(kind::unrestricted);
        for (const NodeId part : parts) graph_.passMultiplicity(visitBelow(part, any_), whole);
        return whole;
      }
      case NodeKind::SequenceType: {
        Term whole = visitBelow(parts[0], session_);
        for (const NodeId part : parts.subspan(1)) whole = graph_.sequence(whole, visitBelow(part, session_));
        return whole;
      }
      case NodeKind::MessageType:
        if (parts.empty()) return graph_.arrow(any_, session_);
        visitBelow(parts[0], any_);
        return session_;
      case NodeKind::ChoiceType: {
        const Term whole = graph_.atLeast(kind::channel);
        for (const NodeId field : parts) {
          for (const NodeId branch : tree_.children(field))
            graph_.passSort(visitBelow(branch, session_), whole);
        }
        return whole;
      }
      case NodeKind::SharedType:
        visit(parts[0]);
        if (tree_[parts[0]].childCount == 0) return graph_.arrow(any_, graph_.exactly(kind::shared));
        return graph_.exactly(kind::shared);
      case NodeKind::DualType:
        return visitBelow(parts[0], session_);
      case NodeKind::AppliedType:
        return ofApplication(node);
      case NodeKind::ForallType:
      case NodeKind::ExistsType:
      case NodeKind::LambdaType:
      case NodeKind::TypeMessageType:
        return ofBinder(node);
      default:
        return graph_.unknown();
    }
  }

  Kinding& kinding_;
  const Tree& tree_;
  Types& types_;
  infer::KindGraph graph_;
  const Term any_ = graph_.exactly(kind::any);
  const Term session_ = graph_.exactly(kind::session);
  FlatMap<Term> terms_;           // by Binder
  std::vector<Term> parameters_;  // of the declarations that have no signature
  std::vector<Variable> variables_;
  FlatMap<size_t> goals_;  // the place of each Binder among those
  NodeId infinite_ = NodeId::None;
};

}  // namespace

bool inferKinds(Kinding& kinding, NodeId written, std::span<const NodeId> quantified, TypeId expected) {
  return Constraints(kinding).ofType(written, quantified, expected);
}

std::vector<DeclarationKind> inferKinds(Kinding& kinding, std::span<const TypeDeclId> group) {
  return Constraints(kinding).ofGroup(group);
}

}  // namespace parley::check
