// Any program gets well-formed diagnostics, and the editor's questions about it get answers.
#include "api/json.h"
#include "explain/laws.h"
#include "fuzz/mutator.h"

using namespace parley;

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t largest, unsigned seed) {
  return fuzz::mutate(data, size, largest, seed, 3);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  Analysis analysis(fuzz::textOf(data, size), {});
  fuzz::requireWellFormed(analysis.diagnostics(), analysis.sources());
  const std::string law(test::brokenLaw(analysis));
  fuzz::require(law.empty(), law.c_str());
  const SourceFile& file = analysis.mainFile();
  const uint32_t cursor = analysis.diagnostics().empty() ? file.base + static_cast<uint32_t>(size / 2)
                                                         : analysis.diagnostics()[0].span.end;
  for (const std::string& answer :
       {checkJson(analysis), declarationsJson(analysis), hintsJson(analysis),
        infoAtJson(analysis, file.position(cursor)), completionsJson(analysis, file.position(cursor))}) {
    fuzz::require(!decode(answer).legacyAt, "an answer is UTF-8");
  }
  return 0;
}
