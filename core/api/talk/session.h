// A conversation from its start, without undo: the machine, and the reader's side of it.
#pragma once

#include <map>

#include "api/talk/lines.h"
#include "api/talk/opening.h"
#include "api/talk/tape.h"
#include "compile/growing.h"

namespace parley::talk {

class Session {
 public:
  Session(Analysis& analysis, std::string_view function, const RunOptions& options, Tape& tape);

  TalkStatus status() const { return status_; }
  const Diagnostics& diagnostics() const { return diagnostics_; }
  runtime::Puppet& puppet() { return puppet_; }

  // Does a little work.
  void advance();
  std::optional<Diagnostic> read(std::string_view line, Move& move);
  void play(const Move& move);

  std::vector<TalkEnd> ends(bool withDiagrams);
  std::optional<std::string> client();

 private:
  using Is = ClientStep::Is;
  // What the main process does, one call after another.
  struct Task {
    enum class Does : uint8_t { Open, Fork, Evaluate, Give, Take } does;
    Move move;
  };

  void work();
  void begin(const Task& task);
  void complete(const Task& task);
  void operate(bytecode::Op op, std::initializer_list<Handle> arguments, Symbol label = Symbol::None);
  void startIfReady();
  void open(Held* end);
  void give(const Move& move);
  void take(Held& end);
  std::string adopt(TypeId type, Handle value, std::string& name);
  void showResult();
  void gatherResult(TypeId type, Handle value, std::vector<Variable>& parts);
  bool receiveWhatHasCome();
  bool offersReceive(const Held& end, const Turn& turn) const;
  void whenSettled();
  void fail(TalkStatus status, Diagnostics diagnostics);
  void record(ClientStep step);

  Analysis& analysis_;
  Types& types_;
  Tape& tape_;
  Opening opening_;
  compiler::GrowingExecutable code_;
  runtime::Puppet puppet_;
  Holdings holdings_;
  LineReader lines_;
  std::map<std::pair<bytecode::Op, Symbol>, uint32_t> operations_;

  TalkStatus status_ = TalkStatus::Running;
  Diagnostics diagnostics_;
  std::deque<Task> tasks_;
  bool hasBegunTask_ = false;
  std::vector<TypeId> channelTypes_;  // of the function's parameters that get new channels
  std::vector<Handle> channels_;      // its ends of those
  Handle message_{};                  // for the next Give
  bool hasStarted_ = false;
  bool hasShownResult_ = false;
  uint64_t lastProgress_ = 0;  // the step at which the reader's side last did something
  uint32_t messages_ = 0;
  uint32_t matches_ = 0;
  Client client_;
};

}  // namespace parley::talk
