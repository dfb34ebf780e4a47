// The answers of the API as JSON text, each on one line, in the shapes of wasm/src/types.ts.
#pragma once

#include <string>

#include "api/compare.h"
#include "api/talk.h"

namespace parley {

std::string jsonString(std::string_view text);
std::string rangeJson(Span span, const Sources& sources);
// An array. With a `mainFile`, whatever lies in another file says which, under the key "file".
std::string diagnosticsJson(const Diagnostics& diagnostics, const Sources& sources,
                            const SourceFile* mainFile = nullptr);

// The line of `parley check --json`: file, dialect and diagnostics.
std::string checkJson(const Analysis& analysis);
// The line of `parley equiv --json` and `--batch`.
std::string comparisonJson(const Comparison& comparison);

// The methods of `NativeAnalysis` in wasm/src/native.d.ts.
std::string summaryJson(const Analysis& analysis);  // dialect, diagnostics, ok, hasMain and infers
std::string declarationsJson(Analysis& analysis);
std::string infoAtJson(Analysis& analysis, Position position);
std::string completionsJson(Analysis& analysis, Position position);
std::string hintsJson(Analysis& analysis);
std::string inferredJson(Analysis& analysis);
std::string writeInJson(Analysis& analysis, std::optional<Position> position);
std::string readTypeJson(Analysis& analysis, std::string_view text);
// These two throw std::invalid_argument unless `session` is the id of a session type.
std::string protocolJson(Analysis& analysis, uint32_t session);
std::string stateJson(Analysis& analysis, uint32_t session);

// A `Turn`, with these events. It takes the conversation's entries.
std::string turnJson(Conversation& conversation, Analysis& analysis, const std::string& events);

}  // namespace parley
