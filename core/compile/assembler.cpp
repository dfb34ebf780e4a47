#include "compile/assembler.h"

#include <algorithm>
#include <utility>

namespace parley::compiler {

Assembler::Assembler(Dialect dialect) {
  executable_.dialect = dialect;
  executable_.processNames.emplace_back("process");
  for (const char* name : {"False", "True", "[]", "::", "()"}) addShape(name);
  recordShape({"fst", "snd"});
  for (const char* name : {"", "@type", "", ""}) addShape(name);
  executable_.exitStub = addStub(0, Op::Exit, {0});
  executable_.applyStubs[0] = addStub(1, Op::TailApply1, {1, 0});
  executable_.applyStubs[1] = addStub(2, Op::TailApply2, {2, 0, 1});
}

uint32_t Assembler::addStub(Register result, Op op, std::initializer_list<Word> operands) {
  beginFunction(declareFunction(), result + 1, "", true);

  const uint32_t stub = address();
  emit(op, operands);
  endFunction();
  return stub;
}

void Assembler::beginFunction(FunctionId id, uint32_t arity, std::string name, bool inLibrary) {
  executable_.code.insert(executable_.code.end(), {arity, 0});
  entries_[id] = address();
  executable_.functions.push_back({address(), address(), std::move(name), inLibrary});
  top_ = frameSize_ = arity;
}

void Assembler::endFunction() {
  FunctionInfo& function = executable_.functions.back();
  function.end = address();
  executable_.isProgramCode.resize(address(), !function.inLibrary);
  executable_.code[function.entry - 1] = frameSize_;
  executable_.largestFrame = std::max(executable_.largestFrame, frameSize_);
}

void Assembler::link(const FunctionInfo& function) {
  const auto resolve = [&](Word& operand) { operand = entries_[static_cast<FunctionId>(operand)]; };
  for (uint32_t at = function.entry; at < function.end;) {
    Word* instruction = &executable_.code[at];
    const Op op = withoutReturn(static_cast<Op>(*instruction));
    const OpInfo& info = infoOf(op);
    if (op >= Op::Construct1 && op <= Op::Construct) {
      if (Object{Object::headerOf(instruction[2], 0)}.kind() == ObjectKind::Closure) resolve(instruction[3]);
    } else if (const size_t role = info.operands.find('f'); role != std::string_view::npos) {
      resolve(instruction[1 + role]);
    }
    at += info.length();
  }
}

Executable& Assembler::link() {
  for (; linked_ < executable_.functions.size(); ++linked_) link(executable_.functions[linked_]);
  for (const uint32_t offset : std::exchange(staticClosures_, {})) {
    Value& header = executable_.statics[offset];
    header = Object::headerOf(header.payload(), entries_[static_cast<FunctionId>(Object{header}.info())]);
  }
  return executable_;
}

Executable Assembler::finish(FunctionId main) {
  link().main = entries_[main];
  return std::move(executable_);
}

Register Assembler::allocate() {
  frameSize_ = std::max(frameSize_, top_ + 1);
  return top_++;
}

void Assembler::fuseWithReturn(Register result) {
  Word* previous = &executable_.code[last_];
  const Op* fusable =
      std::find(std::begin(returningOps), std::end(returningOps), static_cast<Op>(previous[0]));
  if (fusable == std::end(returningOps) || previous[1] != result) return;
  previous[0] = static_cast<Word>(Op::LoadIntAndReturn + static_cast<size_t>(fusable - returningOps));
}

void Assembler::emit(Op op, std::span<const Word> operands) {
  if (op == Op::Return) fuseWithReturn(operands[0]);
  last_ = address();
  executable_.code.push_back(static_cast<Word>(op));
  executable_.code.insert(executable_.code.end(), operands.begin(), operands.end());
}

void Assembler::jump(Op op, std::initializer_list<Word> operands, Jumps& jumps) {
  emit(op, operands);
  jumps.operands.push_back(address());
  executable_.code.push_back(0);
}

void Assembler::land(Jumps& jumps) {
  for (const uint32_t operand : jumps.operands) executable_.code[operand] = address() - operand;
  jumps.operands.clear();
}

void Assembler::markSite(SourcePlace place, uint32_t detail) {
  executable_.sites.push_back(
      {address(), static_cast<uint32_t>(executable_.functions.size() - 1), place, detail});
}

uint32_t Assembler::addMatch(std::vector<LabelPattern> labels) {
  executable_.matches.push_back(std::move(labels));
  return static_cast<uint32_t>(executable_.matches.size() - 1);
}

uint32_t Assembler::addProcessName(std::string_view name) {
  executable_.processNames.emplace_back(name);
  return static_cast<uint32_t>(executable_.processNames.size() - 1);
}

ShapeId Assembler::labelShape(std::string_view name) {
  const auto known = labels_.find(name);
  return known != labels_.end() ? known->second : labels_.emplace(name, addShape(name)).first->second;
}

ShapeId Assembler::recordShape(const std::vector<std::string>& labels) {
  const auto [entry, isNew] = records_.try_emplace(labels);
  if (isNew) entry->second = executable_.shapes.add({"", labels});
  return entry->second;
}

uint32_t Assembler::addStatic(ObjectKind kind, std::string_view bytes) {
  std::vector<Value>& statics = executable_.statics;
  const auto offset = static_cast<uint32_t>(statics.size());
  const auto size = static_cast<uint32_t>(Object::wordsFor(bytes.size()));
  statics.resize(offset + 1 + size);
  statics[offset] = Object::headerOf(Object::layout(kind, size), static_cast<uint32_t>(bytes.size()));
  if (!bytes.empty()) std::memcpy(&statics[offset + 1], bytes.data(), bytes.size());
  return offset;
}

uint32_t Assembler::addStaticClosure(FunctionId function) {
  staticClosures_.push_back(static_cast<uint32_t>(executable_.statics.size()));
  executable_.statics.push_back(Object::headerOf(Object::layout(ObjectKind::Closure, 0), indexOf(function)));
  return staticClosures_.back();
}

}  // namespace parley::compiler
