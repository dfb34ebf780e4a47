// One reading of a program, in one dialect: its files, its tree and what the checker made of them.
#pragma once

#include <memory>
#include <set>

#include "api/analysis.h"
#include "source/decode.h"
#include "syntax/lexer.h"

namespace parley {

class Reading {
 public:
  // `tokens`, if given, are those of the text, in which the lexer found no fault. They are used up.
  Reading(const Decoded& text, Dialect dialect, const AnalysisOptions& options, Tokens* tokens = nullptr);

  size_t errorCount() const;

  Dialect dialect;
  Sources sources;
  Names names;
  Tree tree;
  Diagnostics diagnostics;
  const SourceFile* mainFile = nullptr;
  NodeId mainModule = NodeId::None;
  std::unique_ptr<CheckedProgram> checked;

 private:
  const SourceFile& addFile(std::string name, const Decoded& text);
  void importModules(const AnalysisOptions& options);
  void importModule(NodeId import, const AnalysisOptions& options);
  void includeFilesOf(NodeId module, const std::string& path, const AnalysisOptions& options);
  void includeFile(NodeId pragma, const std::string& path, const AnalysisOptions& options);
  void checkModuleName(NodeId module, std::string_view expected, std::string_view fileName);
  void check(const AnalysisOptions& options);

  std::vector<NodeId> libraryModules_;
  std::vector<NodeId> ownModules_;  // once all are read, the main one is the last
  std::set<Symbol> imported_;
  std::set<std::string> included_;
  std::vector<std::string> including_;  // the files that are being read, from the main one on
  size_t includedBytes_ = 0;
  bool importsHold_ = true;
};

}  // namespace parley
