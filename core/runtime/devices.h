// The far ends of the library's streams. No process serves them: the machine answers each message as it is
// sent, so output keeps its order and nothing is left over when a program ends.
#pragma once

#include <optional>
#include <string>

#include "runtime/host.h"

namespace parley::runtime {

enum class Console : uint8_t { Out, Error, In };

enum class Request : uint8_t { Character, Line, AtEnd };

// Text that arrives in pieces.
class Reader {
 public:
  Reader() = default;
  explicit Reader(std::string whole) : buffer_(std::move(whole)), ended_(true) {}

  // Asks the host for input until the request can be answered, or more than `limit` bytes wait.
  // False if the host has none yet.
  bool prepare(Request request, Host& host, size_t limit);
  bool atEnd() const { return position_ == buffer_.size(); }
  size_t size() const { return buffer_.size(); }
  std::string_view unread() const { return std::string_view(buffer_).substr(position_); }
  // Bytes that are not UTF-8 become U+FFFD.
  uint32_t takeCharacter();
  std::string takeLine();

 private:
  bool canAnswer(Request request);

  std::string buffer_;
  size_t position_ = 0;
  size_t searched_ = 0;  // no newline stands between the position and this
  bool ended_ = false;
};

struct Device {
  std::optional<Console> console;
  std::string path;
  Reader file;
  bool expectsText = false;  // a label has announced it
  bool endsLine = false;

  uint64_t footprint() const { return 256 + path.size() + file.size(); }
};

}  // namespace parley::runtime
