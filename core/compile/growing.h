#pragma once

#include <memory>
#include <string_view>

#include "compile/compile.h"

namespace parley::compiler {

class Compiler;

// An executable that has no main function, and gains functions while a machine runs it. Each method gives the
// entry of a new function. What an expression reaches is compiled with it, once. Of FreeST 5's top level,
// only the values reached are evaluated, by the first function that reaches them; so each must be called, in
// order.
class GrowingExecutable {
 public:
  // `input.main` is not read. Reports call the main process `name`, and place it at `span`.
  GrowingExecutable(const CompileInput& input, std::string name, Span span);
  ~GrowingExecutable();

  const Executable& executable() const;

  // Of no parameters: evaluates a checked expression that has no local variables around it.
  uint32_t addExpression(NodeId expression);
  // Of `count` parameters: forks a process, from `span`, that applies such an expression to them.
  uint32_t addFork(NodeId function, uint32_t count, Span span);
  // Of a channel end and a message: takes one step. Gives what it receives, or the first end of a new
  // channel. A Select without a label sends a type.
  uint32_t addOperation(Op op, std::string_view label = {});

 private:
  template <typename Add>
  uint32_t grow(Add add);
  void evaluateValuesFor(NodeId expression);

  std::unique_ptr<Compiler> compiler_;
  std::vector<bool> isReached_;  // by GlobalId
  // The machine's values may still point into these.
  std::vector<std::vector<Value>> outgrownStatics_;
};

}  // namespace parley::compiler
