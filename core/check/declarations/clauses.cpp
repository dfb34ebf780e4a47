#include "check/declarations/clauses.h"

#include <algorithm>

#include "check/declarations/guards.h"
#include "check/kinds/elaborate.h"
#include "check/patterns/patterns.h"
#include "check/terms/quantifiers.h"

namespace parley::check {
namespace {

// One of the lambdas or type lambdas that the signature implies.
struct Parameter {
  TypeId quantifier = TypeId::Error;  // none for a value
  TypeId type = TypeId::Error;        // of the value; or the variable
  TypeId multiplicity = TypeId::One;
  NodeId arrow = NodeId::None;  // unless a name hides it

  bool isValue() const { return quantifier == TypeId::Error; }
};

class Clauses {
 public:
  Clauses(Checker& checker, GlobalId id)
      : checker_(checker),
        tree_(checker.tree),
        id_(id),
        definition_(checker.program.definition(id)),
        result_{definition_.type, Expected::By::Signature,
                definition_.signature == NodeId::None ? NodeId::None : tree_.child(definition_.signature, 1)},
        written_(result_.source),
        rows_{definition_.clauses[0], headOfClause(checker, definition_.clauses[0]), true, {}} {}

  void check() {
    const Context::Mark mark = checker_.context.mark();
    collectRows();
    openSignature();
    if (!checker_.rules.declaresInOrder && !checker_.inference.isProposing()) checkArrows();
    checkBodies();
    checker_.context.leave(mark);
  }

 private:
  void collectRows() {
    rows_.patterns.reserve(definition_.clauses.size());
    for (const NodeId clause : definition_.clauses) {
      std::span<const NodeId> patterns = checker_.patternsOf(clause);
      if (checker_.rules.declaresInOrder) {
        std::vector<NodeId>& values = valuePatterns_.emplace_back();
        std::copy_if(patterns.begin(), patterns.end(), std::back_inserter(values),
                     [&](NodeId pattern) { return tree_[pattern].kind != NodeKind::TypeParameter; });
        patterns = values;
        rows_.guarded.push_back(canFallThrough(checker_, checker_.lastChild(clause)));
      }
      rows_.patterns.push_back(patterns);
    }
  }

  NodeId takeArrow(NodeKind kind) {
    if (tree_[written_].kind != kind) return NodeId::None;
    const std::span<const NodeId> parts = tree_.children(std::exchange(written_, NodeId::None));
    written_ = parts[kind == NodeKind::ForallType ? 1 : 2];
    return kind == NodeKind::FunctionType ? parts[1] : parts.size() > 2 ? parts[2] : NodeId::None;
  }

  // TA-TAbs. False if the signature has no quantifier next.
  bool openForall() {
    const std::optional<TypeId> forall = exposeAs(checker_, result_.type, Form::Forall);
    if (!forall) return false;
    // A type can be foralls without end.
    if (parameters_.size() > maxOpenForalls) throw TooComplex("its signature has too many type variables");
    const TypeId variable = openQuantifier(
        checker_, {rows_.owner, Site::For::Variable, static_cast<uint32_t>(parameters_.size())}, *forall);
    result_.type = checker_.types.instantiate(*forall, variable);
    parameters_.push_back(
        {*forall, variable, checker_.types.multiplicityOf(*forall), takeArrow(NodeKind::ForallType)});
    // Before FreeST 5, a signature's variables are in scope in the body.
    const NodeId binder = checker_.kinding.binders.nodeOf(checker_.types.name(*forall));
    if (binder == NodeId::None || checker_.rules.declaresInOrder) return true;
    checker_.learnt.types[binder] = variable;
    checker_.kinding.scope.bind(tree_[binder].name, binder);
    return true;
  }

  void openSignature() {
    const std::span<const NodeId> patterns = rows_.patterns[0];
    for (uint32_t taken = 0; taken < patterns.size(); ++taken) {
      while (openForall()) {
      }
      const std::optional<TypeId> function = exposeAs(checker_, result_.type, Form::Function);
      if (!function) {
        if (!checker_.types.containsError(result_.type))
          checker_.fail(checker_.span(patterns[taken]), fault::TooManyParameters{id_, taken});
        result_.type = TypeId::Error;
        parameters_.assign(patterns.size(), {});
        return;
      }
      parameters_.push_back({TypeId::Error, checker_.types.left(*function),
                             checker_.types.multiplicityOf(*function), takeArrow(NodeKind::FunctionType)});
      result_.type = checker_.types.right(*function);
    }
    // The quantifiers after the last value are opened as far as some clause names them.
    const size_t values = parameters_.size();
    for (const NodeId clause : definition_.clauses) {
      const std::span<const NodeId> all = checker_.patternsOf(clause);
      const auto isValue = [&](NodeId pattern) { return tree_[pattern].kind != NodeKind::TypeParameter; };
      size_t next = values;
      for (auto named = std::find_if(all.rbegin(), all.rend(), isValue).base(); named != all.end(); ++next) {
        if (next == parameters_.size() && !openForall()) break;
        if (isNamedBy(parameters_[next], *named)) ++named;
      }
    }
    trailing_ = static_cast<uint32_t>(parameters_.size() - values);
  }

  bool isNamedBy(const Parameter& parameter, NodeId pattern) const {
    return !parameter.isValue() &&
           bindsMultiplicity(checker_, parameter.quantifier) == tree_[tree_.child(pattern, 0)].flag;
  }

