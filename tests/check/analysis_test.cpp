// Dialects, modules and size.
#include <map>

#include "check/checking.h"

namespace parley::test {
namespace {

AnalysisOptions withFiles(std::map<std::string, std::string> files) {
  return {.fileName = "src/Main.fst", .readModule = [files = std::move(files)](const std::string& path) {
            const auto file = files.find(path);
            return file == files.end() ? std::nullopt : std::optional(file->second);
          }};
}

std::string repeated(std::string_view text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) result += text;
  return result;
}

TEST(Dialects, WithNoSignFreeST2IsTriedFirst) {
  EXPECT_EQ(Analysis("main : Int\nmain = 1", {}).dialect(), two);
  EXPECT_EQ(Analysis("same : a -> a\nsame x = x", {}).dialect(), three);
  EXPECT_EQ(Analysis("main : Int\nmain = True", {}).dialect(), two);
}

TEST(Modules, ImportsMayFormACycle) {
  const Analysis analysis(
      "module Main where\nimport Deep.Two\none : Int\none = 1\nmain : Int\nmain = two",
      withFiles({{"Deep/Two.fst", "module Deep.Two where\nimport Main\ntwo : Int\ntwo = one + one"}}));
  EXPECT_EQ(rendered(analysis), "");
}

TEST(Modules, AnErrorNamesTheImportedFile) {
  const Analysis analysis("import A", withFiles({{"A.fst", "module B where\nb : Int\nb = 1"}}));
  EXPECT_THAT(rendered(analysis), testing::StartsWith("src/A.fst:1:8: error[module-name-mismatch]"));
}

TEST(Modules, TheMainFileIsReadOnceWhateverItCallsItself) {
  const std::string source = "module Mian where\nimport Main\nn : Int\nn = 1";
  EXPECT_EQ(Analysis(source, withFiles({{"Main.fst", source}})).diagnostics().size(), 1U);
}

TEST(Modules, AMissingOneIsTheOnlyError) {
  EXPECT_TRUE(reports(three, "«import Mine»\nmain : Int\nmain = mine", {"module-not-found", "Paste"}));
}

TEST(Modules, TheLibrarysPrivateNamesStayHidden) {
  EXPECT_TRUE(reports(three, "main : Int\nmain = «closing'_»", {"unknown-name"}));
}

TEST(Size, LongChainsDoNotNest) {
  constexpr int length = 20'000;
  EXPECT_TRUE(accepted(two, "f : " + repeated("!Int; ", length) +
                                "Skip -> Skip\nf c = " + repeated("let c = send 1 c in ", length) + "c"));
  EXPECT_TRUE(accepted(
      two, "f : !Int -> Skip\nf c = " + repeated("if False then send 1 c else ", length) + "send 2 c"));
}

TEST(Size, PatternsTooTangledToCoverAreStillAccepted) {
  constexpr int half = 30;
  std::string source = "f : " + repeated("Bool -> ", 2 * half) + "Int\n";
  for (int i = 0; i < half; ++i) {
    source += "f " + repeated(repeated("_ ", i) + "True " + repeated("_ ", half - 1 - i), 2) + "= 1\n";
  }
  EXPECT_TRUE(accepted(three, source));
}

TEST(Size, OneBodyGivesAHundredErrorsAtMost) {
  EXPECT_EQ(Analysis("n : Int\nn = " + repeated("True + ", 150) + "1", {}).diagnostics().size(), 100U);
}

TEST(Size, CheckingStopsAfterAHundredErrors) {
  std::string source;
  for (int i = 0; i < 150; ++i)
    source += "n" + std::to_string(i) + " : Int\nn" + std::to_string(i) + " = True\n";
  const Analysis analysis(source, {.dialect = two});
  EXPECT_EQ(analysis.diagnostics().size(), 100U);
  EXPECT_THAT(rendered(analysis), testing::HasSubstr("Checking stopped after 100 errors."));
}

}  // namespace
}  // namespace parley::test
