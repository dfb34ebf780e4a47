#include "check/type_names.h"

#include <algorithm>

#include "check/kinding.h"
#include "check/wording.h"
#include "types/kinds.h"

namespace parley::check {
namespace {

class TypeResolver {
 public:
  TypeResolver(Checker& checker, FreeVariables free) : checker_(checker), tree_(checker.tree), free_(free) {}

  Resolution run(NodeId type) {
    visit(type, false);
    if (!unbound_.empty()) reportUnboundInSignature(type);
    std::sort(result_.quantified.begin(), result_.quantified.end(),
              [&](NodeId a, NodeId b) { return checker_.nameOf(a) < checker_.nameOf(b); });
    return std::move(result_);
  }

 private:
  void visit(NodeId node, bool asSession) {
    switch (tree_[node].kind) {
      case NodeKind::Error:
        ++checker_.doubts;
        result_.ok = false;
        return;
      case NodeKind::TypeName:
        return resolveName(node);
      case NodeKind::TypeVariable:
        return resolveVariable(node, asSession);
      case NodeKind::ForallType:
        binderOf(checker_, tree_.child(node, 0));
        return visitUnder(node, false);
      case NodeKind::RecType:
        result_.hasRec = true;
        return visitUnder(node, asSession);
      case NodeKind::Field:
        break;
      default:
        asSession = tree_[node].kind == NodeKind::SequenceType || tree_[node].kind == NodeKind::ChoiceType ||
                    tree_[node].kind == NodeKind::DualType;
    }
    for (const NodeId child : tree_.children(node)) visit(child, asSession);
  }

  void visitUnder(NodeId node, bool asSession) {
    const NodeId binder = tree_.child(node, 0);
    const size_t mark = checker_.typeScope.mark();
    checker_.typeScope.bind(tree_[binder].name, binder);
    checker_.refer(binder, Referent::Is::TypeVariable, binder);
    const bool isRec = tree_[node].kind == NodeKind::RecType;
    if (isRec) recBinders_.push_back(binder);
    visit(tree_.child(node, 1), asSession);
    if (isRec) recBinders_.pop_back();
    checker_.typeScope.leave(mark);
  }

  void resolveName(NodeId node) {
    const Symbol name = tree_[node].name;
    if (const auto declared = checker_.typeNames.find(name, checker_.inLibrary)) {
      checker_.refer(node, Referent::Is::TypeDecl, *declared);
      result_.mentions.push_back(*declared);
      return;
    }
    if (checker_.baseTypes.find(name)) return;
    result_.ok = false;
    if (!isNewlyUnknown(checker_, Code::UnknownType, name)) return;
    Diagnostic& error = checker_.error(Code::UnknownType, bareSpan(checker_, node),
                                       fmt::format("There is no type named `{}`.", checker_.text(name)));
    std::vector<Symbol> candidates = checker_.typeNames.visibleNames();
    checker_.baseTypes.collectNames(candidates);
    if (const auto constructor = checker_.constructors.find(name, false)) {
      const NodeId binder = checker_.program.constructors[*constructor].binder;
      if (binder != NodeId::None)
        error.label(checker_.span(binder), "this is a constructor, which makes values");
    } else if (checker_.text(name) == "End") {
      error.note(checker_.rules.hasAbsorbingKinds
                     ? "A protocol ends in `Close` at one end and `Wait` at the other."
                     : "A protocol with nothing left to do is `Skip`.");
    } else {
      suggest(checker_, error, error.span, name, candidates);
    }
  }

  void resolveVariable(NodeId node, bool asSession) {
    std::optional<NodeId> binder = checker_.typeScope.visible().find(tree_[node].name);
    if (!binder) binder = bindFree(node);
    if (!binder) return reportUnbound(node, asSession);
    checker_.refer(node, Referent::Is::TypeVariable, *binder);
    if (std::find(recBinders_.begin(), recBinders_.end(), *binder) != recBinders_.end()) {
      checker_.recKinds.try_emplace(*binder, kind::shared);
    } else if (asSession && checker_.rules.infersKinds) {
      // Elaboration would find this too, but at the price of a pass.
      const bool isUnmade = checker_.program.types[*binder] == TypeId::Error;
      TypeBinder& record = binderOf(checker_, *binder);
      if (isUnmade && record.inferred && !record.kind.isSession()) {
        record.kind.sort = Sort::Session;
        record.reason = {checker_.span(node), "it is used as a session type here"};
      }
    }
  }

  std::optional<NodeId> bindFree(NodeId node) {
    const Symbol name = tree_[node].name;
    if (free_ == FreeVariables::Session) {
      if (const auto first = checker_.freeSessionVariables.find(name)) return first;
      checker_.freeSessionVariables.set(name, node);
      checker_.program.types[node] = checker_.types.variable(name, kind::session);
      return node;
    }
    if (free_ != FreeVariables::Quantify) return std::nullopt;
    const auto [first, isNew] = firstMentions_.try_emplace(name, node);
    if (isNew) result_.quantified.push_back(node);
    return first->second;
  }

