#include <gmock/gmock.h>

#include "cli/invoke.h"

namespace parley::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;

FakeTerminal checkExercise(const std::string& text, const std::string& options = "dialect=3") {
  return invoke("check notes.md",
                {{"notes.md", "```freest\n-- parley: exercise " + options + "\n" + text + "\n```\n"}});
}

std::string doubling(const std::string& start, const std::string& solution,
                     const std::string& output = "-- 42\n-- 0") {
  return "f : Int -> Int\nf n = " + start +
         "\n-- task\n-- Double it.\n-- checks\nmain : Int\nmain = print @Int (f 21); f 0\n-- output\n" +
         output + "\n\n-- solution\nf : Int -> Int\nf n = " + solution;
}

TEST(Exercise, PassesIfOnlyTheSolutionDoes) {
  for (const char* start : {"n", "True", "...", "div n 0"}) {
    const FakeTerminal result = checkExercise(doubling(start, "2 * n"));
    EXPECT_EQ(result.out + result.err, "") << start;
    EXPECT_EQ(result.status, 0) << start;
  }
}

TEST(Exercise, FailsIfTheStartingTextPasses) {
  const FakeTerminal result = checkExercise(doubling("n + n", "2 * n"));
  EXPECT_THAT(result.err, AllOf(HasSubstr("notes.md:1:1"), HasSubstr("already passes")));
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(checkExercise("main : Int\nmain = 1").status, 1);
  EXPECT_EQ(checkExercise("main : Int\nmain = True").status, 0);
}

TEST(Exercise, SaysWhyTheSolutionFails) {
  const auto said = [](const std::string& text) { return checkExercise(text).err; };
  EXPECT_THAT(said(doubling("n", "3 * n")), HasSubstr("line 1 of its output is `63`, but should be `42`"));
  EXPECT_THAT(said(doubling("n", "2 * n", "-- 42")), HasSubstr("`0`, is one too many"));
  EXPECT_THAT(said(doubling("n", "2 * n", "-- 42\n-- 0\n-- 7")), HasSubstr("lacks line 3"));
  EXPECT_THAT(said(doubling("n", "True")), HasSubstr("notes.md:16:7: error"));
  EXPECT_THAT(said(doubling("n", "div n 0")), HasSubstr("notes.md:16:7: error[division-by-zero]"));
}

TEST(Exercise, SharesItsSetupAndRunsWithItsOptions) {
  EXPECT_EQ(checkExercise("-- hide\nname : String\nname = getLine\n-- show\nmain : Int\nmain = 0\n"
                          "-- solution\nmain : String\nmain = name\n-- output\n-- Ada",
                          "dialect=3 stdin=Ada")
                .err,
            "");
  const std::string stuck =
      "main : Int\nmain = let (a, b) = new !Int in let _ = send 1 a in let (n, _) = receive b in n\n"
      "-- solution\nmain : Int\nmain = 1";
  EXPECT_EQ(checkExercise(stuck, "dialect=2 channels=sync").status, 0);
  EXPECT_EQ(checkExercise(stuck, "dialect=2").status, 1);
}

TEST(Exercise, LendsItsSolutionToLaterBlocks) {
  const std::string notes = "```freest exercise\n" + doubling("n", "2 * n") + "\n```\n```freest\nf 4\n```\n";
  EXPECT_EQ(invoke("run --dialect=3 --continue --line=17 notes.md", {{"notes.md", notes}}).out, "8\n");
}

}  // namespace
}  // namespace parley::cli
