// Runs each file under tests/programs. Its comments say what should happen:
//
//   -- options: --channels=sync     passed to `parley run`
//   -- input: text                  a line of the standard input
//   -- prints: text                 a line of the output
//   -- status: 4                    otherwise 0, or 1 if an error is expected
//   f x = y  -- error: unknown-name   on that line; likewise `warning` and `note`
//
// Every fix that a program is offered is tried too.
#include <fmt/format.h>

#include <filesystem>

#include "cli/fixes.h"
#include "cli/invoke.h"

namespace parley::cli {
namespace {

const char* const folder = PARLEY_ROOT "/tests/programs/";

const Files& programFiles() {
  static const Files files = [] {
    Files found;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (entry.path().extension() == ".fst")
        found[entry.path().lexically_relative(folder)] = contentsOf(entry.path());
    }
    return found;
  }();
  return files;
}

std::vector<std::string> programNames() {
  std::vector<std::string> names;
  for (const auto& [name, text] : programFiles()) names.push_back(name);
  return names;
}

struct Expectation {
  std::string options;
  std::string input;
  std::string output;
  int status = 0;
  std::vector<std::string> diagnostics;  // as "line severity[code]"
};

Expectation expectationOf(const std::string& program) {
  Expectation expected;
  std::optional<int> status;
  std::istringstream lines(program);
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    const auto valueOf = [&](std::string_view key) -> std::optional<std::string> {
      const std::string mark = fmt::format("-- {}: ", key);
      const size_t at = line.find(mark);
      return at == std::string::npos ? std::nullopt : std::optional(line.substr(at + mark.size()));
    };
    if (const auto value = valueOf("options")) expected.options = *value;
    if (const auto value = valueOf("input")) expected.input += *value + '\n';
    if (const auto value = valueOf("prints")) expected.output += *value + '\n';
    if (const auto value = valueOf("status")) status = std::stoi(*value);
    if (valueOf("error")) expected.status = 1;
    for (const char* severity : {"error", "warning", "note"}) {
      if (const auto code = valueOf(severity))
        expected.diagnostics.push_back(fmt::format("{} {}[{}]", number, severity, *code));
    }
  }
  expected.status = status.value_or(expected.status);
  return expected;
}

std::vector<std::string> diagnosticsIn(const std::string& printed) {
  std::vector<std::string> found;
  std::istringstream lines(printed);
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line[0] == ' ') continue;
    const std::vector<std::string> words = wordsOf(line);
    found.push_back(fmt::format("{} {}", std::stoi(line.substr(line.find(':') + 1)),
                                words[1].substr(0, words[1].size() - 1)));
  }
  return found;
}

class Program : public testing::TestWithParam<std::string> {};

TEST_P(Program, DoesWhatItsCommentsSay) {
  Files files = programFiles();
  const std::string text = files[GetParam()];
  const Expectation expected = expectationOf(text);
  files["-"] = expected.input;
  const FakeTerminal result = invoke(fmt::format("run {} {}", expected.options, GetParam()), files);
  EXPECT_EQ(diagnosticsIn(result.err), expected.diagnostics) << result.err;
  EXPECT_EQ(result.out, expected.output);
  EXPECT_EQ(result.status, expected.status);
  if (!expected.diagnostics.empty()) expectFixesToMend(text);
}

INSTANTIATE_TEST_SUITE_P(All, Program, testing::ValuesIn(programNames()), [](const auto& parameter) {
  std::string name = parameter.param.substr(0, parameter.param.rfind('.'));
  std::replace_if(
      name.begin(), name.end(), [](char byte) { return std::isalnum(byte) == 0; }, '_');
  return name;
});

}  // namespace
}  // namespace parley::cli
