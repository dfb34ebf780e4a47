#pragma once

#include <array>
#include <optional>
#include <unordered_map>
#include <vector>

#include "api/analysis.h"
#include "runtime/records.h"

namespace parley {

// Follows the events of a run on the protocols of its channels, as the runtime knows nothing of types.
// An end starts from the type given to `new`, or else from the first closed type that it is used at. Until
// then, in FreeST 5, it has the type of its latest use, variables and all.
class ProtocolReplay {
 public:
  explicit ProtocolReplay(Analysis& analysis);

  // To be called on every event, in order. Sets `remaining` where the protocol is known, and the `value` of a
  // type that is sent or received. False if the
  // protocol does not allow the event, which cannot happen in a sound implementation.
  bool annotate(TraceEvent& event);
  // Whether the known protocol of some linear end has steps left.
  bool hasUnfinishedEnd() const;

 private:
  struct End {
    TypeId protocol = TypeId::Error;  // while it is not known
    bool hasActed = false;
  };

  End& endOf(ChannelEnd end);
  void learn(ChannelEnd end, TypeId protocol);
  bool follow(const TraceEvent& event);
  std::optional<TypeId> after(const TraceEvent& event, Step step);
  void findCreations();
  void identifyType(TraceEvent& event);

  Analysis& analysis_;
  Types& types_;
  // By node: the type of the first end that a call makes, and that of the channel that an operation takes.
  FlatMap<TypeId> created_;
  FlatMap<TypeId> usedAt_;
  FlatMap<TypeId> sentAt_;                          // the argument of each `sendType`
  std::unordered_map<uint32_t, TypeId> typesSent_;  // by event, until they are received
  TypeId eventType_ = TypeId::Error;                // that the current event sends or receives
  bool isPrepared_ = false;
  std::vector<std::array<End, 2>> channels_;
  std::unordered_map<TypeId, std::string> texts_;
};

}  // namespace parley
