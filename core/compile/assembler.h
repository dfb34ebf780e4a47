// Lays out an Executable: instructions, jumps, registers, shapes and constants.
#pragma once

#include <initializer_list>
#include <map>
#include <span>

#include "bytecode/executable.h"

namespace parley::compiler {

using namespace bytecode;

using Register = uint32_t;
// Stands for a function's entry until all have been laid out.
enum class FunctionId : uint32_t {};

// Jumps to a place further on.
struct Jumps {
  std::vector<uint32_t> operands;
};

class Assembler {
 public:
  explicit Assembler(Dialect dialect);

  FunctionId declareFunction() { return entries_.add(0); }
  void beginFunction(FunctionId id, uint32_t arity, std::string name, bool inLibrary);
  void endFunction();
  Executable finish(FunctionId main);
  // Makes the functions that have been added ready to run. All that they refer to must have been laid out.
  Executable& link();
  uint32_t entryOf(FunctionId function) const { return entries_[function]; }

  // Registers are taken and given back like a stack.
  Register top() const { return top_; }
  Register allocate();
  void releaseTo(Register top) { top_ = top; }

  void emit(Op op, std::span<const Word> operands);
  void emit(Op op, std::initializer_list<Word> operands) {
    emit(op, std::span(operands.begin(), operands.size()));
  }
  // The operands leave out the jump itself.
  void jump(Op op, std::initializer_list<Word> operands, Jumps& jumps);
  void land(Jumps& jumps);
  // Says where the last instruction came from.
  void markSite(SourcePlace place, uint32_t detail = 0);
  uint32_t addMatch(std::vector<LabelPattern> labels);
  uint32_t addProcessName(std::string_view name);
  uint32_t addKeptValue() { return executable_.keptValues++; }

  ShapeId addShape(std::string_view name) { return executable_.shapes.add({std::string(name)}); }
  ShapeId labelShape(std::string_view name);
  // The labels must be sorted.
  ShapeId recordShape(const std::vector<std::string>& labels);

  // These give the operand of a LoadStatic.
  uint32_t addStatic(ObjectKind kind, std::string_view bytes);
  uint32_t addStaticClosure(FunctionId function);

 private:
  uint32_t address() const { return static_cast<uint32_t>(executable_.code.size()); }
  uint32_t addStub(Register result, Op op, std::initializer_list<Word> operands);
  void fuseWithReturn(Register result);
  void link(const FunctionInfo& function);

  Executable executable_;
  IdVector<FunctionId, uint32_t> entries_;
  std::vector<uint32_t> staticClosures_;  // not yet linked
  size_t linked_ = 0;                     // functions
  std::map<std::string, ShapeId, std::less<>> labels_;
  std::map<std::vector<std::string>, ShapeId> records_;
  uint32_t last_ = 0;  // the address of the last instruction
  Register top_ = 0;
  uint32_t frameSize_ = 0;
};

}  // namespace parley::compiler
