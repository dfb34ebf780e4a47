// What holds of every message, whatever the program.
#pragma once

#include <regex>

#include "api/analysis.h"

namespace parley::test {

// As in "has the type `a`, but `a` is expected", or "should be `T`, not `T`".
inline bool contrastsEquals(const std::string& text) {
  constexpr size_t longest = 1000;
  static const std::regex contrast(
      R"((?:type|protocol|take|be|has|is|with|kind) (`[^`]+`),? )"
      R"((?:but|not|but its parameter has the type|but here it is given|and the expected one (?:is|has|with)) \1)");
  return text.size() < longest && std::regex_search(text, contrast);
}

// The first law that the program's diagnostics break; empty if there is none.
inline std::string_view brokenLaw(const Analysis& analysis) {
  const Sources& sources = analysis.sources();
  for (const Diagnostic& diagnostic : analysis.diagnostics()) {
    if (diagnostic.message == "This breaks a typing rule.") return "every rejection is explained";
    std::vector<std::string> texts = diagnostic.notes;
    texts.push_back(diagnostic.message);
    for (const std::string& text : texts) {
      if (contrastsEquals(text)) return "two different types have two spellings";
    }
    if (sources.fileAt(diagnostic.span.begin).isLibrary) return "the library is not blamed";
    for (const Label& label : diagnostic.labels) {
      if (sources.fileAt(label.span.begin).isLibrary) return "the library is not blamed";
    }
    for (const Fix& fix : diagnostic.fixes) {
      if (fix.edits.empty()) return "a fix changes something";
      const SourceFile& file = sources.fileAt(fix.edits[0].span.begin);
      if (file.isLibrary) return "a fix leaves the library alone";
      if (applyFix(fix, file.text, file.base) == file.text) return "a fix changes something";
    }
  }
  return "";
}

}  // namespace parley::test
