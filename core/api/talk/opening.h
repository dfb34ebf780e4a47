// The call that starts a conversation. It is written out as an expression, one argument at a time, so that
// the checker and the compiler see to each dialect's ways with type arguments.
#pragma once

#include "api/analysis.h"

namespace parley::talk {

// As the program would write it.
std::string typeText(Types& types, TypeId type, Placement placement = Placement::Alone);
// With a space before it.
std::string typeArgument(Types& types, TypeId type);

class Opening {
 public:
  Opening(Analysis& analysis, std::string_view function);

  // If there are any, nothing else holds.
  const Diagnostics& errors() const { return call_.errors; }
  // The type of the next parameter, which is the channel if it is the last.
  TypeId parameter() const { return parameter_; }
  bool isLast() const { return isLast_; }
  // What the function gives once it has the channel.
  TypeId result() const { return result_; }
  // It is polymorphic in a protocol, for which it has been given `Skip`.
  bool hasContinuation() const { return hasContinuation_; }

  void give(std::string_view argument);
  void giveChannel();
  // A function of the channels given, and then of the last.
  NodeId call() const { return call_.node; }
  // Where the function is declared.
  Span span() const { return span_; }

 private:
  void startFromName(std::string_view function);
  void giveType(TypeId& forall);
  void read();

  Analysis* analysis_;
  std::string lambdas_;
  std::string text_;
  uint32_t channels_ = 0;
  Expression call_;
  Span span_;
  TypeId parameter_ = TypeId::Error;
  TypeId result_ = TypeId::Error;
  bool isLast_ = false;
  bool hasContinuation_ = false;
};

}  // namespace parley::talk
