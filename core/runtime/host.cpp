#include "runtime/host.h"

#include <utility>

namespace parley {

std::vector<OutputChunk> MemoryHost::takeOutput() { return std::exchange(output_, {}); }

void MemoryHost::write(Stream stream, std::string_view text) {
  if (text.empty()) return;
  if (output_.empty() || output_.back().stream != stream) output_.push_back({stream, ""});
  output_.back().text += text;
}

InputState MemoryHost::read(std::string& buffer) {
  if (input_.empty()) return inputEnded_ ? InputState::Ended : InputState::Pending;
  buffer += std::exchange(input_, {});
  return InputState::More;
}

std::optional<std::string> MemoryHost::readFile(const std::string& path) {
  const auto file = files_.find(path);
  if (file == files_.end()) return std::nullopt;
  return file->second;
}

bool MemoryHost::writeFile(const std::string& path, std::string_view text, bool append) {
  constexpr uint64_t bytesForEachFile = 128;
  const auto file = files_.find(path);
  uint64_t total = fileBytes_ + text.size();
  if (file == files_.end()) {
    total += path.size() + bytesForEachFile;
  } else if (!append) {
    total -= file->second.size();
  }
  if (path.empty() || total > fileBytesLimit) return false;
  fileBytes_ = total;
  std::string& contents = files_[path];
  if (!append) contents = std::string();
  contents += text;
  return true;
}

}  // namespace parley
