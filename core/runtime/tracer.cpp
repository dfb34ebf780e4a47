#include "runtime/tracer.h"

#include "runtime/reach.h"
#include "runtime/show.h"

namespace parley::runtime {

namespace {

constexpr uint32_t fieldsSearchedInMessage = 256;

}  // namespace

void Tracer::recordPrint(uint32_t process, Whereabouts place, std::string_view text) {
  record(EventKind::Print, process, place, {}, {});
  descriptions_.push_back({shortened(text)});
}

void Tracer::describe(Value subject) {
  Description& description = descriptions_.emplace_back(Description{showBriefly(subject, executable_)});
  // Only base types can be sent in FreeST 2.
  if (executable_.dialect == Dialect::FreeST2) return;
  for (const Value end : EndFinder(fieldsSearchedInMessage, EndFinder::Queues::Ignored).endsIn({subject})) {
    if (end.as()->info() != 0)
      description.passes.push_back({end.as()->info(), static_cast<uint8_t>(end.side())});
  }
}

void Tracer::locate(TraceEvent& event, const Record& record) const {
  const Site* site = record.address == 0 ? nullptr : executable_.siteBefore(record.address);
  if (record.kind == EventKind::Fork) event.value = executable_.processNameAt(record.address);
  if (site == nullptr) return;
  SourcePlace place = site->place;
  if (record.kind == EventKind::Match && !record.inLibrary) {
    for (const LabelPattern& pattern : executable_.matches[site->detail]) {
      if (Value::atom(pattern.label) != record.subject) continue;
      place = pattern.place;
      break;
    }
  }
  event.span = place.span;
  event.site = place.node;
}

// Each direction of a channel is first in, first out.
void Tracer::pairWithSender(TraceEvent& event) {
  const bool isSend = sendsMessage(event.kind);
  const size_t key = size_t{event.channel->channel} * 2 + (event.channel->end ^ (isSend ? 1U : 0U));
  if (key >= unreceived_.size()) unreceived_.resize(2 * key);
  Unreceived& list = unreceived_[key];
  if (isSend) {
    if (sends_[0].next == 0) {
      sends_[0].next = static_cast<uint32_t>(sends_.size());
      sends_.emplace_back();
    }
    const uint32_t entry = sends_[0].next;
    sends_[0].next = std::exchange(sends_[entry], {event.index}).next;
    (list.first == 0 ? list.first : sends_[list.last].next) = entry;
    list.last = entry;
  } else if (const uint32_t entry = list.first; entry != 0) {
    event.sent = sends_[entry].event;
    list.first = std::exchange(sends_[entry].next, std::exchange(sends_[0].next, entry));
  }
}

std::vector<TraceEvent> Tracer::take() {
  std::vector<TraceEvent> events;
  events.reserve(records_.size());
  for (const Record& record : records_) {
    TraceEvent& event = events.emplace_back();
    event.index = taken_++;
    event.kind = record.kind;
    event.isType = record.subject == Value::atom(ShapeId::Type);
    event.process = record.process;
    event.inLibrary = record.inLibrary;
    if (record.channel != 0) event.channel = {record.channel, record.end};
    if (record.kind == EventKind::Fork) event.child = record.subject.payload();
    locate(event, record);
    const bool isMessage = sendsMessage(record.kind) || takesMessage(record.kind);
    if (isMessage) pairWithSender(event);
    if (record.kind == EventKind::Print || record.subject.isPointer()) {
      event.value = std::move(descriptions_.front().text);
      event.passes = std::move(descriptions_.front().passes);
      descriptions_.pop_front();
    } else if (isMessage && record.kind != EventKind::Close && record.kind != EventKind::Wait) {
      event.value = showBriefly(record.subject, executable_);
    }
  }
  records_.clear();
  return events;
}

}  // namespace parley::runtime
