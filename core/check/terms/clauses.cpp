#include "check/terms/clauses.h"

#include <algorithm>

#include "check/patterns/coverage.h"
#include "check/patterns/patterns.h"

namespace parley::check {
namespace {

struct Parameter {
  TypeId type = TypeId::Error;
  bool arrowIsLinear = true;  // the one after it
};

class Clauses {
 public:
  Clauses(Checker& checker, GlobalId id)
      : checker_(checker),
        tree_(checker.tree),
        id_(id),
        global_(checker.program.globals[id]),
        patterns_(checker.patternsOf(global_.clauses[0])),
        result_{global_.type, Expected::By::Signature,
                global_.signature == NodeId::None ? NodeId::None : tree_.child(global_.signature, 1)} {}

  void check() {
    const size_t mark = checker_.kinding.scope.mark();
    openSignature();
    checkArrows();
    checkBodies();
    checker_.kinding.scope.leave(mark);
  }

 private:
  // TA-TAbs
  void openForalls() {
    TypeScope& scope = checker_.kinding.scope;
    while (const std::optional<TypeId> forall = exposeAs(checker_, result_.type, Form::Forall)) {
      const Symbol symbol = checker_.types.name(*forall);
      const TypeId variable = checker_.types.variable(symbol, checker_.types.boundKind(*forall));
      result_.type = checker_.types.instantiate(*forall, variable);
      const NodeId binder = checker_.kinding.binders.nodeOf(symbol);
      if (binder == NodeId::None) continue;
      checker_.learnt.types[binder] = variable;
      scope.bind(tree_[binder].name, binder);
      // FreeST 3 lets a type be foralls without end.
      if (scope.mark() > maxOpenForalls) throw TooComplex("its signature has too many type variables");
    }
  }

  void openSignature() {
    for (const NodeId pattern : patterns_) {
      openForalls();
      const std::optional<TypeId> function = exposeAs(checker_, result_.type, Form::Function);
      if (!function) {
        if (!checker_.types.containsError(result_.type)) {
          checker_.fail(checker_.span(pattern),
                        fault::TooManyParameters{id_, static_cast<uint32_t>(parameters_.size())});
        }
        result_.type = TypeId::Error;
        parameters_.resize(patterns_.size());
        for (Parameter& parameter : parameters_) parameter.type = TypeId::Error;
        return;
      }
      parameters_.push_back(
          {checker_.types.left(*function), checker_.types.multiplicity(*function) == Multiplicity::Linear});
      result_.type = checker_.types.right(*function);
    }
  }

  // TA-UnAbs: once a linear parameter is taken, the function that waits for the next must be linear.
  void checkArrows() {
    auto end = static_cast<uint32_t>(parameters_.size());
    while (end > 0 && parameters_[end - 1].arrowIsLinear) --end;
    std::vector<uint32_t> held;
    for (uint32_t i = 0; i + 1 < end; ++i) {
      const Demand demand{Demand::By::HeldParameter, checker_.span(patterns_[i])};
      if (!hasKind(checker_.kinding, parameters_[i].type, kind::unrestricted, demand)) held.push_back(i);
    }
    if (held.empty()) return;
    fault::HeldParameter fault{id_, held[0]};
    for (uint32_t i = held[0] + 1; i < end; ++i) {
      if (!parameters_[i].arrowIsLinear) fault.unrestrictedArrows.push_back(i);
    }
    const Span where = checker_.span(patterns_[held[0]]);
    const auto mayHold = [&](uint32_t i) { return checker_.leniency.mayHold(id_, parameters_[i].type); };
    if (std::all_of(held.begin(), held.end(), mayHold)) {
      checker_.leniency.hold(where, std::move(fault), held.back());
    } else {
      checker_.fail(where, std::move(fault));
    }
  }

  void checkBodies() {
    Context& context = checker_.context;
    const bool isClosure = std::any_of(parameters_.begin(), parameters_.end(),
                                       [](const Parameter& parameter) { return !parameter.arrowIsLinear; });
    if (isClosure) context.enterClosure(NodeId::None, nullptr);
    const bool isTyped = !checker_.types.containsError(global_.type);
    bool patternsHold = isTyped && result_.type != TypeId::Error;
    Branches branches(context);
    for (const NodeId clause : global_.clauses) {
      const size_t mark = context.mark();
      const Span head = headOfClause(checker_, clause);
      const std::span<const NodeId> patterns = checker_.patternsOf(clause);
      PatternBinder binder(checker_, {head.end, checker_.span(clause).end}, checker_.rules.hasClauses);
      for (size_t i = 0; i < patterns.size(); ++i) binder.bind(patterns[i], parameters_[i].type);
      patternsHold &= binder.holds();
      if (!isTyped) checker_.skip(head);
      checker_.learnt.types[tree_.child(clause, 0)] = global_.type;
      checker_.learnt.types[clause] = result_.type;
      checkExpression(checker_, checker_.lastChild(clause), &result_);
      context.leave(mark);
      branches.endBranch(checker_.span(clause), head);
    }
    branches.merge();
    if (isClosure) context.leaveClosure();
    if (patternsHold) cover();
  }

  void cover() {
    const NodeId first = global_.clauses[0];
    if (parameters_.empty()) {
      for (const NodeId clause : std::span(global_.clauses).subspan(1))
        checker_.fail(headOfClause(checker_, clause), fault::Unreached{first, true});
      return;
    }
    Rows rows{first, headOfClause(checker_, first), true, {}};
    rows.patterns.reserve(global_.clauses.size());
    for (const NodeId clause : global_.clauses) rows.patterns.push_back(checker_.patternsOf(clause));
    checkCoverage(checker_, rows);
  }

  static constexpr size_t maxOpenForalls = 10'000;

  Checker& checker_;
  const Tree& tree_;
  GlobalId id_;
  const Global& global_;
  std::span<const NodeId> patterns_;  // of the first clause
  Expected result_;
  std::vector<Parameter> parameters_;
};

}  // namespace

void checkClauses(Checker& checker, GlobalId function) { Clauses(checker, function).check(); }

}  // namespace parley::check
