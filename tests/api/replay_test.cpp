#include "api/replay.h"

#include <gmock/gmock.h>

#include "api/random_programs.h"
#include "api/run.h"

namespace parley {
namespace {

using testing::ElementsAre;
using testing::IsSupersetOf;

struct Traced {
  Traced(std::string_view source, Dialect dialect, RunOptions options = {})
      : analysis(std::make_shared<Analysis>(source, AnalysisOptions{.dialect = dialect})) {
    for (const Diagnostic& diagnostic : analysis->diagnostics()) ADD_FAILURE() << diagnostic.message;
    if (analysis->hasErrors()) return;
    options.trace = true;
    MemoryHost host;
    parley::Run run(analysis, options, host);
    EXPECT_EQ(run.advance(10'000'000), RunStatus::Finished);
    events = run.takeEvents();
    for (const OutputChunk& chunk : host.takeOutput()) output += chunk.text;
  }

  std::vector<std::string> stepsOf(uint32_t process) const {
    std::vector<std::string> steps;
    for (const TraceEvent& event : events) {
      if (event.process == process && event.channel)
        steps.push_back(fmt::format("{} {}", nameOf(event.kind), event.remaining.value_or("unknown")));
    }
    return steps;
  }

  std::shared_ptr<Analysis> analysis;
  std::vector<TraceEvent> events;
  std::string output;
};

constexpr std::string_view polymorphicSender = R"(
type Ask : SL = +{Once: !Int}
ask : forall a:SL . Ask; a -> a
ask c = select Once c & send 1
main : Bool
main =
  let (c, d) = new Ask; ?Bool in
  let _ = fork (match d with {Once d -> let (_, d) = receive d in send True d}) in
  let (answer, _) = receive (ask [?Bool] c) in answer
)";

TEST(Replay, KnowsTheContinuationInsideAPolymorphicFunction) {
  const Traced traced(polymorphicSender, Dialect::FreeST2);
  EXPECT_THAT(traced.stepsOf(0),
              ElementsAre("new Ask; ?Bool", "select !Int; ?Bool", "send ?Bool", "receive Skip"));
  EXPECT_THAT(traced.stepsOf(1), ElementsAre("match ?Int; !Bool", "receive !Bool", "send Skip"));
}

TEST(Replay, FollowsChannelsThatTheLibraryMakesAndPasses) {
  const Traced traced(R"(
main : Int
main =
  let (client, server) = new @(*?(?Int; Wait)) () in
  fork (\_:() 1-> accept @(?Int; Wait) server |> send 7 |> close);
  receiveAndWait @Int (receive_ @(?Int; Wait) client)
)",
                      Dialect::FreeST3);
  EXPECT_THAT(traced.stepsOf(0), IsSupersetOf({"receive *?(?Int; Wait)", "receive Wait", "wait Skip"}));
  EXPECT_THAT(traced.stepsOf(1), IsSupersetOf({"new ?Int; Wait", "send Close", "close Skip"}));
}

TEST(Replay, StartsAPolymorphicChannelAtItsFirstClosedUse) {
  const Traced traced(R"(
open : forall a:SL . () -> (a, dualof a)
open _ = new a
main : Int
main = let (c, d) = open [!Int; !Int] () in
  let _ = send 1 c & send 2 in let (_, d) = receive d in let (n, _) = receive d in n
)",
                      Dialect::FreeST2);
  EXPECT_THAT(traced.stepsOf(0),
              ElementsAre("new unknown", "send !Int", "send Skip", "receive ?Int", "receive Skip"));
}

TEST(Replay, FollowsSentTypesAndParameterisedProtocols) {
  const Traced traced(R"(
type Two a = !a ; !a
give : (!type t . Two t ; Close) -> ()
give c = c |> sendType @(Maybe Int) |> send Nothing |> send (Just 1) |> close
take : Dual (!type t . Two t ; Close) -> ()
take (?type t . ?_ ; ?_ ; Wait) = ()
_ = take (forkWith give)
)",
                      Dialect::FreeST5);
  EXPECT_THAT(traced.stepsOf(1), ElementsAre("send Two (Maybe Int); Close", "send !(Maybe Int); Close",
                                             "send Close", "close Skip"));
  EXPECT_THAT(traced.stepsOf(0), IsSupersetOf({"receive ?(Maybe Int); Wait", "wait Skip"}));
  std::vector<std::string> types;
  for (const TraceEvent& event : traced.events) {
    if (event.isType) types.push_back(fmt::format("{} {}", nameOf(event.kind), *event.value));
  }
  EXPECT_THAT(types, ElementsAre("send @(Maybe Int)", "receive @(Maybe Int)"));
}

TEST(Replay, ShowsTheVariablesOfAChannelThatOnlyPolymorphicCodeUses) {
  const Traced traced(R"(
echo : forall a -> a -> a
echo @a x = let (w, r) = channel @(!a ; Close) in fork (\_ -1-> sendAndClose x w) ; receiveAndWait r
_ = echo 1
)",
                      Dialect::FreeST5);
  EXPECT_THAT(traced.stepsOf(0), ElementsAre("new !a; Close", "receive Wait", "wait Skip"));
}

TEST(Replay, NoticesAnEndThatIsLeftUnfinished) {
  Traced traced("_ = receiveAndWait (forkWith (sendAndClose 1))", Dialect::FreeST5);
  ProtocolReplay replay(*traced.analysis);
  for (TraceEvent& event : traced.events) {
    if (event.kind == EventKind::Wait) {
      EXPECT_TRUE(replay.hasUnfinishedEnd());
    }
    replay.annotate(event);
  }
  EXPECT_FALSE(replay.hasUnfinishedEnd());
}

TEST(Replay, NoticesAStepThatTheProtocolDoesNotAllow) {
  Traced traced(polymorphicSender, Dialect::FreeST2);
  ProtocolReplay replay(*traced.analysis);
  int faults = 0;
  for (TraceEvent& event : traced.events) {
    if (event.kind == EventKind::Select) event.value = "Twice";
    if (!replay.annotate(event)) ++faults;
  }
  EXPECT_GT(faults, 0);
}

TEST(Interpreter, AgreesWithThePapersReductionRules) {
  int messages = 0;
  for (uint32_t seed = 0; seed < 60 && !HasFailure(); ++seed) {
    const paper::RandomProgram program(seed);
    SCOPED_TRACE(program.source);
    paper::Reducer reducer(program.globals);
    const std::optional<paper::Term> value = reducer.run(program.main);
    ASSERT_TRUE(value);
    messages += reducer.messages();
    for (const ChannelMode mode : {ChannelMode::Buffered, ChannelMode::Sync}) {
      Traced traced(program.source, Dialect::FreeST2, {.channels = mode, .seed = seed});
      EXPECT_EQ(traced.output, std::to_string(value->number) + "\n");
      ProtocolReplay replay(*traced.analysis);
      for (TraceEvent& event : traced.events) {
        EXPECT_TRUE(replay.annotate(event));
        EXPECT_EQ(event.remaining.has_value(), event.channel.has_value());
      }
    }
  }
  EXPECT_GT(messages, 500);
}

}  // namespace
}  // namespace parley
