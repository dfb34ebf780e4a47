// Random FreeST 3 programs with shared channels, each with its model. `main` first reads a number, and fails
// at its end if that is its result, so one program can be asked about each result in turn.
#pragma once

#include <fmt/format.h>

#include <random>

#include "runtime/racing_model.h"

namespace parley::testing::racing {

class RandomProgram {
 public:
  explicit RandomProgram(uint32_t seed) : random_(seed), processes_(2 + below(3)) {
    // Most communications have both halves, or nearly every program would deadlock at once.
    for (uint32_t count = 3 + below(4); count > 0; --count) addEvent();
    for (size_t child = processes_.size(); child-- > 1;) fork(child, below(3) == 0 ? below(child) : 0);
    // Beside a process that never stops there is no deadlock, and only errors are left to find.
    if (below(3) == 0) addEndlessProcess();
    source = "import File\nthink : Int -> ()\nthink n = if n == 0 then () else think (n - 1)\n" + functions_ +
             "main : Int\nmain =\n  let target = readInt getLine in\n";
    for (const Channel& channel : channels) {
      source += fmt::format("  let (w{0}, r{0}) = new @*!{1} () in\n", channel.number, channel.payload);
    }
    source += "  let x = 0 in let w = w1 in let r = r1 in\n";
    if (usesFile_) source += "  writeFile \"f\" \"\";\n";
    source += textOf(0) + "  if x == target then error @Int \"target\" else x\n";
    for (const auto& statements : processes_) {
      std::vector<Action>& script = scripts.emplace_back();
      for (const Statement& each : statements)
        script.insert(script.end(), each.actions.begin(), each.actions.end());
    }
  }

  static std::string inputFor(int target) {
    std::string text = fmt::format("{}\n", target);
    for (const int line : inputLines) text += fmt::format("{}\n", line);
    return text;
  }

  // The same program in FreeST 5. With `keepsChannels` they are values of the top level, which every process
  // can reach without being given them.
  std::string inFreeST5(bool keepsChannels) const {
    std::string text = source;
    std::string top;
    for (const Channel& channel : channels) {
      if (!keepsChannels) break;
      const std::string binding =
          fmt::format("(w{0}, r{0}) = new @*!{1} ()", channel.number, channel.payload);
      const std::string line = "  let " + binding + " in\n";
      text.erase(text.find(line), line.size());
      top += binding + '\n';
    }
    text.insert(0, top);
    constexpr std::pair<std::string_view, std::string_view> spellings[] = {
        {"import File\n", ""},
        {"new @", "channel @"},
        {"Int ()", "Int"},
        {") ()", ")"},
        {"\\_:() 1->", "\\(_ : ()) -1->"},
        {"readInt getLine", "readInt (getLine ())"},
        {"^^", "++"},
        {"main : Int\nmain =", "main : () -> Int\nmain _ ="}};
    for (const auto& [older, newer] : spellings) {
      for (size_t at = 0; (at = text.find(older, at)) != std::string::npos; at += newer.size())
        text.replace(at, older.size(), newer);
    }
    // Other processes may print after `main`.
    return text + "_ = hPrint_ (main ()) stderr\n";
  }

  std::string source;
  Scripts scripts;

 private:
  struct Statement {
    std::string text;
    std::vector<Action> actions;
  };
  struct Channel {
    int number;
    const char* payload;
  };
  static constexpr int writers = 3, readers = 4, sessions = 5;
  static constexpr Channel channels[] = {
      {1, "Int"}, {2, "Int"}, {writers, "(*!Int)"}, {readers, "(*?Int)"}, {sessions, "(!Int;Close)"}};

  uint32_t below(size_t bound) { return static_cast<uint32_t>(random_() % bound); }
  int pick(size_t bound) { return static_cast<int>(below(bound)); }
  static std::string nameOf(char side, int end) {
    return end < channelCount ? fmt::format("{}{}", side, end) : std::string(1, side);
  }
  static std::string absorbing(const std::string& value) {
    return fmt::format("let x = mod (3 * x + {}) {} in", value, numbers);
  }

  Statement sending(int end) {
    const int offset = pick(3);
    return {fmt::format("send_ @Int (mod (x + {}) 3) {};", offset, nameOf('w', end)),
            {{Does::SendNumber, end, offset}}};
  }
  static Statement receiving(int end) {
    return {absorbing("receive_ @Int " + nameOf('r', end)), {{Does::ReceiveNumber, end}}};
  }
  static Statement holdingConsole(Statement inner) {
    inner.actions.insert(inner.actions.begin(), {Does::Await, console});
    inner.actions.push_back({Does::ReturnConsole, console});
    return {"let out = receive_ @OutStream stdout in " + inner.text + " hCloseOut out;", inner.actions};
  }

  void add(size_t process, Statement statement) {
    if (below(25) == 0 && statement.text.find("out") == std::string::npos)
      statement = holdingConsole(statement);
    std::vector<Statement>& statements = processes_[process];
    statements.insert(below(5) == 0 ? statements.begin() + pick(statements.size() + 1) : statements.end(),
                      statement);
  }

