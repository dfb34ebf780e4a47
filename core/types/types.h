// The store of hash-consed types. Its operations throw TooComplex where a type grows past a limit.
// Bound variables are de Bruijn indices, so substitution cannot capture. No operation recurses on the
// shape of a type, and each visits a shared part once.
//
// Multiplicities and kinds are terms of the same store, so one substitution serves `forall a #m`, and equal
// ones have one id. A multiplicity is Many, One, a variable of the kind MultiplicityKind, or a Sum of such
// variables. A kind is a ProperKind, an ArrowKind or MultiplicityKind.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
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
  Wait,
  Many,  // the multiplicity `*`
  One,   // the multiplicity `1`
  MultiplicityKind,
  FirstPlainKind  // and then one id for each `Kind`; see kindTerm()
};

constexpr TypeId kindTerm(Kind kind) {
  return static_cast<TypeId>(indexOf(TypeId::FirstPlainKind) + 2 * indexOf(kind.sort) +
                             indexOf(kind.multiplicity));
}

enum class Form : uint8_t {
  // One for each fixed id, in the same order. In FreeST 5, TypeId::String is a Named that stands for
  // `[Char]`.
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
  Many,
  One,
  MultiplicityKind,
  ProperKind,  // left(): its multiplicity; kind().sort
  ArrowKind,   // left() -> right()
  Sum,         // summands()
  Function,    // left() -> right(), multiplicityOf()
  Record,      // fields(); a pair has `fst` and `snd`. In FreeST 5 every record is a flat tuple.
  Variant,     // fields()
  Data,        // name(); equal only to itself
  Named,       // name(); stands for definition()
  Variable,    // name()
  // The binders have name(), which survives substitution, and binderKind(). Open them with instantiate().
  Forall,  // multiplicityOf(): its arrow
  Rec,     // expose() opens it too
  Exists,
  Lambda,
  TypeMessage,  // direction(): `!type a . T` or `?type a . T`
  Application,  // left() right(); see spine()
  List,         // left(): the elements
  LinearList,   // left(): the elements
  Void,         // left(): its kind
  Shared,       // left(): the Message, or Choice of `Skip`s, that is repeated. FreeST 3 uses a Rec instead.
  Dual,      // left(): what `dualof` could not be pushed into: a variable, a declared name or an application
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
  // Skip, Close, Wait, Error, a Message, a Choice, a TypeMessage, a Shared, a Void, a Variable with any
  // arguments, or the Dual of that. The branches of a Choice and the body of a TypeMessage come before
  // `rest`.
  TypeId head;
  TypeId rest;  // Skip if nothing follows
};

// `head argument...`, where the head is not an Application.
struct Spine {
  TypeId head;
  std::vector<TypeId> arguments;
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
  // Adds to the work that applying type operators may take, in all.
  void allowReductions(uint64_t steps) { fuel_ += steps; }

  // Multiplicities and kinds. Error stands for any.
  TypeId joinMultiplicities(TypeId first, TypeId second);
  // The variables of a multiplicity, in the order of their ids; none for Many and One.
  std::vector<TypeId> summands(TypeId multiplicity) const;
  bool isSubmultiplicity(TypeId lower, TypeId upper) const;
  TypeId properKind(Sort sort, TypeId multiplicity);
  TypeId arrowKind(TypeId parameter, TypeId result);
  // `compare(lower, upper)`, if given, judges each pair of multiplicities in the place of
  // isSubmultiplicity().
  bool isSubkind(TypeId lower, TypeId upper, const std::function<bool(TypeId, TypeId)>& compare = {}) const;

