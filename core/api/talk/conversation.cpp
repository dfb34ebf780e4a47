// Undo starts a session again: all that happens in one follows from the lines said.
#include <fmt/format.h>

#include "api/talk/session.h"

namespace parley {

std::string_view nameOf(TalkStatus status) {
  constexpr std::string_view names[] = {"running",  "input", "waiting",  "done",
                                        "rejected", "error", "deadlock", "limit"};
  return names[indexOf(status)];
}

std::string_view nameOf(TalkAction action) {
  constexpr std::string_view names[] = {"argument", "send", "select", "close",  "receive",
                                        "match",    "wait", "print",  "return", "refusal"};
  return names[indexOf(action)];
}

struct Conversation::State {
  std::shared_ptr<Analysis> analysis;
  std::string function;
  RunOptions options;
  talk::Tape tape;
  std::optional<talk::Session> session;
  std::vector<std::string> said;
  std::vector<std::string> script;  // the lines still to be said, last first

  void start(std::vector<std::string> lines) {
    script.assign(lines.rbegin(), lines.rend());
    said.clear();
    tape.rewind();
    session.emplace(*analysis, function, options, tape);
  }

  std::optional<Diagnostic> say(std::string_view line) {
    talk::Move move;
    std::optional<Diagnostic> refused = session->read(line, move);
    if (refused) return refused;
    said.push_back(move.end != nullptr ? move.end->name + ": " + move.text : move.text);
    session->play(move);
    return std::nullopt;
  }

  void sayNextLine() {
    const std::string line = std::move(script.back());
    script.pop_back();
    if (const std::optional<Diagnostic> refused = say(line)) {
      tape.add(
          {TalkAction::Refusal, "", fmt::format("The line `{}` does not fit. {}", line, refused->message)});
      script.clear();
    }
  }
};

Conversation::Conversation(std::shared_ptr<Analysis> analysis, std::string_view function,
                           std::vector<std::string> lines, const RunOptions& options, Host& host)
    : state_(new State{std::move(analysis), std::string(function), options, talk::Tape(host)}) {
  if (state_->analysis->hasErrors()) throw std::invalid_argument("A program with errors cannot be run.");
  state_->start(std::move(lines));
}

Conversation::~Conversation() = default;

TalkStatus Conversation::advance(uint64_t budget) {
  State& state = *state_;
  for (uint64_t spent = 0; spent < budget && status() < TalkStatus::Waiting;) {
    const uint64_t before = steps();
    if (state.session->status() < TalkStatus::Waiting) {
      state.session->advance();
    } else {
      state.sayNextLine();
    }
    spent += std::max(steps() - before, runtime::Puppet::leastCharge);
    if (state.tape.isFull() || status() == TalkStatus::Input) break;
  }
  return status();
}

TalkStatus Conversation::status() const {
  const TalkStatus status = state_->session->status();
  return isReplaying() && status <= TalkStatus::Done && status >= TalkStatus::Waiting ? TalkStatus::Running
                                                                                      : status;
}

std::optional<Diagnostic> Conversation::check(std::string_view line) {
  talk::Move move;
  return isReplaying() ? talk::refusal("It is not your turn.") : state_->session->read(line, move);
}

std::optional<Diagnostic> Conversation::say(std::string_view line) {
  if (isReplaying()) return check(line);
  std::optional<Diagnostic> refused = state_->say(line);
  if (!refused) state_->tape.goLive();
  return refused;
}

void Conversation::undo() {
  std::vector<std::string> lines = state_->said;
  if (status() < TalkStatus::Waiting)
    lines.insert(lines.end(), state_->script.rbegin(), state_->script.rend());
  if (!lines.empty()) lines.pop_back();
  state_->start(std::move(lines));
}

const std::vector<std::string>& Conversation::lines() const { return state_->said; }
bool Conversation::isReplaying() const { return !state_->script.empty(); }
std::vector<TalkEntry> Conversation::takeEntries() { return state_->tape.take(); }
std::vector<TalkEnd> Conversation::ends(bool withDiagrams) { return state_->session->ends(withDiagrams); }
const Diagnostics& Conversation::diagnostics() const { return state_->session->diagnostics(); }
uint64_t Conversation::steps() const { return state_->session->puppet().result().steps; }
std::optional<std::string> Conversation::client() { return state_->session->client(); }

std::vector<TraceEvent> Conversation::takeEvents() {
  std::vector<TraceEvent> events = state_->session->puppet().takeEvents();
  for (TraceEvent& event : events) {
    if (event.span && state_->analysis->isInExpression(*event.span)) event.span.reset();
  }
  return events;
}

std::vector<ProcessPlace> Conversation::places() const {
  std::vector<ProcessPlace> places;
  for (runtime::Puppet::Place& place : state_->session->puppet().places()) {
    if (!state_->analysis->isInExpression(place.span))
      places.push_back({std::move(place.process), place.span, place.waits});
  }
  return places;
}

}  // namespace parley
