#include "explain/names/library_hints.h"

#include "library/library.h"

namespace parley::explain {
namespace {

bool declaresName(std::string_view library, std::string_view name) {
  const auto starts = [&](const std::string& line) { return library.find(line) != std::string_view::npos; };
  return starts(fmt::format("\n{} :", name)) || starts(fmt::format("\n({}) :", name)) ||
         starts(fmt::format("\ntype {} ", name));
}

// Where an `import` line can go: before the first declaration, or on the line after the module's header.
uint32_t importPlace(const Explainer& explainer) {
  for (uint32_t index = explainer.tree.size(); index-- > 0;) {
    const Node& node = explainer.tree[NodeId{index}];
    if (node.kind == NodeKind::Module && node.span == explainer.mainFile && node.childCount > 0)
      return explainer.span(explainer.tree.child(NodeId{index}, 0)).begin;
  }
  return explainer.mainFile.begin;
}

}  // namespace

void hintAtLibrary(const Explainer& explainer, Diagnostic& error) {
  if (error.code != Code::UnknownName && error.code != Code::UnknownType) return;
  const std::string_view name = explainer.sources.text(error.span);
  if (name.ends_with("'_")) return;
  const bool isFreeST3 = explainer.dialect == Dialect::FreeST3;
  for (const std::string_view module : {"List", "File"}) {
    if (!isFreeST3 || !declaresName(builtInModule(module).value_or(""), name)) continue;
    error.message = fmt::format("`{}` is in the module `{}`, which is not imported.", name, module);
    error.fixes.clear();
    const uint32_t place = importPlace(explainer);
    error.fix(fmt::format("Add `import {}`", module),
              {{{place, place}, fmt::format("import {}\n\n", module)}});
    return;
  }
  const bool isBaseType =
      isFreeST3 ? name == "LinUnit" : name == "Close" || name == "Wait" || name == "Float";
  if (!isBaseType && !declaresName(preludeSource(isFreeST3 ? Dialect::FreeST2 : Dialect::FreeST3), name))
    return;
  error.code = Code::OtherDialect;
  error.fixes.clear();
  error.message = fmt::format("`{}` belongs to FreeST {}, but this program is read as FreeST {}.", name,
                              isFreeST3 ? 2 : 3, isFreeST3 ? 3 : 2);
  if (name.starts_with("print") || name.starts_with("put")) {
    error.note(isFreeST3 ? "FreeST 3 prints with `print @Int 5` and `putStrLn \"text\"`."
                         : "FreeST 2 prints with `printIntLn 5` and `printStringLn \"text\"`.");
  } else if (!isFreeST3 && (name == "Close" || name == "Wait" || name == "close" || name == "wait")) {
    error.note("In FreeST 2 a protocol ends in `Skip`, and a finished channel is simply dropped.");
  }
}

}  // namespace parley::explain
