#include "cli/terminal.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#else
extern "C" char** environ;  // NOLINT(readability-redundant-declaration): macOS declares it in no header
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
EM_JS(int, copyEnvironment, (char* buffer, int room), {
  const entries = Object.entries(process.env).map((entry) => entry.join("=") + String.fromCharCode(0));
  const bytes = Buffer.from(entries.join(""));
  if (bytes.length <= room) HEAPU8.set(bytes, buffer >>> 0);
  return bytes.length;
});
// clang-format on

// Each `NAME=value` with a NUL after it.
std::string environmentBlock() {
  std::string block(copyEnvironment(nullptr, 0), '\0');
  copyEnvironment(block.data(), static_cast<int>(block.size()));
  return block;
}
#else
int isTerminal(int descriptor) { return isatty(descriptor); }

bool refusesColour() {
  const char* noColour = std::getenv("NO_COLOR");
  const char* term = std::getenv("TERM");
  return (noColour != nullptr && *noColour != '\0') || (term != nullptr && std::string_view(term) == "dumb");
}

std::string environmentBlock() {
  std::string block;
  for (char** entry = environ; *entry != nullptr; ++entry) (block += *entry) += '\0';
  return block;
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

std::string SystemTerminal::workingFolder() const {
  std::array<char, 4096> path{};
  return getcwd(path.data(), path.size()) != nullptr ? path.data() : "";
}

std::vector<std::pair<std::string, std::string>> SystemTerminal::environment() const {
  std::vector<std::pair<std::string, std::string>> variables;
  const std::string block = environmentBlock();
  for (size_t next = 0; next < block.size(); next = block.find('\0', next) + 1) {
    const std::string_view entry = block.c_str() + next;
    const size_t equals = entry.find('=');
    if (equals != std::string_view::npos)
      variables.emplace_back(entry.substr(0, equals), entry.substr(equals + 1));
  }
  return variables;
}

}  // namespace parley::cli
