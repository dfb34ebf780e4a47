#include <gmock/gmock.h>

#include "cli/invoke.h"

namespace parley::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

const Files programs = {
    {"good.fst", "main : Int\nmain = 42\nother : Bool\nother = True\n"},
    {"bad.fst", "main : Int\nmain = λλ\n"},
    {"warns.fst", "main : Int\nmain = negate $ 1 + 2\n"},
    {"loops.fst", "main : Int\nmain = main\n"},
    {"talks.fst", "main : Int\nmain = let (w, r) = new !Int in send 7 w; let (n, _) = receive r in n\n"},
    {"notes.md", ""}};

TEST(Command, RunsWithOrWithoutTheWordRun) {
  for (const char* arguments :
       {"run good.fst", "good.fst", "--dialect 3 run good.fst", "-q good.fst", "good.fst --seed=08"}) {
    const FakeTerminal result = invoke(arguments, programs);
    EXPECT_EQ(result.out + result.err, "42\n") << arguments;
    EXPECT_EQ(result.status, 0);
  }
  EXPECT_EQ(invoke("-m other good.fst", programs).out, "True\n");
  EXPECT_EQ(invoke("-", {{"-", programs.at("good.fst")}}).out, "42\n");
}

TEST(Command, OnlyChecksWithT) {
  const FakeTerminal result = invoke("-t loops.fst", programs);
  EXPECT_EQ(result.out + result.err, "");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(invoke("bad.fst -t", programs).status, 1);
}

TEST(Command, LeavesTheWordsAfterTwoDashesToTheProgram) {
  for (const char* arguments : {"good.fst -- -m other", "--seed 1 good.fst -q -- check --help",
                                "run -- good.fst", "-- good.fst -- -t"})
    EXPECT_EQ(invoke(arguments, programs).out, "42\n") << arguments;
}

