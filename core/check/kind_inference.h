// FreeST 3 infers the kinds that a program leaves out. Each starts at the top. Where a check fails that
// a lower kind would pass, the kind is lowered, and the program is checked again once the pass ends.
// Only the last pass, which lowers nothing, is reported, so inference needs no rules of its own.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "syntax/tree.h"
#include "types/types.h"

namespace parley::check {

// What asks for a lower kind. The text goes on from "because".
struct KindReason {
  Span span;
  std::string_view text;
};

struct TypeBinder {
  NodeId node;    // a Binder, or the first mention of a variable that has none
  Symbol symbol;  // a twin of its name, which leads back here from any type that holds the variable
  Kind kind;
  bool inferred;
  KindReason reason;
};

class KindInference {
 public:
  // Makes the record on the first call for a node.
  TypeBinder& binder(Names& names, const Tree& tree, NodeId node, Kind kind, bool inferred);
  TypeBinder* find(Symbol symbol);

  // Lowers variables in `type` so that it will have the kind `bound`. False if none would do that.
  bool lower(Types& types, TypeId type, Kind bound, KindReason reason);
  // Lowers bound variables that stand at the same place in the two types but differ in kind.
  bool reconcile(Types& types, TypeId left, TypeId right, Span where);
  // Remembers that `argument` must follow if the variable `parameter` is lowered later.
  void noteArgument(Symbol parameter, TypeId argument, Span where);
  // A continuation that came out unrestricted, and was then refused a linear argument, is most likely
  // dropped or copied by mistake. Making it linear for good moves the error there.
  void regret(Symbol continuation) { regretted_.push_back(continuation); }
  // True if the pass changed a kind, so that another is needed.
  bool finishPass(Types& types);

 private:
  struct Use {
    TypeId argument;
    Span where;
  };

  bool lowerBinder(Symbol symbol, Kind bound, KindReason reason);

  std::unordered_map<NodeId, Symbol> symbols_;
  std::unordered_map<Symbol, TypeBinder> binders_;
  std::unordered_map<Symbol, std::vector<Use>> uses_;
  std::vector<Symbol> lowered_;
  std::vector<Symbol> regretted_;
};

}  // namespace parley::check
