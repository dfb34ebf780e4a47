#pragma once

#include <map>
#include <span>
#include <string>

#include "runtime/records.h"
#include "source/sources.h"

namespace parley {

// Appends a `TraceEvent` of wasm/src/types.ts.
void appendEventJson(std::string& text, const TraceEvent& event, const Sources& sources);

enum class TraceFormat : uint8_t { JsonLines, Mermaid };

// Turns a trace into the text of a file, a batch of events at a time.
class TraceExport {
 public:
  TraceExport(TraceFormat format, const Sources& sources) : format_(format), sources_(sources) {}

  std::string add(std::span<const TraceEvent> events);
  // The end of the file, which says what was never received or was left out.
  std::string finish(const RunResult& result);

 private:
  void addMermaid(std::string& text, const TraceEvent& event);
  std::string heading();

  TraceFormat format_;
  const Sources& sources_;
  bool started_ = false;
  std::map<uint32_t, TraceEvent> inFlight_;  // by index
};

}  // namespace parley
