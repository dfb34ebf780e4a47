#include "runtime/exploring.h"
#include "runtime/programs.h"

namespace parley::testing {
namespace {

using ::testing::HasSubstr;

// Without seeds, so that it is the search that answers.
ExploreProgress searched(const std::string& source, ExploreOptions options = {},
                         const std::string& input = "", Dialect dialect = Dialect::FreeST3) {
  options.runs = 0;
  const auto analysis = accepted(dialect, source);
  const ExploreProgress progress = explore(analysis, options, input);
  if (progress.result) expectToReplay(analysis, progress, options.channels, input);
  return progress;
}

// Four processes each send a digit, and `main` meets the fate for one order of arrival.
std::string digits(const std::string& fate, const std::string& before = "()") {
  return R"(
count : Int -> ()
count n = count (n + 1)
spin : () -> ()
spin _ = spin ()
juggle : Int -> *!Int -> *?Int -> ()
juggle step w r = send_ @Int (receive_ @Int r + step) w; juggle step w r
gather : Int -> Int -> *?Int -> Int
gather left number r = if left == 0 then number else gather (left - 1) (10 * number + receive_ @Int r) r
start : Int -> *!Int -> ()
start n w = if n == 0 then () else fork (\_:() 1-> send_ @Int n w); start (n - 1) w
main : Int
main =
  let (w, r) = new @*!Int () in
  ()" + before +
         R"(); start 4 w;
  if gather 4 0 r == 2413 then )" +
         fate + " else 0\n";
}

TEST(Search, FindsOneOrderAmongManyAndNamesItsProcesses) {
  for (const ChannelMode channels : {ChannelMode::Buffered, ChannelMode::Sync}) {
    const ExploreProgress found = searched(digits("receive_ @Int r"), {.channels = channels});
    EXPECT_EQ(found.verdict, ExploreVerdict::Deadlock);
    EXPECT_EQ(found.schedule, "3.1.4");
    EXPECT_EQ(searched(digits("1"), {.channels = channels}).verdict, ExploreVerdict::Proved);
  }
}

TEST(Search, ProvesALinearProgramByOneRunHoweverDeep) {
  const ExploreProgress proof = searched(R"(
sum : Int -> Int
sum n = if n == 0 then 0 else let (w, r) = new !Int in fork (send n w); let rest = sum (n - 1) in let (x, _) = receive r in x + rest
main : Int
main = sum 20000
)",
                                         {}, "", Dialect::FreeST2);
  EXPECT_EQ(proof.verdict, ExploreVerdict::Proved);
  EXPECT_TRUE(proof.oneRun);
  EXPECT_FALSE(searched(digits("1")).oneRun);
}

TEST(Search, SeesAnEndThatIsKeptFarDownTheStackOrInsideData) {
  const std::string source = R"(
data Nest = Bottom *!Int | Around Nest
wrap : Int -> Nest -> Nest
wrap n nest = if n == 0 then nest else wrap (n - 1) (Around nest)
tell : Int -> Nest -> ()
tell n (Bottom w) = send_ @Int n w
tell n (Around nest) = tell n nest
deep : Int -> Nest -> Int
deep n nest = if n == 0 then fork (\_:() 1-> tell 0 nest); 0 else 1 + deep (n - 1) nest
main : Int
main =
  let (w, r) = new @*!Int () in
  let nest = wrap 1000 (Bottom w) in
  tell (deep 1000 nest) nest;
  100 / (receive_ @Int r - )";
  EXPECT_EQ(searched(source + "0)").verdict, ExploreVerdict::Error);
  EXPECT_EQ(searched(source + "1000)").verdict, ExploreVerdict::Error);
  EXPECT_EQ(searched(source + "1)").verdict, ExploreVerdict::Proved);
}

TEST(Search, ProvesEndlessProgramsThatHaveFinitelyManyStates) {
  std::string source = philosophers(4, true);
  source.replace(source.find("send_ @() () done\n"), 17, "dine left right done");
  EXPECT_EQ(searched(source).verdict, ExploreVerdict::Proved);
  source.replace(source.find("dine first left"), 15, "dine left first");
  EXPECT_EQ(searched(source).verdict, ExploreVerdict::Deadlock);
  // Each round leaves behind a process that nothing can wake.
  EXPECT_EQ(searched("main : ()\nmain = let (_, r) = new @*!() () in fork (\\_:() 1-> receive_ @() r); main")
                .verdict,
            ExploreVerdict::Proved);
}

