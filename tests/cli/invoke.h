// Runs the command in this process, on files that live in memory.
#pragma once

#include <fstream>
#include <map>
#include <sstream>
#include <utility>

#include "cli/commands.h"

namespace parley::cli {

using Files = std::map<std::string, std::string>;

class FakeTerminal : public Terminal {
 public:
  // The file "-" is the standard input.
  explicit FakeTerminal(Files initial, bool watched = false) : files(std::move(initial)), watched_(watched) {}

  void write(Stream stream, std::string_view text) override { (stream == Stream::Out ? out : err) += text; }
  InputState read(std::string& buffer) override {
    if (files["-"].empty()) return InputState::Ended;
    buffer += std::exchange(files["-"], "");
    return InputState::More;
  }
  std::optional<std::string> readFile(const std::string& path) override {
    return files.count(path) > 0 ? std::optional(files[path]) : std::nullopt;
  }
  bool writeFile(const std::string& path, std::string_view text, bool append) override {
    if (path.starts_with("/")) return false;
    files[path] = (append ? files[path] : "") + std::string(text);
    return true;
  }
  Loaded load(const std::string& path, size_t /*limit*/) override {
    return files.count(path) > 0 ? Loaded{files[path]} : Loaded{.failure = "No such file or directory"};
  }
  bool isInteractive(Stream /*stream*/) const override { return watched_; }
  bool wantsColour(Stream /*stream*/) const override { return watched_; }
  std::string workingFolder() const override { return "/home/work"; }
  bool flush() override { return true; }

  Files files;
  std::string out;
  std::string err;
  int status = -1;

 private:
  bool watched_;
};

inline std::vector<std::string> wordsOf(std::string_view line) {
  std::istringstream stream{std::string(line)};
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

// No argument may hold a space.
inline FakeTerminal invoke(std::string_view arguments, Files files = {}, bool watched = false) {
  FakeTerminal terminal(std::move(files), watched);
  terminal.status = execute(wordsOf(arguments), terminal);
  return terminal;
}

inline std::string contentsOf(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

}  // namespace parley::cli
