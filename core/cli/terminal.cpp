#include "cli/terminal.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

namespace parley::cli {
namespace {

constexpr size_t chunkBytes = 64U << 10U;
constexpr size_t largestFileOfARun = 1U << 30U;

// Node makes its standard streams non-blocking, and so may any process that shares them.
bool shouldRetry() {
  if (errno == EAGAIN) usleep(1000);
  return errno == EAGAIN || errno == EINTR;
}

bool writeAll(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && !shouldRetry()) return false;
    if (written > 0) text.remove_prefix(static_cast<size_t>(written));
  }
  return true;
}

// The count of bytes appended: 0 at the end, negative after a failure.
ssize_t readChunk(int descriptor, std::string& buffer) {
  const size_t size = buffer.size();
  buffer.resize(size + chunkBytes);
  ssize_t count = 0;
  do {
    count = ::read(descriptor, &buffer[size], chunkBytes);
  } while (count < 0 && shouldRetry());
  buffer.resize(size + static_cast<size_t>(std::max<ssize_t>(count, 0)));
  return count;
}

Loaded readAll(int descriptor, size_t limit) {
  Loaded loaded;
  ssize_t count = descriptor < 0 ? -1 : 1;
  while (count > 0 && loaded.bytes.size() <= limit) count = readChunk(descriptor, loaded.bytes);
  if (count < 0) loaded.failure = std::strerror(errno);
  return loaded;
}

Loaded readPath(const std::string& path, size_t limit) {
  const int descriptor = open(path.c_str(), O_RDONLY);
  Loaded loaded = readAll(descriptor, limit);
  if (descriptor >= 0) close(descriptor);
  return loaded;
}

int descriptorOf(Stream stream) { return stream == Stream::Out ? STDOUT_FILENO : STDERR_FILENO; }

#ifdef __EMSCRIPTEN__
// Emscripten's own isatty and getenv do not see Node's.
// clang-format off
EM_JS(int, isTerminal, (int descriptor), { return require("tty").isatty(descriptor) ? 1 : 0; });
EM_JS(int, refusesColour, (), { return process.env["NO_COLOR"] || process.env["TERM"] == "dumb" ? 1 : 0; });
// clang-format on
#else
int isTerminal(int descriptor) { return isatty(descriptor); }

bool refusesColour() {
  const char* noColour = std::getenv("NO_COLOR");
  const char* term = std::getenv("TERM");
  return (noColour != nullptr && *noColour != '\0') || (term != nullptr && std::string_view(term) == "dumb");
}
#endif

}  // namespace

void SystemTerminal::write(Stream stream, std::string_view text) {
  if (stream == Stream::Out) output_ += text;
  if (stream == Stream::Error || output_.size() >= chunkBytes) flush();
  if (stream == Stream::Error) writeAll(STDERR_FILENO, text);
}

bool SystemTerminal::flush() {
  isOutputLost_ = isOutputLost_ || !writeAll(STDOUT_FILENO, output_);
  output_.clear();
  return !isOutputLost_;
}

InputState SystemTerminal::read(std::string& buffer) {
  flush();
  return readChunk(STDIN_FILENO, buffer) > 0 ? InputState::More : InputState::Ended;
}

std::optional<std::string> SystemTerminal::readFile(const std::string& path) {
  Loaded loaded = readPath(path, largestFileOfARun);
  if (!loaded.failure.empty() || loaded.bytes.size() > largestFileOfARun) return std::nullopt;
  return std::move(loaded.bytes);
}

bool SystemTerminal::writeFile(const std::string& path, std::string_view text, bool append) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | (append ? O_APPEND : O_TRUNC), 0666);
  if (descriptor < 0) return false;
  // Under Node, Emscripten writes at its own idea of the position.
  if (append) lseek(descriptor, 0, SEEK_END);
  const bool written = writeAll(descriptor, text);
  return close(descriptor) == 0 && written;
}

Loaded SystemTerminal::load(const std::string& path, size_t limit) {
  return path == "-" ? readAll(STDIN_FILENO, limit) : readPath(path, limit);
}

bool SystemTerminal::isInteractive(Stream stream) const { return isTerminal(descriptorOf(stream)) != 0; }

bool SystemTerminal::wantsColour(Stream stream) const { return isInteractive(stream) && !refusesColour(); }

}  // namespace parley::cli
