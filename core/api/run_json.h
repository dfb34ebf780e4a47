// Runs and explorations in memory, with JSON text in and out: `NativeRun` and `NativeExploration` of
// wasm/src/native.d.ts. The constructors throw std::invalid_argument on bad options or a rejected program.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "api/evaluate.h"
#include "api/explore.h"
#include "api/run.h"
#include "api/talk.h"
#include "api/trace_export.h"

namespace parley {

std::string runResultJson(const RunResult& result, const Sources& sources);

class JsonRun {
 public:
  JsonRun(std::shared_ptr<Analysis> analysis, std::string_view options);

  // The name of the status, without quotes.
  std::string advance(uint64_t budget);
  std::string takeOutput();
  std::string takeEvents();
  void provideInput(std::string_view text) { host_.provideInput(text); }
  void endInput() { host_.endInput(); }
  std::string result() const;

 private:
  std::shared_ptr<Analysis> analysis_;
  MemoryHost host_;
  Run run_;
  EventJson events_;
};

class JsonExploration {
 public:
  JsonExploration(std::shared_ptr<Analysis> analysis, std::string_view options);

  std::string advance(uint64_t budget);

 private:
  std::shared_ptr<Analysis> analysis_;
  MemoryHost host_;
  Exploration exploration_;
};

// In these two, `stdin` is all the input there is.
class JsonEvaluation {
 public:
  JsonEvaluation(std::shared_ptr<Analysis> analysis, std::string_view expression, std::string_view options);

  std::string advance(uint64_t budget);

 private:
  std::shared_ptr<Analysis> analysis_;
  MemoryHost host_;
  Evaluation evaluation_;
};

class JsonConversation {
 public:
  JsonConversation(std::shared_ptr<Analysis> analysis, std::string_view function, std::string_view options);

  // The name of the status, without quotes.
  std::string advance(uint64_t budget);
  std::string takeTurn();
  // These two give a refusal, or null.
  std::string check(std::string_view line);
  std::string say(std::string_view line);
  void undo() { conversation_.undo(); }
  // A string, or null.
  std::string client();

 private:
  std::shared_ptr<Analysis> analysis_;
  MemoryHost host_;
  Conversation conversation_;
  EventJson events_;
};

}  // namespace parley
