#include "api/executable.h"

#include <stdexcept>

#include "compile/compile.h"

namespace parley {

std::optional<bytecode::Executable> compileMain(Analysis& analysis) {
  if (analysis.hasErrors()) throw std::invalid_argument("A program with errors cannot be run.");
  if (!analysis.isRunnable()) return std::nullopt;
  return compiler::compile({analysis.tree(), analysis.names(), analysis.checked().program(),
                            analysis.dialect(), analysis.main().value_or(GlobalId{})});
}

compiler::GrowingExecutable growFrom(Analysis& analysis, std::string name) {
  if (analysis.hasErrors()) throw std::invalid_argument("A program with errors cannot be run.");
  return {{analysis.tree(), analysis.names(), analysis.checked().program(), analysis.dialect()},
          std::move(name),
          analysis.mainFile().span().start()};
}

bool typesAreLinear(Analysis& analysis) {
  Types& types = analysis.checked().types();
  const auto& typesOfNodes = analysis.checked().program().types;
  std::vector<TypeId> pending;
  for (uint32_t index = 1; index < typesOfNodes.size(); ++index) {
    const TypeId type = typesOfNodes[NodeId{index}];
    if (type != TypeId::Error &&
        !analysis.sources().fileAt(analysis.tree()[NodeId{index}].span.begin).isLibrary) {
      pending.push_back(type);
    }
  }
  for (std::vector<bool> seen(types.size()); !pending.empty();) {
    const TypeId type = pending.back();
    pending.pop_back();
    if (seen[indexOf(type)]) continue;
    seen[indexOf(type)] = true;
    if (types.form(type) >= Form::Many && types.form(type) <= Form::Sum) continue;  // a kind or multiplicity
    const Kind kind = types.kind(type);
    if (kind.isSession() && !kind.isLinear() && !types.isTerminated(type)) return false;
    for (uint32_t i = 0; i < types.partCount(type); ++i) pending.push_back(types.part(type, i));
  }
  return true;
}

}  // namespace parley
