// Writes what the reader has done in a conversation as a function.
#pragma once

#include "api/analysis.h"

namespace parley::talk {

struct Variable {
  std::string name;
  TypeId type = TypeId::Error;
};

struct ClientStep {
  enum class Is : uint8_t { New, Send, SendType, Select, Close, Receive, ReceiveType, Match, Wait, Split };

  Is is;
  std::string subject;  // the end; what Split takes apart
  // What is sent, selected or matched; the name that Receive binds; the pattern that New or Split binds
  std::string text;
  bool isShared = false;
  TypeId type = TypeId::Error;  // that New is given
  // Of a Match: each label with the end's type after it, and the other linear variables there are.
  std::vector<Variable> branches;
  std::vector<Variable> linear;
};

struct Client {
  std::string name;
  std::vector<Variable> parameters;
  std::vector<ClientStep> steps;
  std::vector<Variable> results;
  // Linear variables whose types have been received, and so cannot be in the result.
  std::vector<Variable> stranded;
  // The parameter, if any, whose protocol goes on with whatever the caller likes.
  std::string continued;
};

std::string writeClient(Types& types, const Client& client);

}  // namespace parley::talk