TEST(Search, IsNotDistractedByProcessesThatNeverStop) {
  const std::string juggling =
      "let (a, b) = new @*!Int () in send_ @Int 0 a; fork (\\_:() 1-> juggle 0 a b); fork (\\_:() 1-> juggle "
      "0 a b)";
  const std::string counting = "let (a, b) = new @*!Int () in fork (\\_:() 1-> juggle 1 a b); send_ @Int 0 a";
  for (const std::string& endless : {std::string("fork spin"), juggling}) {
    EXPECT_EQ(searched(digits("1 / 0", endless)).verdict, ExploreVerdict::Error) << endless;
    EXPECT_EQ(searched(digits("receive_ @Int r", endless)).verdict, ExploreVerdict::Proved) << endless;
  }
  for (const std::string& endless : {std::string("fork (\\_:() 1-> count 0)"), counting}) {
    EXPECT_EQ(searched(digits("1 / 0", endless)).verdict, ExploreVerdict::Error) << endless;
    EXPECT_EQ(searched(digits("1", endless), {.maxStates = 2000}).limit, ExploreLimit::States) << endless;
  }
}

TEST(Search, CountsAnErrorThatOnlyALateReturnOfMainShows) {
  const std::string source = showing("Int", "fork (\\_:() 1-> repeat @() 600000 (id @()); 1 / 0); 1");
  EXPECT_EQ(run3(source).result.exitCode(), 0);
  const ExploreProgress found = searched(source);
  EXPECT_EQ(found.verdict, ExploreVerdict::Error);
  EXPECT_EQ(found.schedule, "forced");
}

// A plain run holds the sender back at 1,024 messages, and so hardly ever lets it finish first.
TEST(Search, LetsASenderGetAnyDistanceAhead) {
  const std::string source = R"(
flood : Int -> *!Int -> ()
flood n w = if n == 0 then () else send_ @Int 1 w; flood (n - 1) w
main : Int
main =
  let (w, r) = new @*!Int () in
  let (done, over) = new @*!Int () in
  fork (\_:() 1-> flood 5000 w; send_ @Int 0 done);
  fork (\_:() 1-> send_ @Int (receive_ @Int r) done);
  1 / receive_ @Int over
)";
  EXPECT_EQ(run3(source).result.exitCode(), 0);
  EXPECT_EQ(searched(source).verdict, ExploreVerdict::Error);
}

