#pragma once

#include <cstdint>
#include <iterator>
#include <optional>
#include <string_view>

namespace parley::bytecode {

using Word = uint32_t;

enum class Op : Word {
#define PARLEY_OP(name, operands, flow) name,
#include "bytecode/opcodes.def"
#undef PARLEY_OP
};

constexpr Op operator+(Op op, size_t offset) { return static_cast<Op>(static_cast<Word>(op) + offset); }
constexpr Word operator-(Op op, Op earlier) { return static_cast<Word>(op) - static_cast<Word>(earlier); }

// The instructions that have a twin that returns, in the order of those twins.
inline constexpr Op returningOps[] = {Op::LoadInt,     Op::LoadBits,   Op::Add,       Op::Multiply,
                                      Op::AddConstant, Op::Construct2, Op::Construct3};

constexpr Op withoutReturn(Op op) {
  const Word index = op - Op::LoadIntAndReturn;
  return index < std::size(returningOps) ? returningOps[index] : op;
}

enum class Flow : uint8_t { Continues, Leaves };

struct OpInfo {
  std::string_view operands;
  Flow flow;

  // In words, the opcode included.
  constexpr uint32_t length() const {
    return static_cast<uint32_t>(operands.size()) + (operands.find('s') == std::string_view::npos ? 1 : 2);
  }
};

inline constexpr OpInfo opInfos[] = {
#define PARLEY_OP(name, operands, flow) {operands, Flow::flow},
#include "bytecode/opcodes.def"
#undef PARLEY_OP
};

constexpr const OpInfo& infoOf(Op op) { return opInfos[static_cast<Word>(op)]; }

template <Op op>
inline constexpr uint32_t lengthOf = infoOf(op).length();

enum class Primitive : Word {
#define PARLEY_PRIMITIVE(id, name, arity) id,
#include "bytecode/primitives.def"
#undef PARLEY_PRIMITIVE
};

std::optional<Primitive> findPrimitive(std::string_view name);
std::string_view nameOf(Primitive primitive);
uint32_t arityOf(Primitive primitive);

}  // namespace parley::bytecode
