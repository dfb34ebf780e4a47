#include <set>

#include "runtime/exploring.h"
#include "runtime/programs.h"
#include "runtime/running.h"

namespace parley::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const std::string crossing = R"(
other : ?Int -> !Int -o Int
other r w = let _ = send 2 w in let (x, _) = receive r in x
main : Int
main =
  let (w1, r1) = new !Int in
  let (w2, r2) = new !Int in
  fork (other r1 w2);
  let _ = send 1 w1 in
  let (x, _) = receive r2 in x
)";

TEST(Scheduling, OnlySynchronousSendsWait) {
  EXPECT_EQ(run2(crossing).output, "2\n");
  const Outcome stuck = run2(crossing, {{.channels = ChannelMode::Sync}});
  EXPECT_EQ(stuck.result.exitCode(), 4);
  EXPECT_THAT(stuck.result.cycle, ElementsAre(0, 1));
  ASSERT_EQ(stuck.result.blocked.size(), 2U);
  const BlockedProcess& other = stuck.result.blocked[1];
  EXPECT_EQ(other.name, "other");
  EXPECT_EQ(other.operation, EventKind::Send);
  EXPECT_EQ(other.channel, (ChannelEnd{2, 0}));
  EXPECT_EQ(stuck.textAt(*other.span), "send 2 w");
  EXPECT_THAT(stuck.diagnostic().notes,
              ElementsAre("`main` waits on line 9 for its value to be received on channel 1; process 1 "
                          "(`other`) holds the other end.",
                          "Process 1 (`other`) waits on line 3 for its value to be received on channel 2; "
                          "`main` holds the other end.",
                          "The cycle: `main` waits for process 1 (`other`), which waits for `main`.",
                          HasSubstr("synchronous")));
}

TEST(Scheduling, AnEndThatWasSentAwayIsNoLongerHeld) {
  const Outcome stuck = run3(R"(
keeper : ?Close;Wait -> ()
keeper c = let (end, c) = receive c in wait c; close end
main : ()
main =
  let (end, other) = new @Close () in
  let c = send end (forkWith @(!Close;Close) @() keeper) in
  wait other; close c
)");
  EXPECT_THAT(stuck.result.blocked.at(0).waitsFor, ElementsAre(1));
  EXPECT_EQ(stuck.result.blocked.at(1).name, "keeper");
}

TEST(Scheduling, ARunDependsOnItsSeedAndNotOnBudgetsOrTracing) {
  for (const ChannelMode channels : {ChannelMode::Buffered, ChannelMode::Sync}) {
    std::set<std::string> outputs;
    for (const std::optional<uint32_t> seed : {std::optional<uint32_t>(), {0}, {1}, {2}, {3}, {4}, {6}}) {
      const Outcome whole = run3(race, {{channels, seed}});
      const Outcome cut = run3(
          race,
          {.options = {.channels = channels, .seed = seed, .trace = true, .maxEvents = 500}, .budget = 7});
      EXPECT_EQ(whole.output, cut.output);
      EXPECT_EQ(whole.result.steps, cut.result.steps);
      outputs.insert(whole.output);
    }
    EXPECT_GE(outputs.size(), 4U);
  }
}

