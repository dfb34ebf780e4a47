#pragma once

#include <string>
#include <utility>
#include <vector>

#include "runtime/host.h"

namespace parley::cli {

struct Loaded {
  std::string bytes;
  std::string failure;  // why the file cannot be read; empty if it can
};

// All that the command reaches outside itself, so that tests can stand in for it.
class Terminal : public Host {
 public:
  // The file, or the standard input for "-". It may stop reading once it has more than `limit` bytes.
  virtual Loaded load(const std::string& path, size_t limit) = 0;
  // Whether a person is watching the stream.
  virtual bool isInteractive(Stream stream) const = 0;
  virtual bool wantsColour(Stream stream) const = 0;
  // False once the standard output can no longer be written.
  virtual bool flush() = 0;
  // The names and values of the environment's variables.
  virtual std::vector<std::pair<std::string, std::string>> environment() const { return {}; }
  // Empty if it is not known.
  virtual std::string workingFolder() const { return {}; }
};

// The process's own streams and files.
class SystemTerminal final : public Terminal {
 public:
  void write(Stream stream, std::string_view text) override;
  InputState read(std::string& buffer) override;
  std::optional<std::string> readFile(const std::string& path) override;
  bool writeFile(const std::string& path, std::string_view text, bool append) override;
  Loaded load(const std::string& path, size_t limit) override;
  bool isInteractive(Stream stream) const override;
  bool wantsColour(Stream stream) const override;
  bool flush() override;
  std::vector<std::pair<std::string, std::string>> environment() const override;
  std::string workingFolder() const override;

 private:
  std::string output_;
  bool isOutputLost_ = false;
};

}  // namespace parley::cli
