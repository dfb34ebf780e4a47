// The state of one pass over a program, which every rule shares.
#pragma once

#include <fmt/format.h>

#include <map>
#include <set>
#include <unordered_map>

#include "check/check.h"
#include "check/context.h"
#include "check/kind_inference.h"
#include "check/namespace.h"
#include "check/rules.h"

namespace parley::check {

// Library names whose applications have typing rules of their own.
enum class Special : uint8_t { None, New, Send, Receive, Fork, Close, Wait, Logical, LinUnit };

// A use of a top-level function with fewer arguments than it has parameters.
struct PartialCall {
  Span span;
  uint32_t constants;  // how many of the first arguments are bare constructors, which hold nothing linear
};

// A definition that holds linear parameters, up to `lastIndex`, under an unrestricted arrow.
struct HeldParameter {
  GlobalId function;
  size_t lastIndex;
  size_t diagnostic;
};

// A diagnostic about a call, which stands only if the function follows its own signature.
struct BlamedCall {
  size_t diagnostic;
  GlobalId function;
  GlobalId caller;
};

// The clauses of a function that differ in length from its first, and the error about them.
struct UnevenClauses {
  size_t diagnostic = 0;
  std::vector<NodeId> strays;
};

struct GlobalState {
  Special special = Special::None;
  bool typed = false;
  bool broken = false;            // one of its declarations did not parse
  bool misdeclared = false;       // its signature has fewer arrows than it has parameters
  bool hasLooseFields = false;    // its clauses differ in length for want of brackets
  bool suspect = false;           // it passes a parameter on to a function that wants another protocol
  bool wrongProtocol = false;     // its body does not follow its signature
  std::optional<LocalId> linear;  // stands for it in the context if its type is linear
  std::optional<PartialCall> partialCall;
};

// The type variables in scope, each leading to its binder, whose entry in Program::types is the variable.
class TypeScope {
 public:
  size_t mark() const { return bindings_.size(); }
  void bind(Symbol name, NodeId binder) {
    bindings_.emplace_back(name, visible_.find(name));
    visible_.set(name, binder);
  }
  void leave(size_t mark) {
    for (; bindings_.size() > mark; bindings_.pop_back()) {
      visible_.set(bindings_.back().first, bindings_.back().second);
    }
  }
  const SymbolTable<NodeId>& visible() const { return visible_; }

 private:
  SymbolTable<NodeId> visible_;
  std::vector<std::pair<Symbol, std::optional<NodeId>>> bindings_;
};

// A written kind that a definition must have, once the names in the definition can be unfolded.
struct KindClaim {
  NodeId binder;
  NodeId written;
  TypeId type;
};

// What a recursive type starts with, as far as contractivity has looked.
enum class Head : uint8_t { Open, Guarded, Terminated, Variable, Looping };

// The last operation that took a channel variable and gave back the rest of its protocol.
struct LastStep {
  Span span;
  std::optional<LocalId> channel;
  bool inPair = false;
};

// Thrown to leave a body once the program has as many errors as are reported.
class EnoughErrors : public std::exception {};

struct Checker {
  static constexpr uint32_t maxErrors = 100;

  Checker(const CheckInput& input, KindInference inference);

  const Sources& sources;
  Names& names;
  const Tree& tree;
  const Dialect dialect;
  const DialectRules& rules;
  const Symbol firstLabel;  // of a pair's parts
  const Symbol secondLabel;
  Types types;
  Equivalence equivalence;
  KindInference inference;
  Program program;
  Diagnostics diagnostics;

  Namespace<GlobalId> values;
  Namespace<ConstructorId> constructors;
  Namespace<TypeDeclId> typeNames;
  SymbolTable<TypeId> baseTypes;
  IdVector<GlobalId, GlobalState> globals;
  std::vector<GlobalId> reachedLibrary;
  std::unordered_map<NodeId, TypeId> signatureTypes;  // `x, y : T` share one written type

  bool inLibrary = false;
  bool inferring;                            // a kind may be lowered, as another pass will follow
  bool unknownTypeVariablesExcused = false;  // in a body whose signature is missing or wrong
  std::optional<GlobalId> current;
  Context context;
  TypeScope typeScope;
  LastStep lastStep;
  std::unordered_map<NodeId, Kind> recKinds;  // by Binder; only of those whose variable occurs
  std::unordered_map<NodeId, Head> heads;     // by RecType or TypeDecl
  std::vector<KindClaim> kindClaims;
  mutable std::unordered_map<TypeId, std::unordered_map<Symbol, TypeId>> fieldIndexes;  // of very wide types
  SymbolTable<NodeId> freeSessionVariables;

  // Counts the errors after which it is unclear what was meant to be used, so that leftovers go unreported.
  uint32_t doubts = 0;
  uint32_t errors = 0;
  std::set<std::pair<Code, Symbol>> reportedNames;
  SymbolTable<bool> brokenNames;
  std::vector<Span> cutClauses;  // those with a syntax error, which are checked for the editor alone
  std::vector<BlamedCall> blamedCalls;
  std::unordered_map<size_t, TypeId> mismatchedTypes;  // by diagnostic: the type that the expression has
  std::set<size_t> supersededErrors;
  std::vector<size_t> lateEndings;  // the diagnostics about a `close` or `wait` on a finished protocol
  Span afterBrokenPattern;  // the scope of a pattern that lacks variables, where names may seem unbound or
                            // stale
  std::vector<HeldParameter> heldParameters;
  std::map<GlobalId, UnevenClauses> unevenClauses;
  std::vector<NodeId> reversedPairs;  // the patterns of `let (c, n) = receive c`

  // An error that casts doubt, and one that leaves the account of linear variables sound.
  Diagnostic& error(Code code, Span span, std::string message);
  Diagnostic& report(Code code, Span span, std::string message);

  bool hasEnoughErrors() const { return errors >= maxErrors; }

  template <typename Id>
  void refer(NodeId node, Referent::Is is, Id id) {
    program.referents[node] = {is, false, indexOf(id)};
  }
  Span span(NodeId node) const { return tree[node].span; }
  NodeId lastChild(NodeId node) const { return tree.children(node).back(); }
  std::span<const NodeId> patternsOf(NodeId clause) const {
    return tree.children(clause).subspan(1, arityOf(clause));
  }
  uint32_t arityOf(NodeId clause) const { return tree[clause].childCount - 2; }
  std::string_view text(Symbol name) const { return names.text(name); }
  std::string_view nameOf(NodeId node) const { return names.text(tree[node].name); }
  bool isInLibrary(Span where) const { return sources.fileAt(where.begin).isLibrary; }
  bool isSession(TypeId type) const { return type != TypeId::Error && types.kind(type).isSession(); }
};

}  // namespace parley::check