TEST(Scheduling, NoStrategyLetsABusyProcessStarveAnother) {
  const std::string source = R"(
spin : Int -> ()
spin n = spin n
chatter : *!Int -> *?Int -> ()
chatter w r = send_ @Int 1 w; sink @Int (receive_ @Int r); chatter w r
main : Int
main =
  let (w, r) = new @(*!Int) () in
  fork (\_:() 1-> spin 0); fork (\_:() 1-> chatter w r);
  receiveAndWait @Int (forkWith @(?Int;Wait) @() (sendAndClose @Int 3))
)";
  for (uint32_t seed = 0; seed < 10; ++seed) {
    EXPECT_EQ(run3(source, {{.seed = seed, .maxSteps = 100'000}}).output, "3\n") << seed;
  }
}

TEST(Scheduling, WaitingProcessesAreServedInOrderOfArrival) {
  EXPECT_EQ(run3(R"(
main : ()
main =
  let (w, r) = new @(*!Int) () in
  let take = \who:Int -> fork (\_:() 1-> print @(Int, Int) (who, receive_ @Int r)) in
  take 1; take 2; take 3;
  fork (\_:() 1-> send_ @Int 10 w; send_ @Int 20 w; send_ @Int 30 w)
)")
                .output,
            "(1, 10)\n(2, 20)\n(3, 30)\n()\n");
}

TEST(Scheduling, WhatHappensAfterMainIsOnlyANote) {
  const Outcome outcome = run2(R"(
spin : Int -> ()
spin n = spin n
main : Int
main = fork (spin 0); fork (printInt (1 / 0)); fork (printInt 5); 7
)");
  EXPECT_EQ(outcome.result.exitCode(), 0);
  EXPECT_EQ(outcome.output, "57\n");
  EXPECT_EQ(outcome.diagnostic().code, Code::LateFailure);
  EXPECT_EQ(outcome.result.diagnostics.at(1).message, "When the program ended, 1 process was still running.");
}

TEST(Scheduling, ARunWaitsForInputWithoutLosingItsPlace) {
  MemoryHost host;
  parley::Run run(accepted(Dialect::FreeST3, showing("String", R"(putStr "?"; hGetLine_ stdin ^^ getLine)")),
                  {}, host);
  for (const char* piece : {"a", "\xC3", "\xA9\nb"}) {
    EXPECT_EQ(run.advance(1000), RunStatus::Input);
    host.provideInput(piece);
  }
  EXPECT_EQ(run.advance(1000), RunStatus::Input);
  host.endInput();
  EXPECT_EQ(run.advance(1000), RunStatus::Finished);
  EXPECT_EQ(host.takeOutput().at(0).text, "?aéb\n");
}

TEST(Explore, FindsTheDeadlockOfTwentyPhilosophersAndItsSeedReplays) {
  EXPECT_EQ(run3(philosophers(20)).result.status, RunStatus::Finished);
  const ExploreProgress found = explore(philosophers(20), {.runs = 50});
  ASSERT_EQ(found.status, ExploreStatus::Found);
  const Outcome replay = run3(philosophers(20), {{.seed = found.seed, .trace = true}});
  EXPECT_EQ(replay.result.status, RunStatus::Deadlock);
  EXPECT_EQ(replay.result.steps, found.result->steps);
  EXPECT_EQ(replay.result.cycle.size(), 20U);
  EXPECT_EQ(replay.textAt(*replay.result.blocked.at(1).span), "receive_ @() take");
}

TEST(Explore, FindsItEvenIfTheyThinkLongAndUnevenlyFirst) {
  std::string source =
      philosophers(20) + "think : Int -> ()\nthink n = if n == 0 then () else think (n - 1)\n";
  source.insert(source.find("dine left right done); seat"), "think (n * 500); ");
  EXPECT_EQ(explore(source, {.runs = 50}).status, ExploreStatus::Found);
}

TEST(Explore, CountsTheSchedulesThatItTriedAndCutShort) {
  const ExploreProgress none = explore(philosophers(5, true), {.runs = 40});
  EXPECT_EQ(none.status, ExploreStatus::Exhausted);
  EXPECT_EQ(none.tried, 40U);
  EXPECT_EQ(none.unfinished, 0U);
  EXPECT_EQ(explore(race, {.runs = 3, .maxSteps = 100, .maxStates = 100}).unfinished, 3U);
}

TEST(Explore, StopsAtAnErrorThatOnlySomeSchedulesReach) {
  const std::string source = showing("Int", R"(
    let (w, r) = new @(*!Int) () in
    fork (\_:() 1-> send_ @Int 1 w); fork (\_:() 1-> send_ @Int 0 w); 5 / receive_ @Int r)");
  EXPECT_EQ(run3(source).output, "5\n");
  EXPECT_EQ(explore(source, {}).result.value().diagnostics.at(0).code, Code::DivisionByZero);
}

}  // namespace
}  // namespace parley::testing
