#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "api/checked_program.h"

namespace parley {

struct AnalysisOptions {
  std::string fileName = "main.fst";
  std::optional<Dialect> dialect;  // worked out from the text if absent
  std::string mainName = "main";
  // Gives the bytes of an imported or included file, or nothing if it cannot be read. The path starts at the
  // main file's folder, as "A/B.fst" does, unless it is absolute. Left empty where there are no files, as in
  // the page.
  std::function<std::optional<std::string>(const std::string& path)> readModule;
  // Whether type arguments may be left out. If absent, in FreeST 5 alone.
  std::optional<bool> infer;
  bool provesFixes = true;  // which checks a wrong program several times, and never changes the verdict
  // Where `fileName` starts, if known. It shows that two paths name one file.
  std::string workingFolder;
};

// An expression that stands apart from a program, and uses its names.
struct Expression {
  NodeId node = NodeId::None;
  TypeId type = TypeId::Error;
  Diagnostics errors;
};

// A program, decoded, parsed and checked together with its imports and the library.
class Analysis {
 public:
  Analysis(std::string_view bytes, const AnalysisOptions& options);
  ~Analysis();

  Dialect dialect() const;
  // Whether type arguments may be left out.
  bool infers() const;
  // In source order.
  const Diagnostics& diagnostics() const;
  bool hasErrors() const;

  const Sources& sources() const;
  const SourceFile& mainFile() const;
  NodeId mainModule() const;
  Names& names();
  const Tree& tree() const;
  CheckedProgram& checked();
  // Absent in a program that has no main function.
  std::optional<GlobalId> main() const;
  // It has a main function, or in FreeST 5 a value at the top level.
  bool isRunnable() const;

  // A type written with the program's names in scope; Error, with diagnostics, if it is ill-formed.
  TypeId readType(std::string_view text, Diagnostics& diagnostics);
  // For a text that was put together: where its reader sees each part, and what that reader is told.
  void showAs(std::vector<ShownPart> parts, Diagnostics diagnostics);
  // Likewise an expression, which must have `type` if that is given. Its text becomes a file of `sources()`.
  Expression readExpression(std::string_view text, std::optional<TypeId> type = std::nullopt);
  bool isInExpression(Span span) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace parley
