// A clause `f x y = e` is checked as the lambdas and type lambdas that its signature implies.
#include "check/definitions.h"

#include <algorithm>

#include "check/coverage.h"
#include "check/kinding.h"
#include "check/leniency.h"
#include "check/linearity_errors.h"
#include "check/pattern_slips.h"
#include "check/patterns.h"
#include "check/wording.h"
#include "source/limits.h"

namespace parley::check {
namespace {

struct Parameter {
  TypeId type;
  NodeId written;
  NodeId arrow;  // the one after it; None if the signature does not spell it out
  bool arrowIsLinear;
};

class Definition {
 public:
  Definition(Checker& checker, GlobalId id)
      : checker_(checker),
        tree_(checker.tree),
        id_(id),
        global_(checker.program.globals[id]),
        result_{global_.type, Expected::Why::Signature, {}} {}

  void check() {
    if (global_.signature == NodeId::None) return checkWithoutSignature();
    result_.written = tree_.child(global_.signature, 1);
    result_.origin = checker_.span(result_.written);
    const size_t mark = checker_.typeScope.mark();
    openSignature();
    checkArrows();
    checkClauses();
    checker_.typeScope.leave(mark);
  }

 private:
  Span headOf(NodeId clause) const {
    return cover(checker_.span(tree_.child(clause, 0)),
                 checker_.span(tree_.child(clause, checker_.arityOf(clause))));
  }

  void openForalls() {
    while (const std::optional<TypeId> forall = exposeAs(checker_, result_.type, Form::Forall)) {
      const Symbol symbol = checker_.types.name(*forall);
      const TypeId variable = checker_.types.variable(symbol, checker_.types.boundKind(*forall));
      result_.type = checker_.types.instantiate(*forall, variable);
      const TypeBinder* binder = checker_.inference.find(symbol);
      if (binder == nullptr) continue;
      checker_.program.types[binder->node] = variable;
      checker_.typeScope.bind(tree_[binder->node].name, binder->node);
      if (tree_[binder->node].kind == NodeKind::Binder) {
        result_.written = writtenPart(checker_, result_.written, NodeKind::ForallType, 1);
      }
      // FreeST 3 lets a type be foralls without end.
      if (checker_.typeScope.mark() > maxOpenForalls)
        throw TooComplex("its signature has too many type variables");
    }
  }

  void openSignature() {
    const std::span<const NodeId> patterns = checker_.patternsOf(global_.clauses[0]);
    for (const NodeId pattern : patterns) {
      openForalls();
      const std::optional<TypeId> function = exposeAs(checker_, result_.type, Form::Function);
      if (!function) {
        if (!checker_.types.containsError(result_.type)) reportTooMany(pattern, patterns.size());
        result_ = result_.part(TypeId::Error);
        parameters_.resize(patterns.size(), {TypeId::Error, NodeId::None, NodeId::None, true});
        // Which parameter is the one too many is anybody's guess.
        for (Parameter& parameter : parameters_) parameter.type = TypeId::Error;
        return;
      }
      const auto written = [&](uint32_t index) {
        return writtenPart(checker_, result_.written, NodeKind::FunctionType, index);
      };
      parameters_.push_back({checker_.types.left(*function), written(0), written(1),
                             checker_.types.multiplicity(*function) == Multiplicity::Linear});
      result_ = result_.part(checker_.types.right(*function), written(2));
    }
  }

  void reportTooMany(NodeId pattern, size_t count) {
    if (checker_.globals[id_].hasLooseFields) return;
    Diagnostic& error =
        checker_
            .error(Code::TooManyParameters, checker_.span(pattern),
                   fmt::format("`{}` is defined with {}, but its type has room for {}.",
                               checker_.text(global_.name), counted(count, "parameter"),
                               parameters_.empty() ? "none" : std::to_string(parameters_.size())))
            .label(result_.origin, "each parameter needs an arrow here");
    explainLooseFields(checker_, error, global_.clauses, parameters_.size());
  }