TEST(Search, LetsTheConsoleCompeteOnlyIfSomeoneKeepsIt) {
  const std::string printing =
      "parallel @() 20 (\\_:() -> repeat @() 30 (\\_:() -> hPutStrLn_ \"a\" stdout))";
  EXPECT_TRUE(searched(showing("()", printing)).oneRun);
  const ExploreProgress found = searched(showing("()", R"(
    let (w, r) = new @Close () in
    fork (\_:() 1-> let out = receive_ @OutStream stdout in wait r; hCloseOut out);
    hPutStrLn_ "a" stdout; close w)"));
  EXPECT_EQ(found.verdict, ExploreVerdict::Deadlock);
  EXPECT_EQ(found.schedule, "c.1");
}

TEST(Search, ProvesForOneInput) {
  const std::string source = showing("Int", "fork (\\_:() 1-> getLine); 1 / readInt getLine");
  EXPECT_EQ(searched(source, {}, "1\n0\n").verdict, ExploreVerdict::Error);
  const ExploreProgress proof = searched(source, {}, "1\n2\n");
  EXPECT_EQ(proof.verdict, ExploreVerdict::Proved);
  EXPECT_TRUE(proof.readsInput);
  EXPECT_FALSE(searched(digits("1")).readsInput);
}

TEST(Search, NamesTheLimitThatEndedIt) {
  EXPECT_EQ(searched(race, {.maxStates = 100}).limit, ExploreLimit::States);
  const ExploreProgress full = searched(race, {.maxMemory = 2U << 20U});
  EXPECT_EQ(full.limit, ExploreLimit::Memory);
  EXPECT_EQ(full.verdict, ExploreVerdict::Unknown);
  EXPECT_EQ(searched("main : Int\nmain = 1 + main", {.maxMemory = 8U << 20U}).limit, ExploreLimit::Memory);
}

TEST(Search, GoesTheSameWayHoweverItsBudgetsAreCut) {
  const auto analysis = accepted(Dialect::FreeST3, philosophers(4, true));
  EXPECT_EQ(explore(analysis, {.runs = 5}, "", 1).states,
            explore(analysis, {.runs = 5}, "", UINT64_MAX).states);
}

TEST(Schedule, ThatDoesNotFitSaysWhere) {
  const auto follow = [](const char* schedule) { return run3(digits("1"), {{.schedule = schedule}}); };
  EXPECT_EQ(follow("3.1.4").output, "1\n");
  EXPECT_EQ(follow("1.2.3").output, "0\n");
  for (const auto& [schedule, reason] :
       {std::pair{"3x2.1", "choice 2 of 3 is process 3, which cannot go next"},
        {"3.1", "it ends before the run does"},
        {"3.1.4.2", "the run has no choice left"}}) {
    const Outcome outcome = follow(schedule);
    EXPECT_EQ(outcome.result.exitCode(), 2);
    EXPECT_THAT(outcome.diagnostic().message, HasSubstr(reason));
  }
  for (const char* damaged :
       {"", "1.", "1x0", "1x", "-1", "1 2", "c.", "forced.1", "4294967296", "1x4000000000"}) {
    EXPECT_THROW(follow(damaged), std::invalid_argument) << damaged;
  }
  EXPECT_EQ(run3(digits("1"), {{.maxSteps = 20, .schedule = "3.1.4"}}).result.exitCode(), 5);
}

// No process is ever handed the channel: each gets it from the machine, inside a function.
TEST(Search, FindsARaceOnAChannelOfTheTopLevel) {
  const auto racing = [](const std::string& failure) {
    return accepted(Dialect::FreeST5, R"(
(out, into) = channel @*!Int
tell : Int -> () -> ()
tell n _ = send_ n out ; ()
hear : () -> Int
hear _ = receive_ into
_ = fork (tell 1) ; fork (tell 2) ; fork (tell 3)
_ = if hear () * 10 + hear () == 32 then )" +
                                          failure + " else 0");
  };
  for (const ChannelMode channels : {ChannelMode::Buffered, ChannelMode::Sync}) {
    const ExploreOptions options{.channels = channels, .runs = 0};
    const auto blocking = racing("hear () + hear ()");
    const ExploreProgress found = explore(blocking, options);
    EXPECT_EQ(found.verdict, ExploreVerdict::Deadlock);
    expectToReplay(blocking, found, channels);
    EXPECT_EQ(explore(racing("hear ()"), options).verdict, ExploreVerdict::Proved);
    EXPECT_EQ(explore(racing("exitWith 3"), options).verdict, ExploreVerdict::Proved);
  }
}

TEST(Search, FindsThatPrintingWaitsForTheConsoleInFreeST5) {
  const auto analysis = accepted(Dialect::FreeST5, R"(
reply = forkWith (\c -1-> putStr "first" ; sendAndClose 1 c)
_ = let out = receive_ stdout in hCloseOut (hPrint @Int (receiveAndWait reply) out)
)");
  EXPECT_EQ(explore(analysis, {.runs = 0}).verdict, ExploreVerdict::Deadlock);
}

TEST(Schedule, WaitsForInputLikeAnyRun) {
  MemoryHost host;
  parley::Run run(accepted(Dialect::FreeST3, showing("String", "fork (\\_:() 1-> getLine); hGetLine_ stdin")),
                  {.schedule = "1"}, host);
  for (const char* line : {"a\n", "b\n"}) {
    ASSERT_EQ(run.advance(100'000), RunStatus::Input);
    host.provideInput(line);
  }
  while (run.advance(100'000) == RunStatus::Running) {
  }
  EXPECT_THAT(host.takeOutput().at(0).text, HasSubstr("b"));
}

}  // namespace
}  // namespace parley::testing