  // Types. The caller sees to it that the parts have the right kinds.
  TypeId function(TypeId parameter, Multiplicity multiplicity, TypeId result);
  TypeId function(TypeId parameter, TypeId multiplicity, TypeId result);
  TypeId record(std::span<const Field> fields);
  TypeId pair(TypeId first, TypeId second);
  // Flat, of two or more. That of two is the pair.
  TypeId tuple(std::span<const TypeId> components);
  TypeId list(TypeId element, Form form = Form::List);
  TypeId voidOf(TypeId kind);
  TypeId variant(std::span<const Field> fields);
  TypeId message(Direction direction, TypeId payload);
  TypeId choice(Direction direction, std::span<const Field> fields);
  // Drops a `Skip` on either side, and regroups to the right unless `first` is long. Constant time.
  TypeId sequence(TypeId first, TypeId second);
  // Reduces nothing. Error if `function` is not an operator.
  TypeId apply(TypeId function, TypeId argument);
  TypeId apply(TypeId function, std::span<const TypeId> arguments);
  // A type or multiplicity variable unlike every other.
  TypeId variable(Symbol name, TypeId kind);
  TypeId variable(Symbol name, Kind kind) { return variable(name, kindTerm(kind)); }
  // A variable that hasUnknown() and resolve() look for, and that is printed as `_`.
  TypeId unknown(Symbol name, TypeId kind);
  // These bind `variable` in `body`. Only FreeST 5 has arrows on foralls; before, one is as linear as its
  // body.
  TypeId forall(TypeId variable, TypeId body) { return forall(variable, TypeId::Many, body); }
  TypeId forall(TypeId variable, TypeId multiplicity, TypeId body);
  TypeId exists(TypeId variable, TypeId body);
  TypeId lambda(TypeId variable, TypeId body);
  TypeId typeMessage(Direction direction, TypeId variable, TypeId body);
  // A rec has the given kind; one whose variable does not occur is its body.
  TypeId rec(TypeId variable, Kind kind, TypeId body);
  // `*!T` or `*+{A, B}`, from `!T` or `+{A: Skip, B: Skip}`.
  TypeId shared(TypeId action);
  TypeId data(Symbol name, TypeId kind);
  TypeId data(Symbol name, Kind kind) { return data(name, kindTerm(kind)); }
  // Declared names are made first and defined later, so that they can refer to each other. Definitions
  // are closed, and all are given before any type is exposed. Parameters are Lambdas. A definition that is
  // not contractive is Void in FreeST 5, and not allowed before.
  TypeId named(Symbol name, TypeId kind);
  TypeId named(Symbol name, Kind kind) { return named(name, kindTerm(kind)); }
  void define(TypeId named, TypeId definition);
  // From now on a declared operator with all its arguments has the kind that `model`, which does not lead
  // back to it, has at those arguments. So `Id Int` is unrestricted though `Id` takes any type.
  void takeKindsFrom(TypeId declared, TypeId model) { nodes_[declared].right = model; }

  Form form(TypeId type) const { return nodes_[type].form; }
  TypeId left(TypeId type) const { return nodes_[type].left; }
  TypeId right(TypeId type) const { return nodes_[type].right; }
  Multiplicity multiplicity(TypeId function) const { return nodes_[function].kind.multiplicity; }
  Direction direction(TypeId type) const { return nodes_[type].direction; }
  Symbol name(TypeId type) const { return nodes_[type].name; }
  bool isBinder(TypeId type) const { return form(type) >= Form::Forall && form(type) <= Form::TypeMessage; }
  TypeId binderKind(TypeId binder) const {
    return right(binder) != TypeId::Error ? right(binder) : kindTerm(boundKind(binder));
  }
  // The summary of binderKind().
  Kind boundKind(TypeId binder) const { return nodes_[binder].boundKind; }
  TypeId definition(TypeId named) const { return nodes_[named].left; }
  // Stays valid for the life of the store.
  std::span<const Field> fields(TypeId type) const { return fieldLists_[nodes_[type].fieldList]; }
  std::optional<TypeId> field(TypeId type, Symbol label) const;
  // A record of `fst` and then `snd`.
  bool isPair(TypeId type) const;
  Spine spine(TypeId type) const;
  // `[]` alone, at any kind; and at `*T -> *T`.
  bool isListOperator(TypeId type) const;
  TypeId unrestrictedListOperator();
  // What is left without arguments and Dual.
  TypeId headOf(TypeId type) const;
  // An Application as it is, or a list, message or function as an operator and its last part: `[] Int`.
  std::optional<std::pair<TypeId, TypeId>> asApplication(TypeId type);
  // The terms directly inside one. The first part of a binder is its body, not opened; a name has none. Kinds
  // that a `Kind` cannot express come last.
  uint32_t partCount(TypeId type) const;
  TypeId part(TypeId type, uint32_t index) const;
  uint32_t boundIndex(TypeId bound) const { return indexOf(name(bound)); }
  // How many of the binders around a part it reaches out to.
  uint32_t openBinders(TypeId type) const { return nodes_[type].openBinders; }

