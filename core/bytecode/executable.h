// A compiled program: all that the runtime knows of it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bytecode/instructions.h"
#include "bytecode/value.h"
#include "source/dialect.h"
#include "source/id.h"
#include "source/span.h"

namespace parley {
enum class NodeId : uint32_t;
}

namespace parley::bytecode {

struct Shape {
  std::string name;                 // empty for a record
  std::vector<std::string> labels;  // of a record, in the order of its fields, which is alphabetical
};

// A function's arity and its number of registers stand in the two words before its entry.
struct FunctionInfo {
  uint32_t entry = 0;
  uint32_t end = 0;
  std::string name;  // of the declaration that it is part of; empty for FreeST 5's top level
  bool inLibrary = false;
};

struct SourcePlace {
  NodeId node{};
  Span span;
};

// Where an instruction that can call, block or fail came from.
struct Site {
  uint32_t end = 0;  // the address after the instruction
  uint32_t function = 0;
  SourcePlace place;
  // Of a Match, its index in `matches`; of a call, its index in `processNames`; of a NoMatch, how many of its
  // values are subjects, the others being what patterns received.
  uint32_t detail = 0;
};

struct LabelPattern {
  ShapeId label;
  SourcePlace place;
};

struct Executable {
  Dialect dialect = Dialect::FreeST2;
  std::vector<Word> code;
  std::vector<bool> isProgramCode;  // by address: not the library's, nor a stub
  std::vector<Value> statics;       // objects that hold no pointers, and are never collected
  IdVector<ShapeId, Shape> shapes;
  std::vector<FunctionInfo> functions;  // by address
  std::vector<Site> sites;              // by address
  std::vector<std::vector<LabelPattern>> matches;
  std::vector<std::string> processNames;  // the first is for calls that give no better one
  uint32_t largestFrame = 0;
  uint32_t keptValues = 0;

  uint32_t main = 0;
  Span mainSpan;
  std::string mainName;
  // Return addresses of the runtime's own making.
  uint32_t exitStub = 0;
  uint32_t applyStubs[2] = {};  // give the result one or two arguments that were left over

  const FunctionInfo& functionAt(uint32_t address) const;
  // The site of the instruction that ends at `address` or holds the word before it, if it has one.
  const Site* siteBefore(uint32_t address) const;
  // For a process forked by the call that ends at `address`, which may be 0.
  const std::string& processNameAt(uint32_t address) const;
};

// The registers that some path from `address` reads before it writes them, in ascending order.
std::vector<uint32_t> liveRegisters(const Executable& executable, uint32_t address);

}  // namespace parley::bytecode