TEST(Command, HelpAndVersionAreResults) {
  EXPECT_THAT(invoke("--help").out, AllOf(HasSubstr("explore"), HasSubstr("Exit status")));
  EXPECT_THAT(invoke("run --help").out, HasSubstr("--channels"));
  EXPECT_EQ(invoke("help run").out, invoke("run --help").out);
  EXPECT_THAT(invoke("--version").out, testing::MatchesRegex("parley [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST(Command, WrongUsageNamesItsCause) {
  const std::pair<const char*, const char*> cases[] = {{"", "parley [OPTIONS] SUBCOMMAND"},
                                                       {"check", "FILE"},
                                                       {"chekc good.fst", "Did you mean 'check'"},
                                                       {"absent.fst", "cannot read absent.fst"},
                                                       {"run good.fst bad.fst", "bad.fst"},
                                                       {"run --nonsense good.fst", "--nonsense"},
                                                       {"--dialect=4 good.fst", "2, 3 or 5"},
                                                       {"--seed=-1 good.fst", "4294967295"},
                                                       {"--seed=4294967296 good.fst", "4294967295"},
                                                       {"--channels=x good.fst", "buffered or sync"},
                                                       {"--max-memory=1X good.fst", "512M"},
                                                       {"explore --runs=0 good.fst", "from 1"},
                                                       {"--schedule=1..2 good.fst", "damaged"},
                                                       {"--seed=1 --schedule=1 good.fst", "excludes"},
                                                       {"-m absent good.fst", "'absent'"},
                                                       {"--trace=/no good.fst", "cannot write"},
                                                       {"--trace bad.fst good.fst", "write over"},
                                                       {"equiv Skip", "two types"},
                                                       {"explain dedlock", "Did you mean 'deadlock'"},
                                                       {"run notes.md", "Markdown"}};
  for (const auto& [arguments, cause] : cases) {
    const FakeTerminal result = invoke(arguments, programs);
    EXPECT_THAT(result.err, HasSubstr(cause)) << arguments;
    EXPECT_EQ(result.out, "") << arguments;
    EXPECT_EQ(result.status, 2) << arguments;
  }
}

TEST(Check, GoesThroughEveryFileAndGivesTheWorstStatus) {
  EXPECT_EQ(invoke("check bad.fst good.fst", programs).status, 1);
  const FakeTerminal result = invoke("check --json absent.fst good.fst bad.fst", programs);
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.out, StartsWith(R"({"file": "good.fst", "dialect": 2, "diagnostics": []}
{"file": "bad.fst")"));
  EXPECT_THAT(result.out, HasSubstr(R"("start": {"line": 2, "column": 9})"));
}

TEST(Check, ColoursOnlyATerminal) {
  EXPECT_THAT(invoke("check bad.fst", programs, true).err, HasSubstr("\x1B["));
  EXPECT_THAT(invoke("check bad.fst", programs).err, Not(HasSubstr("\x1B[")));
}

TEST(Run, QuietDropsWarningsButNotErrors) {
  EXPECT_THAT(invoke("warns.fst", programs).err, HasSubstr("warning"));
  EXPECT_EQ(invoke("-q warns.fst", programs).err, "");
  EXPECT_THAT(invoke("-q bad.fst", programs).err, HasSubstr("error"));
}

TEST(Run, StatusTellsHowItEnded) {
  EXPECT_EQ(invoke("bad.fst", programs).status, 1);
  EXPECT_EQ(invoke("--channels=sync talks.fst", programs).status, 4);
  EXPECT_EQ(invoke("--max-steps=100 loops.fst", programs).status, 5);
}

TEST(Run, WritesTheTraceInTheFormatOfItsName) {
  EXPECT_THAT(invoke("--trace=t.jsonl talks.fst", programs).files["t.jsonl"],
              HasSubstr(R"("kind":"receive")"));
  EXPECT_THAT(invoke("--trace=t.mmd talks.fst", programs).files["t.mmd"], StartsWith("sequenceDiagram"));
  EXPECT_THAT(invoke("--trace=t --max-events=1 talks.fst", programs).err, HasSubstr("first 1 events"));
}

TEST(Explore, GivesACommandThatReplaysTheFailure) {
  const FakeTerminal found = invoke("explore --channels=sync talks.fst", programs);
  EXPECT_EQ(found.status, 4);
  const FakeTerminal replayed = invoke(found.out.substr(found.out.find("run --seed")), programs);
  EXPECT_EQ(replayed.status, 4);
  EXPECT_EQ(replayed.err, found.err);
}

TEST(Explore, SaysWhyOneRunIsAProof) {
  const FakeTerminal result = invoke("explore talks.fst", programs);
  EXPECT_THAT(result.out, AllOf(StartsWith("Proved"), HasSubstr("buffered"), HasSubstr("linear channels")));
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(invoke("explore --json talks.fst", programs).out, "{\"verdict\": \"proved\", \"states\": 1}\n");
}

TEST(Explore, GivesAScheduleWhereSeedsFindNothingOrElseTheLimitToRaise) {
  const std::map<std::string, std::string> files{
      {"a.fst", contentsOf(PARLEY_ROOT "/tests/bench/probes/races.fst")}};
  const FakeTerminal found = invoke("explore --runs=7 a.fst", files);
  EXPECT_EQ(found.status, 4);
  const FakeTerminal replayed = invoke(found.out.substr(found.out.find("run --schedule")), files);
  EXPECT_EQ(replayed.status, 4);
  EXPECT_EQ(replayed.err, found.err);
  EXPECT_THAT(
      invoke("explore --runs=7 --json --channels=sync a.fst", files).out,
      testing::MatchesRegex(
          R"(."verdict": "deadlock", "states": [0-9]+, "replay": ."--schedule=[0-9.]+", "--channels=sync"..)"
          "\n"));
  const FakeTerminal unknown = invoke("explore --runs=7 --max-states=9 a.fst", files);
  EXPECT_THAT(unknown.out,
              AllOf(HasSubstr("7 schedules and 9 states"), HasSubstr("no proof"), HasSubstr("--max-states")));
  EXPECT_EQ(unknown.status, 0);
}

TEST(Equiv, AnswersWithItsStatus) {
  EXPECT_EQ(invoke("equiv Skip;!Int !Int").status, 0);
  EXPECT_EQ(invoke("equiv [Int] [Int]").status, 0);
  EXPECT_EQ(invoke("equiv !Int ?Int").status, 1);
  EXPECT_EQ(invoke("equiv !Int +{").status, 2);
  EXPECT_THAT(invoke("equiv --json !Int;a !Int;a;a").out,
              StartsWith(R"({"equivalent": false, "trace": ["!Int", "a", "a"])"));
}

TEST(Equiv, AnswersEveryLineOfABatch) {
  const FakeTerminal result =
      invoke("equiv --batch -", {{"-", "\xEF\xBB\xBFSkip\tSkip\r\nno tab\r\n!Int\tSkip"}});
  EXPECT_THAT(result.out, testing::MatchesRegex(
                              ".\"equivalent\": true.\n.\"error\":[^\n]*\n.\"equivalent\": false[^\n]*\n"));
}

TEST(Explain, PrintsAnEntryOrListsAll) {
  EXPECT_THAT(invoke("explain empty-choice").out,
              AllOf(HasSubstr("    type Finished = +{}\n"), HasSubstr("Mended")));
  EXPECT_THAT(invoke("explain").out, HasSubstr("\nempty-choice            A choice has no labels\n"));
}

FakeTerminal checkNotes(const std::string& text) { return invoke("check notes.md", {{"notes.md", text}}); }

TEST(Markdown, PlacesErrorsInTheFileItself) {
  const FakeTerminal result = checkNotes(
      "# T\n\n> 1. See:\n>    ```freest\n>    -- hide\n>    f : Int\n>    -- show\n>    f = True\n>    "
      "```\n");
  EXPECT_THAT(result.err, AllOf(StartsWith("notes.md:8:10: error"), HasSubstr(" 8 | >    f = True\n")));
  EXPECT_EQ(result.status, 1);
}

TEST(Markdown, EachBlockIsAProgramOfItsOwn) {
  const FakeTerminal result =
      checkNotes("```freest\nf : Int\nf = 1\n```\n~~~ {.freest seed=1}\nf : Bool\nf = True\n~~~\n");
  EXPECT_EQ(result.err, "");
}

TEST(Markdown, LeavesOtherBlocksAlone) {
  EXPECT_EQ(checkNotes("```c\n?\n```\n```freest ignore\n?\n```\n````md\n```freest\n?\n```\n````\n").status,
            0);
}

TEST(Markdown, FollowsTheDialectOfABlock) {
  EXPECT_EQ(checkNotes("```freest dialect=3\nf : Float\nf = 1.5\n```").status, 0);
  EXPECT_EQ(checkNotes("```freest dialect=2\nf : Float\nf = 1.5\n```").status, 1);
  EXPECT_THAT(checkNotes("```freest dialect=9\n```").err, HasSubstr("markdown-block"));
}

TEST(Markdown, RequiresTheErrorThatABlockExpects) {
  const auto expecting = [](const std::string& word) {
    return checkNotes("```freest " + word + "\nf : Int\nf = g\n```");
  };
  EXPECT_EQ(expecting("expect-error").err, "");
  EXPECT_EQ(expecting("expect-error=\"unknown-name\"").status, 0);
  EXPECT_THAT(expecting("expect-error=used-twice").err,
              AllOf(HasSubstr("notes.md:1:1"), HasSubstr("unknown-name")));
}

}  // namespace
}  // namespace parley::cli