  // Only parameters bring a signature's variables into scope.
  bool offerTypeLambda(Diagnostic& error, Symbol name) {
    if (!checker_.current) return false;
    const Global& global = checker_.program.globals[*checker_.current];
    const NodeId body = checker_.lastChild(global.clauses[0]);
    if (checker_.arityOf(global.clauses[0]) > 0 || tree_[body].kind != NodeKind::Lambda) return false;
    std::string lambdas;
    bool bindsName = false;
    for (TypeId type = global.type; checker_.types.form(type) == Form::Forall;
         type = checker_.types.instantiate(type, TypeId::Skip)) {
      const std::string_view variable = checker_.text(checker_.types.name(type));
      checker_.reportedNames.emplace(Code::UnknownTypeVariable, checker_.names.intern(variable));
      bindsName |= variable == checker_.text(name);
      const Kind kind = checker_.types.boundKind(type);
      lambdas += fmt::format(
          "\\\\{}{} => ", variable,
          kind == checker_.rules.unwrittenKind ? "" : fmt::format(":{}", spelling(kind, checker_.dialect)));
    }
    if (!bindsName) return false;
    error.note("A definition without parameters introduces the variables of its signature itself.");
    error.fix(fmt::format("Insert `{}`", lambdas.substr(0, lambdas.size() - 1)),
              {{checker_.span(body).start(), lambdas}});
    return true;
  }

  // One error for all of them, as one `forall` mends it.
  void reportUnboundInSignature(NodeId type) {
    std::vector<Symbol> names;
    std::string binders;
    for (const Unbound& variable : unbound_) {
      names.push_back(tree_[variable.node].name);
      binders += fmt::format(" {}{}", checker_.nameOf(variable.node), variable.asSession ? ":SL" : "");
    }
    checker_
        .error(Code::UnknownTypeVariable, bareSpan(checker_, unbound_[0].node),
               fmt::format("The type variable{} {} {} not been introduced.", names.size() == 1 ? "" : "s",
                           quoteList(checker_, names, "and"), names.size() == 1 ? "has" : "have"))
        .note("A lower-case name in a type is a variable, and FreeST 2 wants a `forall` for each.")
        .fix(fmt::format("Add `forall{} .`", binders),
             {{checker_.span(type).start(), fmt::format("forall{} . ", binders)}});
  }

  void reportUnbound(NodeId node, bool asSession) {
    const Symbol name = tree_[node].name;
    result_.ok = false;
    const std::string_view text = checker_.text(name);
    const Symbol upper = checker_.names.intern(capitalised(std::string(text)));
    const bool isMiscased =
        text.size() > 1 && (checker_.baseTypes.find(upper) || checker_.typeNames.find(upper, false));
    const bool isNew = isNewlyUnknown(checker_, Code::UnknownTypeVariable, name);
    if (free_ == FreeVariables::OfferForall && !isMiscased && checker_.typeScope.mark() == 0) {
      const auto same = std::find_if(unbound_.begin(), unbound_.end(),
                                     [&](Unbound other) { return tree_[other.node].name == name; });
      if (same != unbound_.end()) {
        same->asSession |= asSession;
      } else if (unbound_.size() < Checker::maxErrors) {
        unbound_.push_back({node, asSession});
      }
      return;
    }
    if (checker_.unknownTypeVariablesExcused || !isNew) return;
    Diagnostic& error = checker_.error(Code::UnknownTypeVariable, bareSpan(checker_, node),
                                       fmt::format("The type variable `{}` has not been introduced.", text));
    std::vector<Symbol> candidates{upper};
    if (!isMiscased) {
      candidates.clear();
      checker_.typeScope.visible().collectNames(candidates);
    }
    if (offerTypeLambda(error, name) || suggest(checker_, error, error.span, name, candidates)) return;
    error.note("A lower-case name in a type is a variable, which a `forall` or a `rec` introduces.");
  }

  struct Unbound {
    NodeId node;
    bool asSession;
  };

  std::vector<Unbound> unbound_;
  Checker& checker_;
  const Tree& tree_;
  FreeVariables free_;
  Resolution result_;
  std::vector<NodeId> recBinders_;
  std::unordered_map<Symbol, NodeId> firstMentions_;
};

}  // namespace

Resolution resolveTypeNames(Checker& checker, NodeId type, FreeVariables free) {
  return TypeResolver(checker, free).run(type);
}

void declareBaseTypes(Checker& checker) {
  const auto declare = [&](std::string_view name, TypeId type) {
    checker.baseTypes.set(checker.names.intern(name), type);
  };
  declare("Int", TypeId::Int);
  declare("Bool", TypeId::Bool);
  declare("Char", TypeId::Char);
  declare("String", TypeId::String);
  declare("Skip", TypeId::Skip);
  if (checker.rules.hasAbsorbingKinds) {
    declare("Float", TypeId::Float);
    declare("Close", TypeId::Close);
    declare("Wait", TypeId::Wait);
  } else {
    declare("LinUnit", TypeId::LinUnit);
  }
}

bool isNewlyUnknown(Checker& checker, Code code, Symbol name) {
  ++checker.doubts;
  return !checker.hasEnoughErrors() && !checker.brokenNames.find(name) &&
         checker.reportedNames.emplace(code, name).second;
}

}  // namespace parley::check
