// What the reader holds in a conversation: channel ends with what is left of their protocols, and the values
// received. The runtime knows nothing of types, so it is this that keeps the reader to the protocols.
#pragma once

#include <deque>
#include <set>

#include "api/talk/client.h"
#include "runtime/talk/puppet.h"

namespace parley::talk {

using Handle = runtime::Puppet::Handle;

struct Held : Variable {
  Handle handle{};
  // The rest are for an end.
  TypeId protocol = TypeId::Error;  // as it was at first
  std::vector<Symbol> steps;        // for markPlace
  uint32_t receivedInARow = 0;
  bool isHandedBack = false;  // the function has returned the other end
  bool isGone = false;        // closed, taken apart, or linear and sent away
};

// An end's next step.
struct Turn {
  ClientStep::Is is;
  TypeId head;
  TypeId rest;
  bool isShared;

  bool isInput() const { return is >= ClientStep::Is::Receive; }
};

class Holdings {
 public:
  explicit Holdings(Analysis& analysis) : analysis_(analysis), types_(analysis.checked().types()) {}

  // An end is named after its channel, as in the trace.
  Held& addEnd(TypeId protocol, Handle handle, uint32_t channel);
  Held& addValue(TypeId type, Handle handle);
  // One that the program does not use, and that has not been given out.
  std::string freshName(std::string name);
  void giveAway(Held& held);

  // Oldest first. References stay valid.
  std::deque<Held>& all() { return all_; }
  Held* find(std::string_view name);
  // The ends at which something is still to happen, oldest first.
  const std::vector<Held*>& ends() const { return ends_; }
  void finish(Held& end) { std::erase(ends_, &end); }

  Turn turnOf(const Held& end);
  // `label` is None but for a choice, and `type` Error but where a type is sent or received.
  void step(Held& end, Symbol label = Symbol::None, TypeId type = TypeId::Error);
  TypeId after(const Held& end, Symbol label, TypeId type = TypeId::Error);

  bool isChannel(TypeId type) { return types_.kind(type).isSession() && !types_.isTerminated(type); }
  // The parts of a tuple that has a channel in it; none for any other type.
  std::vector<TypeId> partsAroundChannel(TypeId type, uint32_t depth = 0);

 private:
  Analysis& analysis_;
  Types& types_;
  std::deque<Held> all_;
  std::vector<Held*> ends_;
  std::set<std::string, std::less<>> names_;
  uint32_t values_ = 0;
};

}  // namespace parley::talk
