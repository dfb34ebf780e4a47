#include "cli/markdown/exercise.h"

#include <fmt/format.h>

#include <algorithm>

#include "api/run.h"

namespace parley::cli {
namespace {

// A starting text may well loop.
constexpr uint64_t mostExerciseSteps = 100'000'000;
constexpr size_t mostExerciseOutput = 1U << 20U;

using Lines = std::vector<CodeLine>;

std::string_view withoutTrailing(std::string_view text, std::string_view bytes) {
  return text.substr(0, text.find_last_not_of(bytes) + 1);
}

// The text of a line that is only a comment, after its `--` and one space.
std::optional<std::string_view> commentOf(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  if (!line.starts_with("--")) return std::nullopt;
  return line.substr(line.starts_with("-- ") ? 3 : 2);
}

std::string_view markerOf(std::string_view line) {
  const std::string_view words = withoutTrailing(commentOf(line).value_or(""), " \t");
  return words.substr(std::min(words.find_first_not_of(" \t"), words.size()));
}

// Without white space at the end of a line, or empty lines at the end.
std::vector<std::string_view> outputLines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (text = withoutTrailing(text, " \t\n"); !text.empty();) {
    const size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(withoutTrailing(text.substr(0, end), " \t"));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string differenceOf(std::string_view output, std::string_view expected) {
  const std::vector<std::string_view> printed = outputLines(output);
  const std::vector<std::string_view> wanted = outputLines(expected);
  const auto [got, due] = std::mismatch(printed.begin(), printed.end(), wanted.begin(), wanted.end());
  const auto line = got - printed.begin() + 1;
  if (got == printed.end())
    return due == wanted.end() ? "" : fmt::format("its output lacks line {}, `{}`", line, *due);
  if (due == wanted.end()) return fmt::format("line {} of its output, `{}`, is one too many", line, *got);
  return fmt::format("line {} of its output is `{}`, but should be `{}`", line, *got, *due);
}

// The set-up that stands above all code on show stays above the solution.
Lines withSetup(const Lines& solution, const Lines& start, const SourceFile& file) {
  Lines above;
  Lines below;
  bool isHidden = false;
  bool followsCode = false;
  for (const CodeLine& line : start) {
    const std::string_view text = textOf(line, file);
    if (const std::string_view marker = markerOf(text); marker == "hide" || marker == "show") {
      isHidden = marker == "hide";
    } else if (text.starts_with("import ") || text.starts_with("module ")) {
      // These are on show, so the solution has its own.
      continue;
    } else if (isHidden) {
      (followsCode ? below : above).push_back(line);
    } else {
      followsCode |= !commentOf(text) && !withoutTrailing(text, " \t").empty();
    }
  }
  Lines all = solution;
  const auto header = std::find_if(all.rbegin(), all.rend(), [&](const CodeLine& line) {
    return textOf(line, file).starts_with("import ") || textOf(line, file).starts_with("module ");
  });
  all.insert(header.base(), above.begin(), above.end());
  all.insert(all.end(), below.begin(), below.end());
  return all;
}

}  // namespace

Exercise readExercise(const CodeBlock& block, const SourceFile& file) {
  std::map<std::string_view, Lines> sections;
  Lines* section = &sections[""];
  for (const CodeLine& line : block.lines) {
    const std::string_view marker = markerOf(textOf(line, file));
    if (marker == "task" || marker == "checks" || marker == "output" || marker == "solution") {
      section = &sections[marker];
    } else {
      section->push_back(line);
    }
  }
  const auto withChecks = [&](Lines lines) {
    lines.insert(lines.end(), sections["checks"].begin(), sections["checks"].end());
    CodeBlock program = block;
    program.setLines(std::move(lines), file);
    return program;
  };
  Exercise exercise{withChecks(sections[""])};
  if (sections.contains("solution"))
    exercise.solution = withChecks(withSetup(sections["solution"], sections[""], file));
  if (sections.contains("output")) {
    std::string& output = exercise.output.emplace();
    for (const CodeLine& line : sections["output"])
      output.append(commentOf(textOf(line, file)).value_or(textOf(line, file))).append("\n");
  }
  return exercise;
}

Attempt Exercise::attempt(const BlockProgram& program, const std::shared_ptr<Analysis>& analysis) const {
  if (analysis->hasErrors()) return {"it has errors"};
  MemoryHost host;
  host.provideInput(start.input());
  host.endInput();
  Run run(analysis,
          {.channels = start.option("channels") == "sync" ? ChannelMode::Sync : ChannelMode::Buffered,
           .seed = start.seed(),
           .maxSteps = mostExerciseSteps,
           .showsValue = program.showsValue},
          host);
  std::string printed;
  while (!run.result().exitCode()) {
    run.advance(mostExerciseSteps);
    for (const OutputChunk& chunk : host.takeOutput()) {
      if (chunk.stream == Stream::Out) printed += chunk.text;
    }
    if (printed.size() > mostExerciseOutput) return {"it prints more than 1 MiB"};
  }
  if (run.result().exitCode() != 0) return {"its run does not end well", run.result().diagnostics};
  return {output ? differenceOf(printed, *output) : ""};
}

}  // namespace parley::cli
