// Runs source text to its end, for tests.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "api/run.h"

namespace parley::testing {

struct Outcome {
  RunResult result;
  std::string output;
  std::string errorOutput;
  std::vector<TraceEvent> events;
  std::shared_ptr<Analysis> analysis;

  std::string textAt(Span span) const { return std::string(analysis->sources().text(span)); }
  const Diagnostic& diagnostic() const { return result.diagnostics.at(0); }
};

inline std::shared_ptr<Analysis> accepted(Dialect dialect, const std::string& source) {
  auto analysis = std::make_shared<Analysis>(source, AnalysisOptions{.dialect = dialect});
  for (const Diagnostic& diagnostic : analysis->diagnostics()) {
    EXPECT_NE(severityOf(diagnostic.code), Severity::Error)
        << diagnostic.message << "\nat: " << analysis->sources().text(diagnostic.span);
  }
  return analysis;
}

struct Conditions {
  RunOptions options;
  std::string input;
  uint64_t budget = 1'000'000;
};

inline Outcome run(const std::shared_ptr<Analysis>& analysis, const Conditions& conditions) {
  Outcome outcome{.analysis = analysis};
  MemoryHost host;
  host.provideInput(conditions.input);
  host.endInput();
  Run run(outcome.analysis, conditions.options, host);
  while (run.advance(conditions.budget) == RunStatus::Running) {
  }
  for (const OutputChunk& chunk : host.takeOutput()) {
    (chunk.stream == Stream::Out ? outcome.output : outcome.errorOutput) += chunk.text;
  }
  outcome.events = run.takeEvents();
  outcome.result = run.result();
  return outcome;
}

inline Outcome run(Dialect dialect, const std::string& source, const Conditions& conditions = {}) {
  return run(accepted(dialect, source), conditions);
}

inline Outcome run2(const std::string& source, const Conditions& conditions = {}) {
  return run(Dialect::FreeST2, source, conditions);
}

inline Outcome run3(const std::string& source, const Conditions& conditions = {}) {
  return run(Dialect::FreeST3, source, conditions);
}

inline Outcome run5(const std::string& source, const Conditions& conditions = {}) {
  return run(Dialect::FreeST5, source, conditions);
}

// A FreeST 3 program that prints an expression of this type.
inline std::string showing(const std::string& type, const std::string& expression) {
  return "import List\nimport File\nmain : " + type + "\nmain = " + expression + "\n";
}

// What it prints, without the last newline, or else the message that it fails with.
inline std::string valueOf(const std::string& type, const std::string& expression) {
  Outcome outcome = run3(showing(type, expression));
  if (outcome.result.status != RunStatus::Finished) return outcome.diagnostic().message;
  outcome.output.pop_back();
  return outcome.output;
}

inline std::string repeated(const std::string& text, size_t times) {
  std::string whole;
  for (size_t i = 0; i < times; ++i) whole += text;
  return whole;
}

}  // namespace parley::testing
