#pragma once

#include "runtime/host.h"

namespace parley::runtime {

// What lies outside the program, with what has been read of its input, for every schedule to read again.
struct Surroundings {
  Host& host;
  std::string input;
  bool inputEnded = false;
  bool inputWasRead = false;
  bool filesWereRead = false;
};

// The host of one schedule. It drops what is printed, and keeps the files that are written in memory.
class ScheduleHost : public MemoryHost {
 public:
  explicit ScheduleHost(Surroundings& outside, size_t position = 0)
      : outside_(outside), position_(position) {}

  Surroundings& outside() const { return outside_; }
  // How much of the input it has given out.
  size_t position() const { return position_; }

  void write(Stream /*stream*/, std::string_view /*text*/) override {}
  InputState read(std::string& buffer) override;
  std::optional<std::string> readFile(const std::string& path) override;
  bool writeFile(const std::string& path, std::string_view text, bool append) override;

 private:
  Surroundings& outside_;
  size_t position_;
};

}  // namespace parley::runtime