  // TA-UnAbs: once a linear parameter is taken, the function that waits for the next must be linear.
  void checkArrows() {
    const std::span<const NodeId> patterns = checker_.patternsOf(global_.clauses[0]);
    size_t end = parameters_.size();
    while (end > 0 && parameters_[end - 1].arrowIsLinear) --end;
    std::vector<size_t> held;
    for (size_t i = 0; i + 1 < end; ++i) {
      const KindReason reason{checker_.span(patterns[i]),
                              "an unrestricted function holds this value of that type"};
      if (!hasKind(checker_, parameters_[i].type, kind::unrestricted, reason)) held.push_back(i);
    }
    if (held.empty()) return;
    reportHeld(checker_.span(patterns[held[0]]), std::span(parameters_).subspan(held[0] + 1));
    if (std::all_of(held.begin(), held.end(),
                    [&](size_t i) { return mayHoldUnderArrow(checker_, id_, parameters_[i].type); })) {
      checker_.heldParameters.push_back({id_, held.back(), checker_.diagnostics.size() - 1});
      --checker_.errors;  // it may yet become a warning, so it must not help to stop the check
    }
  }

  void reportHeld(Span where, std::span<const Parameter> later) {
    Diagnostic& error = checker_.report(Code::CapturedLinear, where,
                                        fmt::format("{} is linear, so the function that holds it while "
                                                    "waiting for the next argument must be linear too.",
                                                    quoteSource(checker_, where, "This parameter")));
    explainCapture(checker_, error);
    std::vector<Edit> edits;
    for (const Parameter& parameter : later) {
      if (parameter.arrowIsLinear) continue;
      if (parameter.arrow == NodeId::None) return;
      if (edits.empty()) error.label(checker_.span(parameter.arrow), "this arrow is unrestricted");
      edits.push_back(makeLinear(checker_, parameter.arrow));
    }
    error.fix(fmt::format("Make the arrow linear: `{}`", checker_.rules.linearArrow), std::move(edits));
  }

  void checkClauses() {
    const bool guarded = std::any_of(parameters_.begin(), parameters_.end(),
                                     [](const Parameter& p) { return !p.arrowIsLinear; });
    if (guarded)
      checker_.context.closures.push_back({checker_.program.locals.size(), NodeId::None, NodeId::None});
    bool patternsHold = !checker_.types.containsError(global_.type) && result_.type != TypeId::Error;
    Branches branches(checker_);
    for (const NodeId clause : global_.clauses) {
      const ScopeMark mark = checker_.context.mark();
      const uint32_t doubts = checker_.doubts;
      const std::span<const NodeId> patterns = checker_.patternsOf(clause);
      PatternBinder binder(checker_, {headOf(clause).end, checker_.span(clause).end},
                           checker_.rules.hasClauses);
      for (size_t i = 0; i < patterns.size(); ++i) {
        const uint32_t errors = checker_.errors;
        binder.bind(patterns[i], parameters_[i].type, parameters_[i].written);
        if (checker_.errors != errors) excuseParameter(i);
      }
      patternsHold &= doubts == checker_.doubts;
      if (parameters_.size() < patterns.size() || checker_.types.containsError(global_.type))
        ++checker_.doubts;
      checker_.program.types[tree_.child(clause, 0)] = global_.type;
      checkExpression(checker_, checker_.lastChild(clause), &result_);
      leaveScope(checker_, mark);
      branches.endBranch(checker_.span(clause), headOf(clause));
    }
    branches.merge();
    if (guarded) checker_.context.closures.pop_back();
    if (patternsHold && !checker_.globals[id_].broken) coverClauses();
  }

  // After an error in its pattern, which the other clauses would only repeat.
  void excuseParameter(size_t index) {
    const TypeId type = std::exchange(parameters_[index].type, TypeId::Error);
    if (exposeAs(checker_, type, Form::Record)) return;
    if (explainTupledParameters(checker_, checker_.diagnostics.back(), global_.clauses, index, result_.type))
      result_ = result_.part(TypeId::Error);
  }

