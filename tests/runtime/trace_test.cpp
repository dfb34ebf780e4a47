#include "api/json.h"
#include "api/run_json.h"
#include "api/trace_export.h"
#include "runtime/programs.h"
#include "runtime/running.h"

namespace parley::testing {
namespace {

using ::testing::ElementsAre;

const Conditions traced{{.trace = true}};

const std::string handing = R"(type Job = +{Take: !Close;Wait}
worker : dualof Job -> ()
worker (Take c) = close (receiveAndClose @Close c)
main : ()
main =
  let (end, other) = new @Close () in
  forkWith @Job @() worker |> select Take |> send end |> wait;
  wait other; putStr "a;b\n<c>"
)";

std::vector<std::string> summaryOf(const Outcome& outcome) {
  std::vector<std::string> lines;
  for (const TraceEvent& event : outcome.events) {
    lines.push_back(std::to_string(event.process) + " " + std::string(nameOf(event.kind)) +
                    (event.sent ? " of " + std::to_string(*event.sent) : "") +
                    (event.span ? ": " + outcome.textAt(*event.span) : ""));
  }
  return lines;
}

TEST(Trace, PlacesEachEventInTheProgramAndPairsMessages) {
  const Outcome outcome = run3(handing, traced);
  EXPECT_THAT(summaryOf(outcome),
              ElementsAre("0 new: new @Close ()", "0 new: forkWith @Job @() worker",
                          "0 fork: forkWith @Job @() worker", "0 select: select Take", "0 send: send end",
                          "1 match of 3: (Take c)", "1 receive of 4: (receiveAndClose @Close c)",
                          "1 close: (receiveAndClose @Close c)", "0 wait of 7: wait",
                          "1 close: close (receiveAndClose @Close c)", "1 exit", "0 wait of 9: wait other",
                          "0 print: putStr \"a;b\\n<c>\"", "0 exit"));
  EXPECT_EQ(outcome.events.at(2).value, "worker");
  EXPECT_THAT(outcome.events.at(4).passes, ElementsAre(ChannelEnd{1, 0}));
}

TEST(Trace, CountsWhatComesAfterItsCap) {
  const Outcome outcome = run3(handing, {{.trace = true, .maxEvents = 4}});
  EXPECT_EQ(outcome.events.size(), 4U);
  EXPECT_EQ(outcome.result.droppedEvents, 10U);
  EXPECT_EQ(run3(race, {{.trace = true, .maxEvents = 100}}).result.droppedEvents + 100,
            run3(race, traced).events.size());
}

TEST(Trace, HidesTheConsoleUnlessAsked) {
  const std::string source = showing("()", R"(hPutStr_ "x" stdout)");
  EXPECT_EQ(run3(source, traced).events.size(), 2U);
  std::string kinds;
  for (const TraceEvent& event : run3(source, {{.trace = true, .traceLibrary = true}}).events) {
    (kinds += nameOf(event.kind)) += ' ';
  }
  EXPECT_EQ(kinds, "receive select print send select wait exit ");
}

TEST(Trace, ExportsJsonLines) {
  const Outcome outcome = run3(handing, traced);
  TraceExport lines(TraceFormat::JsonLines, outcome.analysis->sources());
  EXPECT_EQ(
      lines.add(std::span(outcome.events).subspan(4, 1)),
      R"({"index":4,"kind":"send","process":0,"channel":2,"end":0,"value":"<chan>","range":{"start":)"
      R"({"line":7,"column":46},"end":{"line":7,"column":54}},"passes":[{"channel":1,"end":0}],"remaining":"Wait"})"
      "\n");
}

TEST(Trace, EscapesTextWhereverItNeedsIt) {
  const Sources sources;
  EventJson json(sources);
  for (const std::string_view special : {"\"", "\\", "\n", "\x1f", "\xED\xA0\x80", "é", " "}) {
    for (const size_t before : {0, 1, 7, 8, 9, 15, 460, 470, 600}) {
      for (const size_t after : {0, 3, 8}) {
        const std::string value = std::string(before, 'x').append(special).append(after, 'y');
        std::string line;
        json.append(line, {.index = 7, .kind = EventKind::Fork, .value = value, .child = UINT32_MAX});
        EXPECT_EQ(line, R"({"index":7,"kind":"fork","process":0,"value":)" + jsonString(value) +
                            R"(,"child":4294967295})");
      }
    }
  }
}

TEST(Trace, ExportsMermaidInWhichTextStaysText) {
  const Outcome outcome = run3(handing, traced);
  TraceExport diagram(TraceFormat::Mermaid, outcome.analysis->sources());
  EXPECT_EQ(diagram.add(outcome.events), R"(sequenceDiagram
  participant P0 as main
  Note over P0: new c1
  Note over P0: new c2
  participant P1 as worker 1
  P0-->>P1: fork
  P0->>P1: c2 Take
  P0->>P1: c2 end of c1
  P1->>P0: c2 close
  Note over P1: exit
  P1->>P0: c1 close
  Note over P0: prints a#59;b #60;c#62;
  Note over P0: exit
)");
  EXPECT_EQ(diagram.finish(outcome.result), "");
}

TEST(Trace, CutsAMermaidDiagramToWhatMermaidDraws) {
  const Outcome outcome = run3(handing, traced);
  TraceExport diagram(TraceFormat::Mermaid, outcome.analysis->sources());
  std::string text;
  for (int batch = 0; batch < 1000; ++batch) text += diagram.add(outcome.events);
  text += diagram.finish(outcome.result);
  EXPECT_LE(text.size(), 50'000);
  EXPECT_GT(text.size(), 49'000);
  EXPECT_EQ(text.substr(text.find("cut here")), "cut here to fit the 50,000 characters that Mermaid draws\n");
}

TEST(RunJson, TakesOptionsAndGivesResults) {
  const auto analysis = accepted(Dialect::FreeST3, showing("String", "getLine"));
  JsonRun run(analysis, R"({"stdin": "a\"b", "seed": 3, "channels": "sync", "unknown": 1})");
  EXPECT_EQ(run.advance(100), "finished");
  EXPECT_EQ(run.takeOutput(), R"([{"stream":"stdout","text":"a\"b\n"}])");
  EXPECT_EQ(
      run.result(),
      R"({"status":"finished","exitCode":0,"steps":0,"diagnostics":[],"blocked":[],"cycle":[],"droppedEvents":0})");
  for (const char* options :
       {"", "[]", R"({"seed": -1})", R"({"seed": 4294967296})", R"({"channels": "fast"})"}) {
    EXPECT_THROW(JsonRun(analysis, options), std::invalid_argument) << options;
  }
}

}  // namespace
}  // namespace parley::testing
