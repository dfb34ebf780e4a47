#include "api/trace_export.h"

#include <fmt/format.h>

#include <charconv>
#include <cstring>
#include <limits>
#include <utility>

#include "api/json.h"

namespace parley {

namespace {

// Whether JSON takes the text as it stands. Eight bytes are tested at once.
bool needsNoEscapes(std::string_view text) {
  constexpr uint64_t ones = 0x0101010101010101;
  constexpr uint64_t startOfSurrogate = 0xED;
  const auto below = [](uint64_t bytes, uint64_t limit) { return (bytes - limit * ones) & ~bytes; };
  uint64_t found = 0;
  const auto test = [&](uint64_t bytes) {
    found |= below(bytes, ' ') | below(bytes ^ '"' * ones, 1) | below(bytes ^ '\\' * ones, 1) |
             below(bytes ^ startOfSurrogate * ones, 1);
  };
  uint64_t bytes = 0;
  for (; text.size() >= sizeof bytes; text.remove_prefix(sizeof bytes)) {
    std::memcpy(&bytes, text.data(), sizeof bytes);
    test(bytes);
  }
  bytes = 'a' * ones;
  for (const char byte : text) bytes = bytes << 8U | static_cast<unsigned char>(byte);
  test(bytes);
  return (found & 0x80 * ones) == 0;
}

// Gathers the many small pieces of an event, which would be slow to append to a string one by one.
class EventWriter {
 public:
  explicit EventWriter(std::string& text) : text_(text) {}

  [[gnu::always_inline]] void raw(std::string_view piece) {
    if (piece.size() > room()) flush();
    if (piece.size() > sizeof buffer_) return void(text_ += piece);
    std::memcpy(buffer_ + used_, piece.data(), piece.size());
    used_ += piece.size();
  }

  [[gnu::always_inline]] void number(std::string_view before, uint32_t value) {
    raw(before);
    if (room() <= std::numeric_limits<uint32_t>::digits10) flush();
    used_ = static_cast<size_t>(std::to_chars(buffer_ + used_, std::end(buffer_), value).ptr - buffer_);
  }

  void end(std::string_view before, ChannelEnd end) {
    raw(before);
    number(R"("channel":)", end.channel);
    raw(end.end == 0 ? R"(,"end":0)" : R"(,"end":1)");
  }

  void string(std::string_view value) {
    if (!needsNoEscapes(value)) return raw(jsonString(value));
    raw("\"");
    raw(value);
    raw("\"");
  }

  void flush() { text_.append(buffer_, std::exchange(used_, 0)); }

 private:
  size_t room() const { return sizeof buffer_ - used_; }

  std::string& text_;
  size_t used_ = 0;
  char buffer_[512];
};

// Mermaid refuses a text of over 50,000 characters. The rest is for the heading and the note of the cut.
constexpr size_t mermaidRoom = 49'800;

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
  if ((what == "<chan>" || what == "<channel>") && event.passes.size() == 1)
    return fmt::format("c{} end of c{}", event.channel->channel, event.passes[0].channel);
  return fmt::format("c{} {}", event.channel->channel, mermaidText(what));
}

}  // namespace

const std::string& EventJson::rangeOf(Span span) {
  std::string& range = ranges_[uint64_t{span.begin} << 32U | span.end];
  if (range.empty()) std::erase(range = R"(,"range":)" + rangeJson(span, sources_), ' ');
  return range;
}

void EventJson::append(std::string& text, const TraceEvent& event) {
  EventWriter out(text);
  out.number(R"({"index":)", event.index);
  out.raw(R"(,"kind":")");
  out.raw(nameOf(event.kind));
  out.number(R"(","process":)", event.process);
  if (event.channel) out.end(",", *event.channel);
  if (event.value) {
    out.raw(R"(,"value":)");
    out.string(*event.value);
  }
  if (event.isType) out.raw(R"(,"isType":true)");
  if (event.span) out.raw(rangeOf(*event.span));
  if (event.child) out.number(R"(,"child":)", *event.child);
  if (event.sent) out.number(R"(,"sent":)", *event.sent);
  for (size_t i = 0; i < event.passes.size(); ++i)
    out.end(i == 0 ? R"(,"passes":[{)" : "},{", event.passes[i]);
  if (!event.passes.empty()) out.raw("}]");
  if (event.remaining) {
    out.raw(R"(,"remaining":)");
    out.string(*event.remaining);
  }
  out.raw("}");
  out.flush();
}

std::string TraceExport::heading() {
  if (std::exchange(started_, true) || format_ != TraceFormat::Mermaid) return "";
  return "sequenceDiagram\n  participant P0 as main\n";
}

std::string TraceExport::add(std::span<const TraceEvent> events) {
  constexpr size_t usualLineBytes = 320;
  std::string text = heading();
  text.reserve(events.size() * usualLineBytes);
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

void TraceExport::addIfItFits(std::string& text, std::string_view lines) {
  if (mermaidBytes_ > mermaidRoom) return;
  mermaidBytes_ += lines.size();
  text += mermaidBytes_ <= mermaidRoom
              ? lines
              : "  Note over P0: cut here to fit the 50,000 characters that Mermaid draws\n";
}

// A message is drawn when it is received, for only then is its receiver known.
void TraceExport::addMermaid(std::string& text, const TraceEvent& event) {
  if (mermaidBytes_ > mermaidRoom) return;
  const auto note = [&](const std::string& what) {
    addIfItFits(text, fmt::format("  Note over P{}: {}\n", event.process, what));
  };
  if (sendsMessage(event.kind)) {
    inFlight_.emplace(event.index, event);
  } else if (const auto sender = event.sent ? inFlight_.find(*event.sent) : inFlight_.end();
             sender != inFlight_.end()) {
    addIfItFits(
        text, fmt::format("  P{}->>P{}: {}\n", sender->second.process, event.process, mermaidMessage(event)));
    inFlight_.erase(sender);
  } else if (takesMessage(event.kind)) {
    note("receives " + mermaidMessage(event));
  } else if (event.kind == EventKind::Fork) {
    addIfItFits(text, fmt::format("  participant P{0} as {1} {0}\n  P{2}-->>P{0}: fork\n", *event.child,
                                  mermaidText(*event.value), event.process));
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
    addIfItFits(
        text, fmt::format("  Note over P{}: sent {}, not received\n", event.process, mermaidMessage(event)));
  }
  if (result.droppedEvents > 0) {
    addIfItFits(text, fmt::format("  Note over P0: {} later events left out\n", result.droppedEvents));
    return text;
  }
  for (const BlockedProcess& blocked : result.blocked) {
    addIfItFits(text, fmt::format("  Note over P{}: blocked in {} on c{}\n", blocked.process,
                                  nameOf(blocked.operation), blocked.channel.channel));
  }
  return text;
}

}  // namespace parley
