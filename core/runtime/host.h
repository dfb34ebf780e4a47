// All that a running program can reach outside itself.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace parley {

enum class Stream : uint8_t { Out, Error };

enum class InputState : uint8_t {
  More,     // some bytes were added
  Ended,    // there will be no more
  Pending,  // none yet: the run stops with the status Input, and asks again when it is next advanced
};

class Host {
 public:
  virtual ~Host() = default;
  virtual void write(Stream stream, std::string_view text) = 0;
  // Appends the next bytes of the standard input, however many, to `buffer`. It may block.
  virtual InputState read(std::string& buffer) = 0;
  // These two give nothing, or false, where the file cannot be used.
  virtual std::optional<std::string> readFile(const std::string& path) = 0;
  virtual bool writeFile(const std::string& path, std::string_view text, bool append) = 0;
};

struct OutputChunk {
  Stream stream;
  std::string text;
};

// A console and files that live in memory, as in the page.
class MemoryHost : public Host {
 public:
  static constexpr uint64_t fileBytesLimit = 64U << 20U;

  void provideInput(std::string_view text) { input_ += text; }
  void endInput() { inputEnded_ = true; }
  // What was written since the last call.
  std::vector<OutputChunk> takeOutput();
  const std::map<std::string, std::string>& files() const { return files_; }

  void write(Stream stream, std::string_view text) override;
  InputState read(std::string& buffer) override;
  std::optional<std::string> readFile(const std::string& path) override;
  bool writeFile(const std::string& path, std::string_view text, bool append) override;

 private:
  std::vector<OutputChunk> output_;
  std::string input_;
  bool inputEnded_ = false;
  std::map<std::string, std::string> files_;
  uint64_t fileBytes_ = 0;
};

}  // namespace parley
