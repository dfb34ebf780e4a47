#include "explain/names/library_hints.h"

#include <algorithm>

#include "explain/wording.h"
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

bool hintAtImport(const Explainer& explainer, Diagnostic& error, std::string_view name) {
  for (const std::string_view module : {"List", "File"}) {
    if (explainer.dialect == Dialect::FreeST2 || !declaresName(builtInModule(module).value_or(""), name))
      continue;
    error.fixes.clear();
    if (isFreeST5(explainer)) {
      error.message = fmt::format("FreeST 5's library has no `{}`.", name);
      error.note("Define it above the place where it is used.");
      return true;
    }
    error.message = fmt::format("`{}` is in the module `{}`, which is not imported.", name, module);
    const uint32_t place = importPlace(explainer);
    error.fix(fmt::format("Add `import {}`", module),
              {{{place, place}, fmt::format("import {}\n\n", module)}});
    return true;
  }
  return false;
}

bool belongsTo(Dialect dialect, std::string_view name) {
  const bool isBuiltIn =
      dialect == Dialect::FreeST2 ? name == "LinUnit" : name == "Close" || name == "Wait" || name == "Float";
  return isBuiltIn || declaresName(preludeSource(dialect), name);
}

struct Counterpart {
  std::string_view foreign;
  std::string_view own;
};

constexpr Counterpart inFreeST5[] = {{"printInt", "print"},
                                     {"printIntLn", "print"},
                                     {"printBool", "print"},
                                     {"printBoolLn", "print"},
                                     {"printCharLn", "print"},
                                     {"printChar", "putChar"},
                                     {"printUnitLn", "print"},
                                     {"printString", "putStr"},
                                     {"printStringLn", "putStrLn"},
                                     {"repeat", "times"},
                                     {"^^", "++"},
                                     {"InStreamProvider", "*?InStream"},
                                     {"OutStreamProvider", "*?OutStream"},
                                     {"Diverge", "Void @*T"}};

constexpr Counterpart inDevelopment[] = {
    {"request", "receive_"}, {"Maybe'", "Maybe"}, {"Just'", "Just"}, {"Nothing'", "Nothing"}};

constexpr Counterpart inOtherLanguages[] = {{"Integer", "Int"},      {"Double", "Float"},
                                            {"Boolean", "Bool"},     {"Unit", "()"},
                                            {"Str", "String"},       {"recv", "receive"},
                                            {"forkIO", "fork"},      {"spawn", "fork"},
                                            {"println", "putStrLn"}, {"fromIntegral", "fromInteger"}};

std::string_view counterpartIn(std::span<const Counterpart> table, std::string_view name) {
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const Counterpart& entry) { return entry.foreign == name; });
  return found == table.end() ? "" : found->own;
}

void offerCounterpart(const Explainer& explainer, Diagnostic& error, NodeId node, std::string_view own) {
  error.fixes.clear();
  if (!own.empty())
    error.fix(fmt::format("Write `{}`", own), respell(explainer, unboundLike(explainer, node), own));
}

bool hintAtDevelopment(const Explainer& explainer, Diagnostic& error, NodeId node) {
  const std::string_view name = explainer.nameOf(node);
  const std::string_view own = counterpartIn(inDevelopment, name);
  if (own.empty() || !isFreeST5(explainer)) return false;
  error.code = Code::OtherDialect;
  error.message =
      fmt::format("`{}` belongs to FreeST's development version, and Parley follows release 5.0.", name);
  error.notes = {
      name == "request"
          ? "In 5.0 a client gets its session with `receive_`, on a channel of type `*?T`, and the server "
            "calls `accept`."
          : "In 5.0 there is only `Maybe`, and a function that opens a file gives the stream itself."};
  offerCounterpart(explainer, error, node, own);
  return true;
}

void adviseOnDialect(const Explainer& explainer, Diagnostic& error, std::string_view name) {
  const bool isFreeST2 = explainer.dialect == Dialect::FreeST2;
  if (name.starts_with("print") || name.starts_with("put")) {
    error.note(isFreeST2              ? "FreeST 2 prints with `printIntLn 5` and `printStringLn \"text\"`."
               : isFreeST5(explainer) ? "FreeST 5 prints with `print 5` and `putStrLn \"text\"`."
                                      : "FreeST 3 prints with `print @Int 5` and `putStrLn \"text\"`.");
  } else if (isFreeST2 && (name == "Close" || name == "Wait" || name == "close" || name == "wait")) {
    error.note("In FreeST 2 a protocol ends in `Skip`, and a finished channel is simply dropped.");
  } else if (name == "new") {
    error.note("FreeST 5 makes a channel with `channel @T`.");
  }
}

}  // namespace

void hintAtLibrary(const Explainer& explainer, Finding& finding) {
  Diagnostic& error = finding.diagnostic;
  const auto* unbound = finding.fault->as<fault::Unbound>();
  if (unbound == nullptr || !error.labels.empty() ||
      (error.code != Code::UnknownName && error.code != Code::UnknownType &&
       error.code != Code::UnknownConstructor)) {
    return;
  }
  const NodeId node = unbound->name;
  const std::string_view name = explainer.nameOf(node);
  if (hintAtDevelopment(explainer, error, node) || error.code == Code::UnknownConstructor ||
      name.ends_with("'_") || hintAtImport(explainer, error, name)) {
    return;
  }
  for (const Dialect other : {Dialect::FreeST3, Dialect::FreeST2}) {
    if (other == explainer.dialect || !belongsTo(other, name)) continue;
    error.code = Code::OtherDialect;
    error.message = fmt::format("`{}` belongs to FreeST {}, but this program is read as FreeST {}.", name,
                                indexOf(other), indexOf(explainer.dialect));
    offerCounterpart(explainer, error, node, isFreeST5(explainer) ? counterpartIn(inFreeST5, name) : "");
    return adviseOnDialect(explainer, error, name);
  }
  const std::string_view own = counterpartIn(inOtherLanguages, name);
  const Symbol symbol = explainer.names.intern(own);
  if (error.fixes.empty() &&
      (own == "()" || libraryHas(explainer, own) || explainer.topLevel.baseTypes.find(symbol))) {
    error.message += fmt::format(" FreeST calls it `{}`.", own);
    offerCounterpart(explainer, error, node, own);
  } else if (error.fixes.empty() && !isFreeST5(explainer) && belongsTo(Dialect::FreeST5, name)) {
    error.note(
        fmt::format("FreeST 5 has it, but this program is read as FreeST {}.", indexOf(explainer.dialect)));
  }
}

}  // namespace parley::explain
