#include "api/reading.h"

#include <fmt/format.h>

#include <algorithm>

#include "api/prelude.h"
#include "library/library.h"
#include "source/limits.h"
#include "source/utf8.h"
#include "syntax/parse.h"

namespace parley {
Reading::Reading(const Decoded& text, Dialect dialect, const AnalysisOptions& options, Tokens* tokens)
    : dialect(dialect),
      sources(preludeOf(dialect).sources),
      names(Names::extending(preludeOf(dialect).names)),
      tree(preludeOf(dialect).tree),
      libraryModules_{preludeOf(dialect).module} {
  mainFile = &addFile(options.fileName, text);
  mainModule = parseModule(
      tokens != nullptr ? Tokens(*mainFile, std::move(*tokens)) : Tokens(*mainFile, &diagnostics, dialect),
      dialect, names, tree, diagnostics);
  if (dialect == Dialect::FreeST5) {
    includeFilesOf(mainModule, "", options);
  } else {
    importModules(options);
  }
  check(options);
}

size_t Reading::errorCount() const {
  return static_cast<size_t>(std::count_if(
      diagnostics.begin(), diagnostics.end(),
      [](const Diagnostic& diagnostic) { return severityOf(diagnostic.code) == Severity::Error; }));
}

const SourceFile& Reading::addFile(std::string name, const Decoded& text) {
  if (text.text.size() > limits::sourceBytes) {
    const SourceFile& file = sources.add(std::move(name), "");
    report(diagnostics, Code::SourceTooLarge, file.span(),
           fmt::format("This file is larger than the limit of {} MiB of source text.",
                       limits::sourceBytes >> 20U));
    importsHold_ = false;
    return file;
  }
  const SourceFile& file = sources.add(std::move(name), text.text);
  if (text.legacyAt) {
    uint32_t end = *text.legacyAt + 1;
    while (end < file.text.size() && isContinuationByte(file.text[end])) ++end;
    report(diagnostics, Code::LegacyEncoding, {file.base + *text.legacyAt, file.base + end},
           "This file is not valid UTF-8, so it is read as Windows-1252.")
        .note("If this character looks wrong, save the file as UTF-8.");
  }
  return file;
}

void Reading::importModules(const AnalysisOptions& options) {
  const Symbol mainName = tree[mainModule].name;
  const std::string_view fileName = options.fileName;
  if (mainName != Symbol::None && options.readModule && fileName.ends_with(".fst")) {
    // The main file's folder is the root of the others, so only the last part of its name can be checked.
    const std::string_view base = fileName.substr(fileName.find_last_of("/\\") + 1);
    const std::string_view own = names.text(mainName);
    const std::string_view stem = base.substr(0, base.rfind('.'));
    imported_.insert(names.intern(stem));
    checkModuleName(mainModule, own.substr(own.rfind('.') + 1) == stem ? own : stem, base);
  }
  imported_.insert(mainName);
  ownModules_.push_back(mainModule);
  for (size_t next = 0; next < ownModules_.size(); ++next) {
    for (uint32_t i = 0; i < tree[ownModules_[next]].childCount; ++i) {
      const NodeId declaration = tree.child(ownModules_[next], i);
      if (tree[declaration].kind == NodeKind::Import) importModule(declaration, options);
    }
  }
  std::reverse(ownModules_.begin(), ownModules_.end());
}

void Reading::importModule(NodeId import, const AnalysisOptions& options) {
  if (!imported_.insert(tree[import].name).second) return;
  const std::string_view name = names.text(tree[import].name);
  if (const std::optional<std::string_view> builtIn = builtInModule(name)) {
    const SourceFile& file = sources.add(std::string(name), std::string(*builtIn), true);
    libraryModules_.push_back(parseModule(file, dialect, names, tree, diagnostics));
    return;
  }
  std::string path = fmt::format("{}.fst", name);
  std::replace(path.begin(), path.begin() + static_cast<ptrdiff_t>(name.size()), '.', '/');
  const std::optional<std::string> bytes = options.readModule ? options.readModule(path) : std::nullopt;
  if (!bytes) {
    importsHold_ = false;
    report(diagnostics, Code::ModuleNotFound, tree[import].span,
           options.readModule
               ? fmt::format("The module `{}` cannot be read from `{}`, beside the main file.", name, path)
               : fmt::format("The module `{}` cannot be imported, as there are no files here.", name))
        .note(options.readModule
                  ? "The modules `List` and `File` are built in."
                  : "Only `List` and `File` are built in. Paste the module's declarations into this "
                    "program, or use the `parley` command.");
    return;
  }
  const std::string folder = options.fileName.substr(0, options.fileName.find_last_of("/\\") + 1);
  ownModules_.push_back(
      parseModule(addFile(folder + path, decode(*bytes)), dialect, names, tree, diagnostics));
  checkModuleName(ownModules_.back(), name, path);
}

void Reading::checkModuleName(NodeId module, std::string_view expected, std::string_view fileName) {
  const std::string_view name = names.text(tree[module].name);
  if (name == expected) return;
  const SourceFile& file = sources.fileAt(tree[module].span.begin);
  if (name.empty()) {
    report(diagnostics, Code::ModuleNameMismatch, file.span().start(),
           fmt::format("`{}` is imported, so it must start with `module {} where`.", fileName, expected));
    return;
  }
  const size_t header = file.text.starts_with("module") ? 0 : file.text.find("\nmodule");
  const auto at = static_cast<uint32_t>(file.text.find(name, header == std::string::npos ? 0 : header));
  report(
      diagnostics, Code::ModuleNameMismatch,
      {file.base + at, file.base + at + static_cast<uint32_t>(name.size())},
      fmt::format("The module `{}` is in the file `{}`, but a module and its file must have the same name.",
                  name, fileName));
}

void Reading::check(const AnalysisOptions& options) {
  std::vector<NodeId> modules = libraryModules_;
  modules.insert(modules.end(), ownModules_.begin(), ownModules_.end());
  checked = std::make_unique<CheckedProgram>(
      CheckInput{sources, names, tree, dialect, std::move(modules), options.mainName, false, options.infer});
  // Without an import, every name from it would be an error of its own.
  if (!importsHold_) return;
  diagnostics.insert(diagnostics.end(), checked->diagnostics().begin(), checked->diagnostics().end());
  // The verdict is the rules' own, even if their faults were all taken for symptoms.
  if (!checked->isAccepted() && errorCount() == 0)
    report(diagnostics, Code::TypeMismatch, checked->firstFault(), "This breaks a typing rule.");
}

}  // namespace parley
