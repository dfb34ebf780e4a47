// Each program in mistakes/ is right, and ends in a list of ways to break it:
//
//   RIGHT  ==>  WRONG  ==>  code[, fix]      with ⏎ for a line break
//
// Each gives one diagnostic with that code, and with `fix` one or more fixes, after which nothing is left.
#include "check/checking.h"
#include "explain/laws.h"
#include "explain/programs.h"

namespace parley::test {
namespace {

std::vector<std::string> split(std::string_view text, std::string_view separator) {
  std::vector<std::string> parts;
  for (size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
    parts.emplace_back(text.substr(0, at));
    text.remove_prefix(at + separator.size());
  }
  parts.emplace_back(text);
  return parts;
}

std::string withBreaks(const std::string& text) { return std::regex_replace(text, std::regex("⏎"), "\n"); }

void expectOneError(const std::string& text, const AnalysisOptions& options, const std::string& expected) {
  const Analysis analysis(text, options);
  SCOPED_TRACE(rendered(analysis));
  ASSERT_EQ(analysis.diagnostics().size(), 1U);
  const Diagnostic& error = analysis.diagnostics()[0];
  EXPECT_EQ(std::string(nameOf(error.code)) + (error.fixes.empty() ? "" : ", fix"), expected);
  EXPECT_EQ(brokenLaw(analysis), "");
  for (const Fix& fix : error.fixes)
    EXPECT_EQ(rendered(Analysis(applyFix(fix, text, analysis.mainFile().base), options)), "") << fix.title;
}

void expectOneErrorEach(const std::string& folder, const AnalysisOptions& options) {
  for (const auto& [path, file] : programsIn("tests/explain/mistakes/" + folder)) {
    SCOPED_TRACE(path);
    const std::vector<std::string> halves = split(file, "{- mistakes\n");
    const std::string& program = halves.at(0);
    ASSERT_EQ(rendered(Analysis(program, options)), "");
    for (const std::string& line : split(split(halves.at(1), "\n-}").at(0), "\n")) {
      SCOPED_TRACE(line);
      const std::vector<std::string> parts = split(withBreaks(line), "  ==>  ");
      std::string text = program;
      expectOneError(text.replace(text.find(parts.at(0)), parts[0].size(), parts.at(1)), options,
                     parts.at(2));
    }
  }
}

TEST(ListedMistakes, InFreeST3) { expectOneErrorEach("freest3", {.dialect = three}); }

TEST(ListedMistakes, InFreeST3WithInference) {
  expectOneErrorEach("freest3", {.dialect = three, .infer = true});
}

TEST(ListedMistakes, InFreeST5) { expectOneErrorEach("freest5", {.dialect = Dialect::FreeST5}); }

}  // namespace
}  // namespace parley::test
