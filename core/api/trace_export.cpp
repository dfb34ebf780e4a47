#include "api/trace_export.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "api/json.h"

namespace parley {

namespace {

// A trace has many events, so these write straight into the text.
void appendNumber(std::string& text, std::string_view before, uint32_t number) {
  char digits[10];
  text += before;
  text.append(digits, std::to_chars(std::begin(digits), std::end(digits), number).ptr);
}

void appendEnd(std::string& text, std::string_view before, ChannelEnd end) {
  appendNumber(text += before, R"("channel":)", end.channel);
  appendNumber(text, R"(,"end":)", end.end);
}

void appendString(std::string& text, std::string_view before, std::string_view string) {
  constexpr unsigned char startOfSurrogate = 0xED;
  const auto isPlain = [](unsigned char byte) {
    return byte >= ' ' && byte != '"' && byte != '\\' && byte != startOfSurrogate;
  };
  text += before;
  if (std::all_of(string.begin(), string.end(), isPlain)) {
    ((text += '"') += string) += '"';
  } else {
    text += jsonString(string);
  }
}

// Whatever Mermaid could take for syntax or markup becomes one of its character codes.
std::string mermaidText(std::string_view text) {
  constexpr std::string_view special = "#;:<>&%\"`{}$\\";
  std::string safe;
  for (const char byte : text) {
    if (static_cast<unsigned char>(byte) < ' ') {
      safe += ' ';
    } else if (special.find(byte) != std::string_view::npos) {
      safe += fmt::format("#{};", static_cast<int>(byte));
    } else {
      safe += byte;
    }
  }
  return safe;
}

std::string mermaidMessage(const TraceEvent& event) {
  std::string what = event.kind == EventKind::Close || event.kind == EventKind::Wait ? "close" : *event.value;
  if (what == "<chan>" && event.passes.size() == 1)
    return fmt::format("c{} end of c{}", event.channel->channel, event.passes[0].channel);
  return fmt::format("c{} {}", event.channel->channel, mermaidText(what));
}

}  // namespace

void EventJson::append(std::string& text, const TraceEvent& event) {
  appendNumber(text, R"({"index":)", event.index);
  (text += R"(,"kind":")") += nameOf(event.kind);
  appendNumber(text, R"(","process":)", event.process);
  if (event.channel) appendEnd(text, ",", *event.channel);
  if (event.value) appendString(text, R"(,"value":)", *event.value);
  if (event.span) {
    std::string& range = ranges_[uint64_t{event.span->begin} << 32U | event.span->end];
    if (range.empty()) std::erase(range = R"(,"range":)" + rangeJson(*event.span, sources_), ' ');
    text += range;
  }
  if (event.child) appendNumber(text, R"(,"child":)", *event.child);
  if (event.sent) appendNumber(text, R"(,"sent":)", *event.sent);
  for (size_t i = 0; i < event.passes.size(); ++i)
    appendEnd(text, i == 0 ? R"(,"passes":[{)" : "},{", event.passes[i]);
  if (!event.passes.empty()) text += "}]";
  if (event.remaining) appendString(text, R"(,"remaining":)", *event.remaining);
  text += '}';
}

std::string TraceExport::heading() {
  if (std::exchange(started_, true) || format_ != TraceFormat::Mermaid) return "";
  return "sequenceDiagram\n  participant P0 as main\n";
}

std::string TraceExport::add(std::span<const TraceEvent> events) {
  std::string text = heading();
  for (const TraceEvent& event : events) {
    if (format_ == TraceFormat::Mermaid) {
      addMermaid(text, event);
    } else {
      json_.append(text, event);
      text += '\n';
    }
  }
  return text;
}

// A message is drawn when it is received, for only then is its receiver known.
void TraceExport::addMermaid(std::string& text, const TraceEvent& event) {
  const auto note = [&](const std::string& what) {
    text += fmt::format("  Note over P{}: {}\n", event.process, what);
  };
  if (sendsMessage(event.kind)) {
    inFlight_.emplace(event.index, event);
  } else if (const auto sender = event.sent ? inFlight_.find(*event.sent) : inFlight_.end();
             sender != inFlight_.end()) {
    text += fmt::format("  P{}->>P{}: {}\n", sender->second.process, event.process, mermaidMessage(event));
    inFlight_.erase(sender);
  } else if (takesMessage(event.kind)) {
    note("receives " + mermaidMessage(event));
  } else if (event.kind == EventKind::Fork) {
    text += fmt::format("  participant P{0} as {1} {0}\n  P{2}-->>P{0}: fork\n", *event.child,
                        mermaidText(*event.value), event.process);
  } else if (event.kind == EventKind::New) {
    note(fmt::format("new c{}", event.channel->channel));
  } else {
    note(event.kind == EventKind::Print ? "prints " + mermaidText(*event.value) : "exit");
  }
}

std::string TraceExport::finish(const RunResult& result) {
  std::string text = heading();
  if (format_ != TraceFormat::Mermaid) return text;
  for (const auto& [index, event] : inFlight_) {
    text += fmt::format("  Note over P{}: sent {}, not received\n", event.process, mermaidMessage(event));
  }
  if (result.droppedEvents > 0) {
    return text + fmt::format("  Note over P0: {} later events left out\n", result.droppedEvents);
  }
  for (const BlockedProcess& blocked : result.blocked) {
    text += fmt::format("  Note over P{}: blocked in {} on c{}\n", blocked.process, nameOf(blocked.operation),
                        blocked.channel.channel);
  }
  return text;
}

}  // namespace parley
