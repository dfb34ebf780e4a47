// Lambdas and definitions that do not suit their types.
#include "explain/patterns/slips.h"
#include "explain/terms/mismatch.h"
#include "explain/wording.h"

namespace parley::explain {

void explain(Explainer& explainer, const fault::ParameterType& wrong) {
  if (explainer.symptoms.isSettled(wrong.function.source)) return explainer.doubt();
  const TypeId type = wrong.actual;
  const TypeId wanted = explainer.types.left(explainer.types.expose(wrong.function.type));
  const NodeId written = explainer.origins.writtenExpectation(wrong.lambda, wrong.function);
  const std::string stated = quote(explainer, type);
  Diagnostic& error =
      explainer.error(Code::TypeMismatch, explainer.at->span,
                      stated == quote(explainer, wanted)
                          ? "This is not the type that the function must take."
                          : fmt::format("This function must take {}, but its parameter has the type {}.",
                                        quote(explainer, wanted), stated));
  labelOrigin(explainer, error, wrong.function,
              explainer.origins.writtenPart(written, NodeKind::FunctionType, 0));
  if (explainDifference(explainer, error, type, wanted)) error.code = Code::ProtocolMismatch;
  const bool needsBrackets = explainer.types.form(wanted) == Form::Function ||
                             explainer.types.form(wanted) == Form::Forall ||
                             explainer.types.form(wanted) == Form::Rec;
  error.fix(fmt::format("Change it to {}", quote(explainer, wanted)),
            {{error.span, sourceText(explainer, wanted, needsBrackets)}});
}

void explain(Explainer& explainer, const fault::WrongArrow& wrong) {
  const NodeId arrow = explainer.tree.child(wrong.lambda, 2);
  // The parameters of one lambda share its arrow.
  if (explainer.symptoms.isSettled(wrong.function.source) ||
      !explainer.symptoms.isFirst(Code::TypeMismatch, arrow))
    return;
  const bool isLinear = explainer.tree[arrow].flag;
  Diagnostic& error =
      explainer.report(Code::TypeMismatch, explainer.span(arrow),
                       fmt::format("This arrow makes the function {}, but the {} {} is expected.",
                                   isLinear ? "linear" : "unrestricted", isLinear ? "unrestricted" : "linear",
                                   quote(explainer, wrong.function.type)));
  const NodeId expectedArrow = explainer.origins.writtenPart(
      explainer.origins.writtenExpectation(wrong.lambda, wrong.function), NodeKind::FunctionType, 1);
  labelOrigin(explainer, error, wrong.function, expectedArrow);
  if (!isLinear || expectedArrow != NodeId::None) {
    error.fix(
        fmt::format("Make {} arrow linear: `{}`", isLinear ? "the type's" : "the", linearArrow(explainer)),
        {makeLinear(explainer, isLinear ? expectedArrow : arrow)});
  }
}

void explain(Explainer& explainer, const fault::NotAValue& wrong) {
  const NodeId binder = explainer.tree.child(wrong.typeLambda, 0);
  explainer
      .report(Code::NotAValue, explainer.at->span,
              fmt::format("The body of `\\\\{} =>` must be a value, but this has to be computed.",
                          explainer.nameOf(binder)))
      .note(
          "A value is a function, a literal, a variable, or a tuple or constructor of values. To delay the "
          "computation, put it under a lambda.");
}

void explain(Explainer& explainer, const fault::TooManyParameters& wrong) {
  if (!explainer.symptoms.isFirst(Code::TooManyParameters, wrong.function)) return;
  const Global& global = explainer.program.definition(wrong.function);
  Diagnostic& error = explainer.error(
      Code::TooManyParameters, explainer.at->span,
      fmt::format("`{}` is defined with {}, but its type has room for {}.", explainer.text(global.name),
                  counted(explainer.arityOf(global.clauses[0]), "parameter"),
                  wrong.room == 0 ? "none" : std::to_string(wrong.room)));
  error.label(explainer.span(explainer.tree.child(global.signature, 1)),
              "each parameter needs an arrow here");
  explainLooseFields(explainer, error, global.clauses, wrong.room);
}

}  // namespace parley::explain
