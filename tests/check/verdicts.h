// For cases that are about the rules, and not about the wording of their errors.
#pragma once

#include "check/checking.h"

namespace parley::test {

struct Refusal {
  std::string code;  // of the first error
  std::string source;
};

inline void expectAccepted(Dialect dialect, std::initializer_list<std::string> sources, bool infer = true) {
  for (const std::string& source : sources) {
    const Analysis analysis(source, {.dialect = dialect, .infer = infer});
    EXPECT_FALSE(analysis.hasErrors()) << source << "\n" << rendered(analysis);
  }
}

inline void expectRefused(Dialect dialect, std::initializer_list<Refusal> refusals, bool infer = true) {
  for (const auto& [code, source] : refusals) {
    const Analysis analysis(source, {.dialect = dialect, .infer = infer});
    const auto error =
        std::find_if(analysis.diagnostics().begin(), analysis.diagnostics().end(),
                     [](const Diagnostic& one) { return severityOf(one.code) == Severity::Error; });
    EXPECT_EQ(error == analysis.diagnostics().end() ? "no error" : nameOf(error->code), code)
        << source << "\n"
        << rendered(analysis);
  }
}

}  // namespace parley::test
