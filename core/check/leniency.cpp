#include "check/leniency.h"

#include <algorithm>

#include "check/kinding.h"

namespace parley::check {
namespace {

uint32_t arityOf(const Checker& checker, GlobalId function) {
  const std::vector<NodeId>& clauses = checker.program.globals[function].clauses;
  return clauses.empty() ? 0 : checker.arityOf(clauses[0]);
}

}  // namespace

bool mayHoldUnderArrow(Checker& checker, GlobalId function, TypeId parameter) {
  if (!checker.rules.isLenient) return false;
  if (checker.globals[function].linear) return true;
  // FreeST 2 takes a data type without a written kind to be unrestricted, whatever it holds.
  const std::optional<TypeId> data = exposeAs(checker, parameter, Form::Data);
  const std::optional<TypeDeclId> declared =
      data ? checker.typeNames.own.find(checker.types.name(*data)) : std::nullopt;
  return declared &&
         !writtenKind(checker, checker.tree.child(checker.program.typeDecls[*declared].declaration, 0));
}

void notePartialCall(Checker& checker, const Call& call) {
  const std::optional<GlobalId> function = globalAt(checker, call.head);
  if (!function) return;
  uint32_t given = 0;
  uint32_t constants = 0;
  for (const Argument& argument : call.arguments) {
    if (isTypeArgument(checker, argument)) continue;
    if (constants == given && checker.tree[argument.node].kind == NodeKind::UpperName) ++constants;
    ++given;
  }
  std::optional<PartialCall>& worst = checker.globals[*function].partialCall;
  if (given < arityOf(checker, *function) && (!worst || constants < worst->constants))
    worst = {call.span, constants};
}

void settleHeldParameters(Checker& checker) {
  for (const HeldParameter& held : checker.heldParameters) {
    Diagnostic& diagnostic = checker.diagnostics[held.diagnostic];
    const std::optional<PartialCall> call = checker.globals[held.function].partialCall;
    if (call && call->constants <= held.lastIndex) {
      diagnostic.label(call->span, "here it does not get all its arguments at once");
      continue;
    }
    diagnostic.code = Code::BeyondThePaper;
    diagnostic.notes = {
        "FreeST 2 accepts this, and it does no harm here, as no call keeps a linear value waiting."};
  }
}

bool allowSelfCall(Checker& checker, GlobalId function, Span use) {
  if (!checker.rules.isLenient || arityOf(checker, function) == 0) return false;
  const Global& global = checker.program.globals[function];
  if (checker.reportedNames.emplace(Code::BeyondThePaper, global.name).second) {
    checker
        .report(Code::BeyondThePaper, use,
                fmt::format("`{}` calls itself, though its type says that it is called only once.",
                            checker.text(global.name)))
        .label(checker.span(global.signature), "its first arrow is linear")
        .note("FreeST 2 accepts this. A function that is called more than once should start with `->`.");
  }
  return true;
}

bool allowLinearFork(Checker& checker, const Call& call, const Expected& expected) {
  const std::optional<GlobalId> head = globalAt(checker, call.head);
  if (!checker.rules.isLenient || !call.arguments.empty() || !head ||
      checker.globals[*head].special != Special::Fork) {
    return false;
  }
  Types& types = checker.types;
  const TypeId result = types.variable(checker.names.intern("a"), kind::any);
  const TypeId lenient =
      types.forall(result, types.function(result, Multiplicity::Unrestricted, TypeId::Unit));
  if (!checker.equivalence.equivalent(lenient, expected.type)) return false;
  checker
      .report(Code::BeyondThePaper, call.span,
              "At this type `fork` can drop a linear value, such as an unfinished channel.")
      .note("FreeST 2 accepts this. In the paper, `fork` has the type `forall a:TU . a -> ()`.");
  return true;
}

}  // namespace parley::check
