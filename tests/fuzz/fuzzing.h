#pragma once

#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "diagnostics/render.h"
#include "source/utf8.h"

namespace parley::fuzz {

inline std::string_view textOf(const uint8_t* data, size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

inline void require(bool holds, const char* law) {
  if (holds) return;
  std::fprintf(stderr, "broken law: %s\n", law);
  std::abort();
}

inline void requireWithinOneFile(Span span, const Sources& sources) {
  const SourceFile& file = sources.fileAt(span.begin);
  require(span.begin <= span.end && span.end <= file.span().end, "a span lies within one file");
  require(!isContinuationByte(file.text[span.begin - file.base]) &&
              !isContinuationByte(file.text[span.end - file.base]),
          "a span holds whole characters");
}

inline void requireWellFormed(const Diagnostics& diagnostics, const Sources& sources) {
  for (const Diagnostic& diagnostic : diagnostics) {
    require(!diagnostic.message.empty(), "a diagnostic has a message");
    require(!sources.fileAt(diagnostic.span.begin).isLibrary, "a diagnostic is in the user's text");
    requireWithinOneFile(diagnostic.span, sources);
    for (const Label& label : diagnostic.labels) requireWithinOneFile(label.span, sources);
    for (const Fix& fix : diagnostic.fixes) {
      for (const Edit& edit : fix.edits) requireWithinOneFile(edit.span, sources);
    }
  }
  require(render(diagnostics, sources).find('\x1B') == std::string::npos,
          "the source cannot drive the terminal");
}

}  // namespace parley::fuzz