  // TA-UnAbs: once a linear parameter is taken, the function that waits for the next must be linear.
  void checkArrows() {
    std::vector<Parameter> values;
    std::copy_if(parameters_.begin(), parameters_.end(), std::back_inserter(values),
                 std::mem_fn(&Parameter::isValue));
    const std::span<const NodeId> patterns = rows_.patterns[0];
    auto end = static_cast<uint32_t>(values.size());
    while (end > 0 && values[end - 1].multiplicity == TypeId::One) --end;
    std::vector<uint32_t> held;
    for (uint32_t i = 0; i + 1 < end; ++i) {
      const Demand demand{Demand::By::HeldParameter, checker_.span(patterns[i])};
      if (!hasKind(checker_.kinding, values[i].type, kind::unrestricted, demand)) held.push_back(i);
    }
    if (held.empty()) return;
    fault::HeldParameter fault{id_, held[0]};
    for (uint32_t i = held[0] + 1; i < end; ++i) {
      if (values[i].multiplicity != TypeId::One) fault.unrestrictedArrows.push_back(i);
    }
    const Span where = checker_.span(patterns[held[0]]);
    const auto mayHold = [&](uint32_t i) { return checker_.leniency.mayHold(id_, values[i].type); };
    if (std::all_of(held.begin(), held.end(), mayHold)) {
      checker_.leniency.hold(where, std::move(fault), held.back());
    } else {
      checker_.fail(where, std::move(fault));
    }
  }

  // In FreeST 5 each parameter is a lambda of its own, so a pattern may use up what a later one could not
  // hold. Gives the number of closures that it has entered.
  size_t bindParameters(NodeId clause, PatternBinder& binder) {
    std::span<const NodeId> patterns = checker_.patternsOf(clause);
    const auto isTypeNext = [&] {
      return !patterns.empty() && tree_[patterns[0]].kind == NodeKind::TypeParameter;
    };
    const auto bindStrays = [&] {
      for (; isTypeNext(); patterns = patterns.subspan(1)) bindStray(tree_.child(patterns[0], 0));
    };
    const bool isStaged = checker_.rules.declaresInOrder;
    for (const Parameter& parameter : parameters_) {
      if (isStaged) {
        checker_.context.enterClosure({checker_.program.locals.size(), NodeId::None, std::nullopt,
                                       parameter.multiplicity, parameter.arrow});
      }
      if (parameter.isValue()) {
        bindStrays();
        binder.bind(patterns[0], parameter.type);
      } else if (isTypeNext() && isNamedBy(parameter, patterns[0])) {
        const NodeId name = tree_.child(patterns[0], 0);
        bindVariable(checker_.kinding, name, parameter.quantifier);
        checker_.learnt.types[name] = parameter.type;
      } else {
        if (isStaged && !checker_.inference.isProposing())
          checker_.learnt.impliedVariables.push_back(
              {clause, parameter.type, patterns.empty() ? NodeId::None : patterns[0]});
        continue;
      }
      patterns = patterns.subspan(1);
    }
    bindStrays();
    return isStaged ? parameters_.size() : 0;
  }

  void bindStray(NodeId binder) {
    openBinder(checker_, binder, TypeId::Error);
    if (checker_.types.containsError(result_.type)) return;
    checker_.fail(checker_.span(binder), fault::ExtraTypeParameter{binder, definition_.type});
  }

  void checkBodies() {
    Context& context = checker_.context;
    const auto isUnrestricted = [](const Parameter& one) {
      return one.isValue() && one.multiplicity != TypeId::One;
    };
    const bool isClosure = !checker_.rules.declaresInOrder &&
                           std::any_of(parameters_.begin(), parameters_.end(), isUnrestricted);
    if (isClosure) context.enterClosure({checker_.program.locals.size(), NodeId::None});
    const bool isTyped = !checker_.types.containsError(definition_.type);
    bool patternsHold = isTyped && result_.type != TypeId::Error;
    Branches branches(context);
    for (size_t row = 0; row < definition_.clauses.size(); ++row) {
      const NodeId clause = definition_.clauses[row];
      const Context::Mark mark = context.mark();
      const Span head = headOfClause(checker_, clause);
      PatternBinder binder(checker_, {head.end, checker_.span(clause).end}, checker_.rules.hasClauses);
      size_t closures = bindParameters(clause, binder);
      patternsHold &= binder.holds();
      if (!isTyped) checker_.skip(head);
      checker_.learnt.types[tree_.child(clause, 0)] = definition_.type;
      checker_.learnt.types[clause] = result_.type;
      checkRowBody(checker_, checker_.lastChild(clause), &result_, rows_, row);
      for (; closures > 0; --closures) context.leaveClosure();
      context.leave(mark);
      branches.endBranch(checker_.span(clause), head);
    }
    branches.merge();
    if (isClosure) context.leaveClosure();
    if (trailing_ > 0) recordAbstraction(checker_, definition_.function, trailing_);
    if (patternsHold) cover();
  }

  void cover() {
    if (!rows_.patterns[0].empty()) return checkCoverage(checker_, rows_);
    for (size_t row = 1; row < definition_.clauses.size(); ++row) {
      if (rows_.guarded.empty() || !rows_.guarded[row - 1])
        checker_.fail(headOfClause(checker_, definition_.clauses[row]), fault::Unreached{rows_.owner, true});
    }
  }

  static constexpr size_t maxOpenForalls = 10'000;

  Checker& checker_;
  const Tree& tree_;
  GlobalId id_;
  const Global& definition_;
  Expected result_;
  NodeId written_;  // the part of the signature that stands for `result_`
  Rows rows_;
  std::vector<std::vector<NodeId>> valuePatterns_;
  std::vector<Parameter> parameters_;
  uint32_t trailing_ = 0;
};

}  // namespace

void checkClauses(Checker& checker, GlobalId function) { Clauses(checker, function).check(); }

}  // namespace parley::check
