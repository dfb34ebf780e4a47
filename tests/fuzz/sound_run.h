// Soundness: whatever the checker accepts runs without one of the paper's run-time errors, each channel's
// trace is a path of its protocol, and no channel is dropped. Types are erased, so using a value at the wrong
// type shows as a sanitizer's report, a step outside a protocol, or a match that finds no branch though the
// checker saw none missing.
#pragma once

#include <algorithm>

#include "api/replay.h"
#include "api/run.h"

namespace parley::fuzz {

struct SoundRun {
  // Runs for a short while. The analysis must have no errors.
  SoundRun(const std::shared_ptr<Analysis>& analysis, RunOptions options) {
    options.maxSteps = 5000;
    options.maxMemory = 16U << 20U;
    options.trace = true;
    options.maxEvents = 500;
    MemoryHost host;
    host.provideInput("12\nline\n");
    host.endInput();
    Run run(analysis, options, host);
    while (!run.result().exitCode()) run.advance(1000);
    result = run.result();
    events = run.takeEvents();
    for (const OutputChunk& chunk : host.takeOutput()) output += chunk.text;

    ProtocolReplay replay(*analysis);
    int unreceived = 0;
    for (TraceEvent& event : events) {
      if (!replay.annotate(event)) brokenLaw = "a trace is a path of its protocol";
      unreceived += sendsMessage(event.kind) ? 1 : takesMessage(event.kind) ? -1 : 0;
    }
    if (has(result.diagnostics, Code::NoMatch) && !has(analysis->diagnostics(), Code::MissingCases) &&
        !hasOpenGuards(*analysis))
      brokenLaw = "a complete match finds a branch";
    // A channel may rightly be left in a message, or with a process that was cut short.
    const bool isComplete = result.status == RunStatus::Finished && result.diagnostics.empty() &&
                            result.droppedEvents == 0 && unreceived == 0 &&
                            analysis->mainFile().text.find("exit") == std::string::npos;
    if (analysis->dialect() == Dialect::FreeST5 && isComplete && replay.hasUnfinishedEnd())
      brokenLaw = "no channel is dropped";
  }

  // The checker trusts guards without an `otherwise` to leave no gap.
  static bool hasOpenGuards(const Analysis& analysis) {
    for (uint32_t index = 0; index < analysis.tree().size(); ++index) {
      const Node& node = analysis.tree()[NodeId{index}];
      if (node.kind == NodeKind::FallThrough && analysis.mainFile().span().touches(node.span.begin))
        return true;
    }
    return false;
  }

  static bool has(const Diagnostics& diagnostics, Code code) {
    return std::any_of(diagnostics.begin(), diagnostics.end(),
                       [&](const Diagnostic& one) { return one.code == code; });
  }

  RunResult result;
  std::vector<TraceEvent> events;
  std::string output;
  const char* brokenLaw = nullptr;
};

}  // namespace parley::fuzz