  void coverClauses() {
    if (parameters_.empty()) {
      for (const NodeId clause : std::span(global_.clauses).subspan(1)) {
        checker_.report(Code::UnreachablePattern, headOf(clause),
                        "This clause is never reached: the first one always applies.");
      }
      return;
    }
    Rows rows{{}, headOf(global_.clauses[0]), "clause", true, {}};
    rows.patterns.reserve(global_.clauses.size());
    for (const NodeId clause : global_.clauses) rows.patterns.push_back(checker_.patternsOf(clause));
    rows.addRows = [&](size_t column, const std::vector<Field>& missing) {
      return addClauses(column, missing);
    };
    checkCoverage(checker_, rows);
  }

  Edit addClauses(size_t column, const std::vector<Field>& missing) {
    std::vector<Field> variables;
    for (const NodeId pattern : checker_.patternsOf(global_.clauses.back())) {
      const NodeId named =
          variables.size() == column && tree_[pattern].childCount > 0 ? checker_.lastChild(pattern) : pattern;
      const Symbol name = tree_[named].kind == NodeKind::VariablePattern
                              ? tree_[named].name
                              : checker_.names.intern(fmt::format("x{}", variables.size() + 1));
      variables.push_back({name, parameters_[variables.size()].type});
    }
    std::string text;
    for (const Field& label : missing) {
      variables[column].type = label.type;
      text += fmt::format("\n{}", checker_.text(global_.name));
      for (size_t i = 0; i < variables.size(); ++i) {
        const std::string_view name = checker_.text(variables[i].label);
        text += i == column ? fmt::format(" ({} {})", checker_.text(label.label), name)
                            : fmt::format(" {}", name);
      }
      text += " = " + placeholder(checker_, label.label, variables, result_.type);
    }
    return {checker_.span(global_.clauses.back()).finish(), text};
  }

  void checkWithoutSignature() {
    const NodeId clause = global_.clauses[0];
    parameters_.resize(checker_.patternsOf(clause).size(), {TypeId::Error, NodeId::None, NodeId::None, true});
    const uint32_t errors = checker_.errors;
    TypeId type = TypeId::Error;
    if (parameters_.empty() && !checker_.globals[id_].broken) {
      type = checkExpression(checker_, checker_.lastChild(clause), nullptr);
    } else {
      checkClauses();
    }
    if (checker_.globals[id_].broken) return;
    const std::string_view name = checker_.text(global_.name);
    Diagnostic& error = checker_.error(Code::MissingSignature, checker_.span(global_.binder),
                                       fmt::format("`{}` has no signature.", name));
    if (checker_.errors != errors + 1 || checker_.types.containsError(type)) {
      error.note(fmt::format("Every top-level definition needs a line `{} : …` that gives its type.", name));
      return;
    }
    const std::string signature = fmt::format("{} : {}", name, sourceText(checker_, type));
    error.fix(fmt::format("Add `{}`", signature), {{checker_.span(clause).start(), signature + "\n"}});
  }

  static constexpr size_t maxOpenForalls = 10'000;

  Checker& checker_;
  const Tree& tree_;
  GlobalId id_;
  const Global& global_;
  Expected result_;
  std::vector<Parameter> parameters_;
};

}  // namespace

bool hasTooManyParameters(Checker& checker, GlobalId id) {
  const Global& global = checker.program.globals[id];
  if (global.clauses.empty() || global.signature == NodeId::None) return false;
  uint32_t parameters = checker.arityOf(global.clauses[0]);
  NodeId written = checker.tree.child(global.signature, 1);
  for (; checker.tree[written].kind == NodeKind::FunctionType ||
         checker.tree[written].kind == NodeKind::ForallType;
       written = checker.lastChild(written)) {
    if (checker.tree[written].kind == NodeKind::FunctionType && parameters > 0) --parameters;
  }
  const TypeId result = checker.program.types[written];
  return parameters > 0 && !exposeAs(checker, result, Form::Function) &&
         !exposeAs(checker, result, Form::Forall);
}

void checkDefinition(Checker& checker, GlobalId global) {
  checker.current = global;
  checker.inLibrary = checker.program.globals[global].inLibrary;
  checker.unknownTypeVariablesExcused = checker.types.containsError(checker.program.globals[global].type) ||
                                        checker.globals[global].misdeclared;
  Definition(checker, global).check();
  checker.unknownTypeVariablesExcused = false;
  checker.context.log.clear();
  checker.current.reset();
}

}  // namespace parley::check
