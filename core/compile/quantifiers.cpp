// Types are erased, but in FreeST 5 the body under a quantifier runs at each instantiation. Unless it is a
// function anyway, it becomes a thunk: a closure, boxed so that it can be told from any other value. An
// instantiation runs a thunk and leaves all else alone, so a program without thunks pays nothing.
#include <algorithm>

#include "compile/compiler.h"
#include "source/sorting.h"

namespace parley::compiler {

namespace {

uint64_t keyOf(NodeId callee, size_t given) { return uint64_t{indexOf(callee)} << 32U | given; }

}  // namespace

void Compiler::findThunks() {
  forces_.clear();
  delays_.resize(tree_.size());
  for (const auto [site, count] : program_.abstractions)
    delays_[tree_[site].kind == NodeKind::Function ? tree_.child(site, 1) : site] = count;
  for (const Instantiation& each : program_.instantiations) forces_.push_back(keyOf(each.callee, each.given));
  sortStably(forces_);
}

uint32_t Compiler::delaysAt(NodeId node) const { return indexOf(node) < delays_.size() ? delays_[node] : 0; }

uint32_t Compiler::forcesAt(NodeId callee, size_t given) const {
  const auto [first, last] = std::equal_range(forces_.begin(), forces_.end(), keyOf(callee, given));
  return static_cast<uint32_t>(last - first);
}

// `delays` is the number of the node's quantifiers that are still to come.
Operand Compiler::lowerQuantified(NodeId node, uint32_t delays, Placement placement) {
  const Register floor = code_.top();
  if (delays > 0) return makeThunk(lowerClosure(Job::Is::Delayed, node, delays - 1, {}, floor));
  // A function that is known by name is instantiated where it is called.
  if (forcesAt(node, 0) == 0 || calleeOf(Operand::of(node)).is != Callee::Is::Unknown)
    return lowerErased(node, placement);
  return force(lowerErased(node, Placement::Inner), {Operand::of(node), {}, tree_[node].span, floor}, 0,
               placement);
}

Operand Compiler::makeThunk(Operand closure) {
  return construct(ObjectKind::Data, indexOf(ShapeId::Thunk), {&closure, 1}, closure.first);
}

// The instantiations of the call's function once it has been given so many arguments, which made `value`.
Operand Compiler::force(Operand value, const Call& call, size_t given, Placement placement) {
  uint32_t times = forcesAt(call.function.node, given);
  if (times == 0 || value.is != Operand::Is::InRegister) return value;
  const Register result = resultAt(call.floor);
  store(value, result);
  for (; times > 0; --times) {
    Jumps ready;
    code_.jump(Op::JumpIfNotShape, {result, indexOf(ShapeId::Thunk)}, ready);
    code_.emit(Op::Field, {result, result, 0});
    // The closure ignores its argument.
    if (times == 1 && placement == Placement::Tail) {
      code_.emit(Op::TailApply1, {result, result});
    } else {
      code_.emit(Op::Apply1, {result, result, result});
    }
    code_.markSite(placeOf(call));
    code_.land(ready);
  }
  return Operand::in(result);
}

}  // namespace parley::compiler
