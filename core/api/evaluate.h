#pragma once

#include <memory>
#include <optional>
#include <string>

#include "api/analysis.h"
#include "runtime/host.h"
#include "runtime/records.h"

namespace parley {

// One expression, evaluated with a program's names in scope. The program itself does not run.
class Evaluation {
 public:
  // Throws std::invalid_argument if the analysis has errors. The host must outlive this.
  Evaluation(const std::shared_ptr<Analysis>& analysis, std::string_view text, const RunOptions& options,
             Host& host);
  ~Evaluation();

  // One that has errors does not start: its status is Error, and the result holds them.
  const Expression& expression() const;
  // Runs about `budget` steps.
  RunStatus advance(uint64_t budget);
  const RunResult& result() const;
  // Once it has finished.
  const std::optional<std::string>& value() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace parley
