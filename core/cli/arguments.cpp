#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <limits>

#include "api/explore.h"
#include "cli/commands.h"
#include "source/spelling.h"

namespace parley::cli {
namespace {

using Handler = int (*)(const Options&, Terminal&);

// CLI11's own conversion reads a leading 0 as octal and lets a negative number wrap.
template <typename Number>
Number readNumber(std::string_view option, std::string_view text, Number least) {
  Number value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || value < least) {
    throw UsageError(fmt::format("{} takes a whole number from {} to {}, not '{}'", option, least,
                                 std::numeric_limits<Number>::max(), text));
  }
  return value;
}

uint64_t readSize(const std::string& text) {
  const size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::string unit = CLI::detail::to_lower(text.substr(digits));
  const size_t power = unit.empty() ? 0 : std::string_view("kmg").find(unit[0]) + 1;
  const bool isUnit =
      unit.empty() || (power > 0 && (unit.size() == 1 || unit.substr(1) == "b" || unit.substr(1) == "ib"));
  if (digits == 0 || digits > 19 || !isUnit) {
    throw UsageError(fmt::format("--max-memory takes a size such as 512M or 4G, not '{}'", text));
  }
  const auto count = readNumber<uint64_t>("--max-memory", std::string_view(text).substr(0, digits), 1);
  return std::min(count, uint64_t{1} << (60 - 10 * power)) << (10 * power);
}

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", "parley " PARLEY_VERSION);
    app_.require_subcommand(1);
    app_.footer(
        "`parley FILE` is `parley run FILE`, and `-` is the standard input.\n\n"
        "Exit status: 0 accepted, finished or equivalent; 1 rejected or not equivalent; 2 wrong usage or an\n"
        "unreadable file; 3 run-time error; 4 deadlock; 5 step or memory limit.");
  }

  int execute(std::vector<std::string> arguments, Terminal& terminal) {
    addCommands(arguments.empty() ? "" : arguments[0]);
    if (arguments.empty()) {
      terminal.write(Stream::Error, app_.help());
      return status::usage;
    }
    putCommandFirst(arguments, terminal);
    takeProgramArguments(arguments);
    std::reverse(arguments.begin(), arguments.end());
    try {
      app_.parse(arguments);
    } catch (const CLI::CallForHelp&) {
      terminal.write(Stream::Out, app_.help());
      return status::success;
    } catch (const CLI::CallForVersion& version) {
      terminal.write(Stream::Out, fmt::format("{}\n", version.what()));
      return status::success;
    } catch (const CLI::ParseError& error) {
      throw UsageError(fmt::format("{}\nSee `parley --help`.", error.what()));
    }
    return handler_(options_, terminal);
  }

 private:
  using Word = std::vector<std::string>::iterator;

  // Only the one that is named, if one is: describing them all takes as long as checking a small program.
  void addCommands(std::string_view firstWord) {
    using Adder = void (CommandLine::*)();
    static constexpr std::pair<std::string_view, Adder> all[] = {
        {"check", &CommandLine::addCheck},       {"run", &CommandLine::addRun},
        {"equiv", &CommandLine::addEquiv},       {"explore", &CommandLine::addExplore},
        {"annotate", &CommandLine::addAnnotate}, {"talk", &CommandLine::addTalk},
        {"explain", &CommandLine::addExplain}};
    for (const auto& [name, adder] : all) {
      if (name == firstWord) return (this->*adder)();
    }
    for (const auto& [name, adder] : all) (this->*adder)();
  }

  // The first word that is neither an option of the command nor an option's value. That may be `--`.
  static Word firstOperand(Word word, Word end, const CLI::App& command) {
    while (word != end && word->size() > 1 && word->front() == '-' && *word != "--") {
      const CLI::Option* option = command.get_option_no_throw(*word);
      word += option != nullptr && option->get_items_expected_max() > 0 && word + 1 != end ? 2 : 1;
    }
    return word;
  }

  // What follows FILE and `--` is the program's. A `--` before FILE only ends the options.
  void takeProgramArguments(std::vector<std::string>& arguments) {
    if (arguments[0] != "run" && arguments[0] != "explore") return;
    Word file = firstOperand(arguments.begin() + 1, arguments.end(), *app_.get_subcommand(arguments[0]));
    if (file != arguments.end() && *file == "--") ++file;
    if (file == arguments.end()) return;
    const auto dashes = std::find(file + 1, arguments.end(), "--");
    if (dashes == arguments.end()) return;
    options_.run.arguments.assign(dashes + 1, arguments.end());
    arguments.erase(dashes, arguments.end());
  }

  // Lets `run` be left out, and options stand before the command.
  void putCommandFirst(std::vector<std::string>& arguments, Terminal& terminal) const {
    if (arguments[0] == commands_[0]) return;
    if (arguments[0] == "help") {
      arguments.erase(arguments.begin());
      arguments.emplace_back("--help");
    }
    if (arguments[0] == "-h" || arguments[0] == "--help" || arguments[0] == "--version") return;
    const auto word = firstOperand(arguments.begin(), arguments.end(), *app_.get_subcommand("run"));
    if (word != arguments.end() && std::count(commands_.begin(), commands_.end(), *word) > 0) {
      std::rotate(arguments.begin(), word, word + 1);
      return;
    }
    const auto meant = nearest(arguments[0], commands_);
    if (meant && arguments[0].find_first_of("./") == std::string::npos &&
        !terminal.load(arguments[0], 0).failure.empty()) {
      throw UsageError(
          fmt::format("'{}' is neither a command nor a file. Did you mean '{}'?", arguments[0], *meant));
    }
    arguments.insert(arguments.begin(), "run");
  }

  CLI::App& add(const char* name, const char* description, Handler handler) {
    commands_.emplace_back(name);
    CLI::App& command = *app_.add_subcommand(name, description);
    command.footer("");
    command.set_version_flag("--version", "parley " PARLEY_VERSION)->group("");
    command.callback([this, handler] { handler_ = handler; });
    addOption(command, "--dialect", "2|3|5", "FreeST 2, 3 or 5; worked out from the text if absent",
              [this](const std::string& text) {
                if (text != "2" && text != "3" && text != "5")
                  throw UsageError(fmt::format("--dialect takes 2, 3 or 5, not '{}'", text));
                options_.dialect = static_cast<Dialect>(text[0] - '0');
              });
    command.add_flag_callback(
        "--infer", [this] { options_.infer = true; }, "Let FreeST 2 and 3 leave out type arguments");
    command.add_flag_callback(
        "--no-infer", [this] { options_.infer = false; }, "Make FreeST 5 write its type arguments");
    return command;
  }

  static CLI::Option* addOption(CLI::App& command, const char* name, const char* value,
                                const std::string& description,
                                const std::function<void(const std::string&)>& take) {
    return command.add_option_function<std::string>(name, take, description)->type_name(value)->take_last();
  }

  template <typename Number, typename Target>
  static void addNumber(CLI::App& command, const char* name, const std::string& description, Target& target,
                        Number least) {
    addOption(command, name, "N", description,
              [name, least, &target](const std::string& text) { target = readNumber(name, text, least); });
  }

  void addProgramOptions(CLI::App& command) {
    addOption(command, "-m,--main", "NAME", "The function to start from, in place of main",
              [this](const std::string& name) { options_.mainName = name; });
    command.add_flag("-q,--quiet", options_.quiet, "Print errors only: no warnings or notes");
    command.add_flag("--continue", options_.continues,
                     "Let a Markdown block use what earlier blocks declare");
  }

  void addRunOptions(CLI::App& command, const std::string& stepsDescription) {
    command.add_option("FILE", options_.operands, "The program")
        ->required()
        ->expected(1)
        ->allow_extra_args(false)
        ->type_name("");
    command.footer("Words after FILE and `--` are the program's own, for FreeST 5's `getArgs`.");
    addProgramOptions(command);
    addNumber(command, "--line", "Take the block of a Markdown file whose opening fence is on this line",
              options_.line, uint32_t{1});
    addOption(command, "--channels", "buffered|sync",
              "Whether a sender goes on at once (the default) or waits for the receiver",
              [this](const std::string& mode) {
                if (mode != "buffered" && mode != "sync") {
                  throw UsageError(fmt::format("--channels takes buffered or sync, not '{}'", mode));
                }
                options_.hasChannels = true;
                options_.run.channels = mode == "sync" ? ChannelMode::Sync : ChannelMode::Buffered;
              });
    addNumber(command, "--max-steps", stepsDescription, options_.run.maxSteps, uint64_t{1});
    addOption(command, "--max-memory", "SIZE", "Stop a run that needs more, such as 512M (default 2G)",
              [this](const std::string& size) { options_.run.maxMemory = readSize(size); });
  }

  void addCheck() {
    CLI::App& command = add("check", "Check programs, or the FreeST blocks of Markdown files", checkCommand);
    command.add_option("FILE", options_.operands, "Programs, or .md files")->required()->type_name("");
    command.add_flag("--json", options_.json, "Print one line of JSON for each file");
    addProgramOptions(command);
  }

  void addRun() {
    CLI::App& command = add("run", "Check a program and run it", runCommand);
    addRunOptions(command, "Stop after this many calls and channel operations");
    command.add_flag("-t,--check-only", options_.checksOnly, "Check the program and do not run it");
    addNumber(command, "--seed", "Pick a schedule; without one, processes take turns", options_.run.seed,
              uint32_t{0});
    addOption(command, "--schedule", "TEXT", "Follow a schedule that `parley explore` has found",
              [this](const std::string& text) { options_.run.schedule = text; })
        ->excludes("--seed");
    CLI::Option* trace = addOption(command, "--trace", "FILE",
                                   "Write the events as JSON Lines, or as Mermaid if FILE ends in .mmd",
                                   [this](const std::string& path) { options_.traceFile = path; });
    command
        .add_flag("--trace-library", options_.run.traceLibrary,
                  "Also trace the sessions with the console and files")
        ->needs(trace);
    addNumber(command, "--max-events",
              fmt::format("Trace at most this many events (default {})", options_.run.maxEvents),
              options_.run.maxEvents, uint32_t{1});
  }

  void addEquiv() {
    CLI::App& command = add("equiv", "Say whether two types are equivalent", equivCommand);
    // A plain list would be split where a type looks like CLI11's own `[a, b]`.
    for (const char* name : {"T", "U"}) {
      addOption(command, name, "", "A type; its free variables are linear session types",
                [this](const std::string& type) { options_.operands.push_back(type); });
    }
    command.add_flag("--json", options_.json, "Print the answer as JSON");
    addOption(command, "--batch", "FILE",
              "Read lines of two types with a tab between them; print JSON for each",
              [this](const std::string& path) { options_.batchFile = path; });
  }

  void addAnnotate() {
    add("annotate", "Print a program with its inferred type arguments written in", annotateCommand)
        .add_option("FILE", options_.operands, "The program")
        ->required()
        ->expected(1)
        ->type_name("");
  }

  void addExplain() {
    add("explain", "Explain an error code with an example, or list all codes", explainCommand)
        .add_option("CODE", options_.operands, "Such as protocol-mismatch")
        ->expected(0, 1)
        ->type_name("");
  }

  void addTalk() {
    CLI::App& command = add("talk", "Start a function on a channel, and play the other end", talkCommand);
    addRunOptions(command, "Stop after this many calls and channel operations");
    addOption(command, "EXPRESSION", "",
              "A function whose last parameter is a channel, such as 'stack Empty'",
              [this](const std::string& function) { options_.operands.push_back(function); })
        ->required();
    addNumber(command, "--seed", "Pick a schedule; without one, processes take turns", options_.run.seed,
              uint32_t{0});
    command.footer(
        "Each line of the standard input is a label, or an expression to send. `:undo` takes one back, and\n"
        "`:client` prints the conversation as a function.");
  }

  void addExplore() {
    const ExploreOptions defaults;
    CLI::App& command =
        add("explore", "Find a schedule that deadlocks or fails, or prove that none does", exploreCommand);
    addRunOptions(command, fmt::format("Cut each seeded schedule short after this many steps (default {})",
                                       defaults.maxSteps));
    addNumber(command, "--runs", fmt::format("How many seeds to try (default {})", defaults.runs),
              options_.runs, uint32_t{1});
    addNumber(command, "--max-states",
              fmt::format("How many states to search (default {})", defaults.maxStates), options_.maxStates,
              uint32_t{1});
    command.add_flag("--json", options_.json, "Print the verdict as JSON");
  }

  CLI::App app_{"Checks and runs FreeST programs, which have context-free session types.", "parley"};
  std::vector<std::string_view> commands_;
  Options options_;
  Handler handler_ = nullptr;
};

}  // namespace

int execute(std::vector<std::string> arguments, Terminal& terminal) {
  int result = status::usage;
  try {
    result = CommandLine().execute(std::move(arguments), terminal);
  } catch (const UsageError& error) {
    printFailure(error.what(), terminal);
  } catch (const std::invalid_argument& error) {
    printFailure(error.what(), terminal);
  } catch (const std::bad_alloc&) {
    printFailure("out of memory: the system gave less than this program needs", terminal);
    result = status::limit;
  }
  if (terminal.flush()) return result;
  printFailure("cannot write to the standard output", terminal);
  return status::usage;
}

}  // namespace parley::cli
