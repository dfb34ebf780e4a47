#include "bytecode/instructions.h"

namespace parley::bytecode {

namespace {

struct PrimitiveInfo {
  std::string_view name;
  Primitive primitive;
  uint32_t arity = 0;
};

constexpr PrimitiveInfo primitiveInfos[] = {
#define PARLEY_PRIMITIVE(id, name, arity) {name, Primitive::id, arity},
#include "bytecode/primitives.def"
#undef PARLEY_PRIMITIVE
};

}  // namespace

std::optional<Primitive> findPrimitive(std::string_view name) {
  for (const PrimitiveInfo& info : primitiveInfos) {
    if (info.name == name) return info.primitive;
  }
  if (name == "div") return Primitive::Divide;
  if (name == "send_") return Primitive::Send;
  if (name == "undefined'_") return Primitive::Undefined;
  // Values know how to print themselves, so `printInt`, `putChar` and their like are all one.
  if (name.starts_with("print") || name.starts_with("put")) {
    return name.ends_with("Ln") ? Primitive::PrintLine : Primitive::Print;
  }
  return std::nullopt;
}

std::string_view nameOf(Primitive primitive) { return primitiveInfos[static_cast<Word>(primitive)].name; }

uint32_t arityOf(Primitive primitive) { return primitiveInfos[static_cast<Word>(primitive)].arity; }

}  // namespace parley::bytecode
