// The store of hash-consed types. Its operations throw TooComplex where a type grows past a limit.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "source/dialect.h"
#include "source/kind.h"
#include "source/names.h"

namespace parley {

// The types without parts have fixed ids. Error equals every type and has every kind.
enum class TypeId : uint32_t {
  Error,
  Int,
  Float,
  Bool,
  Char,
  String,
  Unit,
  LinUnit,
  IntList,
  Skip,
  Close,
  Wait
};

enum class Form : uint8_t {
  // One for each fixed id, in the same order.
  Error,
  Int,
  Float,
  Bool,
  Char,
  String,
  Unit,
  LinUnit,
  IntList,
  Skip,
  Close,
  Wait,
  Function,  // left() -> right(), multiplicity()
  Record,    // fields(); a pair has `fst` and `snd`
  Variant,   // fields()
  Data,      // name(); equal only to itself
  Named,     // name(); stands for definition()
  Variable,  // name()
  Forall,    // name(), boundKind(); open it with instantiate(). The name survives substitution.
  Rec,       // name(); open it with expose()
  Dual,      // left(): what `dualof` could not be pushed into, such as a variable or a declared name
  Message,   // direction(), left(): the payload
  Choice,    // direction(), fields()
  Sequence,  // left() ; right()
};

// Out is `!` and `+`; In is `?` and `&`.
enum class Direction : uint8_t { Out, In };

// Fields keep the order in which they were written.
struct Field {
  Symbol label;
  TypeId type;
};

// A session type as its first action and what follows that.
struct Step {
  TypeId head;  // Skip, Close, Wait, Error, a Message, a Choice, a Variable or the Dual of one
  TypeId rest;  // Skip if nothing follows
};

class Types {
 public:
  Types(Names& names, Dialect dialect);

  Names& names() const;
  Dialect dialect() const;

  TypeId function(TypeId parameter, Multiplicity multiplicity, TypeId result);
  TypeId record(std::span<const Field> fields);
  TypeId pair(TypeId first, TypeId second);
  TypeId variant(std::span<const Field> fields);
  TypeId message(Direction direction, TypeId payload);
  TypeId choice(Direction direction, std::span<const Field> fields);
  // Drops a `Skip` on either side. Constant time.
  TypeId sequence(TypeId first, TypeId second);
  // A variable unlike every other.
  TypeId variable(Symbol name, Kind kind);
  // These two bind `variable` in `body`. A rec has the given kind; one whose variable does not occur is its
  // body.
  TypeId forall(TypeId variable, TypeId body);
  TypeId rec(TypeId variable, Kind kind, TypeId body);
  // `*!T` or `*+{A, B}`, from `!T` or `+{A: Skip, B: Skip}`.
  TypeId shared(TypeId action);
  TypeId data(Symbol name, Kind kind);
  // Declared names are made first and defined later, so that they can refer to each other. Definitions
  // are closed and contractive, and all are given before any type is exposed.
  TypeId named(Symbol name, Kind kind);
  void define(TypeId named, TypeId definition);

  Form form(TypeId type) const;
  TypeId left(TypeId type) const;
  TypeId right(TypeId type) const;
  Multiplicity multiplicity(TypeId function) const;
  Direction direction(TypeId type) const;
  Symbol name(TypeId type) const;
  Kind boundKind(TypeId forall) const;
  TypeId definition(TypeId named) const;
  // Stays valid for the life of the store.
  std::span<const Field> fields(TypeId type) const;

  // The least kind, in constant time. `T;U` is absorbing if either part is, a choice if every branch is.
  Kind kind(TypeId type) const;
  bool containsError(TypeId type) const;
  bool isClosed(TypeId type) const;
  bool mentions(TypeId type, TypeId variable);

  TypeId instantiate(TypeId forall, TypeId argument);
  TypeId substitute(TypeId type, TypeId variable, TypeId replacement);
  // Safe on a name that is not yet defined, and on a variable that a rec will bind later.
  TypeId dual(TypeId session);
  // Unfolds names, recs and duals at the top. A session type comes back as `head` or `head ; rest`.
  TypeId expose(TypeId type);
  // The paper's normalisation. Stepping through a protocol of n actions takes O(n) in all.
  Step step(TypeId session);
};

}  // namespace parley
