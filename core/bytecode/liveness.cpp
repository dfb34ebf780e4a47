// Jumps only go forward, so one backward pass is exact. It is run on demand, for the few addresses at which
// a collection finds a frame; tables for every address would be quadratic in a very long function.
#include <bit>
#include <unordered_map>

#include "bytecode/executable.h"

namespace parley::bytecode {

namespace {

class RegisterSet {
 public:
  void add(uint32_t index) {
    if (index / 64 >= words_.size()) words_.resize(index / 64 + 1);
    words_[index / 64] |= bit(index);
  }
  void remove(uint32_t index) {
    if (index / 64 < words_.size()) words_[index / 64] &= ~bit(index);
  }
  void addAll(const RegisterSet& other) {
    if (other.words_.size() > words_.size()) words_.resize(other.words_.size());
    for (size_t i = 0; i < other.words_.size(); ++i) words_[i] |= other.words_[i];
  }
  std::vector<uint32_t> list() const {
    std::vector<uint32_t> indices;
    for (uint32_t i = 0; i < words_.size(); ++i) {
      for (uint64_t word = words_[i]; word != 0; word &= word - 1) {
        indices.push_back(i * 64 + static_cast<uint32_t>(std::countr_zero(word)));
      }
    }
    return indices;
  }

 private:
  static uint64_t bit(uint32_t index) { return uint64_t{1} << (index % 64); }

  std::vector<uint64_t> words_;
};

struct JumpTarget {
  uint32_t jumpsLeft = 0;
  RegisterSet live;
};

void stepBack(RegisterSet& live, const Word* instruction, const OpInfo& info) {
  const Word* operand = instruction + 1;
  for (const char role : info.operands) {
    if (role == 'w') live.remove(*operand);
    operand += role == 's' ? 2 : 1;
  }
  operand = instruction + 1;
  for (const char role : info.operands) {
    if (role == 'r') live.add(*operand);
    for (uint32_t i = 0; role == 's' && i < operand[1]; ++i) live.add(*operand + i);
    operand += role == 's' ? 2 : 1;
  }
}

}  // namespace

std::vector<uint32_t> liveRegisters(const Executable& executable, uint32_t address) {
  const std::vector<Word>& code = executable.code;
  const auto infoAt = [&](uint32_t at) -> const OpInfo& { return infoOf(static_cast<Op>(code[at])); };
  const auto targetOf = [&](uint32_t at) {
    const uint32_t last = at + infoAt(at).length() - 1;
    return last + code[last];
  };

  std::vector<uint32_t> starts;
  std::unordered_map<uint32_t, JumpTarget> targets;
  const uint32_t end = executable.functionAt(address).end;
  for (uint32_t at = address; at < end; at += infoAt(at).length()) {
    starts.push_back(at);
    if (infoAt(at).operands.ends_with('j')) ++targets[targetOf(at)].jumpsLeft;
  }

  RegisterSet live;
  for (auto at = starts.rbegin(); at != starts.rend(); ++at) {
    const OpInfo& info = infoAt(*at);
    if (info.flow == Flow::Leaves) live = {};
    if (info.operands.ends_with('j')) {
      const auto target = targets.find(targetOf(*at));
      live.addAll(target->second.live);
      if (--target->second.jumpsLeft == 0) targets.erase(target);
    }
    stepBack(live, &code[*at], info);
    if (const auto target = targets.find(*at); target != targets.end()) target->second.live = live;
  }
  return live.list();
}

}  // namespace parley::bytecode