  void addEvent() {
    const size_t one = below(processes_.size());
    const size_t other =
        one != 0 && below(2) == 0 ? 0 : (one + 1 + below(processes_.size() - 1)) % processes_.size();
    const int plain = below(4) == 0 ? 2 : 1;
    switch (below(17)) {
      case 0:
      case 1:
        return delegate(one, other, plain);
      case 2:
        add(one, {"let (a, b) = new @(!Int;Close) () in send_ @(!Int;Close) a w5; " +
                      absorbing("receiveAndWait @Int b"),
                  {{Does::SendEnd, sessions, fresh_}, {Does::ReceiveNumber, fresh_}, {Does::Await, fresh_}}});
        ++fresh_;
        return add(
            other,
            {"sendAndClose @Int (mod x 3) (receive_ @(!Int;Close) r5);",
             {{Does::ReceiveEnd, sessions, session}, {Does::SendNumber, session}, {Does::Signal, session}}});
      case 3:
        add(one, {absorbing("readInt getLine"), {{Does::ReadLine}}});
        return add(other, {absorbing("readInt (hGetLine_ stdin)"), {{Does::ReadLine}}});
      case 4:
        return add(one, {"hPrint_ @Int x stdout;", holdingConsole({}).actions});
      case 5:
        return useFile(one, other);
      case 6:
      case 7: {
        const int number = 1 + pick(4);
        return processes_[one].push_back({fmt::format("(if x == {} then error @() \"no\" else ());", number),
                                          {{Does::FailAt, 0, number}}});
      }
      case 8: {
        const Statement send = sending(plain);
        return add(one, {"(if odd x then () else " + send.text + " ());",
                         {{Does::SkipIfOdd, 0, 1}, send.actions[0]}});
      }
      case 9:
        add(one, {fmt::format("think {};", 200 + below(2000))});
        [[fallthrough]];
      default:
        add(one, sending(plain));
        add(other, receiving(plain));
    }
  }

  // One process hands another an end, perhaps of a new channel, and they go on to use it.
  void delegate(size_t giver, size_t taker, int end) {
    const bool isWriter = below(2) == 0;
    const char side = isWriter ? 'w' : 'r';
    const int carrier = isWriter ? writers : readers;
    const int own = isWriter ? ownWriter : ownReader;
    const bool isNew = below(2) == 0;
    if (isNew) add(giver, {"let (w, r) = new @*!Int () in", {{Does::Bind, fresh_++}}});
    const char* type = isWriter ? "*!Int" : "*?Int";
    add(giver, {fmt::format("send_ @{} {} w{};", type, nameOf(side, isNew ? own : end), carrier),
                {{Does::SendEnd, carrier, isNew ? own : end}}});
    add(taker, {fmt::format("let {} = receive_ @{} r{} in", side, type, carrier),
                {{Does::ReceiveEnd, carrier, own}}});
    for (const size_t user : {taker, giver}) {
      if (user == giver && below(2) == 0) break;
      const int its = user == taker || isNew ? own : end;
      add(user, isWriter ? sending(its) : receiving(its));
      add(isNew ? giver : below(processes_.size()),
          isWriter ? receiving(isNew ? ownReader : end) : sending(isNew ? ownWriter : end));
    }
  }

  void useFile(size_t writer, size_t reader) {
    usesFile_ = true;
    const int digit = 1 + pick(9);
    const bool empties = below(2) == 0;
    Statement write{fmt::format("{}File \"f\" \"{}\";", empties ? "write" : "append", digit),
                    {{Does::AppendToFile, 0, digit}}};
    if (empties) write.actions.insert(write.actions.begin(), {Does::EmptyFile});
    add(writer, write);
    add(reader, {absorbing("readInt (\"0\" ^^ readFile \"f\")"), {{Does::ReadFile}}});
  }

  void fork(size_t child, size_t parent, const std::string& call = "") {
    std::vector<Statement>& statements = processes_[parent];
    statements.insert(
        statements.begin() + (below(4) == 0 ? pick(statements.size() + 1) : 0),
        {fmt::format("fork (\\_:() 1->\n{});", call.empty() ? textOf(child) + "  ()" : "  " + call),
         {{Does::Fork, 0, static_cast<int>(child)}}});
  }

  // It only computes, or else it takes numbers and puts them back, on a channel of the others' or its own.
  void addEndlessProcess() {
    const int end = below(2) == 0 ? fresh_ : 1 + pick(2);
    const bool talks = below(3) > 0;
    functions_ = "endless : Int -> *!Int -> *?Int -> ()\nendless x w r = ";
    functions_ +=
        talks ? "let _ = receive_ @Int r in send_ @Int (mod x 3) w; endless x w r\n" : "endless x w r\n";
    std::vector<Action> loop{{Does::Jump}};
    if (talks) loop.insert(loop.begin(), {{Does::Await, end}, {Does::SendNumber, end}});
    processes_.push_back({{"", loop}});
    const size_t first = processes_.size() - 1;
    if (end != fresh_) return fork(first, 0, fmt::format("endless x w{0} r{0}", end));
    // Two of them pass a number to and fro.
    processes_.push_back({{"", loop}});
    for (Action& action : processes_.back()[0].actions) action.argument += action.does == Does::Jump ? 2 : 0;
    processes_.back().insert(processes_.back().begin(),
                             {"", {{Does::Fork, 0, static_cast<int>(first)}, {Does::SendNumber, end}}});
    fork(first + 1, 0,
         "let (w, r) = new @*!Int () in fork (\\_:() 1-> endless x w r); send_ @Int (mod x 3) w; endless x w "
         "r");
  }

  std::string textOf(size_t process) const {
    std::string text;
    for (const Statement& statement : processes_[process]) text += "  " + statement.text + '\n';
    return text;
  }

  std::mt19937 random_;
  std::vector<std::vector<Statement>> processes_;
  std::string functions_;
  int fresh_ = sessions + 1;
  bool usesFile_ = false;
};

}  // namespace parley::testing::racing
