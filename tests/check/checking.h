// Cases are source text. `«` and `»` mark the range that the one diagnostic must have.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <string>

#include "api/analysis.h"
#include "diagnostics/render.h"

namespace parley::test {

constexpr Dialect two = Dialect::FreeST2;
constexpr Dialect three = Dialect::FreeST3;
constexpr Dialect five = Dialect::FreeST5;

inline std::string rendered(const Analysis& analysis) {
  return render(analysis.diagnostics(), analysis.sources());
}

inline testing::AssertionResult accepted(Dialect dialect, const std::string& source) {
  const Analysis analysis(source, {.dialect = dialect});
  if (analysis.diagnostics().empty()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << source << "\n" << rendered(analysis);
}

inline std::string withoutMarks(std::string source) {
  for (const std::string mark : {"«", "»"}) {
    if (const size_t at = source.find(mark); at != std::string::npos) source.erase(at, mark.size());
  }
  return source;
}

inline std::string applied(const Analysis& analysis, Fix fix) {
  std::string text = analysis.mainFile().text;
  std::stable_sort(fix.edits.begin(), fix.edits.end(),
                   [](const Edit& a, const Edit& b) { return a.span.begin > b.span.begin; });
  for (const Edit& edit : fix.edits) {
    text.replace(edit.span.begin - analysis.mainFile().base, edit.span.end - edit.span.begin, edit.text);
  }
  return text;
}

struct Fault {
  std::string code;
  std::string says;    // somewhere in the message, labels or notes
  std::string mended;  // somewhere in the program once the first fix is applied
};

// There is exactly one diagnostic, it is as described, and each fix that it offers leaves none.
inline testing::AssertionResult reports(Dialect dialect, const std::string& marked, const Fault& fault) {
  const Analysis analysis(withoutMarks(marked), {.dialect = dialect});
  const auto failure = [&](const std::string& why) {
    return testing::AssertionFailure() << why << "\n" << marked << "\n" << rendered(analysis);
  };
  if (analysis.diagnostics().size() != 1) return failure("Not exactly one diagnostic.");
  const Diagnostic& found = analysis.diagnostics()[0];
  if (nameOf(found.code) != fault.code) return failure("Expected " + fault.code);
  const uint32_t base = analysis.mainFile().base;
  if (found.span.begin - base != marked.find("«") ||
      found.span.end - base + std::string("«").size() != marked.find("»")) {
    return failure("Wrong range.");
  }
  std::string words = found.message;
  for (const Label& label : found.labels) words += "\n" + label.message;
  for (const std::string& note : found.notes) words += "\n" + note;
  if (words.find(fault.says) == std::string::npos) return failure("Does not say: " + fault.says);
  if (!fault.mended.empty() &&
      (found.fixes.empty() || applied(analysis, found.fixes[0]).find(fault.mended) == std::string::npos)) {
    return failure("No fix gives: " + fault.mended);
  }
  for (const Fix& fix : found.fixes) {
    const testing::AssertionResult mended = accepted(dialect, applied(analysis, fix));
    if (!mended) return failure("The fix \"" + fix.title + "\" leaves:\n" + mended.message());
  }
  return testing::AssertionSuccess();
}

}  // namespace parley::test
