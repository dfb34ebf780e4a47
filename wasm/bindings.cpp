// The Embind module that src/native.d.ts describes.
#include <emscripten/bind.h>
#include <fmt/format.h>

#include <memory>
#include <string>

#include "api/analysis.h"
#include "api/compare.h"
#include "api/json.h"
#include "api/notes_json.h"
#include "api/run_json.h"
#include "diagnostics/explanation.h"
#include "own_stack.h"
#include "source/decode.h"

namespace parley {
namespace {

using Text = const std::string&;
using Shared = std::shared_ptr<Analysis>;

// A C++ exception means nothing to JavaScript, and a JavaScript one would skip C++'s destructors. So a call
// that fails returns an empty value, and leaves the reason here for the wrapper to throw.
std::string lastFailure;

template <auto function>
struct Guarded;

template <typename Result, typename... Arguments, Result (*function)(Arguments...)>
struct Guarded<function> {
  static Result call(Arguments... arguments) {
    return onOwnStack([&]() -> Result {
      try {
        return function(arguments...);
      } catch (const std::bad_alloc&) {
        lastFailure = "out of memory";
      } catch (const std::exception& error) {
        lastFailure = error.what();
      }
      return {};
    });
  }
};

template <auto function>
constexpr auto guarded = &Guarded<function>::call;

std::string failure() { return lastFailure; }
std::string version() { return PARLEY_VERSION; }

std::string decodeFile(Text bytes) {
  const Decoded decoded = decode(bytes);
  const char* warning = R"(,"warning":"This file is not valid UTF-8, so it was read as Windows-1252.")";
  return fmt::format(R"({{"text":{}{}}})", jsonString(decoded.text), decoded.legacyAt ? warning : "");
}

std::string explainCode(Text code) {
  const auto found = explain(code);
  if (!found) return "null";
  return fmt::format(R"({{"code":{},"title":{},"text":{},"wrong":{},"mended":{}}})", jsonString(code),
                     jsonString(found->title), jsonString(found->text), jsonString(found->wrong),
                     jsonString(found->mended));
}

Shared analyse(Text source, int dialect, int infer) {
  AnalysisOptions options;
  if (dialect != 0) options.dialect = static_cast<Dialect>(dialect);
  if (infer >= 0) options.infer = infer != 0;
  return std::make_shared<Analysis>(source, options);
}

std::string summary(Analysis& analysis) { return summaryJson(analysis); }
std::string at(Analysis& analysis, uint32_t line, uint32_t column) {
  return infoAtJson(analysis, {line, column});
}
std::string completions(Analysis& analysis, uint32_t line, uint32_t column) {
  return completionsJson(analysis, {line, column});
}
std::string annotateAt(Analysis& analysis, uint32_t line, uint32_t column) {
  return writeInJson(analysis, line == 0 ? std::nullopt : std::optional(Position{line, column}));
}
std::string readWrittenType(Analysis& analysis, Text text) { return readTypeJson(analysis, text); }
std::string compareTypes(Analysis& analysis, Text left, Text right) {
  return comparisonJson(compare(analysis, left, right));
}

template <typename Job>
std::unique_ptr<Job> start(const Shared& analysis, Text options) {
  return std::make_unique<Job>(analysis, options);
}

template <typename Job>
std::string advance(Job& job, double budget) {
  return job.advance(static_cast<uint64_t>(budget));
}

template <typename Job>
std::unique_ptr<Job> startOn(const Shared& analysis, Text expression, Text options) {
  return std::make_unique<Job>(analysis, expression, options);
}

std::string takeTurn(JsonConversation& conversation) { return conversation.takeTurn(); }
std::string checkLine(JsonConversation& conversation, Text line) { return conversation.check(line); }
std::string say(JsonConversation& conversation, Text line) { return conversation.say(line); }
std::string client(JsonConversation& conversation) { return conversation.client(); }
std::string undo(JsonConversation& conversation) {
  conversation.undo();
  return "null";
}

std::string takeOutput(JsonRun& run) { return run.takeOutput(); }
std::string takeEvents(JsonRun& run) { return run.takeEvents(); }
std::string result(JsonRun& run) { return run.result(); }
bool provideInput(JsonRun& run, Text text) {
  run.provideInput(text);
  return true;
}

std::unique_ptr<JsonNotes> readNotes(Text page) { return std::make_unique<JsonNotes>(page); }
std::string blockKind(JsonNotes& notes, uint32_t block) { return notes.kind(block); }
std::string showBlock(JsonNotes& notes, uint32_t block, Text hiddenLines) {
  return notes.show(block, hiddenLines);
}
bool editBlock(JsonNotes& notes, uint32_t block, Text text) {
  notes.edit(block, text);
  return true;
}

}  // namespace

EMSCRIPTEN_BINDINGS(parley) {
  using emscripten::class_;
  using emscripten::function;

  function("failure", &failure);
  function("version", &version);
  function("decode", guarded<decodeFile>);
  function("explain", guarded<explainCode>);
  function("analyse", guarded<analyse>);
  function("notes", guarded<readNotes>);

  class_<Analysis>("Analysis")
      .smart_ptr<Shared>("SharedAnalysis")
      .function("summary", guarded<summary>)
      .function("declarations", guarded<declarationsJson>)
      .function("at", guarded<at>)
      .function("completions", guarded<completions>)
      .function("hints", guarded<hintsJson>)
      .function("inferred", guarded<inferredJson>)
      .function("annotate", guarded<annotateAt>)
      .function("readType", guarded<readWrittenType>)
      .function("protocol", guarded<protocolJson>)
      .function("state", guarded<stateJson>)
      .function("compare", guarded<compareTypes>)
      .function("start", guarded<start<JsonRun>>)
      .function("explore", guarded<start<JsonExploration>>)
      .function("evaluate", guarded<startOn<JsonEvaluation>>)
      .function("talk", guarded<startOn<JsonConversation>>);

  class_<JsonNotes>("Notes")
      .function("kind", guarded<blockKind>)
      .function("edit", guarded<editBlock>)
      .function("show", guarded<showBlock>)
      .function("takeAnalysis", &JsonNotes::takeAnalysis);

  class_<JsonRun>("Run")
      .function("advance", guarded<advance<JsonRun>>)
      .function("takeOutput", guarded<takeOutput>)
      .function("takeEvents", guarded<takeEvents>)
      .function("provideInput", guarded<provideInput>)
      .function("endInput", &JsonRun::endInput)
      .function("result", guarded<result>);

  class_<JsonExploration>("Exploration").function("advance", guarded<advance<JsonExploration>>);
  class_<JsonEvaluation>("Evaluation").function("advance", guarded<advance<JsonEvaluation>>);

  class_<JsonConversation>("Conversation")
      .function("advance", guarded<advance<JsonConversation>>)
      .function("takeTurn", guarded<takeTurn>)
      .function("check", guarded<checkLine>)
      .function("say", guarded<say>)
      .function("undo", guarded<undo>)
      .function("client", guarded<client>);
}

}  // namespace parley
