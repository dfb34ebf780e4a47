// The program under check, as every pass reads it, and questions about it that need no rule.
#pragma once

#include <optional>
#include <span>
#include <unordered_map>

#include "check/faults.h"
#include "check/names/namespace.h"
#include "check/program.h"
#include "check/rules.h"
#include "infer/unknowns.h"
#include "source/sources.h"

namespace parley::check {

// Finds a field of a very wide type without scanning.
using FieldIndexes = std::unordered_map<TypeId, std::unordered_map<Symbol, TypeId>>;

struct Subject {
  const Sources& sources;
  Names& names;
  const Tree& tree;
  const Dialect dialect;
  const DialectRules& rules;
  Types& types;
  Equivalence& equivalence;
  infer::Unknowns& unknowns;
  const Program& program;
  const TopLevel& topLevel;
  FieldIndexes& fieldIndexes;
  const Span mainFile;
  const bool mainIsLibrary = sources.fileAt(mainFile.begin).isLibrary;
  const Symbol firstLabel = names.intern("fst");  // of a pair's parts
  const Symbol secondLabel = names.intern("snd");

  Span span(NodeId node) const { return tree[node].span; }
  NodeId lastChild(NodeId node) const { return tree.children(node).back(); }
  // With FreeST 5's type parameters.
  std::span<const NodeId> patternsOf(NodeId clause) const {
    return tree.children(clause).subspan(1, tree[clause].childCount - 2);
  }
  // Without them.
  uint32_t arityOf(NodeId clause) const;
  std::string_view text(Symbol name) const { return names.text(name); }
  std::string_view nameOf(NodeId node) const { return names.text(tree[node].name); }
  bool inLibrary(NodeId node) const {
    return mainFile.touches(span(node).begin) ? mainIsLibrary : sources.fileAt(span(node).begin).isLibrary;
  }
  bool isSession(TypeId type) const { return type != TypeId::Error && types.kind(type).isSession(); }
  bool isTypeArgument(const Argument& argument) const { return tree.isTypeArgument(argument.node); }
  uint32_t valuesAmong(std::span<const Argument> arguments) const;
  // An operator between or beside its operands, where no type argument can be written.
  bool isInfix(const Call& call) const {
    return call.node != call.head &&
           (tree[call.node].kind == NodeKind::Operators || tree[call.node].kind == NodeKind::Section);
  }
  // What the name at `node` means at the top level.
  template <typename Id>
  std::optional<Id> find(const Namespace<Id>& space, NodeId node) const {
    return space.find(tree[node].name, inLibrary(node));
  }
};

// A pass adds what it learns to the side tables, and each rule that is broken to the faults.
struct Pass : Subject {
  Program& learnt;
  Faults& faults;

  // Gives the error type, with which checking goes on.
  template <typename What>
  [[gnu::noinline, gnu::cold]] TypeId fail(Span where, What what) const {
    faults.add({std::move(what), where, program.locals.size()});
    return TypeId::Error;
  }
  // For a rule that cannot be applied, as what it needs has a fault of its own.
  TypeId skip(Span where) const { return fail(where, fault::Unchecked{}); }

  template <typename Id>
  void refer(NodeId node, Referent::Is is, Id id) const {
    learnt.referents[node] = {is, false, indexOf(id)};
  }
};

// Runs `work`. False, with a fault at `where`, if it passes a limit.
template <typename Work>
bool withinLimits(const Pass& pass, Span where, Work work) {
  try {
    work();
    return true;
  } catch (const TooComplex& limit) {
    pass.fail(where, fault::PastLimit{limit});
    return false;
  }
}

// The type unfolded, if it has that form.
std::optional<TypeId> exposeAs(const Subject& subject, TypeId type, Form form);
std::optional<TypeId> expectedAs(const Subject& subject, const Expected* expected, Form form);
std::optional<TypeId> fieldType(const Subject& subject, TypeId type, Symbol label);
std::vector<Symbol> labelsOf(const Subject& subject, TypeId type);
// The two parts of a pair type.
std::optional<std::pair<TypeId, TypeId>> pairParts(const Subject& subject, TypeId type);
// A tuple is flat in FreeST 5, and nests to the right before. No components if it has not so many.
std::vector<TypeId> componentsOf(const Subject& subject, TypeId type, size_t count);
TypeId tupleOf(const Subject& subject, std::span<const TypeId> components);
// The operation that takes the first step of a protocol, if one does.
std::optional<Action> actionOf(const Subject& subject, TypeId head);
// An unrestricted function as a linear one, where the dialect allows that and a linear one is expected.
TypeId widened(const Subject& subject, TypeId actual, TypeId expected);
// TA-Eq
bool isAssignable(const Subject& subject, TypeId actual, TypeId expected);

std::optional<LocalId> localAt(const Subject& subject, NodeId node);
std::optional<GlobalId> globalAt(const Subject& subject, NodeId node);
Special specialAt(const Subject& subject, NodeId node);
std::optional<Kind> writtenKind(const Subject& subject, NodeId binder);
// The parts of a TypeDecl or DataDecl.
std::span<const NodeId> parametersOf(const Subject& subject, NodeId declaration);
std::span<const NodeId> constructorsOf(const Subject& subject, NodeId declaration);
// The types of a constructor's fields where its data type has these arguments.
std::vector<TypeId> fieldsAt(Types& types, const ConstructorInfo& constructor,
                             std::span<const TypeId> arguments);
// From `case` to the end of what it takes apart.
Span headOfCase(const Subject& subject, NodeId node);
// A clause's name and parameters.
Span headOfClause(const Subject& subject, NodeId clause);
// A node's span without the brackets around it.
Span bareSpan(const Subject& subject, NodeId node);

}  // namespace parley::check
