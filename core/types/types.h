// The store of hash-consed types. Its operations throw TooComplex where a type grows past a limit.
// Bound variables are de Bruijn indices, so substitution cannot capture. No operation recurses on the
// shape of a type, and each visits a shared part once.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "source/dialect.h"
#include "source/id.h"
#include "source/kind.h"
#include "source/names.h"
#include "types/flat_map.h"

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
  Bound,     // boundIndex(); found only under a binder that was not opened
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
  Types(const Types&) = delete;
  Types& operator=(const Types&) = delete;

  // How many types one program may make.
  static constexpr uint32_t capacity = 4'000'000;

  Names& names() const { return names_; }
  Dialect dialect() const { return dialect_; }
  uint32_t size() const { return nodes_.size(); }
  void reserve(uint32_t count) { nodes_.reserve(std::min(count, capacity)); }

  TypeId function(TypeId parameter, Multiplicity multiplicity, TypeId result);
  TypeId record(std::span<const Field> fields);
  TypeId pair(TypeId first, TypeId second);
  TypeId variant(std::span<const Field> fields);
  TypeId message(Direction direction, TypeId payload);
  TypeId choice(Direction direction, std::span<const Field> fields);
  // Drops a `Skip` on either side, and regroups to the right unless `first` is long. Constant time.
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

  Form form(TypeId type) const { return nodes_[type].form; }
  TypeId left(TypeId type) const { return nodes_[type].left; }
  TypeId right(TypeId type) const { return nodes_[type].right; }
  Multiplicity multiplicity(TypeId function) const { return nodes_[function].kind.multiplicity; }
  Direction direction(TypeId type) const { return nodes_[type].direction; }
  Symbol name(TypeId type) const { return nodes_[type].name; }
  Kind boundKind(TypeId forall) const { return nodes_[forall].boundKind; }
  TypeId definition(TypeId named) const { return nodes_[named].left; }
  // Stays valid for the life of the store.
  std::span<const Field> fields(TypeId type) const { return fieldLists_[nodes_[type].fieldList]; }
  std::optional<TypeId> field(TypeId type, Symbol label) const;
  // A record of `fst` and then `snd`.
  bool isPair(TypeId type) const;
  // The types directly inside one. The part of a binder is its body, not opened; a name has none.
  uint32_t partCount(TypeId type) const;
  TypeId part(TypeId type, uint32_t index) const;
  uint32_t boundIndex(TypeId bound) const { return nodes_[bound].openBinders - 1; }
  // How many of the binders around a part it reaches out to.
  uint32_t openBinders(TypeId type) const { return nodes_[type].openBinders; }

  // The least kind, in constant time. `T;U` is absorbing if either part is, a choice if every branch is.
  Kind kind(TypeId type) const { return nodes_[type].kind; }
  // Looks through declared names.
  bool containsError(TypeId type) const {
    return nodes_[type].hasError || (hasBrokenDefinition_ && reachesError(type));
  }
  bool isClosed(TypeId type) const { return nodes_[type].newestVariable == TypeId::Error; }
  bool mentions(TypeId type, TypeId variable);
  std::vector<TypeId> freeVariables(TypeId type) const;
  // The paper's "terminated": nothing but `Skip`, however it is spelt.
  bool isTerminated(TypeId type);

  TypeId instantiate(TypeId forall, TypeId argument);
  TypeId substitute(TypeId type, TypeId variable, TypeId replacement);
  // Safe on a name that is not yet defined, and on a variable that a rec will bind later.
  TypeId dual(TypeId session);
  // One unfolding of a name, the dual of a name or a rec; any other type is returned as it is.
  TypeId unfold(TypeId type);
  // Unfolds names, recs and duals at the top. A session type comes back as `head` or `head ; rest`.
  TypeId expose(TypeId type);
  // The first part of a sequence as it is written, with names kept, and the parts after it.
  Step firstPart(TypeId session);
  // The paper's normalisation. Stepping through a protocol of n actions takes O(n) in all.
  Step step(TypeId session);

 private:
  enum class Answer : uint8_t { No, Yes, Unknown };

  struct Node {
    // What tells one type from another.
    Form form = Form::Error;
    Direction direction = Direction::Out;
    Kind kind;
    Kind boundKind;
    uint16_t openBinders = 0;
    Symbol name = Symbol::None;
    TypeId left = TypeId::Error;
    TypeId right = TypeId::Error;
    uint32_t fieldList = 0;
    // What follows from that. Error stands for "none" and for "not worked out yet".
    TypeId newestVariable = TypeId::Error;
    TypeId exposed = TypeId::Error;
    uint8_t length = 1;  // how many types the `;`s at the top join, counted only up to a bound
    bool hasError = false;
    Answer terminated = Answer::No;
    // A short list of the types whose newest part is this one; see intern().
    TypeId firstUser = TypeId::Error;
    TypeId nextUser = TypeId::Error;
  };

  struct Slot {
    uint32_t hash = 0;
    TypeId type = TypeId::Error;
  };

  struct Visit {
    TypeId type;
    uint32_t binders;
    uint32_t nextPart;
  };

  TypeId add(const Node& node);
  TypeId intern(const Node& node, std::span<const Field> fields = {});
  TypeId internInTable(const Node& node, std::span<const Field> fields);
  bool isSame(TypeId type, const Node& node, std::span<const Field> fields) const;
  TypeId create(Node node, std::span<const Field> fields);
  void growTable();
  void summarise(TypeId type);
  uint32_t keep(std::span<const Field> fields);
  TypeId labelled(Form form, Direction direction, std::span<const Field> fields);
  TypeId binder(Form form, Symbol name, Kind kind, TypeId body);
  TypeId bound(uint32_t index, Kind kind);
  bool reachesError(TypeId type) const;

  template <typename Leaf, typename Build>
  TypeId rewrite(TypeId root, Leaf leaf, Build build);
  template <typename Leaf>
  TypeId rewrite(TypeId root, Leaf leaf);
  TypeId withParts(TypeId type, std::span<const TypeId> parts, Direction direction);
  TypeId abstract(TypeId body, TypeId variable);
  std::optional<TypeId> dualOfLeaf(TypeId type);
  TypeId dualiseOwnVariable(TypeId body);
  TypeId normalise(TypeId type);

  Names& names_;
  Dialect dialect_;
  Symbol first_;
  Symbol second_;
  IdVector<TypeId, Node> nodes_;
  std::vector<Slot> table_;
  size_t tableSize_ = 0;
  std::vector<std::span<const Field>> fieldLists_;
  std::vector<std::vector<Field>> fieldBlocks_;
  size_t keptFields_ = 0;
  bool hasBrokenDefinition_ = false;
  mutable FlatMap<bool> reachesError_;
  FlatMap<TypeId> unfoldings_;
  FlatMap<TypeId> duals_;
  // Working space, kept to save allocations.
  std::vector<Visit> visits_;
  std::vector<TypeId> results_;
  std::vector<Field> newFields_;
  std::vector<TypeId> aliases_;
};

constexpr Direction opposite(Direction direction) {
  return direction == Direction::Out ? Direction::In : Direction::Out;
}

}  // namespace parley
