#pragma once

#include "api/talk.h"

namespace parley::talk {

// The host of a conversation. What is printed becomes entries, and what is read is kept for after an undo.
class Tape final : public Host {
 public:
  explicit Tape(Host& outside) : outside_(outside) {}

  void rewind() {
    position_ = 0;
    writes_ = 0;
    take();
  }
  void add(TalkEntry entry) {
    bytes_ += entry.text.size();
    entries_.push_back(std::move(entry));
  }
  std::vector<TalkEntry> take() {
    bytes_ = 0;
    return std::exchange(entries_, {});
  }
  // The entries should be taken before more are made.
  bool isFull() const { return bytes_ > fullBytes; }
  // The conversation has passed the point that an undo went back to, so its writes are new.
  void goLive() { writesDone_ = writes_; }

  void write(Stream stream, std::string_view text) override {
    if (entries_.empty() || entries_.back().action != TalkAction::Print || entries_.back().stream != stream)
      entries_.push_back({.action = TalkAction::Print, .stream = stream});
    entries_.back().text += text;
    bytes_ += text.size();
  }
  InputState read(std::string& buffer) override {
    if (position_ == input_.size()) {
      std::string more;
      if (const InputState state = outside_.read(more); state != InputState::More) return state;
      input_.push_back(std::move(more));
    }
    buffer += input_[position_++];
    return InputState::More;
  }
  std::optional<std::string> readFile(const std::string& path) override { return outside_.readFile(path); }
  bool writeFile(const std::string& path, std::string_view text, bool append) override {
    if (++writes_ <= writesDone_) return true;
    writesDone_ = writes_;
    return outside_.writeFile(path, text, append);
  }

 private:
  static constexpr size_t fullBytes = 256U << 10U;

  Host& outside_;
  std::vector<TalkEntry> entries_;
  size_t bytes_ = 0;
  std::vector<std::string> input_;
  size_t position_ = 0;
  uint64_t writes_ = 0;
  uint64_t writesDone_ = 0;
};

}  // namespace parley::talk
