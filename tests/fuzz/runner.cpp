// Whatever the checker accepts runs soundly.
#include "fuzz/mutator.h"
#include "fuzz/sound_run.h"

using namespace parley;

namespace {

void runSoundly(const std::shared_ptr<Analysis>& analysis, const RunOptions& options) {
  const fuzz::SoundRun run(analysis, options);
  fuzz::require(run.brokenLaw == nullptr, run.brokenLaw);
  fuzz::requireWellFormed(run.result.diagnostics, analysis->sources());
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
