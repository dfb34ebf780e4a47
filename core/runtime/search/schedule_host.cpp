#include "runtime/search/schedule_host.h"

namespace parley::runtime {

InputState ScheduleHost::read(std::string& buffer) {
  // In small pieces, as the search drops what a machine has not used at each move.
  constexpr size_t pieceBytes = 256;
  std::string& input = outside_.input;
  outside_.inputWasRead = true;
  if (position_ == input.size() && !outside_.inputEnded) {
    outside_.inputEnded = outside_.host.read(input) != InputState::More;
  }
  if (position_ == input.size() && outside_.inputEnded) return InputState::Ended;
  buffer.append(input, position_, pieceBytes);
  position_ = std::min(position_ + pieceBytes, input.size());
  return InputState::More;
}

std::optional<std::string> ScheduleHost::readFile(const std::string& path) {
  if (std::optional<std::string> text = MemoryHost::readFile(path)) return text;
  outside_.filesWereRead = true;
  return outside_.host.readFile(path);
}

bool ScheduleHost::writeFile(const std::string& path, std::string_view text, bool append) {
  const bool opensToAppend = append && text.empty() && !files().contains(path);
  if (opensToAppend) return MemoryHost::writeFile(path, outside_.host.readFile(path).value_or(""), false);
  return MemoryHost::writeFile(path, text, append);
}

}  // namespace parley::runtime
