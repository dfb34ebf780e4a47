#include "api/talk/session.h"

#include <fmt/format.h>

#include "api/executable.h"
#include "api/talk/place.h"
#include "source/limits.h"

namespace parley::talk {
namespace {

using bytecode::Op;

// The reader gets a turn after this many steps, although a process is still at work.
constexpr uint64_t patience = 1'000'000;
// An endless stream pauses after this many messages.
constexpr uint32_t mostInARow = 100;
constexpr uint32_t mostMessages = 1'000'000;
constexpr size_t longestMessage = 10'000;
constexpr size_t mostClientSteps = 2000;
// Each is a level of nesting.
constexpr uint32_t mostClientMatches = 200;

}  // namespace

Session::Session(Analysis& analysis, std::string_view function, const RunOptions& options, Tape& tape)
    : analysis_(analysis),
      types_(analysis.checked().types()),
      tape_(tape),
      opening_(analysis, function),
      code_(growFrom(analysis, "your side")),
      puppet_(code_.executable(), analysis.sources(), options, tape),
      holdings_(analysis),
      lines_(analysis, holdings_) {
  startIfReady();
}

void Session::fail(TalkStatus status, Diagnostics diagnostics) {
  status_ = status;
  diagnostics_ = std::move(diagnostics);
}

void Session::record(ClientStep step) {
  if (client_.steps.size() <= mostClientSteps) client_.steps.push_back(std::move(step));
}

void Session::startIfReady() {
  if (!opening_.errors().empty()) return fail(TalkStatus::Rejected, opening_.errors());
  if (!opening_.isLast()) return;
  channelTypes_.push_back(opening_.parameter());
  tasks_.push_back({Task::Does::Open});
  tasks_.push_back({Task::Does::Fork});
}

std::optional<Diagnostic> Session::read(std::string_view line, Move& move) {
  if (status_ != TalkStatus::Waiting)
    return refusal(status_ < TalkStatus::Waiting ? "It is not your turn." : "The conversation is over.");
  try {
    line = trimmedLine(line);
    return hasStarted_ ? lines_.readStep(line, move) : lines_.readValue(line, opening_.parameter(), move);
  } catch (const TooComplex& limit) {
    return refusal(fmt::format("This is too complex to check: {}.", limit.what()));
  }
}

void Session::play(const Move& move) {
  status_ = TalkStatus::Running;
  if (move.end == nullptr) {
    tape_.add({TalkAction::Argument, "", move.text, print(types_, opening_.parameter())});
    if (move.expression != NodeId::None) {
      opening_.give(move.text);
    } else {
      channelTypes_.push_back(opening_.parameter());
      tasks_.push_back({Task::Does::Open});
      opening_.giveChannel();
    }
    return startIfReady();
  }
  for (Held* end : holdings_.ends()) end->receivedInARow = 0;
  const Turn turn = holdings_.turnOf(*move.end);
  if (turn.is == Is::Send && move.given == nullptr)
    tasks_.push_back({move.expression != NodeId::None ? Task::Does::Evaluate : Task::Does::Open, move});
  tasks_.push_back({turn.isInput() ? Task::Does::Take : Task::Does::Give, move});
}

void Session::advance() {
  status_ = TalkStatus::Running;
  try {
    work();
  } catch (const TooComplex& limit) {
    fail(TalkStatus::Limit, {{Code::TooComplex, opening_.span(),
                              fmt::format("The protocol is too complex to follow: {}.", limit.what())}});
  }
}

void Session::work() {
  if (!tasks_.empty() && !std::exchange(hasBegunTask_, true)) begin(tasks_.front());
  puppet_.run();
  const RunResult& result = puppet_.result();
  if (result.status != RunStatus::Running) {
    constexpr TalkStatus statuses[] = {TalkStatus::Running, TalkStatus::Input,    TalkStatus::Done,
                                       TalkStatus::Error,   TalkStatus::Deadlock, TalkStatus::Limit};
    fail(statuses[indexOf(result.status)], result.diagnostics);
    if (status_ != TalkStatus::Deadlock) return;
    // The reader's side has no place in the program.
    Diagnostic& deadlock = diagnostics_.back();
    deadlock.message = "Deadlock: your side waits, and no other process can run.";
    deadlock.span = deadlock.labels.empty() ? opening_.span() : deadlock.labels[0].span;
    return;
  }
  if (puppet_.isCalling()) return;
  if (!tasks_.empty()) {
    complete(tasks_.front());
    tasks_.pop_front();
    hasBegunTask_ = false;
    lastProgress_ = result.steps;
    if (++messages_ > mostMessages) {
      fail(TalkStatus::Limit, {{Code::StepLimit, opening_.span(),
                                "The conversation has reached its limit of 1,000,000 steps on your side."}});
    }
    return;
  }
  if (receiveWhatHasCome()) return;
  if (puppet_.hasResult() && !std::exchange(hasShownResult_, true)) return showResult();
  if (puppet_.isIdle() || result.steps - lastProgress_ >= patience) whenSettled();
}

bool Session::receiveWhatHasCome() {
  for (Held* end : holdings_.ends()) {
    const Turn turn = holdings_.turnOf(*end);
    if (!turn.isInput() || turn.isShared || end->receivedInARow == mostInARow ||
        !puppet_.hasMessage(end->handle))
      continue;
    tasks_.push_back({Task::Does::Take, {end}});
    return true;
  }
  return false;
}

bool Session::offersReceive(const Held& end, const Turn& turn) const {
  return turn.isInput() && (puppet_.hasMessage(end.handle) || !puppet_.isIdle());
}

void Session::whenSettled() {
  for (Held* end : std::vector(holdings_.ends())) {
    if (end->isHandedBack && !puppet_.hasMessage(end->handle)) holdings_.finish(*end);
  }
  bool hasMove = !hasStarted_;
  bool hasSharedMove = false;
  Held* awaited = nullptr;
  for (Held* end : holdings_.ends()) {
    const Turn turn = holdings_.turnOf(*end);
    if (turn.isShared) {
      hasSharedMove |= !turn.isInput() || offersReceive(*end, turn);
    } else if (!turn.isInput() || puppet_.hasMessage(end->handle)) {
      hasMove = true;
    } else {
      awaited = end;
    }
  }
  if (hasMove || (hasSharedMove && (awaited == nullptr || puppet_.isIdle()))) {
    status_ = TalkStatus::Waiting;
  } else if (awaited == nullptr) {
    if (puppet_.isIdle() || hasShownResult_) status_ = TalkStatus::Done;
  } else if (puppet_.isIdle()) {
    tasks_.push_back({Task::Does::Take, {awaited}});
  }
}

void Session::operate(Op op, std::initializer_list<Handle> arguments, Symbol label) {
  const auto [entry, isNew] = operations_.try_emplace({op, label});
  if (isNew)
    entry->second = code_.addOperation(op, label == Symbol::None ? "" : analysis_.names().text(label));
  puppet_.call(entry->second, {arguments.begin(), arguments.size()});
}

void Session::begin(const Task& task) {
  const Move& move = task.move;
  switch (task.does) {
    case Task::Does::Open:
      return operate(Op::New, {});
    case Task::Does::Fork:
      puppet_.call(code_.addFork(opening_.call(), static_cast<uint32_t>(channels_.size()), opening_.span()),
                   channels_, true);
      for (const Handle end : channels_) puppet_.drop(end);
      return;
    case Task::Does::Evaluate:
      return puppet_.call(code_.addExpression(move.expression));
    case Task::Does::Give:
      return give(move);
    case Task::Does::Take: {
      const Is is = holdings_.turnOf(*move.end).is;
      operate(is == Is::Match || is == Is::ReceiveType ? Op::Match
              : is == Is::Wait                         ? Op::Wait
                                                       : Op::Receive,
              {move.end->handle});
    }
  }
}

void Session::complete(const Task& task) {
  if (task.does == Task::Does::Open) open(task.move.end);
  if (task.does == Task::Does::Fork) hasStarted_ = true;
  if (task.does == Task::Does::Evaluate) message_ = puppet_.copy(Handle::Answer);
  if (task.does == Task::Does::Take) take(*task.move.end);
  puppet_.drop(Handle::Answer);
}

// The reader keeps one end of a new channel. The other is for the function, or to be sent on `end`.
void Session::open(Held* end) {
  const TypeId theirs =
      end != nullptr ? types_.left(holdings_.turnOf(*end).head) : channelTypes_[channels_.size()];
  const Held& own =
      holdings_.addEnd(types_.dual(theirs), puppet_.copy(Handle::Answer), puppet_.channelOf(Handle::Answer));
  message_ = puppet_.otherEnd(own.handle);
  if (end == nullptr) {
    channels_.push_back(message_);
    client_.parameters.push_back(own);
    return;
  }
  Move& sending = tasks_[1].move;
  sending.given = &holdings_.addValue(theirs, message_);
  sending.text = "the other end of " + own.name;
  record({Is::New, "", fmt::format("({}, {})", own.name, sending.given->name), false, own.type});
  // It is not the reader's to keep, even if it is shared.
  holdings_.giveAway(*sending.given);
}

void Session::give(const Move& move) {
  Held& end = *move.end;
  const Turn turn = holdings_.turnOf(end);
  ClientStep step{turn.is, end.name, move.text, turn.isShared, move.type};
  if (turn.is == Is::Send) {
    const TypeId type = types_.left(turn.head);
    const Handle message = move.given != nullptr ? move.given->handle : message_;
    operate(Op::Send, {end.handle, message});
    tape_.add({TalkAction::Send, end.name, move.text, print(types_, type)});
    if (move.given != nullptr) {
      step.text = move.given->name;
      if (types_.kind(type).isLinear()) holdings_.giveAway(*move.given);
    } else if (const Node& node = analysis_.tree()[move.expression];
               !node.bracketed && node.kind != NodeKind::Tuple &&
               (node.childCount > 0 || move.text.starts_with('-'))) {
      step.text = '(' + move.text + ')';
    }
    if (move.given == nullptr || move.given->isGone) puppet_.drop(message);
  } else if (turn.is == Is::SendType) {
    operate(Op::Select, {end.handle});
    tape_.add({TalkAction::Send, end.name, "type " + print(types_, move.type)});
  } else {
    operate(turn.is == Is::Select ? Op::Select : Op::Close, {end.handle}, move.label);
    tape_.add({turn.is == Is::Select ? TalkAction::Select : TalkAction::Close, end.name, move.text});
  }
  record(std::move(step));
  holdings_.step(end, move.label, move.type);
}

void Session::take(Held& end) {
  const Turn turn = holdings_.turnOf(end);
  ClientStep step{turn.is, end.name, "", turn.isShared};
  Symbol label = Symbol::None;
  TypeId type = TypeId::Error;
  ++end.receivedInARow;
  if (turn.is == Is::Receive) {
    const size_t place = client_.steps.size();
    record(step);
    const TypeId payload = types_.left(turn.head);
    const std::string text = adopt(payload, puppet_.copy(Handle::Answer), step.text);
    if (place < client_.steps.size()) client_.steps[place].text = step.text;
    tape_.add({TalkAction::Receive, end.name, text, print(types_, payload)});
    return holdings_.step(end);
  }
  if (turn.is == Is::Match) {
    step.text = puppet_.show(Handle::Answer, limits::sourceBytes);
    label = analysis_.names().intern(step.text);
    if (++matches_ <= mostClientMatches) {
      for (const Field& branch : types_.fields(turn.head))
        step.branches.push_back(
            {std::string(analysis_.names().text(branch.label)), holdings_.after(end, branch.label)});
      for (const Held& held : holdings_.all()) {
        const bool isLinear =
            types_.kind(held.type).isLinear() || held.name == client_.parameters.back().name;
        if (isLinear && !held.isGone && &held != &end) step.linear.push_back(held);
      }
    }
    tape_.add({TalkAction::Match, end.name, step.text});
  } else if (turn.is == Is::ReceiveType) {
    // Types are erased, so all that the reader learns of this one is its kind.
    step.text = holdings_.freshName(std::string(analysis_.names().text(types_.name(turn.head))));
    type = types_.variable(analysis_.names().intern(step.text), types_.binderKind(turn.head));
    tape_.add({TalkAction::Receive, end.name, "type " + step.text});
  } else {
    tape_.add({TalkAction::Wait, end.name, "close"});
  }
  record(std::move(step));
  holdings_.step(end, label, type);
}

// Takes a received value into the holdings, with the ends in it as ends to play. Gives its text and its name.
std::string Session::adopt(TypeId type, Handle value, std::string& name) {
  if (types_.kind(type).isSession())
    return name = holdings_.addEnd(type, value, puppet_.channelOf(value)).name;
  Held& whole = holdings_.addValue(type, value);
  name = whole.name;
  const std::vector<TypeId> parts = holdings_.partsAroundChannel(type);
  if (parts.empty()) return puppet_.show(value, longestMessage);

  const size_t place = client_.steps.size();
  record({Is::Split, name});
  std::string text;
  std::string pattern;
  for (uint32_t i = 0; i < parts.size(); ++i) {
    std::string part;
    text += (i == 0 ? "(" : ", ") + adopt(parts[i], puppet_.field(value, i), part);
    pattern += (i == 0 ? "(" : ", ") + part;
  }
  if (place < client_.steps.size()) client_.steps[place].text = pattern + ')';
  holdings_.giveAway(whole);
  puppet_.drop(value);
  return text + ')';
}

// What is left of a channel that the function has returned is its caller's business, so it is no part of the
// result, and the reader has no more to do there.
void Session::gatherResult(TypeId type, Handle value, std::vector<Variable>& parts) {
  if (types_.kind(type).isSession()) {
    bool isOurs = !holdings_.isChannel(type);
    for (Held* end : holdings_.ends()) {
      if (!types_.kind(end->type).isLinear() || !puppet_.areOpposite(end->handle, value)) continue;
      end->isHandedBack = isOurs = true;
    }
    if (isOurs) return;
  }
  const std::vector<TypeId> inner = holdings_.partsAroundChannel(type);
  for (uint32_t i = 0; i < inner.size(); ++i) gatherResult(inner[i], puppet_.field(value, i), parts);
  if (inner.empty()) parts.push_back({puppet_.show(value, longestMessage), type});
}

void Session::showResult() {
  std::vector<Variable> parts;
  gatherResult(opening_.result(), Handle::Result, parts);
  TalkEntry entry{TalkAction::Return};
  for (const Variable& part : parts) {
    const char* between = entry.type.empty() ? "" : ", ";
    entry.text += between + part.name;
    entry.type += between + print(types_, part.type);
  }
  if (parts.size() > 1) entry = {entry.action, "", '(' + entry.text + ')', '(' + entry.type + ')'};
  tape_.add(std::move(entry));
}

std::vector<TalkEnd> Session::ends(bool withDiagrams) {
  std::vector<TalkEnd> ends;
  for (const Held* end : holdings_.ends()) {
    const Turn turn = holdings_.turnOf(*end);
    TalkEnd& shown = ends.emplace_back(TalkEnd{.name = end->name, .isShared = turn.isShared});
    if (turn.is == Is::Send || turn.is == Is::SendType) {
      shown.next = TalkAction::Send;
      shown.takesType = turn.is == Is::SendType;
      shown.type = print(types_, shown.takesType ? types_.binderKind(turn.head) : types_.left(turn.head));
      if (!shown.takesType) shown.offers = lines_.offersFor(types_.left(turn.head), end);
    } else if (turn.is == Is::Select) {
      shown.next = TalkAction::Select;
      for (const Field& branch : types_.fields(turn.head))
        shown.offers.emplace_back(analysis_.names().text(branch.label));
    } else if (turn.is == Is::Close) {
      shown.next = TalkAction::Close;
      shown.offers = {"close"};
    } else {
      if (turn.is != Is::Match) shown.type = printAction(types_, turn.head);
      shown.givesChannel = turn.is == Is::Receive && holdings_.isChannel(types_.left(turn.head));
      if (offersReceive(*end, turn)) shown.offers = {"receive"};
    }
    if (!withDiagrams) continue;
    shown.stack = protocolState(analysis_, end->type).stack;
    shown.rules = describeProtocol(analysis_, end->protocol).rules;
    markPlace(shown.rules, end->steps, analysis_.names());
  }
  if (hasStarted_ || status_ != TalkStatus::Waiting) return ends;
  return {{.next = TalkAction::Argument,
           .type = print(types_, opening_.parameter()),
           .offers = lines_.offersFor(opening_.parameter(), nullptr)}};
}

std::optional<std::string> Session::client() {
  if (!hasStarted_ || client_.steps.size() > mostClientSteps || matches_ > mostClientMatches)
    return std::nullopt;
  Client client = client_;
  client.name = "client";
  for (int copy = 2; analysis_.checked().findGlobal(analysis_.names().intern(client.name)); ++copy)
    client.name = "client" + std::to_string(copy);
  const Held& main = *holdings_.find(client.parameters.back().name);
  const bool isShared = holdings_.isChannel(main.type) && holdings_.turnOf(main).isShared;
  if (opening_.hasContinuation() && !main.isGone && !isShared) client.continued = main.name;
  // The values received, and then the ends that are not finished with.
  for (const bool ends : {false, true}) {
    for (const Held& held : holdings_.all()) {
      if (held.isGone || (held.protocol != TypeId::Error) != ends) continue;
      const bool mustBeUsed = types_.kind(held.type).isLinear() || held.name == client.continued;
      if (!types_.isClosed(held.type)) {
        if (mustBeUsed) client.stranded.push_back(held);
      } else if (!ends || mustBeUsed) {
        client.results.push_back(held);
      }
    }
  }
  return writeClient(types_, client);
}

}  // namespace parley::talk
