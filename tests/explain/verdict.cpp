// Nothing of core/explain or core/api is used here.
#include "explain/verdict.h"

#include <algorithm>
#include <set>

#include "check/check.h"
#include "library/library.h"
#include "syntax/parse.h"

namespace parley::test {

std::optional<bool> verdictOf(const std::string& text, Dialect dialect) {
  Sources sources;
  Names names;
  Tree tree;
  Diagnostics slips;
  const auto parse = [&](std::string_view source, bool isLibrary) {
    return parseModule(sources.add("", std::string(source), isLibrary), dialect, names, tree, slips);
  };
  std::vector<NodeId> modules{parse(preludeSource(dialect), true)};
  const NodeId program = parse(text, false);
  std::set<Symbol> imported;
  for (uint32_t i = 0; i < tree[program].childCount; ++i) {
    const Node declaration = tree[tree.child(program, i)];
    if (declaration.kind == NodeKind::Include) return std::nullopt;
    if (declaration.kind != NodeKind::Import || !imported.insert(declaration.name).second) continue;
    const std::optional<std::string_view> builtIn = builtInModule(names.text(declaration.name));
    if (!builtIn) return std::nullopt;
    modules.push_back(parse(*builtIn, true));
  }
  const auto isError = [](const Diagnostic& slip) { return severityOf(slip.code) == Severity::Error; };
  if (std::any_of(slips.begin(), slips.end(), isError)) return std::nullopt;
  modules.push_back(program);
  return check::Checked({sources, names, tree, dialect, modules}).isAccepted();
}

}  // namespace parley::test
