#pragma once

#include "cli/commands.h"
#include "cli/markdown/document.h"

namespace parley::cli {

// The program that a command is to run: a file, or with `--line` a block of a Markdown file. It is also the
// run's host, since a block can give input in advance.
class LoadedProgram final : public Host {
 public:
  // Prints the checker's diagnostics.
  LoadedProgram(const Options& options, Terminal& terminal);

  // Null if it has errors.
  const std::shared_ptr<Analysis>& analysis() const { return analysis_; }
  // The command's, and the block's where the command has none.
  const RunOptions& runOptions() const { return runOptions_; }

  // The files that the user has, into which these two move what a run says of the program.
  const Sources& sources() const;
  std::vector<TraceEvent> place(std::vector<TraceEvent> events);
  void print(const Diagnostics& diagnostics);

  void write(Stream stream, std::string_view text) override { terminal_.write(stream, text); }
  InputState read(std::string& buffer) override;
  std::optional<std::string> readFile(const std::string& path) override { return terminal_.readFile(path); }
  bool writeFile(const std::string& path, std::string_view text, bool append) override {
    return terminal_.writeFile(path, text, append);
  }

 private:
  void loadBlock(const std::string& path);

  const Options& options_;
  Terminal& terminal_;
  RunOptions runOptions_;
  std::shared_ptr<Analysis> analysis_;
  std::optional<Document> document_;
  CheckedBlock block_;
  std::string input_;
};

}  // namespace parley::cli
