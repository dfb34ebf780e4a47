#include "explain/names/idle_main.h"

#include <fmt/format.h>

#include <algorithm>

namespace parley::explain {

void warnOfIdleMain(const check::Subject& subject, Diagnostics& diagnostics) {
  const std::optional<GlobalId> id = subject.topLevel.values.own.find(subject.names.intern("main"));
  if (subject.dialect != Dialect::FreeST5 || !id) return;
  const Global& main = subject.program.globals[*id];
  const Tree& tree = subject.tree;
  const auto isEffect = [&](NodeId let) {
    return tree[tree.child(let, 0)].kind != NodeKind::VariablePattern;
  };
  const std::vector<NodeId>& values = subject.program.initialisers;
  const TypeId type = subject.types.expose(main.type);
  const bool isFunction = subject.types.form(type) == Form::Function;
  const TypeId result = isFunction ? subject.types.right(type) : type;
  if (type == TypeId::Unit || (isFunction && subject.types.left(type) != TypeId::Unit) ||
      !subject.mainFile.touches(subject.span(main.binder).begin) ||
      std::any_of(values.begin(), values.end(), isEffect)) {
    return;
  }
  for (uint32_t index = 0; index < tree.size(); ++index) {
    const NodeId node{index};
    if (tree[node].kind == NodeKind::Name && check::globalAt(subject, node) == id &&
        (main.clauses.empty() || subject.span(node).begin > subject.span(main.clauses.back()).end))
      return;
  }
  const std::string_view call = !isFunction              ? "print main"
                                : result == TypeId::Unit ? "main ()"
                                                         : "print (main ())";
  const bool endsLine = subject.sources.text(subject.mainFile).ends_with('\n');
  report(diagnostics, Code::UnusedMain, subject.span(main.binder),
         isFunction ? "Nothing calls `main`, so it does not run." : "The value of `main` is not printed.")
      .note(
          "In FreeST 5 `main` is a name like any other. A program runs its values in order, as in `_ = print "
          "5`.")
      .fix(fmt::format("Add `_ = {}`", call),
           {{subject.mainFile.finish(), fmt::format("{}\n_ = {}\n", endsLine ? "" : "\n", call)}});
}

}  // namespace parley::explain
