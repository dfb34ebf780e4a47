#include "check/check.h"

#include "check/declarations/definitions.h"
#include "check/kinds/elaborate.h"
#include "check/names/top_level.h"

namespace parley::check {

struct Checked::State {
  State(const CheckInput& input, TypeBinders& binders)
      : types(input.names, input.dialect),
        equivalence(types),
        unknowns(types, equivalence),
        pass{{input.sources, input.names, input.tree, input.dialect, rulesOf(input.dialect), types,
              equivalence, unknowns, program, topLevel, fieldIndexes, input.tree[input.modules.back()].span},
             program,
             faults},
        kinding{pass, binders},
        signatures(kinding),
        checker{pass,
                kinding,
                signatures,
                {pass, pass.rules.instantiatesByDefault || input.infers.value_or(false)},
                !input.infers.value_or(true)} {
    // Few programs make more types than they have nodes, and moving the store is slow.
    types.reserve(input.tree.size());
    fitTables();
    topLevel = collectTopLevel(pass, input.modules);
    checkTypeDeclarations(kinding);
    checkDefinitions(checker, input.modules, input.names.intern(input.mainName), input.wholeLibrary);
  }

  void fitTables() {
    program.referents.resize(pass.tree.size());
    program.types.resize(pass.tree.size(), TypeId::Error);
  }

  Types types;
  Equivalence equivalence;
  infer::Unknowns unknowns;
  Program program;
  TopLevel topLevel;
  FieldIndexes fieldIndexes;
  Faults faults;
  Pass pass;
  Kinding kinding;
  Signatures signatures;
  Checker checker;
};

// Going through the program collects the constraints on the kinds that it leaves out. Types hold the kinds
// of their variables, so if the solution lowers any, the rules are applied with those: inference proposes,
// and the rules decide.
Checked::Checked(const CheckInput& input) : state_(std::make_unique<State>(input, binders_)) {
  constexpr int mostPasses = 4;
  for (int pass = 1; pass < mostPasses; ++pass) {
    bool lowered = false;
    withinLimits(state_->pass, state_->pass.mainFile.start(),
                 [&] { lowered = binders_.solver.solve(state_->types); });
    if (!lowered) break;
    state_.reset();
    state_ = std::make_unique<State>(input, binders_);
  }
  accepted_ = !state_->faults.reject();
}

Checked::~Checked() = default;

const Subject& Checked::subject() const { return state_->pass; }
const Faults& Checked::faults() const { return state_->faults; }

TypeId Checked::typeOf(GlobalId global) {
  const Global& declared = state_->program.globals[global];
  return declared.inLibrary ? state_->signatures.typeOf(global) : declared.type;
}

TypeId Checked::checkExpression(NodeId expression, std::optional<TypeId> type) {
  state_->fitTables();
  state_->faults.clear();
  const TypeId result = checkLoneExpression(state_->checker, expression, type);
  return state_->faults.reject() ? TypeId::Error : result;
}

TypeId Checked::elaborate(NodeId type) {
  state_->fitTables();
  state_->faults.clear();
  TypeId result = TypeId::Error;
  if (!withinLimits(state_->pass, state_->pass.span(type), [&] {
        result = readTypeArgument(state_->kinding, type, TypeId::Error, FreeVariables::Session);
      })) {
    state_->kinding.scope.leave(0);
  }
  return state_->faults.reject() || state_->types.containsError(result) ? TypeId::Error : result;
}

}  // namespace parley::check
