#pragma once

#include <map>
#include <span>
#include <string>
#include <unordered_map>

#include "runtime/records.h"
#include "source/sources.h"

namespace parley {

// Writes events as the `TraceEvent` of wasm/src/types.ts.
class EventJson {
 public:
  explicit EventJson(const Sources& sources) : sources_(sources) {}

  void append(std::string& text, const TraceEvent& event);

 private:
  const std::string& rangeOf(Span span);

  const Sources& sources_;
  std::unordered_map<uint64_t, std::string> ranges_;  // by span
};

enum class TraceFormat : uint8_t { JsonLines, Mermaid };

// Turns a trace into the text of a file, a batch of events at a time.
class TraceExport {
 public:
  TraceExport(TraceFormat format, const Sources& sources) : format_(format), json_(sources) {}

  std::string add(std::span<const TraceEvent> events);
  // The end of the file, which says what was never received or was left out.
  std::string finish(const RunResult& result);

 private:
  void addMermaid(std::string& text, const TraceEvent& event);
  void addIfItFits(std::string& text, std::string_view lines);
  std::string heading();

  TraceFormat format_;
  EventJson json_;
  bool started_ = false;
  size_t mermaidBytes_ = 0;                  // of the lines so far, also those that did not fit
  std::map<uint32_t, TraceEvent> inFlight_;  // by index
};

}  // namespace parley
