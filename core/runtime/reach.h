#pragma once

#include <vector>

#include "runtime/channel.h"

namespace parley::runtime {

// Finds the channel ends inside values, looking at no more than so many fields in all.
class EndFinder {
 public:
  // An end holds the messages that wait for it, and so the ends in those.
  enum class Queues : uint8_t { Ignored, Searched };

  EndFinder(uint64_t fields, Queues queues) : fieldsLeft_(fields), queues_(queues) {}

  // Each end once, from the left. The roots are always looked at.
  std::vector<Value> endsIn(std::vector<Value> roots);

 private:
  uint64_t fieldsLeft_;
  Queues queues_;
};

}  // namespace parley::runtime
