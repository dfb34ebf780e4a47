// Soundness: whatever the checker accepts runs without one of the paper's run-time errors, and each channel's
// trace is a path of its protocol. Types are erased, so using a value at the wrong type shows as a
// sanitizer's report, a step outside a protocol, or a match that finds no branch though the checker saw none
// missing.
#include <algorithm>

#include "api/replay.h"
#include "api/run.h"
#include "fuzz/mutator.h"

using namespace parley;

namespace {

bool has(const Diagnostics& diagnostics, Code code) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [&](const Diagnostic& one) { return one.code == code; });
}

void runSoundly(const std::shared_ptr<Analysis>& analysis, RunOptions options) {
  options.maxSteps = 5000;
  options.maxMemory = 16U << 20U;
  options.trace = true;
  options.maxEvents = 500;
  MemoryHost host;
  host.provideInput("12\nline\n");
  host.endInput();
  Run run(analysis, options, host);
  while (!run.result().exitCode()) run.advance(1000);
  ProtocolReplay replay(*analysis);
  for (TraceEvent& event : run.takeEvents())
    fuzz::require(replay.annotate(event), "a trace is a path of its protocol");
  const Diagnostics& outcome = run.result().diagnostics;
  fuzz::require(!has(outcome, Code::NoMatch) || has(analysis->diagnostics(), Code::MissingCases),
                "a complete match finds a branch");
  fuzz::requireWellFormed(outcome, analysis->sources());
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t largest, unsigned seed) {
  return fuzz::mutate(data, size, largest, seed, 16);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const auto analysis = std::make_shared<Analysis>(fuzz::textOf(data, size), AnalysisOptions{});
  // The corpus keeps only programs that check.
  if (analysis->hasErrors()) return -1;
  runSoundly(analysis, {});
  runSoundly(analysis, {.channels = size % 2 == 0 ? ChannelMode::Sync : ChannelMode::Buffered,
                        .seed = static_cast<uint32_t>(size)});
  return 0;
}