  // The least kind, in constant time. `T;U` is absorbing if either part is, a choice if every branch is.
  // That of a variable is the one it was made with, whatever has been substituted since.
  TypeId kindOf(TypeId type) const {
    return hasPlainKind(type) ? kindTerm(kind(type)) : nodes_[type].exactKind;
  }
  // A summary of kindOf(), or of a kind itself: linear unless surely `*`, and `1T` for an operator.
  Kind kind(TypeId type) const { return nodes_[type].kind; }
  // The summary of what a kind gives once it has all its arguments.
  Kind resultKind(TypeId kind) const;
  // Of a type's kind, and so the arrow of a Function or Forall.
  TypeId multiplicityOf(TypeId type) const;
  bool isOperator(TypeId type) const { return form(nodes_[type].exactKind) == Form::ArrowKind; }
  bool isMultiplicity(TypeId term) const { return nodes_[term].exactKind == TypeId::MultiplicityKind; }
  bool hasUnknown(TypeId type) const { return nodes_[type].hasUnknown; }
  bool isUnknown(TypeId type) const { return form(type) == Form::Variable && hasUnknown(type); }
  // Looks through declared names.
  bool containsError(TypeId type) const {
    return nodes_[type].hasError || (hasBrokenDefinition_ && reachesError(type));
  }
  bool isClosed(TypeId type) const { return nodes_[type].newestVariable == TypeId::Error; }
  // Of the free variables, the one that was made last.
  TypeId newestVariable(TypeId type) const { return nodes_[type].newestVariable; }
  bool mentions(TypeId type, TypeId variable);
  std::vector<TypeId> freeVariables(TypeId type) const;
  // The free variables and declared names that printing the type shows.
  std::vector<TypeId> namesIn(TypeId type) const;
  // The paper's "terminated": nothing but `Skip`, however it is spelt.
  bool isTerminated(TypeId type);

  // These three work on kinds and multiplicities too. They keep declared names, and tidy what the new parts
  // meet: `;`, Dual, sums, and a Lambda over proper types that comes to stand before an argument.
  TypeId instantiate(TypeId binder, TypeId argument);
  TypeId substitute(TypeId type, TypeId variable, TypeId replacement);
  // Puts another type for a declared name, where that is spelt out.
  TypeId replaceName(TypeId type, TypeId name, TypeId replacement);
  // Replaces each unknown that has a solution, also inside solutions, which must not form a cycle.
  TypeId resolve(TypeId type, const std::function<std::optional<TypeId>(TypeId unknown)>& solutionOf);
  // Safe on a name that is not yet defined, and on a variable that a rec will bind later.
  TypeId dual(TypeId session);
  // A name, a rec, a name or Lambda with arguments, or the Dual of one of these.
  bool canUnfold(TypeId type) const;
  // One unfolding of such a type, with its arguments put in; any other type is returned as it is.
  TypeId unfold(TypeId type);
  // Weak head normal form. A session type comes back as `head` or `head ; rest`.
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
    TypeId exactKind = TypeId::Error;  // only where `kind` does not say it all
    // What follows from that. Error stands for "none" and for "not worked out yet".
    TypeId newestVariable = TypeId::Error;
    TypeId exposed = TypeId::Error;
    uint8_t length = 1;  // how many types the `;`s at the top join, counted only up to a bound
    bool hasError = false;
    bool hasUnknown = false;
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

  bool hasPlainKind(TypeId type) const { return nodes_[type].exactKind == TypeId::Error; }
  static bool isPlain(TypeId kind) {
    return kind >= TypeId::FirstPlainKind && kind <= kindTerm({Sort::Top, Multiplicity::Linear});
  }
  Node withKind(TypeId kind, Node node) const;
  TypeId add(const Node& node);
  TypeId intern(const Node& node, std::span<const Field> fields = {});
  TypeId internInTable(const Node& node, std::span<const Field> fields);
  bool isSame(TypeId type, const Node& node, std::span<const Field> fields) const;
  TypeId create(Node node, std::span<const Field> fields);
  void growTable();
  void summarise(TypeId type);
  uint32_t keep(std::span<const Field> fields);
  TypeId labelled(Form form, Direction direction, std::span<const Field> fields);
  TypeId binder(Form form, Symbol name, TypeId kind, TypeId body, Direction direction = Direction::Out,
                TypeId arrow = TypeId::Many);
  TypeId bind(Form form, TypeId variable, TypeId body, Direction direction = Direction::Out,
              TypeId arrow = TypeId::Many);
  TypeId bound(uint32_t index, TypeId kind);
  TypeId sum(const std::vector<TypeId>& multiplicities);
  TypeId kindOfApplication(TypeId function, TypeId argument);
  TypeId kindByModel(TypeId function, TypeId argument);
  TypeId kindAs(TypeId argument, TypeId parameter);
  TypeId beta(TypeId lambda, TypeId argument);
  TypeId reduce(TypeId function, std::span<const TypeId> arguments);
  TypeId reindex(TypeId body, int shift, std::optional<TypeId> argument = std::nullopt);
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
  FlatMap<TypeId> modelledKinds_;
  uint32_t modelDepth_ = 0;
  std::optional<std::pair<TypeId, TypeId>> tooDeep_;  // an application whose kind others wait for
  // Reduction is paid for by the parts that it rebuilds.
  uint64_t rebuilt_ = 0;
  uint64_t fuel_ = 1'000'000;
  uint64_t nextFuel_ = 250'000;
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
