#include "runtime/devices.h"

#include <algorithm>

#include "source/utf8.h"

namespace parley::runtime {

bool Reader::canAnswer(Request request) {
  if (ended_) return true;
  if (atEnd()) return false;
  if (request == Request::AtEnd) return true;
  if (request == Request::Character) {
    constexpr size_t longestCharacter = 4;
    return readUtf8(buffer_, position_).bytes != 0 || buffer_.size() - position_ >= longestCharacter;
  }
  searched_ = std::min(buffer_.find('\n', std::max(searched_, position_)), buffer_.size());
  return searched_ < buffer_.size();
}

bool Reader::prepare(Request request, Host& host, size_t limit) {
  while (!canAnswer(request) && buffer_.size() - position_ <= limit) {
    buffer_.erase(0, position_);
    searched_ -= std::min(searched_, position_);
    position_ = 0;
    const InputState state = host.read(buffer_);
    if (state == InputState::Pending) return false;
    ended_ = state == InputState::Ended;
  }
  return true;
}

uint32_t Reader::takeCharacter() {
  const CodePoint next = readUtf8(buffer_, position_);
  position_ += std::max(next.bytes, 1U);
  return next.bytes == 0 ? U'\uFFFD' : next.value;
}

std::string Reader::takeLine() {
  std::string line;
  while (!atEnd()) {
    const uint32_t character = takeCharacter();
    if (character == '\n') {
      if (line.ends_with('\r')) line.pop_back();
      break;
    }
    appendUtf8(line, character);
  }
  return line;
}

}  // namespace parley::runtime
