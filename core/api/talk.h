// Talking to a process: a function is started on a new channel, and the reader plays the other end.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "api/protocol.h"
#include "runtime/host.h"
#include "runtime/records.h"

namespace parley {

// Whether a value of this type is a function whose last parameter is a channel.
bool canTalkTo(Analysis& analysis, TypeId type);

enum class TalkStatus : uint8_t {
  Running,
  Input,    // the process reads the console, and the host has nothing yet
  Waiting,  // for the reader's next line
  Done,     // every protocol has ended
  Rejected,
  Error,
  Deadlock,
  Limit,
};

std::string_view nameOf(TalkStatus status);

// What happens, as the reader sees it. The first four are the reader's own.
enum class TalkAction : uint8_t {
  Argument,
  Send,
  Select,
  Close,
  Receive,
  Match,
  Wait,
  Print,
  Return,
  Refusal
};

std::string_view nameOf(TalkAction action);

struct TalkEntry {
  TalkAction action;
  std::string end;   // the name of the reader's end, if it happens at one
  std::string text;  // the line said, the value or label received, or what was printed
  std::string type;  // of a value
  Stream stream = Stream::Out;
};

// An end that the reader holds, or else, with no name, an argument that the function still needs.
struct TalkEnd {
  std::string name;
  // The next step: Argument, Send, Select, Close, or Receive for any that the other side takes first.
  TalkAction next = TalkAction::Receive;
  std::string type;  // of the value to give; of a type to send, the kind
  bool takesType = false;
  // The lines that are on offer as they stand: labels, `close`, `receive`, `new`, and names of what is held.
  std::vector<std::string> offers;
  bool isShared = false;
  bool givesChannel = false;       // what it receives next is a channel end
  std::vector<TypeInfo> stack;     // the parts of the protocol still to be done, the current one first
  std::vector<DiagramRule> rules;  // the whole protocol, with the current place marked
};

struct ProcessPlace {
  std::string name;
  Span span;
  bool waits = false;
};

// A line is a label, an expression, or one of TalkEnd::offers. It goes to the newest end that takes it, or
// after `NAME:` to that end. Messages are received as they come, except on a shared end, and after many in a
// row. All that happens follows from the lines said, however budgets are cut.
class Conversation {
 public:
  // `function` is an expression, such as `stack Empty`. `lines` are said in turn, as far as they fit. Throws
  // std::invalid_argument if the analysis has errors. The host, which must outlive this, gives input and
  // files; what is printed becomes entries.
  Conversation(std::shared_ptr<Analysis> analysis, std::string_view function, std::vector<std::string> lines,
               const RunOptions& options, Host& host);
  ~Conversation();

  // Runs about `budget` steps, or until the status is not Running.
  TalkStatus advance(uint64_t budget);
  TalkStatus status() const;

  // Why a line would be refused; nothing if it would not. It changes nothing.
  std::optional<Diagnostic> check(std::string_view line);
  // The same, and if the line is not refused the conversation goes on with it.
  std::optional<Diagnostic> say(std::string_view line);
  // Starts again, and says all but the last line. Entries and events start again too; input is not read
  // again, and nothing is written to files twice.
  void undo();
  // Those said, each with its end, from which the same conversation can be had again.
  const std::vector<std::string>& lines() const;
  // True until the lines given in advance, or kept by `undo`, have been said.
  bool isReplaying() const;

  std::vector<TalkEntry> takeEntries();
  std::vector<TraceEvent> takeEvents();
  // Those whose protocols have not ended, oldest first. Diagrams are made only if asked for.
  std::vector<TalkEnd> ends(bool withDiagrams = false);
  std::vector<ProcessPlace> places() const;
  // For a status from Rejected on, why.
  const Diagnostics& diagnostics() const;
  uint64_t steps() const;

  // A declaration, to add to the program, of a function that does what the reader has done. Nothing if the
  // function has not started, or the conversation is too long.
  std::optional<std::string> client();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace parley
