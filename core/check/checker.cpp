#include "check/checker.h"

namespace parley::check {

Checker::Checker(const CheckInput& input, KindInference inference)
    : sources(input.sources),
      names(input.names),
      tree(input.tree),
      dialect(input.dialect),
      rules(rulesOf(input.dialect)),
      firstLabel(input.names.intern("fst")),
      secondLabel(input.names.intern("snd")),
      types(input.names, input.dialect),
      equivalence(types),
      inference(std::move(inference)),
      inferring(rules.infersKinds) {
  // Few programs make more types than they have nodes, and moving the store is slow.
  types.reserve(tree.size());
  program.referents.resize(tree.size());
  program.types.resize(tree.size(), TypeId::Error);
}

Diagnostic& Checker::error(Code code, Span span, std::string message) {
  ++doubts;
  return report(code, span, std::move(message));
}

Diagnostic& Checker::report(Code code, Span span, std::string message) {
  if (current && hasEnoughErrors()) throw EnoughErrors();
  if (severityOf(code) == Severity::Error) ++errors;
  return parley::report(diagnostics, code, span, std::move(message));
}

}  // namespace parley::check
